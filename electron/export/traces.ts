// Turns a batch of vectors and points into one path for each pen. There is only one ink, so their order is no matter.
import {
  CHARACTER,
  MARK_WORDS,
  POINT,
  shapeOf,
  styleOf,
  type MarkWriter,
  type StorageTube,
} from '../picture/storage.ts';
import { pointWidth, traceWidth } from '../picture/strokes.ts';
import { Digits } from './digits.ts';
import { BATCH_WORDS } from './hard-copy.ts';

/** A format's way of spelling a path, in no more than `MAX_STEP_BYTES` a step. */
export interface PathSyntax {
  move(path: Digits, x: number, y: number): void;
  line(path: Digits, x: number, y: number): void;
}

export interface Trace {
  readonly width: number;
  readonly dashes: readonly number[];
  /** Good until the next batch. */
  readonly path: Uint8Array;
}

interface Pen {
  readonly width: number;
  readonly dashes: readonly number[];
  readonly path: Digits;
  /** Where the path ends, if a line may go on from there. */
  x: number;
  y: number;
}

const MAX_STEP_BYTES = 14;
const LIFTED = -0x8000;
/** The bits of a mark's type that are not its line style. */
const SHAPE_AND_BEAM = 0xf;

export class Tracer {
  private readonly pens = new Map<number, Pen>();

  constructor(
    private readonly tube: StorageTube,
    private readonly syntax: PathSyntax,
    private readonly writeCharacter: MarkWriter,
  ) {}

  trace(marks: Int16Array): Trace[] {
    this.draw(marks);
    return [...this.pens.values()].flatMap((each) => {
      const path = each.path.take();
      each.x = LIFTED;
      return path.length > 0 ? { width: each.width, dashes: each.dashes, path } : [];
    });
  }

  private draw(marks: Int16Array): void {
    const { syntax } = this;
    let pen: Pen | undefined;
    let penKey = -1;
    for (let at = 0; at < marks.length; at += MARK_WORDS) {
      const type = marks[at] ?? 0;
      const shape = shapeOf(type);
      const x0 = marks[at + 1] ?? 0;
      const y0 = marks[at + 2] ?? 0;
      const a = marks[at + 3] ?? 0;
      const b = marks[at + 4] ?? 0;
      if (shape === CHARACTER) {
        this.writeCharacter(type, x0, y0, a, b);
        continue;
      }
      const x1 = shape === POINT ? x0 : a;
      const y1 = shape === POINT ? y0 : b;
      // Viewers disagree about a dashed line of no length, so a dot is always solid.
      const isDot = x0 === x1 && y0 === y1;
      const key = (isDot ? type & SHAPE_AND_BEAM : type) | (shape === POINT ? a << 8 : 0);
      if (!pen || key !== penKey) pen = this.pens.get((penKey = key)) ?? this.addPen(key);
      if (pen.x !== x0 || pen.y !== y0) syntax.move(pen.path, x0, y0);
      syntax.line(pen.path, x1, y1);
      // Each vector restarts its dash pattern, as each subpath does.
      pen.x = pen.dashes.length === 0 ? x1 : LIFTED;
      pen.y = y1;
    }
  }

  private addPen(key: number): Pen {
    const { tube } = this;
    const type = key & 0xff;
    const pen = {
      width: shapeOf(type) === POINT ? pointWidth(tube, type, key >> 8) : traceWidth(tube, type),
      dashes: tube.dashes[styleOf(type)],
      path: new Digits((2 * MAX_STEP_BYTES * BATCH_WORDS) / MARK_WORDS),
      x: LIFTED,
      y: LIFTED,
    };
    this.pens.set(key, pen);
    return pen;
  }
}
