// The marks of a page as the lists of a JSON snapshot. Each list is made a batch of marks at a time, so that a page
// need not fit in memory.
import {
  beamOf,
  forEachMark,
  POINT,
  shapeOf,
  styleOf,
  VECTOR,
  type Beam,
  type LineStyle,
  type StorageTube,
} from '../storage.ts';
import type { StoredPage } from './page.ts';
import { textOfRun, TextRuns } from './text-runs.ts';

type Vector = readonly [x0: number, y0: number, x1: number, y1: number, style: LineStyle, beam: Beam];
type Point = readonly [x: number, y: number, onTimePercent: number, beam: Beam];

interface Text {
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly text: string;
}

export interface PageSnapshot {
  readonly vectors: readonly Vector[];
  readonly points: readonly Point[];
  readonly text: readonly Text[];
  /** Present when the page's oldest marks have been baked, and so are not listed. */
  readonly baked?: true;
}

export function* listVectors(batches: Iterable<Int16Array>): Generator<Vector[]> {
  for (const marks of batches) {
    const vectors: Vector[] = [];
    forEachMark(marks, (type, x0, y0, x1, y1) => {
      if (shapeOf(type) === VECTOR) vectors.push([x0, y0, x1, y1, styleOf(type), beamOf(type)]);
    });
    yield vectors;
  }
}

export function* listPoints(batches: Iterable<Int16Array>): Generator<Point[]> {
  for (const marks of batches) {
    const points: Point[] = [];
    forEachMark(marks, (type, x, y, onTime) => {
      if (shapeOf(type) === POINT) points.push([x, y, onTime / 10, beamOf(type)]);
    });
    yield points;
  }
}

export function* listText(batches: Iterable<Int16Array>, tube: StorageTube): Generator<Text[]> {
  const texts: Text[] = [];
  const runs = new TextRuns(tube, (run) => texts.push({ x: run.x, y: run.y, size: run.size, text: textOfRun(run) }));
  for (const marks of batches) {
    forEachMark(marks, runs.write);
    yield texts.splice(0);
  }
  runs.end();
  yield texts;
}

export function snapshotPage(tube: StorageTube, { marks, baked }: StoredPage): PageSnapshot {
  return {
    vectors: [...listVectors([marks])].flat(),
    points: [...listPoints([marks])].flat(),
    text: [...listText([marks], tube)].flat(),
    ...(baked && { baked: true }),
  };
}
