// A script's own file, the files that it writes, and the password that it keeps out of them.
import { spawnSync } from 'node:child_process';
import { existsSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { afterglow, BIN, script } from '../support/command.ts';
import { needs } from '../support/programs.ts';
import { recorded } from '../support/json-lines.ts';
import { scratchFolder } from '../support/scratch.ts';

test.for(['wiat 1', 'wait soon', 'key RETRUN', 'set baud=fast', 'send-hex 8g', 'save a.gif', 'crosshair 1 1', 'paste'])(
  'a file that ends in "%s" is refused before its link is opened',
  (line) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'steps'), `capture log\r\ntype A\r\n\r\n${line}\r\n`);
    const { status, stderr } = spawnSync(process.execPath, [BIN, 'script', 'exec:touch opened'], {
      cwd: folder,
      stdio: [openSync(join(folder, 'steps')), 'pipe', 'pipe'],
    });
    expect([status, stderr.toString(), readdirSync(folder)]).toEqual([
      2,
      expect.stringContaining('Line 4: '),
      ['steps'],
    ]);
  },
);

test('a log has the date and time in its name and on each line, by the local clock', async () => {
  const home = scratchFolder();
  const env = { HOME: home, TZ: 'Asia/Kolkata' };
  const before = Date.now();
  await script(
    ['--set', 'capture-times=on', String.raw`exec:printf O; sleep 0.5; printf 'NE\n\nTWO'`],
    ['capture ~/log {date} {time}.txt', 'await TWO'],
    { env },
  );
  const [name] = readdirSync(home);
  const timeOf = (text) => Date.parse(`${text}+05:30`);
  const named = timeOf(name.replace(/^log (.{10}) (..)-(..)-(..)\.txt$/, '$1T$2:$3:$4'));
  const lines = readFileSync(join(home, name), 'utf8').trimEnd().split('\r\n');
  expect(lines.map((line) => line.replace(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3} /, '|'))).toEqual([
    '|ONE',
    '|',
    '|TWO',
  ]);
  const [first, , last] = lines.map((line) => timeOf(line.slice(0, 23)));
  expect([before - 1000 < named, named <= first, first < last, last <= Date.now()]).toEqual([true, true, true, true]);
});

test('ask types an answer that is in no snapshot or recording, even in half duplex', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'askpass'), '#!/bin/sh\necho "$1" > asked\necho sesame\n', { mode: 0o755 });
  const options = ['--set', 'duplex=half', '--record', 'tape', '--record-unechoed'];
  const [snapshot] = await script(
    [...options, 'exec:stty -echo; echo Password:; read word; echo "$word" > heard; echo IN'],
    ['await Password:', 'ask The password', 'key RETURN', 'await IN', 'screen'],
    { cwd: folder, env: { SSH_ASKPASS: join(folder, 'askpass') } },
  );
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  expect([read('asked'), read('heard'), snapshot.sent]).toEqual(['The password\n', 'sesame\n', '0d']);
  expect(snapshot.lines.join('')).not.toContain('sesame');
  const hexOf = (kind) => recorded(read('tape'), kind).join('');
  expect([hexOf('sent'), String(Buffer.from(hexOf('received'), 'hex'))]).toEqual(['0d', 'Password:\r\nIN\r\n']);
  expect(read('tape')).not.toMatch(/"character"|sesame/);
});

test('ask with nobody to answer fails, and says how to answer', async () => {
  const { status, stderr } = await afterglow(['script', 'demo:'], { input: 'ask Password', env: { SSH_ASKPASS: '' } });
  expect([status, stderr]).toEqual([1, expect.stringContaining('SSH_ASKPASS')]);
});

test('gnuplot plots beside its prompt, and save takes whichever is showing', async (context) => {
  needs(context, 'gnuplot');
  const cwd = scratchFolder();
  const plot = 'set terminal tek40xx; set title "SINE"; set samples 9; plot sin(x)';
  const [live] = await script(
    ['--model', 'vt100', '--set', 'plots=on', '--record', 'tape', `exec:gnuplot -e '${plot}'; echo READY`],
    [
      'await SINE',
      String.raw`await "READY\n"`,
      'screen',
      'save text.svg',
      'show plot',
      'save plot.svg',
      'save plot.png',
    ],
    { cwd },
  );
  const alone = await afterglow(['render', '--model', 'tek4015', '--format', 'json', '-'], {
    input: spawnSync('gnuplot', ['-e', plot]).stdout,
  });
  const { sent, bells, ...wanted } = JSON.parse(alone.stdout);
  expect(live).toMatchObject({ plot: wanted, sent, bells });
  expect(live.lines.join('').trim()).toBe('READY');
  const holds = (name) => ['READY', 'SINE'].filter((word) => readFileSync(join(cwd, name), 'utf8').includes(word));
  expect([holds('text.svg'), holds('plot.svg'), existsSync(join(cwd, 'plot.png'))]).toEqual([
    ['READY'],
    ['SINE'],
    true,
  ]);
  expect(JSON.parse((await afterglow(['render', '--format', 'json', 'tape'], { cwd })).stdout)).toEqual(live);
});
