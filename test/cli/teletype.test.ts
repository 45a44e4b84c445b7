// The Teletype through the built command: on a real cable at 110 baud, on SIMH's PDP-8, with real shells, and into files.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { plugCable } from '../support/cable.ts';
import { afterglow, script, start } from '../support/command.ts';
import { HALTED, pdp8Command, punchingTape, READY } from '../support/peers/pdp8.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const ASR33 = ['--model', 'asr33'];
const ALL_VALUES = Buffer.from(Array.from({ length: 256 }, (_, value) => value));

function folderWith(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return { cwd, read: (name) => readFileSync(join(cwd, name)) };
}

async function cable(context) {
  needs(context, 'socat');
  const plugged = await plugCable();
  onTestFinished(plugged.unplug);
  return plugged;
}

test('a PDP-8 with only the RIM loader reads a tape of ours, and punches all 256 values', async (context) => {
  needs(context, 'pdp8', 'timeout');
  const { cwd, read } = folderWith({ 'punch.rim': punchingTape() });
  await script(
    ['--profile', 'pdp8', '--baud', '1200', '--set', 'tty=raw', `exec:${pdp8Command()}`],
    [
      'tape-load punch.rim',
      `await ${READY}`,
      'punch out.pt',
      'tape-start',
      'tape-wait',
      `await ${HALTED}`,
      'punch off',
    ],
    { cwd },
  );
  // SIMH's own messages come before and after what the machine punches.
  const punched = read('out.pt');
  expect(punched.subarray(punched.indexOf(0), punched.indexOf(0) + 256)).toEqual(ALL_VALUES);
});

test('on a cable at 110 baud, keys have their parity, and the drum and the tape have none', async (context) => {
  const host = await cable(context);
  const { cwd } = folderWith({ tape: Buffer.of(0, 0x41, 0xc1, 0xff) });
  const steps = [
    'type ac',
    'key HERE_IS',
    'tape-load tape',
    'tape-start',
    'tape-wait',
    'set parity=one',
    'key RUB_OUT',
    'type a',
    'screen',
  ];
  const [{ sent }] = await script(
    [...ASR33, '--set', 'parity=even', '--set', 'answerback=C\\xc1', '--record', 'r', '--record-unechoed', host.path],
    steps,
    {
      cwd,
    },
  );
  await expect.poll(() => host.received().toString('hex')).toBe('41c343c10041c1ffffc1');
  expect(sent).toBe('41 43 43 c1 00 41 c1 ff 7f 41');
  expect(JSON.parse((await afterglow(['render', '--format', 'json', 'r'], { cwd })).stdout).sent).toBe(sent);
});

test('what has been punched is in its file when the program is killed', async (context) => {
  const host = await cable(context);
  const { cwd, read } = folderWith();
  const { child, ended } = start(['script', ...ASR33, '--set', 'replies=off', host.path], { cwd });
  child.stdin.write('punch out.pt\ntype R\nwait 100\n');
  await expect.poll(() => host.received().toString()).toBe('R');
  host.send(ALL_VALUES);
  await expect.poll(() => read('out.pt').length).toBe(256);
  child.kill('SIGKILL');
  await ended;
  expect(read('out.pt')).toEqual(ALL_VALUES);
});

test('a punch that cannot save fails the script, and a wrong checksum is told before the tape is read', async () => {
  const { cwd } = folderWith({ 'a.hex': ':0100000041BF\r\n:00000001FF\r\n' });
  const run = (model, ...steps) =>
    afterglow(['script', '--model', model, '--fast', 'demo:'], { input: steps.join('\n'), cwd });
  expect(await run('asr33', 'punch /dev/full', 'await PLANET', 'punch off')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The punch has stopped'),
  });
  expect(await run('asr33', 'tape-load a.hex')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('a.hex is Intel HEX with no parity. The checksum of line 1 is wrong.'),
  });
  expect(await run('h19', 'tape-start')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no tape reader'),
  });
});

test.for(['sh', 'bash --norc'])('%s is usable: it has small letters, RUB OUT and tty33', async (shell) => {
  const steps = [
    'await "> "',
    'type "echo onx"',
    'key RUB_OUT',
    'type "e two >out; printenv >env; echo $((6*7))\\r"',
    'await 42',
  ];
  const { cwd, read } = folderWith();
  await script([...ASR33, '--fast', `exec:PS1='> ' ${shell}`], steps, { cwd });
  expect([read('out').toString(), read('env').toString()]).toEqual([
    'one two\n',
    expect.stringContaining('TERM=tty33\n'),
  ]);
});

test('a tape goes through a shell’s terminal with its capitals, and so do the keys of any other program', async () => {
  const { cwd, read } = folderWith({ tape: 'ABC\r' });
  const steps = [
    'await "> "',
    'type "head -1 >a; head -1 >b; echo $((6*7))\\r"',
    'tape-load tape',
    'tape-start',
    'tape-wait',
    'type "ABC\\r"',
    'await 42',
  ];
  await script([...ASR33, '--fast', "exec:PS1='> ' sh"], steps, { cwd });
  await script([...ASR33, '--fast', 'exec:head -1 >c; echo 42'], ['type "ABC\\r"', 'await 42'], { cwd });
  expect(['a', 'b', 'c'].map((name) => read(name).toString())).toEqual(['ABC\n', 'abc\n', 'ABC\n']);
});

