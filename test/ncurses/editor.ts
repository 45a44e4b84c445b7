// Builds and runs editor.c, a curses program that edits at random, under each terminal type that we can be.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { script } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

/**
 * Each terminfo name, with the model and switches that answer to it, and the cells whose `marked` curses decides.
 * A Hazeltine erases to foreground spaces, so there a blank that is not in standout may be either.
 */
export const TERMINAL_TYPES = [
  { type: 'hz1500', model: 'hz1500', set: {}, standout: 'written' },
  { type: 'hz1420', model: 'hz1420', set: {}, standout: 'written' },
  { type: 'esprit', model: 'esprit', set: {}, standout: 'written' },
  { type: 'adm3a', model: 'esprit', set: { emulation: 'adm3a' }, standout: 'none' },
  { type: 'adm3a', model: 'adm3a', set: {}, standout: 'none' },
  { type: 'kaypro2', model: 'adm3a', set: { emulation: 'kaypro2' }, standout: 'none' },
  { type: 'kaypro', model: 'adm3a', set: { emulation: 'kaypro84' }, standout: 'none' },
  { type: 'regent25', model: 'esprit', set: { emulation: 'regent25' }, standout: 'none' },
  { type: 'h19', model: 'h19', set: {}, standout: 'all' },
  { type: 'h19-a', model: 'h19', set: { mode: 'ansi' }, standout: 'all' },
];

/** The same for DEC's. The stock entry for a VT52 counts on a terminal that does not wrap. */
export const DEC_TYPES = [
  { type: 'vt100', model: 'vt100', set: {}, standout: 'all' },
  { type: 'vt102', model: 'vt102', set: {}, standout: 'all' },
  { type: 'vt52', model: 'vt100', set: { mode: 'vt52', wrap: 'off' }, standout: 'none' },
];

let built;

/** The path of the program. Needs cc, and the headers of libncurses. */
export function editorPath() {
  if (built) return built;
  const path = join(scratchFolder(), 'editor');
  execFileSync('cc', ['-o', path, fileURLToPath(new URL('editor.c', import.meta.url)), '-lncurses']);
  return (built = path);
}

/** The bytes that the editor sends to a terminal of this type, with no terminal there. */
export function captureEditor(type, { seed, edits = 200 }) {
  const env = { ...process.env, TERM: type, LINES: '24', COLUMNS: '80' };
  return execFileSync(editorPath(), [seed, edits, 1].map(String), { env, input: '', maxBuffer: Infinity });
}

/** Runs script steps against a local program, on one of `TERMINAL_TYPES`. */
export function scriptOn({ model, set }, command, steps) {
  const switches = Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  return script(['--fast', '--timeout', '40', '--model', model, ...switches, `exec:${command}`], steps);
}

/** For each round, the snapshot that the terminal gave and the screen that the editor believed in. */
export async function runEditor(core, { seed, edits, rounds }) {
  const report = join(scratchFolder(), 'report');
  const steps = Array.from({ length: rounds }, (_, done) => [
    ...(done > 0 ? ['key SPACE'] : []),
    `expect round-${done + 1}-done`,
    'screen',
  ]);
  const shown = await scriptOn(core, `'${editorPath()}' ${seed} ${edits} ${rounds} '${report}'`, steps.flat());
  const believed = readFileSync(report, 'utf8').trim().split('\n');
  return believed.map((line, round) => ({ shown: shown[round], believed: JSON.parse(line) }));
}
