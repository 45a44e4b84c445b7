// The face of a storage tube for a stream of any length. It keeps one page at a time, in a spool, and bakes nothing.
import { beamOf, MARK_WORDS, type MarkWriter, type StorageFace, type StorageTube } from '../picture/storage.ts';
import { isBlank } from '../picture/stored/characters.ts';
import { putMark } from '../picture/stored/put-mark.ts';
import { BATCH_WORDS } from './hard-copy.ts';
import { Spool } from './spool.ts';

/** As `HardCopy.batches`, and it can be gone through more than once. */
export type Batches = Iterable<Int16Array>;

export class SpooledFace implements StorageFace, Batches {
  /** How many pages there have been, counting the one on the tube. */
  pages = 1;
  private blank = true;
  private keeping = false;
  private readonly spool = new Spool();
  private readonly batch = new Int16Array(BATCH_WORDS);
  private words = 0;

  /** Every page is wanted unless `only` gives the number of one. `finished` is given each wanted page as it ends. */
  constructor(
    private readonly tube: StorageTube,
    private readonly only: number | undefined,
    private readonly finished: (page: Batches) => void,
  ) {}

  readonly write: MarkWriter = (type, x, y, a, b) => {
    if (beamOf(type) === 'write-thru') return;
    if (this.blank) {
      if (isBlank(this.tube, type, a)) return;
      this.blank = false;
      this.keeping = this.wanted;
      if (this.keeping) this.clear();
    }
    if (!this.keeping) return;
    const { batch } = this;
    putMark(batch, this.words, type, x, y, a, b);
    this.words += MARK_WORDS;
    if (this.words < BATCH_WORDS) return;
    this.spool.append(new Uint8Array(batch.buffer));
    this.words = 0;
  };

  erase(): void {
    if (this.blank) return;
    this.end();
    this.pages++;
    this.blank = true;
  }

  copy(): void {
    // There is no tray to put it in.
  }

  /** The page on the tube has had its last mark. */
  end(): void {
    if (this.wanted) this.finished(this.blank ? [] : this);
  }

  /** The last wanted page that has anything on it. */
  *[Symbol.iterator](): Generator<Int16Array> {
    for (const { buffer, byteOffset, length } of this.spool.read(this.batch.byteLength)) {
      yield new Int16Array(buffer, byteOffset, length / Int16Array.BYTES_PER_ELEMENT);
    }
    yield this.batch.subarray(0, this.words);
  }

  clear(): void {
    this.spool.clear();
    this.words = 0;
  }

  private get wanted(): boolean {
    return this.only === undefined || this.only === this.pages;
  }
}
