// A recording that can be wound to any time. Its entries are on disk, along with checkpoints of the terminal, so that
// neither the memory that it takes nor the time of a seek grows with its length.
//
// A long one is shown while the rest is still being read and indexed. That takes two tracks: one is shown, and the other
// runs ahead. A seek to where only that one has been makes them change places, and the other then indexes on from its
// own last checkpoint.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../system/errors.ts';
import type { Emulator } from '../terminals/emulator.ts';
import { EntryFile } from './entry-file.ts';
import type { Entry } from './entry.ts';
import { Track, type Audience, type TrackOptions } from './track.ts';

/** A stream is read no further once its entries take this much of the disk. `render` has no such limit. */
const MAX_ENTRY_FILE_BYTES = 1024 ** 3;
/** So much is read before anything is shown. It is about a minute of a busy line. */
const HEAD_BYTES = 256 * 1024;

export interface TimelineOptions extends TrackOptions {
  readonly name: string;
  /** Gives up the opening. */
  readonly abort?: AbortSignal;
}

export class Timeline {
  /** Of what has been read. */
  durationMs = 0;
  /** Resolves when all of it has been read and indexed, or it is closed. After a rejection, what was read still plays. */
  indexed: Promise<void> = Promise.resolve();
  private readonly file = new EntryFile();
  private readonly entries: AsyncIterator<Entry>;
  private shown: Track;
  private ahead: Track;
  /** The one that has been through all of it. */
  private whole: Track | undefined;
  /** Of what was read at the opening, which is short enough to play through without a checkpoint. */
  private headMs = 0;
  private reading = true;
  private opening = true;
  private closed = false;

  /** Resolves at the start, once there is something to show. Call `close` when it is no longer needed. */
  static async open(entries: AsyncIterable<Entry>, options: TimelineOptions): Promise<Timeline> {
    const timeline = new Timeline(entries, options);
    try {
      await timeline.begin();
      return timeline;
    } catch (error) {
      timeline.close();
      throw error;
    }
  }

  private constructor(
    entries: AsyncIterable<Entry>,
    private readonly options: TimelineOptions,
  ) {
    this.entries = entries[Symbol.asyncIterator]();
    [this.shown, this.ahead] = [new Track(this.file, options), new Track(this.file, options)];
  }

  /** It is another object whenever the picture does not follow from the one before, so that viewers start afresh. */
  get emulator(): Emulator {
    return this.shown.emulator;
  }

  get nowMs(): number {
    return this.shown.nowMs;
  }

  /** How far a seek may go at present. Undefined once it may go anywhere. */
  get indexedMs(): number | undefined {
    return this.whole ? undefined : Math.max(this.shown.indexedMs, this.ahead.indexedMs);
  }

  /** When something next happens. Undefined at the end. */
  get dueAtMs(): number | undefined {
    if (this.reading) return this.shown.atEnd ? Infinity : this.shown.dueAtMs;
    return this.shown.atEnd && this.nowMs >= this.durationMs
      ? undefined
      : Math.min(this.shown.dueAtMs, this.durationMs);
  }

  playTo(toMs: number, audience?: Audience): void {
    this.shown.playTo(Math.min(toMs, this.durationMs), audience);
  }

  /** Plays the next entry, whatever its time, and says whether there are more. */
  playNext(audience: Audience): boolean {
    return this.shown.playNext(audience);
  }

  seek(toMs: number): void {
    const { shown, ahead, whole } = this;
    const reachMs = Math.max(shown.indexedMs, this.headMs);
    if (whole ? whole === ahead : toMs > reachMs && ahead.indexedMs > reachMs)
      [this.shown, this.ahead] = [ahead, shown];
    this.shown.seek(Math.min(toMs, this.durationMs));
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    for (const each of [this.file, this.shown, this.ahead]) each.close();
  }

  private get going(): boolean {
    return !this.closed && !(this.opening && this.options.abort?.aborted);
  }

  /** A short recording is indexed whole, and so is refused whole if it is damaged. */
  private async begin(): Promise<void> {
    for (const track of [this.shown, this.ahead]) track.checkpoint();
    await this.read(HEAD_BYTES);
    this.headMs = this.durationMs;
    if (!this.reading) {
      await this.index();
      [this.shown, this.ahead] = [this.ahead, this.shown];
      this.shown.rewind();
    }
    if (this.options.abort?.aborted) await this.endReading();
    this.options.abort?.throwIfAborted();
    this.opening = false;
    if (this.reading) this.indexed = this.finish();
  }

  private async finish(): Promise<void> {
    const outcomes = await Promise.allSettled([this.read(Infinity), this.index()]);
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure && !this.closed) throw new Error(`${messageOf(failure.reason)} It plays as far as it was read.`);
  }

  private async read(untilBytes: number): Promise<void> {
    const { file, entries } = this;
    let lastMs = this.durationMs;
    let more = false;
    try {
      for (let next = await entries.next(); !next.done && this.going; next = await entries.next()) {
        lastMs = next.value.timeMs ?? 0;
        if (!file.add(next.value)) continue;
        this.durationMs = lastMs;
        if (file.length > MAX_ENTRY_FILE_BYTES)
          throw new Error(
            `${this.options.name} is too long to replay whole, though "afterglow render" reads all of it.`,
          );
        // The live link goes on meanwhile.
        await nextTurn();
        if ((more = file.length >= untilBytes)) return;
      }
    } finally {
      [this.durationMs, this.reading] = [lastMs, more];
      if (!more) await this.endReading();
    }
  }

  private async endReading(): Promise<void> {
    try {
      if (!this.closed) this.file.flush();
    } finally {
      await this.entries.return?.();
    }
  }

  private async index(): Promise<void> {
    try {
      while (this.going) {
        if (!this.ahead.indexBlock()) {
          if (!this.reading) break;
          await this.file.grown();
        }
        await nextTurn();
      }
    } finally {
      this.whole = this.ahead;
    }
  }
}
