// A roll of paper as it is being looked at: how far it has been rolled back, and where it and the type head have got to.
import { clamp } from '../../../electron/picture/clamp.ts';
import { glassAspect } from '../../../electron/picture/faceplate.ts';
import { Paper, type PaperRoll } from '../../../electron/picture/paper.ts';
import type { Selection } from '../../../electron/picture/raster.ts';
import { TYPE } from '../../../electron/picture/typeface.ts';
import type { Picture } from '../../backend/picture.ts';
import type { Point } from '../glass.ts';
import type { Look, Size } from '../painter.ts';
import { Ramp } from '../ramp.ts';

const ROW_HEIGHT = TYPE.linePitch / TYPE.advance;
/** In columns, from the top of the row that is being printed to the bottom of the glass. */
const ROOM_BELOW = { mechanism: 13.5, bare: 2.6 };
const STEP_MS = 45;
const FEED_MS = 80;
/** For the whole width of the paper. */
const RETURN_MS = 200;
const STRIKE_MS = 70;

/** A value that goes to each new place at an even speed. */
class Travel {
  private from = 0;
  private to = 0;
  private sinceMs = 0;
  private untilMs = 0;

  at(nowMs: number): number {
    const left = nowMs < this.untilMs ? (this.untilMs - nowMs) / (this.untilMs - this.sinceMs) : 0;
    return this.to + (this.from - this.to) * left;
  }

  moving(nowMs: number): boolean {
    return nowMs < this.untilMs;
  }

  /** `msFor` gives the time for a distance, which is less than 0 backwards. */
  go(to: number, nowMs: number, msFor: (distance: number) => number): void {
    if (to === this.to) return;
    this.from = this.at(nowMs);
    [this.to, this.sinceMs, this.untilMs] = [to, nowMs, nowMs + msFor(to - this.from)];
  }
}

/** In the units of a size. */
export interface Layout {
  readonly column: number;
  readonly row: number;
  /** The paper's left edge and its width, and where its first column starts. */
  readonly left: number;
  readonly width: number;
  readonly textLeft: number;
  /** The top of the row at the type head. */
  readonly printLine: number;
}

export class PaperScene {
  readonly glass: { readonly aspect: number };
  /** Paper looks the same either way. */
  readonly power = new Ramp(1, 1);
  paper: Paper;
  /** The row that has been brought to the type head by hand. It stays there while printing goes on. */
  rolledTo: number | undefined;
  /** As it was last painted. */
  size: Size = { width: 1, height: 1 };
  private readonly head = new Travel();
  private readonly feed = new Travel();
  private strikes: number | undefined;
  private struckMs = -Infinity;
  private selected: Selection | undefined;
  private forScreenshot = false;

  constructor(
    readonly roll: PaperRoll,
    public look: Look,
  ) {
    this.glass = { aspect: glassAspect(roll) };
    this.paper = new Paper(roll.columns);
  }

  get selection(): Selection | undefined {
    return this.forScreenshot ? undefined : this.selected;
  }

  get layout(): Layout {
    const { roll, paper, size } = this;
    const width = size.width * roll.faceplate.fill.x;
    const column = width / (paper.columns + 2 * roll.margin);
    const left = (size.width - width) / 2;
    const printLine = size.height - column * ROOM_BELOW[roll.mechanism ? 'mechanism' : 'bare'];
    return { column, row: column * ROW_HEIGHT, left, width, textLeft: left + roll.margin * column, printLine };
  }

  /** How many rows are seen above the one at the type head. */
  get rowsAbove(): number {
    const { printLine, row } = this.layout;
    return printLine / row;
  }

  show(picture: Picture, nowMs: number): void {
    if (picture.kind !== 'paper') return;
    const paper = (this.paper = picture.paper);
    const pace = this.strikes === undefined || this.look.reducedMotion ? 0 : 1;
    this.head.go(paper.column, nowMs, (by) => pace * Math.max(STEP_MS, (-by / paper.columns) * RETURN_MS));
    this.feed.go(paper.last, nowMs, (by) => (by > 4 ? 0 : pace * FEED_MS));
    if (pace > 0 && paper.strikes !== this.strikes) this.struckMs = nowMs;
    this.strikes = paper.strikes;
    if (this.rolledTo !== undefined) this.rollTo(this.rolledTo);
  }

  /** It goes no further back than shows the first row. At the type head's own, it follows the printing again. */
  rollTo(row: number): void {
    const { first, last } = this.paper;
    const kept = Math.max(row, first + Math.floor(this.rowsAbove) - 2);
    this.rolledTo = kept < last ? kept : undefined;
  }

  select(selection: Selection | undefined): void {
    this.selected = selection;
  }

  setForScreenshot(on: boolean): void {
    this.forScreenshot = on;
  }

  /** The row that is at the type head. */
  rowAt(nowMs: number): number {
    return this.rolledTo ?? this.feed.at(nowMs);
  }

  columnAt(nowMs: number): number {
    return this.head.at(nowMs);
  }

  /** How far the type wheel has risen to strike, from 0 to 1. */
  liftAt(nowMs: number): number {
    return clamp(1 - (nowMs - this.struckMs) / STRIKE_MS, 0, 1);
  }

  moving(nowMs: number): boolean {
    return this.head.moving(nowMs) || this.feed.moving(nowMs) || this.liftAt(nowMs) > 0;
  }

  /** In columns and rows. */
  locate(place: Point): Point {
    const { paper, size, layout } = this;
    const y = (this.rolledTo ?? paper.last) + (place.y * size.height - layout.printLine) / layout.row;
    return {
      x: clamp((place.x * size.width - layout.textLeft) / layout.column, 0, paper.columns),
      y: clamp(y, paper.first, paper.last + 1),
    };
  }
}