test('a file that is named again and again while it is being punched has each row once', async () => {
  const text = `${Array.from({ length: 4000 }, (_, number) => `${number},`).join('')}END`;
  const { cwd, read } = folderWith({ text });
  const again = Array.from({ length: 60 }, () => ['wait 0.01', 'punch t.ptp']).flat();
  const flags = [...ASR33, '--baud', '230400', '--set', 'tty=raw', 'exec:cat text; sleep 30'];
  await script(flags, ['punch t.ptp', 'await 0,', ...again, 'wait 1.5', 'punch off'], { cwd });
  expect(read('t.ptp').toString()).toBe(text);
});

test('the demo prints a picture by overprinting, and punches letters that can be read', async () => {
  const { cwd, read } = folderWith();
  const steps = ['punch out.pt', 'await "? "', 'screen', 'type 4', 'await NAME?', 'type "HI\\r"', 'await "? "'];
  const [{ overstrikes }] = await script([...ASR33, '--fast', '--set', 'punch=auto', 'demo:'], steps, { cwd });
  expect(overstrikes.length).toBeGreaterThan(150);
  const rows = [...read('out.pt').subarray(10, 19)];
  expect([6, 3, 0].map((track) => rows.map((row) => (row & (1 << track) ? 'o' : ' ')).join(''))).toEqual([
    'o   o ooo',
    'ooooo  o ',
    'o   o ooo',
  ]);
});

const render = (input, ...args) => afterglow(['render', ...ASR33, ...args, '-'], { input });

test('render gives the snapshot of the contract, and text of any length', async () => {
  expect(JSON.parse((await render('OK\r/', '--format', 'json')).stdout)).toEqual({
    ...{ model: 'asr33', lines: ['/K'], overstrikes: [{ row: 0, col: 0, text: 'O/' }] },
    ...{ cursor: { row: 0, col: 1 }, sent: '', bells: 0 },
  });
  const lines = Array.from({ length: 120_000 }, (_, line) => `LINE ${line}`);
  const long = `${lines.join('\r\n')}\rX\r\n`;
  expect((await render(long)).stdout).toBe(`${lines.with(-1, 'XINE 119999').join('\n')}\n`);
  expect(JSON.parse((await render(long, '--format', 'json')).stdout)).toMatchObject({
    overstrikes: [{ row: 119_999, col: 0, text: 'LX' }],
    cursor: { row: 120_000, col: 0 },
  });
  expect(await render(long, '--format', 'svg')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('longer than the paper'),
  });
});

test('a PDF is cut into pages whose text can be read back, with each place once', async (context) => {
  needs(context, 'pdftotext', 'qpdf');
  const path = join(scratchFolder(), 'paper.pdf');
  const lines = Array.from({ length: 130 }, (_, line) => `LINE ${line} (A\\) <B>`);
  await render(lines.map((line) => `${line}\rLINE\r\n`).join(''), '-o', path);
  execFileSync('qpdf', ['--check', path]);
  const pages = execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' }).split('\f').filter(Boolean);
  expect(pages.map((page) => page.trim().replace(/ +/g, ' ').split('\n'))).toEqual(
    [0, 60, 120].map((first) => lines.slice(first, first + 60)),
  );
});

test.for(['png', 'svg', 'pdf'])('in %s, strikes add up, and are the same each time', async (format, context) => {
  needs(context, 'rsvg-convert', 'pdftoppm');
  const stream = 'OOOO    OOOO    OOOO\r        XXXX    OOOO</TEXT>&\r\n';
  const { bytes } = await render(stream, '--format', format);
  expect((await render(stream, '--format', format)).bytes).toEqual(bytes);
  const viewers = { png: ['cat'], svg: ['rsvg-convert', '-w', '1275'], pdf: ['pdftoppm', '-png', '-r', '150', '-'] };
  const [viewer, ...args] = viewers[format];
  const { data, width } = PNG.sync.read(execFileSync(viewer, args, { input: bytes, maxBuffer: 1e8 }));
  // At 150 to the inch, the first row is half an inch down and its first column 0.65 inch in.
  const inkFrom = (column) => {
    let ink = 0;
    for (let y = 75; y < 100; y++)
      for (let x = 0; x < 60; x++) ink += data[1] - data[4 * (y * width + 97 + 15 * column + x) + 1];
    return ink / data[1] / 1500;
  };
  const [once, blank, crossed, twice] = [0, 4, 8, 16].map(inkFrom);
  expect([blank < 0.005, once > 0.1, twice > 1.08 * once, crossed > 1.5 * once]).toEqual([true, true, true, true]);
});
