// All that a storage tube stores between two erases: a list of marks that is only added to, and a plane into which the
// oldest are baked once the list is full.
import { FACE_HEIGHT, FACE_WIDTH, forEachMark, MARK_WORDS, type MarkWriter, type StorageTube } from '../storage.ts';
import { strokeMarks } from '../strokes.ts';
import { BitPlane } from './bit-plane.ts';
import { PageText } from './page-text.ts';
import { putMark } from './put-mark.ts';
import { RecentMarks } from './repeats.ts';

/** A page's newest marks, which are always kept as marks. */
export const KEPT_MARKS = 1_000_000;
/** At this many, all but the kept ones give way to the plane. */
export const MAX_PAGE_MARKS = 1_250_000;

/** A page at one moment. Nothing that is written later changes it. */
export interface StoredPage {
  readonly marks: Int16Array;
  /** As in `StorageDiff`. */
  readonly baked?: Uint8Array;
}

const NO_MARKS = new Int16Array();
const FIRST_CAPACITY_WORDS = 6 * MARK_WORDS;

export class Page {
  /** How many marks are in the list. */
  count = 0;
  private words = NO_MARKS;
  private baked: Uint8Array | undefined;
  private oven: { readonly plane: BitPlane; readonly recent: RecentMarks; readonly bake: MarkWriter } | undefined;
  /** Text is read only when it is asked for, so it may be some marks behind. */
  private reader: PageText | undefined;
  private marksRead = 0;

  constructor(private readonly tube: StorageTube) {}

  get stored(): StoredPage {
    const marks = this.words.subarray(0, this.count * MARK_WORDS);
    return this.baked ? { marks, baked: this.baked } : { marks };
  }

  get bytes(): number {
    return this.words.byteLength + (this.baked?.length ?? 0);
  }

  add(type: number, x: number, y: number, a: number, b: number): void {
    const at = this.count++ * MARK_WORDS;
    if (at === this.words.length) this.moveToNewList(0, Math.max(FIRST_CAPACITY_WORDS, 4 * at));
    putMark(this.words, at, type, x, y, a, b);
    if (this.count > KEPT_MARKS) this.bakeOne();
  }

  /** The text, read at least as far as the first `marks`. It is the same array until it changes. */
  text(marks = this.count): readonly string[] {
    return this.readUpTo(marks).read();
  }

  /** Lets go of what only a page on the tube needs. */
  retire(): void {
    this.oven = undefined;
    if (this.baked) return;
    this.reader = undefined;
    this.marksRead = 0;
  }

  private readUpTo(marks: number): PageText {
    this.reader ??= new PageText(this.tube);
    forEachMark(this.words.subarray(this.marksRead * MARK_WORDS, marks * MARK_WORDS), this.reader.write);
    this.marksRead = Math.max(marks, this.marksRead);
    return this.reader;
  }

  /** One old mark is baked for each new one, so that the line never waits for a great batch. */
  private bakeOne(): void {
    const { plane, recent, bake } = (this.oven ??= this.lightOven());
    const surplus = this.count - KEPT_MARKS;
    const at = (surplus - 1) * MARK_WORDS;
    const { words } = this;
    const mark = [
      words[at] ?? 0,
      words[at + 1] ?? 0,
      words[at + 2] ?? 0,
      words[at + 3] ?? 0,
      words[at + 4] ?? 0,
    ] as const;
    if (recent.add(...mark)) bake(...mark);
    if (this.count < MAX_PAGE_MARKS) return;
    this.readUpTo(surplus);
    this.baked = plane.bits.slice();
    this.moveToNewList(surplus * MARK_WORDS, words.length);
    this.count -= surplus;
    this.marksRead -= surplus;
  }

  private lightOven(): NonNullable<Page['oven']> {
    const plane = new BitPlane(FACE_WIDTH, FACE_HEIGHT);
    const top = FACE_HEIGHT - 0.5;
    const bake = strokeMarks(this.tube, (x0, y0, x1, y1, width) =>
      plane.stroke(x0 + 0.5, top - y0, x1 + 0.5, top - y1, width),
    );
    return { plane, recent: new RecentMarks(), bake };
  }

  /** The old list is left as it is, since hard copies may still look into it. */
  private moveToNewList(fromWord: number, capacityWords: number): void {
    const words = new Int16Array(Math.min(capacityWords, MAX_PAGE_MARKS * MARK_WORDS));
    words.set(fromWord > 0 ? this.words.subarray(fromWord) : this.words);
    this.words = words;
  }
}
