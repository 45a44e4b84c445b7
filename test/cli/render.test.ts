import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { address, ERASE, polyline, storageBench } from '../picture/stored/bench.ts';
import { afterglow, BIN, start } from '../support/command.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const TEK = ['--model', 'tek4015'];
const PAGES = `${ERASE}ONE${ERASE}TWO${polyline([0, 0], [400, 400])}${ERASE}`;
/** More marks than a spool keeps in memory, and than a live page keeps unbaked. */
const MANY = 1_300_000;
const LONG_PLOT = `\x1d${address(0, 0)}${'AB'.repeat(MANY / 2)}`;

const bytesOf = (input) => (typeof input === 'string' ? Buffer.from(input, 'latin1') : input);
const render = (input, args = [], options = {}) =>
  afterglow(['render', ...args, '-'], { input: bytesOf(input), ...options });
const json = async (input, args = []) => JSON.parse((await render(input, [...args, '--format', 'json'])).stdout);

function expectError({ status, stdout, stderr }, wanted, words) {
  expect({ status, stdout }).toEqual({ status: wanted, stdout: '' });
  expect(stderr).toMatch(words);
  expect(stderr.trimEnd()).not.toContain('\n');
}

function existingFile(name, content = 'old') {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), content);
  return { folder, path: join(folder, name) };
}

describe('formats', () => {
  test('text is every row of a raster screen, with no control code', async () => {
    const { stdout } = await render('ONE\x1b\x07\r\n  TWO', ['--model', 'hz1500']);
    expect(stdout).toBe(`ONE\n  TWO\n${'\n'.repeat(22)}`);
  });

  test('JSON has the screen, the replies and the bells', async () => {
    const snapshot = await json('~\x05~\x1fNA~\x19ME\x07\x07', ['--model', 'hz1500']);
    expect(Object.keys(snapshot)).toEqual([
      'model',
      'lines',
      'marked',
      'cursor',
      'columns',
      'attributes',
      'sizes',
      'sent',
      'bells',
    ]);
    expect(snapshot).toMatchObject({ model: 'hz1500', cursor: { row: 0, col: 4 }, sent: '60 60 0d', bells: 2 });
    expect([snapshot.lines[0], snapshot.marked[0].slice(0, 4)]).toEqual(['NAME'.padEnd(80), '##  ']);
  });

  test("JSON for a storage tube is the same as a live terminal's snapshot", async () => {
    const stream = `\x1b\x05\r${PAGES}  \x1bpGLOW${ERASE}${'LONG LINE '.repeat(900)}\x1c${address(5, 6)}`;
    const { emulator } = storageBench(stream);
    const { stdout } = await render(stream, [...TEK, '--format', 'json']);
    expect(stdout).toBe(`${JSON.stringify({ ...emulator.snapshot(), sent: '25 20 20 37 3f 0d', bells: 0 })}\n`);
  });

  test.for([
    ['plot.SVG', '<?xml'],
    ['plot.pdf', '%PDF-'],
    ['plot.png', '\x89PNG'],
    ['plot.json', '{"model"'],
    ['plot', 'ONE'],
  ])('the name %s chooses its own', async ([name, opening]) => {
    const path = join(scratchFolder(), name);
    expect(await render(PAGES, [...TEK, '-o', path])).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(path, 'latin1').slice(0, opening.length)).toBe(opening);
  });

  test('an unknown one is refused, with those that exist', async () => {
    expectError(await render('', ['--format', 'gif']), 2, /"gif".*text, json, svg, pdf, png/);
    expectError(await render('', ['-o', join(scratchFolder(), 'a.gif')]), 2, /"\.gif".*--format/);
  });
});

