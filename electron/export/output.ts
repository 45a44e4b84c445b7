// Writes a command's output to standard output, a device or a file. A file is replaced whole or not at all.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { codeOf, describeFailure } from '../system/errors.ts';
import type { Pieces } from './picture.ts';

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const isStandardOutput = (path: string): boolean => ['-', '/dev/stdout', '/dev/fd/1'].includes(path);

/** The destination is opened before the first piece is asked for. A reader that closes its pipe early is no failure. */
export async function writeOutput(path: string, pieces: Pieces): Promise<void> {
  try {
    if (isStandardOutput(path)) await writeStandardOutput(pieces);
    else await writePath(path, pieces);
  } catch (error) {
    // Only the system's own errors have a code. Those that come from `pieces` are already in words.
    if (codeOf(error) === undefined) throw error;
    if (codeOf(error) === 'EPIPE') return;
    const name = isStandardOutput(path) ? 'to standard output' : path;
    throw new Error(describeFailure(`write ${name}`, error), { cause: error });
  }
}

/** Whether writing to `output` would replace the file that `input` is, under any name. `-` is a standard stream. */
export function isSameFile(input: string, output: string): boolean {
  try {
    const read = input === '-' ? fstatSync(STANDARD_INPUT) : statSync(input);
    const written = isStandardOutput(output) ? fstatSync(STANDARD_OUTPUT) : statSync(output);
    return read.isFile() && read.ino !== 0 && read.ino === written.ino && read.dev === written.dev;
  } catch {
    return false;
  }
}

async function writeDescriptor(file: number, pieces: Pieces): Promise<void> {
  for await (const piece of pieces) {
    writeFileSync(file, piece);
    // Lets a signal be heard.
    await nextTurn();
  }
}

/** Under Wine, and for some Windows handles, a descriptor that can be written cannot be asked what it is. */
export function isFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

const ignore = (): void => undefined;

async function writeStandardOutput(pieces: Pieces): Promise<void> {
  // For a file, Node's own stream would overlook a write that a full disk cuts short.
  if (isFile(STANDARD_OUTPUT)) return writeDescriptor(STANDARD_OUTPUT, pieces);
  // Each error comes to its write's callback as well.
  if (!process.stdout.listeners('error').includes(ignore)) process.stdout.on('error', ignore);
  for await (const piece of pieces) {
    const error = await new Promise<Error | null | undefined>((done) => process.stdout.write(piece, done));
    if (error) throw error;
  }
}

async function writePath(path: string, pieces: Pieces): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && (!existing.isFile() || /^\/dev\/(fd\/|stderr)/.test(path))) {
    await withOpen(path, 'a', (file) => writeDescriptor(file, pieces));
    return;
  }
  if (existing) accessSync(path, constants.W_OK);
  const target = followLinks(path);
  const draft = join(dirname(target), `.afterglow-${process.pid}-${Date.now()}.tmp`);
  const discardAndEnd = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, discardAndEnd);
  try {
    await withOpen(draft, 'wx', (file) => {
      if (existing) fchmodSync(file, existing.mode & 0o777);
      return writeDescriptor(file, pieces);
    });
    renameSync(draft, target);
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, discardAndEnd);
    rmSync(draft, { force: true });
  }
}

async function withOpen(path: string, flags: string, use: (file: number) => Promise<void>): Promise<void> {
  const file = openSync(path, flags);
  try {
    await use(file);
  } finally {
    closeSync(file);
  }
}

/** Where a symbolic link leads, whether or not anything is there yet, so that the link itself is kept. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}
