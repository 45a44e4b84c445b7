// A partial file, while other transfers and other programs use its folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IncomingFile } from '../../electron/transfer/incoming-file.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents } from './bench-line.ts';

async function growing(text = 'abc') {
  const folder = scratchFolder();
  const [target, partial] = [join(folder, 'A'), join(folder, 'A.partial')];
  const file = await IncomingFile.create(target);
  await file.append(Buffer.from(text));
  const files = () =>
    Object.fromEntries(Object.entries(contents(folder)).map(([name, bytes]) => [name, String(bytes)]));
  return { file, target, partial, files, resume: () => IncomingFile.resume(target, 9, async () => true) };
}

test('it is resumed only once its transfer has left it, and by one other at most', async () => {
  const { file, resume, files } = await growing();
  expect(await resume()).toBeUndefined();
  await file.abandon();
  const [taken, ...others] = (await Promise.all([resume(), resume()])).filter(Boolean);
  await taken.append(Buffer.from('d'));
  await taken.keepAsNew();
  expect([others, files()]).toEqual([[], { A: 'abcd' }]);
});

test("another process's mark holds it until that process has gone", async () => {
  const { file, partial, resume } = await growing();
  await file.abandon();
  const other = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const { dev, ino } = statSync(partial, { bigint: true });
  writeFileSync(join(tmpdir(), `afterglow-download-${dev}-${ino}-${other.pid}`), '');
  expect(await resume()).toBeUndefined();
  other.kill();
  await once(other, 'exit');
  expect(await (await resume()).keepAsNew()).toBe('A');
});

const replace = (path) => (renameSync(path, `${path}.moved`), writeFileSync(path, 'abc'));

test.for([
  ['added to', (path) => appendFileSync(path, 'x'), 'written to'],
  ['overwritten at the same length', (path) => writeFileSync(path, 'xyz'), 'written to'],
  ['removed', rmSync, 'moved or removed'],
  ['replaced', replace, 'moved or removed'],
])('one that has been %s never takes the real name', async ([, touch, words]) => {
  for (const keep of ['keepAsNew', 'keepAsTarget']) {
    const { file, partial, files } = await growing();
    touch(partial);
    const before = files();
    await expect(file[keep]()).rejects.toThrow(words);
    await file.abandon();
    expect(files()).toEqual(before);
  }
});

test.for([[replace], [(path) => writeFileSync(path, 'abc')]])(
  "a failure before any data does not delete another program's (%#)",
  async ([touch]) => {
    const { file, partial, files } = await growing('');
    touch(partial);
    await file.abandon();
    expect(files()['A.partial']).toBe('abc');
  },
);
