// What the host has printed, as one stream of events. It comes from the terminal's own parser and cursor, so no command
// or coordinate is mistaken for text. `await`, the prompt, the echo of a paste and the capture all read it.
import { BS, CR, FF, HT, LF } from './ascii.ts';
import type { ParserObserver, Position, Verdict } from './core.ts';
import type { Surface } from './surfaces/surface.ts';

export interface PrintedListener {
  /** Each code as the parser takes it, without bit 8. One of the next three then says what the codes came to. */
  code?(code: number): void;
  /** When it is `inserted`, the rest of the row moves along. */
  text?(characters: string, inserted: boolean): void;
  /** A CR, LF, HT or BS by itself. */
  spacing?(code: number): void;
  command?(verdict: Verdict): void;
  /**
   * What a command did. A core may name one before it acts, so these are told at the next code or `flush`. A line is `fed`
   * when the cursor goes down one row or the screen goes up one, so that an empty line is a line all the same.
   */
  newLine?(column: number, fed: boolean): void;
  move?(columns: number): void;
  formFeed?(): void;
  /** From the cursor to the end of its row. */
  erase?(): void;
  /** So many characters at the cursor. */
  delete?(count: number): void;
}

/** As much of an AbortSignal as is needed, since this folder has neither Node's types nor the DOM's. */
interface Abortable {
  addEventListener(type: 'abort', listener: () => void): void;
}

const SPACING: readonly (number | undefined)[] = [CR, LF, HT, BS];

/** Rows counted on the text, which a scroll moves under the cursor. */
const lineOf = ({ row, scrolled = 0 }: Position): number => row + scrolled;

export class Printed implements ParserObserver {
  private listeners: readonly PrintedListener[] = [];
  /** The command in hand: where the cursor was, how many codes it has had, and the last of them. */
  private from: Position = { row: 0, column: 0 };
  private length = 0;
  private last = 0;
  /** It has been concluded, and its effect has yet to be looked at. */
  private concluded = false;
  /** A CR took the cursor down a row, as auto LF does, and no LF has come to claim it. */
  private fed = false;
  /** The cursor has gone back along its row, so there may be text to erase. */
  private wentBack = false;

  /** `changed` is called when it gains or loses a listener. */
  constructor(
    readonly surface: () => Surface,
    private readonly changed?: () => void,
  ) {}

  get isHeard(): boolean {
    return this.listeners.length > 0;
  }

  listen(listener: PrintedListener, until?: Abortable): void {
    if (!this.isHeard) this.restart();
    this.listeners = [...this.listeners, listener];
    this.changed?.();
    until?.addEventListener('abort', () => {
      this.flush();
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.changed?.();
    });
  }

  take(byte: number): void {
    this.flush();
    if (this.length++ === 0) this.from = this.surface().position;
    this.last = byte & 0x7f;
    for (const listener of this.listeners) listener.code?.(this.last);
  }

  conclude(verdict: Verdict, name: string): void {
    const { listeners, loneCode: code } = this;
    if (verdict === 'text') {
      if (this.fed) this.newLine(0, true);
      const inserted = this.surface().inserting === true;
      for (const listener of listeners) listener.text?.(name, inserted);
    } else if (SPACING.includes(code)) {
      if (this.fed && code !== LF) this.newLine(0, true);
      for (const listener of listeners) listener.spacing?.(this.last);
      this.wentBack = code !== LF;
    } else for (const listener of listeners) listener.command?.(verdict);
    this.concluded = verdict !== 'text' && (code === CR || !SPACING.includes(code));
    if (!this.concluded) [this.fed, this.length] = [false, 0];
  }

  /** Another terminal has taken the place of the last, or the stream was not being listened to. */
  restart(): void {
    this.concluded = this.fed = false;
    this.length = 0;
  }

  /** What comes next does not follow on from what came last. */
  breakOff(): void {
    this.restart();
    this.newLine(0, false);
  }

  private get loneCode(): number | undefined {
    return this.length === 1 ? this.last : undefined;
  }

  /** Tells what the last command did. Call when the terminal has acted on all that it has taken. */
  flush(): void {
    if (!this.concluded) return;
    const { listeners, from, loneCode: code } = this;
    const to = this.surface().position;
    const [down, deleted] = [lineOf(to) - lineOf(from), (to.deleted ?? 0) - (from.deleted ?? 0)];
    [this.concluded, this.length] = [false, 0];
    this.wentBack ||= to.column < from.column;
    if (code === CR) this.fed ||= down !== 0;
    else if (down !== 0) {
      if (this.fed) this.newLine(0, true);
      this.newLine(to.column, down === 1);
    } else if (deleted > 0) for (const listener of listeners) listener.delete?.(deleted);
    else if (to.column !== from.column) for (const listener of listeners) listener.move?.(to.column - from.column);
    else if (code === FF) for (const listener of listeners) listener.formFeed?.();
    else if (
      this.wentBack &&
      listeners.some((listener) => listener.erase !== undefined) &&
      this.surface().isBlankFrom(to)
    ) {
      for (const listener of listeners) listener.erase?.();
    }
  }

  private newLine(column: number, fed: boolean): void {
    this.fed = this.wentBack = false;
    for (const listener of this.listeners) listener.newLine?.(column, fed);
  }
}
