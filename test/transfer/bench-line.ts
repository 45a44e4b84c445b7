// Borrowed lines for tests: one to a real program, and one to a scripted far end, on which time passes at once.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';

export const EIGHT_BITS = { baud: 9600, dataBits: 8, parity: 'none', stopBits: 1 };
export const sevenBits = (parity) => ({ ...EIGHT_BITS, dataBits: 7, parity });

/** A TransferControl that keeps its updates, and is cancelled by the first for which `cancelWhen` holds. */
export function watcher(cancelWhen = (update) => !update) {
  const cancel = new AbortController();
  const updates = [];
  const progress = (update) => {
    updates.push(update);
    if (cancelWhen(update)) cancel.abort(new Error('Cancelled.'));
  };
  return { signal: cancel.signal, progress, updates };
}

export const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));

const children = [];
afterAll(() => children.forEach((child) => child.kill()));

/** Neither of these lines has a wire to wait for. */
const UNPACED = {
  clock: SYSTEM_CLOCK,
  telnetUnanswered: false,
  stream(bytes) {
    return this.write(bytes);
  },
};

const same = (bytes) => bytes;

/** `outward` and `inward` filter the bytes. A Kermit wants a terminal, which `pty` gives it. */
export function lineToProgram(
  command,
  { cwd, framing = EIGHT_BITS, pty = false, outward = same, inward = same, longestWaitMs = Infinity },
) {
  const [program, ...args] = pty ? ['socat', 'STDIO', `EXEC:${command},pty,rawer,setsid,ctty`] : command.split(' ');
  const child = spawn(program, args, { cwd, stdio: ['pipe', 'pipe', 'ignore'] });
  children.push(child);
  const unread = [];
  const written = [];
  let gone = false;
  let wake = () => undefined;
  child.stdin.on('error', () => undefined);
  child.stdout.on('data', (chunk) => {
    unread.push(...inward(chunk));
    if (unread.length > 0) wake();
  });
  const ended = once(child, 'close').then(([status]) => {
    gone = true;
    wake();
    return status;
  });
  return {
    ...UNPACED,
    framing,
    heardBefore: new Uint8Array(),
    written,
    ended,
    putBack: (bytes) => unread.unshift(...bytes),
    async write(bytes) {
      written.push(...bytes);
      child.stdin.write(outward(bytes));
    },
    async read(timeoutMs, signal) {
      if (unread.length === 0 && !gone && timeoutMs > 0) {
        await new Promise((resolve) => {
          const timer = setTimeout(() => wake(), Math.min(timeoutMs, longestWaitMs));
          wake = () => resolve(clearTimeout(timer));
        });
      }
      signal?.throwIfAborted();
      if (unread.length === 0 && gone) throw new Error('The link is lost.');
      return unread.shift();
    },
  };
}

/**
 * The far end says `first`, and then the next of `answers` after each write. A thing said is text, bytes, an Error for
 * a lost link, or a list of those and numbers, which are silences in milliseconds.
 */
export function scriptedLine(first, answers, { framing = { ...EIGHT_BITS, baud: 38400 }, heardBefore = '' } = {}) {
  const coming = [];
  const say = (said = []) => {
    for (const part of [said].flat()) {
      if (typeof part === 'number') coming.push({ silenceMs: part });
      else coming.push(...(part instanceof Error ? [part] : Buffer.from(part, 'latin1')));
    }
  };
  say(first);
  const writes = [];
  let nowMs = 0;
  return {
    ...UNPACED,
    clock: { ...SYSTEM_CLOCK, nowMs: () => nowMs },
    framing,
    heardBefore: Buffer.from(heardBefore, 'latin1'),
    writes,
    putBack: (bytes) => coming.unshift(...bytes),
    unread: () => String.fromCharCode(...coming),
    async write(bytes) {
      say(answers[writes.length]);
      writes.push(Buffer.from(bytes).toString('latin1'));
    },
    async read(timeoutMs) {
      while (coming[0]?.silenceMs !== undefined) {
        nowMs += Math.min(coming[0].silenceMs, timeoutMs);
        if (coming[0].silenceMs > timeoutMs) return void (coming[0].silenceMs -= timeoutMs);
        timeoutMs -= coming.shift().silenceMs;
      }
      if (coming[0] instanceof Error) throw coming[0];
      if (coming.length === 0) nowMs += timeoutMs;
      return coming.shift();
    },
  };
}
