// Plays a file as if a host were sending it. What the terminal sends goes nowhere.
import { constants } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { codeOf, reasonOf } from '../system/errors.ts';
import { PackedError, undoGzip } from '../system/gzip.ts';
import { expandHome } from '../system/home.ts';
import { Lifetime } from './lifetime.ts';
import type { Link, LinkContext } from './link.ts';
import { PauseGate } from './pause-gate.ts';

const CHUNK_BYTES = 16_384;

export async function openFile(path: string, context: LinkContext): Promise<Link> {
  let file: FileHandle | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    file = await open(expandHome(path), constants.O_RDONLY | constants.O_NONBLOCK);
    const kind = await file.stat();
    if (!kind.isFile() && !kind.isCharacterDevice()) throw new Error('it is not an ordinary file');
    return play(basename(path), file.createReadStream({ highWaterMark: CHUNK_BYTES }), context);
  } catch (error) {
    await file?.close();
    throw new Error(whyUnreadable(path, error), { cause: error });
  }
}

/** For a file that is already in memory, such as one dropped on the window. */
export function openBytes(name: string, bytes: Uint8Array, context: LinkContext): Promise<Link> {
  function* chunks(): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
  }
  return Promise.resolve(play(name, Readable.from(chunks()), context));
}

function whyUnreadable(path: string, error: unknown): string {
  switch (codeOf(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return `There is no file ${path}. Check the path.`;
    case 'EACCES':
      return `You may not read ${path}. Check its permissions.`;
    default:
      return `Cannot play ${path}: ${reasonOf(error)}. Name a file of captured output.`;
  }
}

function play(name: string, source: Readable, context: LinkContext): Link {
  const sourceClosed = new Promise((resolve) => source.once('close', resolve));
  const gate = new PauseGate();
  const life = new Lifetime(context, async () => {
    source.destroy();
    await sourceClosed;
  });

  async function pump(): Promise<void> {
    for await (const chunk of undoGzip(source, CHUNK_BYTES)) {
      // A file in memory would otherwise keep the event loop to itself.
      await nextTurn();
      await life.during(gate.whenOpen());
      if (life.isOver()) return;
      life.deliver(chunk);
    }
  }
  pump().then(
    () => life.end({ message: `End of ${name}.`, failure: false }),
    (error: unknown) =>
      life.end({
        message:
          error instanceof PackedError
            ? `Cannot play ${name}: ${error.message}.`
            : `${name} is damaged or cut short (${reasonOf(error)}). Try another copy.`,
        failure: true,
      }),
  );

  return {
    pacedByHardware: 'neither',
    write: () => Promise.resolve(),
    pause: gate.pause,
    resume: gate.resume,
    close: () => life.close(),
  };
}
