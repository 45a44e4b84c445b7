// The 1420's input queue, and the overrun that loses a queueful (4.7). It is in use only with period faults on.
//
// Whether a character will be lost is not known until 54 more have come, and a stream may end before then. So each is
// obeyed at once, and those that would still be waiting keep a checkpoint: an overrun goes back to the oldest.
import type { CellScreen } from '../cell-screen.ts';
import { clear, deleteLine, insertLine } from './commands/editing.ts';
import { clearForeground, fieldTab, isForeground, nextFieldOrFirst } from './commands/fields.ts';
import { COLUMNS, Modes, ROWS, type Machine } from './machine.ts';
import { isFill, Progress, type Parser } from './parser.ts';

/** Work is counted as in Tables 4-1 and 4-2: in the time that a ten-bit character takes at 9600 baud. */
const WORK_MS = 10_000 / 9600;
/** Keeps rounding from deciding a total of exactly 54, which the manual allows. */
const ROUNDING_MS = 1e-4;

export interface QueueTiming {
  readonly capacity: number;
  readonly dataWork: number;
  /** For each character of a lead-in sequence. */
  readonly sequenceWork: number;
  /** What the slow commands take besides, by name. */
  readonly commandWork: Readonly<Record<string, (screen: CellScreen) => number>>;
}

const lineWork = ({ row }: CellScreen): number => (65 * Math.min(row + 1, ROWS - row)) / 12;

function clearForegroundWork({ cells }: CellScreen): number {
  let foreground = 0;
  let backgroundFields = 0;
  cells.forEach((cell, at) => {
    if (isForeground(cell)) foreground++;
    else if (at === 0 || isForeground(cells[at - 1])) backgroundFields++;
  });
  if (backgroundFields === 0) return 21;
  const background = cells.length - foreground;
  return Math.min(87, foreground / 76 + Math.max(background / 23 + 4, 3.5 * backgroundFields));
}

/** The scan has lost the divisor for background cells. It follows from the 57 that a screenful takes. */
function fieldTabWork(screen: CellScreen): number {
  const { cells } = screen;
  const end = nextFieldOrFirst(screen) ?? screen.at;
  let at = screen.at;
  let work = 0;
  do {
    work += isForeground(cells[at]) ? 1 / 113 : 57 / (ROWS * COLUMNS);
    at = (at + 1) % cells.length;
  } while (at !== end);
  return work;
}

export const TIMING_1420: QueueTiming = {
  capacity: 54,
  dataWork: 0.8,
  sequenceWork: 1,
  commandWork: {
    [clearForeground.name]: clearForegroundWork,
    [insertLine.name]: lineWork,
    [deleteLine.name]: lineWork,
    [fieldTab.name]: fieldTabWork,
    [clear.toEndOfScreen.name]: ({ row }) => (15 * (ROWS - row)) / ROWS,
    [clear.screen.name]: () => 8,
  },
};

/** How things stood before a code that is still waiting. */
class Checkpoint {
  /** When the terminal would take the code from the queue. */
  startMs = 0;
  private readonly cells = new Int16Array(ROWS * COLUMNS);
  private at = 0;
  private readonly modes = new Modes();
  private readonly progress = new Progress();

  save(startMs: number, { screen, modes }: Machine, { progress }: Parser): this {
    this.startMs = startMs;
    this.cells.set(screen.cells);
    this.at = screen.at;
    Object.assign(this.modes, modes);
    Object.assign(this.progress, progress);
    return this;
  }

  restore({ screen, modes }: Machine, { progress }: Parser): void {
    screen.cells.set(this.cells);
    screen.at = this.at;
    Object.assign(modes, this.modes);
    Object.assign(progress, this.progress);
  }
}

export class InputQueue {
  private waiting: Checkpoint[] = [];
  private readonly checkpoints: Checkpoint[] = [];
  private turn = 0;
  private arrivalMs = -Infinity;
  private freeMs = -Infinity;
  private advised = false;

  constructor(
    private readonly timing: QueueTiming,
    private readonly machine: Machine,
    private readonly parser: Parser,
  ) {}

  /** Accounts for a code that the parser is about to take. However fast codes are offered, they arrive at the baud rate. */
  admit(code: number, nowMs: number): void {
    const { timing, machine, parser } = this;
    const arrivalMs = Math.max(nowMs, this.arrivalMs + 10_000 / machine.configuration.interface.baud);
    this.arrivalMs = arrivalMs;
    if (isFill(code) && parser.idle) return;

    while (this.waiting[0] && this.waiting[0].startMs <= arrivalMs + ROUNDING_MS) this.waiting.shift();
    if (this.waiting[0] && this.waiting.length === timing.capacity) this.overrun(this.waiting[0]);

    const startMs = Math.max(arrivalMs, this.freeMs);
    if (startMs > arrivalMs + ROUNDING_MS) this.waiting.push(this.checkpoint(startMs));
    const command = parser.peek(code);
    const inSequence = !parser.idle || code === machine.configuration.language.leadIn;
    const extraWork = (command && timing.commandWork[command.name]?.(machine.screen)) ?? 0;
    this.freeMs = startMs + WORK_MS * ((inSequence ? timing.sequenceWork : timing.dataWork) + extraWork);
    if (command?.replies) this.empty();
  }

  /** A host that has waited for a reply or for the operator finds the queue empty (4.7.2c). */
  empty(): void {
    this.waiting = [];
    this.freeMs = -Infinity;
  }

  private overrun(oldest: Checkpoint): void {
    oldest.restore(this.machine, this.parser);
    this.waiting = [];
    this.freeMs = oldest.startMs;
    if (this.advised) return;
    this.advised = true;
    this.machine.wiring.advise(
      `The input queue overran, and ${this.timing.capacity} characters were lost. ` +
        'Send fill characters after slow commands, or set period-faults=off.',
    );
  }

  /** Checkpoints are used over again in turn, which spares allocating a copy of the screen for every code. */
  private checkpoint(startMs: number): Checkpoint {
    this.turn = (this.turn + 1) % this.timing.capacity;
    return (this.checkpoints[this.turn] ??= new Checkpoint()).save(startMs, this.machine, this.parser);
  }
}
