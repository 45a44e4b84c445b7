// The viewer's own copy of the page on the tube, from which the picture is made again after a zoom or a resize.
import { MARK_WORDS } from '../../../electron/picture/storage.ts';

/** Past this the older half is let go, and the backend is asked for the page if it is ever needed again. */
export const MAX_KEPT_MARKS = 2_000_000;

export class PageCopy {
  /** The numbers of the oldest mark that is kept, and of the next to come. */
  first = 0;
  end = 0;
  private words = new Int16Array(1024 * MARK_WORDS);

  constructor(readonly baked?: Uint8Array) {}

  append(marks: Int16Array): void {
    const held = (this.end - this.first) * MARK_WORDS;
    if (held + marks.length > this.words.length) {
      const words = new Int16Array(Math.max(held + marks.length, Math.min(2 * held, MAX_KEPT_MARKS * MARK_WORDS)));
      words.set(this.words.subarray(0, held));
      this.words = words;
    }
    this.words.set(marks, held);
    this.end += marks.length / MARK_WORDS;
    if (this.end - this.first <= MAX_KEPT_MARKS) return;
    const first = this.end - MAX_KEPT_MARKS / 2;
    this.words = this.marks(first, this.end).slice();
    this.first = first;
  }

  marks(from: number, to: number): Int16Array {
    return this.words.subarray((from - this.first) * MARK_WORDS, (to - this.first) * MARK_WORDS);
  }
}
