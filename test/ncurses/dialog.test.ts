// A menu of the real `dialog`, scrolled and chosen from, leaves each terminal with the screen that it leaves on xterm.js.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { expect, test } from 'vitest';
import xterm from '@xterm/headless';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { DEC_TYPES, scriptOn, TERMINAL_TYPES } from './editor.ts';

const ITEMS = Array.from({ length: 20 }, (_, item) => `DISK${item} 'Volume ${item * 37}'`).join(' ');
/** Down past the end of what is shown, and back past its top. */
const MOVES = '+'.repeat(15) + '-'.repeat(9);
const CHOSEN = 'Chose DISK6.';

function menuScript(options) {
  const path = join(scratchFolder(), 'menu.sh');
  const dialog = `dialog ${options} --stdout --no-shadow --backtitle Afterglow --title Drives --menu 'Mount which?' 15 50 8`;
  writeFileSync(path, `export LC_ALL=C\nprintf 'Chose %s.' "$(${dialog} ${ITEMS})"\nread -r line\n`);
  return path;
}

async function onXterm(path) {
  const core = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  const { active } = core.buffer;
  const lines = () => Array.from({ length: 24 }, (_, row) => active.getLine(active.baseY + row).translateToString());
  const until = (text) => expect.poll(() => lines().join(''), { timeout: 40_000 }).toContain(text);
  const shell = spawn('sh', [path], { name: 'vt100', cols: 80, rows: 24 });
  try {
    shell.onData((data) => core.write(data));
    await until('Cancel');
    shell.write(`${MOVES}\r`);
    await until(CHOSEN);
    return lines();
  } finally {
    shell.kill();
  }
}

async function expectSameMenu(core, options) {
  const path = menuScript(options);
  const steps = ['expect Cancel', `type ${MOVES}`, 'key RETURN', `expect ${CHOSEN}`, 'screen'];
  const [[{ lines }], wanted] = await Promise.all([scriptOn(core, `sh '${path}'`, steps), onXterm(path)]);
  // The H19 has a down arrow, where curses gives a VT100 a v.
  // The stock vt52 entry asks for a real VT52's arrow, whose code is a corner on a VT100.
  expect(lines.slice(0, 24).map((line) => line.replace(/[↓┐](?=\(\+\))/, 'v'))).toEqual(wanted);
}

test.for([...TERMINAL_TYPES, ...DEC_TYPES])('dialog under TERM=$type', async (terminal, context) => {
  needs(context, 'dialog');
  await expectSameMenu(terminal, '--ascii-lines');
});

test("dialog draws its boxes with the H19's graphics", async (context) => {
  needs(context, 'dialog');
  await expectSameMenu({ model: 'h19', set: {} }, '');
});
