// What passes over the face of a storage tube without being stored: write-thru, and the last erase and hard copy.
import { MARK_WORDS, type FaceEvent, type StorageDiff } from '../storage.ts';
import { putMark } from './put-mark.ts';

/** A viewer that falls behind by more marks than this, or by longer than they could glow, misses the oldest. */
export const MAX_WRITE_THRU_MARKS = 8192;
const MAX_WRITE_THRU_AGE_MS = 1000;

export type Passing = Pick<StorageDiff, 'writeThru' | 'writeThruAgesMs' | 'events'>;

/** How many marks and events there had been at some moment. */
export interface Tally {
  readonly marks: number;
  readonly events: number;
}

interface Begun {
  readonly name: FaceEvent['name'];
  readonly number: number;
  readonly atMs: number;
  readonly durationMs: number;
}

export class Transients {
  private readonly ring = new Int16Array(MAX_WRITE_THRU_MARKS * MARK_WORDS);
  private readonly writtenAtMs = new Float64Array(MAX_WRITE_THRU_MARKS);
  private readonly latest = new Map<FaceEvent['name'], Begun>();
  private marks = 0;
  private events = 0;

  constructor(private readonly now: () => number) {}

  get tally(): Tally {
    return { marks: this.marks, events: this.events };
  }

  write(type: number, x: number, y: number, a: number, b: number): void {
    const slot = this.marks++ % MAX_WRITE_THRU_MARKS;
    putMark(this.ring, slot * MARK_WORDS, type, x, y, a, b);
    this.writtenAtMs[slot] = this.now();
  }

  begin(name: FaceEvent['name'], durationMs: number): void {
    this.latest.set(name, { name, number: ++this.events, atMs: this.now(), durationMs });
  }

  /** All that came after `seen`. With `underWay`, earlier events are included too until they are over. */
  since(seen: Tally, underWay: boolean): Passing {
    const nowMs = this.now();
    const words = [];
    const writeThruAgesMs = [];
    for (let mark = Math.max(seen.marks, this.marks - MAX_WRITE_THRU_MARKS); mark < this.marks; mark++) {
      const slot = mark % MAX_WRITE_THRU_MARKS;
      const ageMs = nowMs - (this.writtenAtMs[slot] ?? 0);
      if (ageMs > MAX_WRITE_THRU_AGE_MS) continue;
      for (let word = 0; word < MARK_WORDS; word++) words.push(this.ring[slot * MARK_WORDS + word] ?? 0);
      writeThruAgesMs.push(ageMs);
    }
    const events = [...this.latest.values()]
      .filter(({ number, atMs, durationMs }) => number > seen.events || (underWay && nowMs < atMs + durationMs))
      .sort((a, b) => a.number - b.number)
      .map(({ name, atMs, durationMs }) => ({ name, ageMs: nowMs - atMs, durationMs }));
    return { writeThru: Int16Array.from(words), writeThruAgesMs, events };
  }
}
