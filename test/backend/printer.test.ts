// The auxiliary port's link: when it is opened, and where printing goes once it has closed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveLaunch } from '../../electron/settings/launch.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

test.for([
  ['', true],
  [null, false],
])('a remembered command is run again only if the answer is yes (%j)', async ([text, runs]) => {
  const folder = scratchFolder();
  const printout = join(folder, 'printout');
  writeFileSync(printout, 'KEPT');
  await new ProfileStore(folder).keepAsLast(
    await resolveLaunch({ aux: `exec:cat > ${printout}` }, 'exec:sleep 9', expect.fail),
  );
  const { page } = await startBackend({}, undefined, folder);
  await expect.poll(() => page.status.question?.detail).toContain('exec:cat');
  expect([page.status.aux, readFileSync(printout, 'utf8')]).toEqual([null, 'KEPT']);
  page.send({ type: 'answer', id: page.status.question.id, text });
  await expect.poll(() => [page.status.question, page.status.aux?.state]).toEqual([null, runs ? 'open' : undefined]);
  await expect.poll(() => readFileSync(printout, 'utf8')).toBe(runs ? '' : 'KEPT');
});

test('what is printed after its link has closed goes to the printout, with a notice', async () => {
  const { page } = await startBackend({ aux: 'exec:true' }, String.raw`exec:read go; printf 'INVOICE\n'; sleep 9`);
  await expect.poll(() => page.status.aux?.state).toBe('closed');
  page.send({ type: 'press', stroke: { key: 'RETURN', shift: false, ctrl: false } });
  await expect.poll(() => page.printout).toBe('\nINVOICE\n');
  expect(page.notices).toEqual([expect.stringContaining('goes to the printout')]);
});
