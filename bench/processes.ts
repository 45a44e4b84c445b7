// Runs whole processes, with none of the user's settings.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { BIN } from '../test/support/command.ts';
import { scratchFolder } from '../test/support/scratch.ts';
import { MEGABYTE, scratchFile } from './streams.ts';

/** NODE_EXTRA_CA_CERTS, for one, slows every start of Node, and would flatter a ratio to `node -e 0`. */
const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_'));
const env = { ...Object.fromEntries(inherited), AFTERGLOW_CONFIG: scratchFolder() };

export const afterglow = (...words) => [process.execPath, BIN, ...words];

/** Throws if it fails. `input` is text, and `output` a path. */
export function run([program, ...words], { input = '', output = devNull, cwd = undefined } = {}) {
  const file = openSync(output, 'w');
  try {
    execFileSync(program, words, { env, cwd, input, stdio: ['pipe', file, 'pipe'] });
  } finally {
    closeSync(file);
  }
}

/** As `run`, under GNU time. */
export function costOf(command, options) {
  const figures = scratchFile();
  run(['time', '--format=%e %U %S %M', `--output=${figures}`, ...command], options);
  const [seconds, user, system, kibibytes] = readFileSync(figures, 'utf8').split(' ').map(Number);
  return { seconds, processorSeconds: user + system, peakMb: (1024 * kibibytes) / MEGABYTE };
}
