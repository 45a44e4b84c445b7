// Seeded streams from real programs, each with the terminal that it was written for.
import { execFile, execFileSync } from 'node:child_process';
import { promisify } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { captureEditor, TERMINAL_TYPES } from '../ncurses/editor.ts';

export const PROGRAMS = ['cc', 'dialog', 'gnuplot', 'graph'];
export const SAMPLE_BYTES = 2048;

/** Gives whole numbers below a limit. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Counted bit by bit, so as to owe nothing to the product's arithmetic. Zero leaves the stream as it was written. */
export function inParity(bytes, parity) {
  const ones = (code) => code.toString(2).replaceAll('0', '').length;
  const bit = (code) => ({ one: 1, even: ones(code) % 2, odd: 1 - (ones(code) % 2) })[parity];
  const source = Buffer.from(bytes, 'latin1');
  return parity === 'zero' ? source : source.map((byte) => (byte & 0x7f) | (bit(byte & 0x7f) << 7));
}

/** What a program writes to a terminal, given `keys` once it has begun. */
export function onTerminal(type, [program, ...args], keys = '') {
  const env = { ...process.env, TERM: type, LC_ALL: 'C' };
  const child = spawn(program, args, { name: type, env, cols: 80, rows: 24, encoding: null });
  const chunks = [];
  child.onData((chunk) => chunks.push(chunk) === 1 && child.write(keys));
  return new Promise((done) => child.onExit(() => done(Buffer.concat(chunks))));
}

const WORDS = 'DISK Drive volume boot 8080 CP/M tape ready, Backup SYSTEM copy the of 4096 (new) file.'.split(' ');
export const words = (below, count) => Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ');

function dialog(type, seed) {
  const below = seeded(seed);
  const items = (...state) => Array.from({ length: 2 + below(9) }, (_, n) => [`${n}`, words(below, 3), ...state]);
  const box = [words(below, 3 + below(20)), 12 + below(10), 30 + below(45)];
  const widget = [
    ['--msgbox', ...box],
    ['--yesno', ...box],
    ['--inputbox', ...box, words(below, 2)],
    ['--menu', ...box, 5, ...items().flat()],
    ['--checklist', ...box, 5, ...items('on').flat()],
  ][below(5)];
  const options = [...(below(2) ? ['--ascii-lines'] : []), '--title', words(below, 2)];
  return onTerminal(type, ['dialog', ...options, ...widget.map(String)], '\r');
}

async function gnuplot(seed) {
  const below = seeded(seed);
  const plot = below(3) ? `plot sin(${1 + below(9)}*x)/${1 + below(50)}` : `splot x*y*${1 + below(9)}`;
  const script = `set terminal ${below(2) ? 'tek40xx' : 'vttek'}; set title "${words(below, 4)}"; ${plot}`;
  // It sleeps for a second after erasing, so several are run at once.
  return (await promisify(execFile)('gnuplot', ['-e', script], { encoding: 'buffer' })).stdout;
}

function graph(seed) {
  const below = seeded(seed);
  const input = Array.from({ length: 5 + below(60) }, (_, x) => `${x} ${below(1000)}\n`).join('');
  const env = { ...process.env, TERM: below(2) ? 'xterm' : 'tek4014' };
  return execFileSync('graph', ['-T', 'tek', '-m', `${1 + below(5)}`, '-L', words(below, 2)], { input, env });
}

/** The seeds take each terminal type in turn, and the Tektronix twice, in each parity that it has. */
export async function streamOf(seed) {
  const turn = seed % (TERMINAL_TYPES.length + 2);
  const { type, model, set } = TERMINAL_TYPES[turn] ?? { type: 'tek4015', model: 'tek4015', set: {} };
  const hasWord = model === 'h19' || model === 'adm3a';
  const parities = hasWord ? ['zero', 'even', 'odd'] : ['zero', 'one', 'even', 'odd'];
  const parity = parities[Math.floor(seed / (TERMINAL_TYPES.length + 2)) % parities.length];
  let written;
  if (model === 'tek4015') written = turn % 2 ? await gnuplot(seed) : graph(seed);
  else written = seeded(seed)(3) ? await dialog(type, seed) : captureEditor(type, { seed });
  const framing = parity === 'zero' ? {} : { parity, ...(hasWord && { word: '7' }) };
  return { seed, type, model, set: { ...set, ...framing }, bytes: inParity(written.subarray(0, SAMPLE_BYTES), parity) };
}
