// One terminal's way through a recording's entries, and the checkpoints that it has left to come back to. A checkpoint
// is put back into the very objects that it was taken from, so it is of no use to another track.
import type { Sound } from '../protocol/sound.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model, ParserObserver } from '../terminals/core.ts';
import { Emulator } from '../terminals/emulator.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import type { Block, EntryFile } from './entry-file.ts';
import type { Entry } from './entry.ts';
import { Playback } from './playback.ts';
import { StateStore, type Extent } from './state-store.ts';

/** Past either of these no more checkpoints are taken, and a seek beyond the last is slower. */
const MAX_CHECKPOINTS = 1024;
const MAX_CHECKPOINT_BYTES = 2 * 1024 ** 3;
const CHECKPOINT_WORK_MS = 200;

export interface TrackOptions {
  /** For a recording that names no terminal. */
  readonly model: Model;
  readonly switches: SwitchValues;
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

export class Track {
  /** A seek to any time before this is quick. */
  indexedMs = 0;
  /** It is another object whenever the picture does not follow from the one before, so that viewers start afresh. */
  emulator: Emulator;
  private readonly playback: Playback;
  /** All that a checkpoint holds. */
  private readonly state: { playback?: Playback; emulator?: Emulator } = {};
  private readonly store = new StateStore(this.state);
  private readonly checkpoints: Checkpoint[] = [];
  private block: Block = { entries: [], end: 0 };
  private index = 0;
  private audience: Audience | undefined;
  /** Spent on indexing since the last checkpoint. Undefined once it has been wound elsewhere. */
  private workMs: number | undefined = 0;

  constructor(
    private readonly file: EntryFile,
    private readonly options: TrackOptions,
  ) {
    const [{ state }, { model, switches }] = [this, options];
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

  /** When something next happens, as far as the entries have been read. */
  get dueAtMs(): number {
    return Math.min(this.next()?.timeMs ?? Infinity, this.playback.wakeAtMs);
  }

  get atEnd(): boolean {
    return this.next() === undefined;
  }

  playTo(toMs: number, audience?: Audience): void {
    this.workMs = undefined;
    for (let entry = this.next(); entry && (entry.timeMs ?? 0) <= toMs; entry = this.next()) this.play(entry, audience);
    this.before(audience, () => this.playback.advance(toMs));
  }

  /** Plays the next entry, whatever its time, and says whether there are more. */
  playNext(audience: Audience): boolean {
    const entry = this.next();
    this.workMs = undefined;
    if (entry) this.play(entry, audience);
    return this.next() !== undefined;
  }

  /** Goes back to before the first entry. */
  rewind(): void {
    this.restore(this.checkpoints[0]);
  }

  seek(toMs: number): void {
    const nearest = this.checkpoints.findLast(({ timeMs }) => timeMs <= toMs);
    if (nearest && (toMs < this.nowMs || nearest.position > this.block.end)) this.restore(nearest);
    this.playTo(toMs);
  }

  close(): void {
    this.store.close();
  }

  /** Plays one block on from where the last call stopped, and leaves a checkpoint if one is due. False at the end. */
  indexBlock(): boolean {
    const { checkpoints, store, options } = this;
    if (this.workMs === undefined) this.restore(checkpoints.at(-1));
    const startMs = performance.now();
    if (this.atEnd) return false;
    for (const entry of this.block.entries) this.play(entry, undefined);
    this.workMs = (this.workMs ?? 0) + performance.now() - startMs;
    this.indexedMs = Math.max(this.indexedMs, this.nowMs);
    const room = checkpoints.length < MAX_CHECKPOINTS && store.length < MAX_CHECKPOINT_BYTES;
    // A full page of a storage tube makes a checkpoint of 20 MB, so the second half of the room is made to last longer.
    const spacing = store.length < MAX_CHECKPOINT_BYTES / 2 ? 1 : 3;
    if (room && this.workMs >= spacing * (options.checkpointWorkMs ?? CHECKPOINT_WORK_MS)) this.checkpoint();
    return true;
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

  /** Only at the start, where one is needed, or between two blocks. */
  checkpoint(): void {
    this.checkpoints.push({ timeMs: this.nowMs, position: this.block.end, state: this.store.save() });
    this.workMs = 0;
  }

  private restore(checkpoint: Checkpoint | undefined): void {
    if (!checkpoint) return;
    this.store.restore(checkpoint.state);
    this.block = { entries: [], end: checkpoint.position };
    this.index = 0;
    this.emulator = this.freshEmulator();
  }

  /** The same terminal and picture, under a new identity. */
  private freshEmulator(): Emulator {
    return Object.create(this.state.emulator ?? null) as Emulator;
  }
}
