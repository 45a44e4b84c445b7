// A recording that can be wound to any time. Its entries are on disk, along with checkpoints of the terminal, so that
// neither the memory that it takes nor the time of a seek grows with its length.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sound } from '../protocol/sound.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model, ParserObserver } from '../terminals/core.ts';
import { Emulator } from '../terminals/emulator.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import { EntryFile, type Block } from './entry-file.ts';
import type { Entry } from './entry.ts';
import { Playback } from './playback.ts';
import { StateStore, type Extent } from './state-store.ts';

const GIB = 1024 ** 3;
/** A stream whose entries take more of the disk than this is refused. `render` has no such limit. */
const MAX_ENTRY_FILE_BYTES = GIB;
/** Past either of these no more checkpoints are taken, and a seek beyond the last is slower. */
const MAX_CHECKPOINTS = 1024;
const MAX_CHECKPOINT_BYTES = 2 * GIB;
const CHECKPOINT_WORK_MS = 200;

export interface TimelineOptions {
  readonly name: string;
  /** For a recording that names no terminal. */
  readonly model: Model;
  readonly switches: SwitchValues;
  readonly abort?: AbortSignal;
  /** How long it may take to play from one checkpoint to the next, which is about the longest that a seek takes. */
  readonly checkpointWorkMs?: number;
}

/** Whoever is told of what is played. It is told nothing of what a seek passes over. */
export interface Audience {
  readonly observer: ParserObserver | undefined;
  sound(sound: Sound): void;
  received(bytes: Uint8Array): void;
}

interface Checkpoint {
  readonly timeMs: number;
  /** Of the first block that has yet to be played. */
  readonly position: number;
  readonly state: Extent;
}

export class Timeline {
  durationMs = 0;
  /** It is another object whenever the picture does not follow from the one before, so that viewers start afresh. */
  emulator: Emulator;
  private readonly playback: Playback;
  /** All that a checkpoint holds. */
  private readonly state: { playback?: Playback; emulator?: Emulator } = {};
  private readonly file = new EntryFile();
  private readonly store = new StateStore(this.state);
  private readonly checkpoints: Checkpoint[] = [];
  private block: Block = { entries: [], end: 0 };
  private index = 0;
  private audience: Audience | undefined;

  /** Plays the entries through once, and is left at the start. Call `close` when it is no longer needed. */
  static async load(entries: AsyncIterable<Entry>, options: TimelineOptions): Promise<Timeline> {
    const timeline = new Timeline(options);
    try {
      await timeline.take(entries, options);
      return timeline;
    } catch (error) {
      timeline.close();
      throw error;
    }
  }

  private constructor({ model, switches }: TimelineOptions) {
    const { state } = this;
    const nowMs = (): number => state.playback?.nowMs ?? 0;
    const sound = (heard: Sound): void => this.audience?.sound(heard);
    this.playback = state.playback = new Playback(model, switches, (mounted, values, paced) => {
      const emulator = new Emulator(
        mounted,
        nowMs,
        (face) => terminalWith(mounted, values, paced({ ...UNPLUGGED, face, sound })),
        state.emulator,
      );
      this.emulator = state.emulator = emulator;
      return emulator.terminal;
    });
    this.emulator = this.freshEmulator();
  }

  get nowMs(): number {
    return this.playback.nowMs;
  }

  /** When something next happens. Undefined at the end. */
  get dueAtMs(): number | undefined {
    if (!this.next() && this.nowMs >= this.durationMs) return undefined;
    return Math.min(this.next()?.timeMs ?? this.durationMs, this.playback.wakeAtMs);
  }

  playTo(wantedMs: number, audience?: Audience): void {
    const toMs = Math.min(wantedMs, this.durationMs);
    for (let entry = this.next(); entry && (entry.timeMs ?? 0) <= toMs; entry = this.next()) this.play(entry, audience);
    this.before(audience, () => this.playback.advance(toMs));
  }

  /** Plays the next entry, whatever its time, and says whether there are more. */
  playNext(audience: Audience): boolean {
    const entry = this.next();
    if (entry) this.play(entry, audience);
    return this.next() !== undefined;
  }

  seek(toMs: number): void {
    const nearest = this.checkpoints.findLast(({ timeMs }) => timeMs <= toMs);
    if (nearest && (toMs < this.nowMs || nearest.position > this.block.end)) this.restore(nearest);
    this.playTo(toMs);
  }

  close(): void {
    this.file.close();
    this.store.close();
  }

  private async take(
    entries: AsyncIterable<Entry>,
    { name, abort, checkpointWorkMs = CHECKPOINT_WORK_MS }: TimelineOptions,
  ): Promise<void> {
    const start = this.checkpoint();
    let workMs = 0;
    for await (const entry of entries) {
      this.durationMs = entry.timeMs ?? 0;
      if (!this.file.add(entry)) continue;
      if (this.file.length > MAX_ENTRY_FILE_BYTES) {
        throw new Error(`${name} is too long to replay here. "afterglow render" reads it.`);
      }
      const startMs = performance.now();
      this.playTo(Infinity);
      workMs += performance.now() - startMs;
      const room = this.checkpoints.length < MAX_CHECKPOINTS && this.store.length < MAX_CHECKPOINT_BYTES;
      // A full page of a storage tube makes a checkpoint of 20 MB, so the second half of the room is made to last longer.
      const spacing = this.store.length < MAX_CHECKPOINT_BYTES / 2 ? 1 : 3;
      if (room && workMs >= spacing * checkpointWorkMs) {
        this.checkpoint();
        workMs = 0;
      }
      // The live link goes on meanwhile.
      await nextTurn();
      abort?.throwIfAborted();
    }
    abort?.throwIfAborted();
    this.file.flush();
    this.restore(start);
  }

  private play(entry: Entry, audience: Audience | undefined): void {
    this.before(entry.kind === 'restore' ? undefined : audience, () => this.playback.apply(entry));
    if (entry.kind === 'received') audience?.received(entry.bytes);
    this.index++;
  }

  /** The observer is there for no longer, since a checkpoint would save it. */
  private before(audience: Audience | undefined, act: () => void): void {
    const { core } = this.playback.terminal;
    [this.audience, core.observer] = [audience, audience?.observer];
    act();
    core.observer = undefined;
  }

  private next(): Entry | undefined {
    while (this.index === this.block.entries.length && this.block.end < this.file.length) {
      this.block = this.file.read(this.block.end);
      this.index = 0;
    }
    return this.block.entries[this.index];
  }

  /** Only between two blocks. */
  private checkpoint(): Checkpoint {
    const checkpoint = { timeMs: this.nowMs, position: this.block.end, state: this.store.save() };
    this.checkpoints.push(checkpoint);
    return checkpoint;
  }

  private restore({ position, state }: Checkpoint): void {
    this.store.restore(state);
    this.block = { entries: [], end: position };
    this.index = 0;
    this.emulator = this.freshEmulator();
  }

  /** The same terminal and picture, under a new identity. */
  private freshEmulator(): Emulator {
    return Object.create(this.state.emulator ?? null) as Emulator;
  }
}