describe('pages', () => {
  test('text and JSON have them all, unless one is chosen', async () => {
    expect((await render(PAGES, TEK)).stdout).toBe('ONE\n\nTWO\n');
    expect((await render(PAGES, [...TEK, '--page', '2'])).stdout).toBe('TWO\n');
    expect((await json(PAGES, TEK)).pages.map(({ text }) => text[0]?.text)).toEqual(['ONE', 'TWO', undefined]);
    expect((await json(PAGES, [...TEK, '--page', '1'])).pages.map(({ text }) => text[0].text)).toEqual(['ONE']);
  });

  test('a picture is of the last with anything on it, unless one is chosen', async () => {
    const words = async (...args) =>
      (await render(`${PAGES}  `, [...TEK, '--format', 'svg', ...args])).stdout.match(/ONE|TWO/g);
    expect(await Promise.all([words(), words('--page', '1'), words('--page', '3')])).toEqual([['TWO'], ['ONE'], null]);
  });

  test('one that does not exist is refused', async () => {
    expectError(await render(PAGES, [...TEK, '--page', '4']), 2, /no page 4.*pages 1 to 3/);
    expectError(await render('', ['--page', '2']), 2, /only page 1/);
  });

  test('a long one keeps every vector, in SVG that a parser accepts, and leaves no temporary file', async (context) => {
    needs(context, 'xmllint');
    const env = { TMPDIR: scratchFolder() };
    const { stdout } = await render(`${LONG_PLOT}${ERASE}${LONG_PLOT}`, [...TEK, '--format', 'svg'], { env });
    expect(stdout.match(/L[48] 3120/g).length).toBe(MANY);
    expect(spawnSync('xmllint', ['--noout', '-'], { input: stdout }).status).toBe(0);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  test('a long one with nowhere to wait names the remedy', async () => {
    const env = { TMPDIR: join(scratchFolder(), 'missing') };
    expectError(await render(LONG_PLOT, [...TEK, '--format', 'svg'], { env }), 1, /temporary file.*TMPDIR/);
  });
});

describe('input', () => {
  const packed = gzipSync(bytesOf(PAGES));

  test.for([
    ['as it is', packed],
    ['in two members', Buffer.concat([gzipSync(bytesOf(PAGES.slice(0, 4))), gzipSync(bytesOf(PAGES.slice(4)))])],
    ['padded by XMODEM', Buffer.concat([packed, Buffer.alloc(128 - packed.length, 0x1a)])],
    ['padded to a long tape block', Buffer.concat([packed, Buffer.alloc(600_000)])],
  ])('gzip is undone %s, whatever the file is called', async ([, content]) => {
    const { path } = existingFile('plot.tek', content);
    const wanted = { status: 0, stdout: 'ONE\n\nTWO\n', stderr: '' };
    expect(await afterglow(['render', ...TEK, path])).toMatchObject(wanted);
    expect(await render(content, TEK)).toMatchObject(wanted);
  });

  test('a stream that only starts like gzip is read as it is', async () => {
    expect((await render('\x1f\x8b\x08\rHELLO THERE', TEK)).stdout).toBe('HELLO THERE\n');
  });

  test('damaged gzip is refused', async () => {
    expectError(await render(packed.subarray(0, -10), TEK), 1, /standard input.*cut short/);
    expectError(await render(Buffer.from(packed).fill(0xff, 10, 14), TEK), 1, /damaged/);
  });

  test('a missing file or a folder is named', async () => {
    const folder = scratchFolder();
    expectError(await afterglow(['render', join(folder, 'gone')]), 1, /gone: there is no such file/);
    expectError(await afterglow(['render', folder]), 1, /it is a folder/);
  });

  test('advice goes to standard error, once', async () => {
    const { status, stderr } = await render('\x1b%!0\x1bMV0\x1bLF a B\x1bLG b C'.repeat(50), TEK);
    expect([status, stderr.match(/4100-series/g).length]).toEqual([0, 1]);
  });
});

describe('output', () => {
  test('replaces a file through its link, and keeps its mode', async () => {
    const { folder, path } = existingFile('real.txt');
    const link = join(folder, 'link.txt');
    chmodSync(path, 0o600);
    symlinkSync('real.txt', link);
    await render('NEW', [...TEK, '-o', link]);
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['NEW\n', 0o600]);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  });

  test('leaves the old file when the new cannot be written whole', () => {
    const { folder, path } = existingFile('plot.svg');
    const command = [process.execPath, BIN, 'render', ...TEK, '-o', path, '-'];
    const input = bytesOf(LONG_PLOT.slice(0, 50_000));
    const ended = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...command], { input, encoding: 'utf8' });
    expectError(ended, 1, /Cannot write .*plot\.svg/);
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['plot.svg']]);
  });

  test('leaves the old file when it is interrupted', async () => {
    const { folder, path } = existingFile('plot.svg');
    const { child, ended } = start(['render', ...TEK, '-o', path, '-']);
    while (readdirSync(folder).length < 2) await sleep(10);
    child.kill('SIGINT');
    await ended;
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['plot.svg']]);
  });

  test('goes to devices', async () => {
    expect(await render('A', [...TEK, '-o', '/dev/stdout'])).toMatchObject({ status: 0, stdout: 'A\n' });
    expect(await render('A', [...TEK, '-o', '/dev/null'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(statSync('/dev/null').isCharacterDevice()).toBe(true);
  });

  test.runIf(process.platform === 'linux')('reports a full disk', async () => {
    expectError(await render('A', [...TEK, '-o', '/dev/full']), 1, /the disk is full/);
  });

  test('reports a missing folder', async () => {
    expectError(await render('A', ['-o', join(scratchFolder(), 'no', 'a.txt')]), 1, /Cannot write .*no such file/);
  });

  test('ends quietly when its reader has had enough', async () => {
    const { child, ended } = start(['render', ...TEK, '--format', 'svg', '-']);
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.end(bytesOf(LONG_PLOT));
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});
