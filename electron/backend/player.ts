// Puts a file on the tube: as a replay in front of the link, or in the link's place.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { identify } from '../analysis/identify.ts';
import { openBytes } from '../links/file.ts';
import { MAX_UPLOAD_BYTES, type RequestOf } from '../protocol/messages.ts';
import type { Entry } from '../recording/entry.ts';
import { entriesOf } from '../recording/read.ts';
import { unpack } from '../recording/stream-file.ts';
import { timed } from '../recording/timed.ts';
import type { Session } from '../session/session.ts';
import { describeFailure } from '../system/errors.ts';
import type { Model } from '../terminals/core.ts';
import { banksOf, movedOn } from '../terminals/named-values.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';
import { DroppedFile, type PlayableFile } from './dropped-file.ts';
import type { Replays } from './replays.ts';
import type { Viewer } from './viewer.ts';

/** How much of a file is tried on the models, to see whether it is a plot. */
const SAMPLE_BYTES = 8192;

async function firstOf(entries: AsyncIterable<Entry>): Promise<Entry | undefined> {
  for await (const entry of entries) return entry;
  return undefined;
}

/** A plot is nothing but garbage on a raster tube, so it is given the model that it was meant for. */
function plotterFor(first: Entry | undefined): Model | undefined {
  const [best] = first && 'bytes' in first ? identify(first.bytes.subarray(0, SAMPLE_BYTES)).trials : [];
  return best?.model.descriptor.tube.kind === 'storage' ? best.model : undefined;
}

export class Player {
  /** One may still be being read while the next is opened. */
  private readonly dropped = new Set<DroppedFile>();

  constructor(
    private readonly session: Session,
    private readonly replays: Replays,
    private readonly warn: (text: string) => void,
  ) {}

  /** Resolves with a sentence for the user if the file was long enough to be waited for. */
  async playFromPage(
    { file, size = file.bytes.length, id, atOnce }: RequestOf<'play'>,
    viewer: Viewer,
  ): Promise<string | undefined> {
    const dropped = new DroppedFile(file, size, id, viewer, this.session.clock);
    this.dropped.add(dropped);
    const long = size > MAX_UPLOAD_BYTES;
    if (long) viewer.notice(`Reading ${file.name}. Keep this page open until it has been read.`, false);
    try {
      return (await this.play(dropped, atOnce)) && long ? `${file.name} has been read.` : undefined;
    } finally {
      this.dropped.delete(dropped);
    }
  }

  takePiece({ id, offset, bytes }: RequestOf<'piece'>, viewer: Viewer): void {
    for (const file of this.dropped) if (file.viewer === viewer && file.id === id) file.take(offset, bytes);
  }

  pageLeft(viewer: Viewer): void {
    for (const file of this.dropped) if (file.viewer === viewer) file.pageLeft();
  }

  async playPath(path: string): Promise<void> {
    const { size } = await stat(path).catch((error: unknown) => {
      throw new Error(describeFailure(`read ${path}`, error), { cause: error });
    });
    await this.play({ name: basename(path), size, read: () => createReadStream(path) }, false);
  }

  /**
   * A recording is replayed in front of the link. So is a plain stream, unless there is no link worth keeping and the
   * stream is short enough to hold in memory. Resolves with whether all of it has been read.
   */
  private async play(file: PlayableFile, atOnce: boolean): Promise<boolean> {
    const { session, replays, warn } = this;
    const { name } = file;
    const read = (warn: (text: string) => void) => entriesOf(unpack(file.read(), name), name, warn);
    const first = await firstOf(read(() => undefined));
    if (first?.timeMs !== undefined) return replays.start(name, read(warn), atOnce);
    const { terminal } = session.emulator;
    const model = plotterFor(first) ?? terminal.model;
    if (session.onRealLink || file.size > MAX_UPLOAD_BYTES) {
      const switches = valuesThatFit(banksOf(model), movedOn(terminal));
      return replays.start(name, timed(read(warn), model, switches, atOnce), atOnce);
    }
    const bytes = await buffer(file.read()).catch((error: unknown) => {
      throw new Error(describeFailure(`read ${name}`, error), { cause: error });
    });
    replays.stop();
    await session.play(name, model.descriptor.name, atOnce, (context) => openBytes(name, bytes, context));
    return true;
  }
}
