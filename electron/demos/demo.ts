// The built-in host: runs the demonstration program of the model at this end.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Lifetime } from '../links/lifetime.ts';
import type { Link, LinkContext } from '../links/link.ts';
import { PauseGate } from '../links/pause-gate.ts';
import { reasonOf } from '../system/errors.ts';
import { decDemos } from './dec/programs.ts';
import { hazeltineDemos } from './hazeltine/programs.ts';
import { heathDemos } from './heath/programs.ts';
import { learSieglerDemos } from './lear-siegler/programs.ts';
import type { DemoProgram, DemoPrograms } from './program.ts';
import { tektronixDemos } from './tektronix/programs.ts';
import { teletypeDemos } from './teletype/programs.ts';

const PROGRAMS: DemoPrograms = {
  ...hazeltineDemos,
  ...heathDemos,
  ...tektronixDemos,
  ...decDemos,
  ...learSieglerDemos,
  ...teletypeDemos,
};

/** Codes that the program has yet to read. Past this, new ones are dropped, as by a real host. */
export const MAX_TYPE_AHEAD = 4096;
/** Text goes out in pieces, so that a pause takes effect within one `send`. */
const CHUNK_BYTES = 256;

export function openDemo(context: LinkContext): Link {
  const { model } = context.terminal;
  const program = PROGRAMS[model];
  if (!program) throw new Error(`There is no demonstration for ${model}. Choose another link.`);
  return runDemo(program, context);
}

export function runDemo(program: DemoProgram, context: LinkContext): Link {
  const life = new Lifetime(context);
  const gate = new PauseGate();
  const typed: string[] = [];
  const readers = new Set<() => void>();

  async function send(text: string): Promise<void> {
    let at = 0;
    do {
      life.deliver(Buffer.from(text.slice(at, (at += CHUNK_BYTES)), 'latin1'));
      // Unpaced, a program that only sends would otherwise keep the event loop to itself.
      await nextTurn();
      await life.during(gate.whenOpen());
      life.signal.throwIfAborted();
    } while (at < text.length);
  }

  async function readWithin(ms?: number): Promise<string | undefined> {
    if (typed.length === 0) {
      let wake = (): void => undefined;
      const woken = new Promise<void>((resolve) => readers.add((wake = resolve)));
      const timer = ms === undefined ? undefined : setTimeout(wake, ms);
      await life.during(woken);
      clearTimeout(timer);
      readers.delete(wake);
    }
    life.signal.throwIfAborted();
    return typed.shift();
  }

  async function read(): Promise<string> {
    return (await readWithin()) ?? read();
  }

  const { type, switches } = context.terminal;
  nextTurn()
    .then(() => program({ type, switches, send, read, readWithin }))
    .then(
      () => life.end({ message: 'The demonstration is over.', failure: false }),
      (error: unknown) =>
        life.end({ message: `The demonstration failed (${reasonOf(error)}). Connect again.`, failure: true }),
    );

  return {
    pacedByHardware: 'neither',
    builtIn: true,
    write(bytes) {
      for (const byte of bytes.subarray(0, MAX_TYPE_AHEAD - typed.length)) typed.push(String.fromCharCode(byte));
      for (const wake of readers) wake();
      return Promise.resolve();
    },
    pause: gate.pause,
    resume: gate.resume,
    close: () => life.close(),
  };
}
