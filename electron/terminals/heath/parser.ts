// Reads the input a byte at a time, finds each command in the table of the mode in force, and runs it.
import { GLYPH, REVERSE } from '../../picture/raster.ts';
import { byCode, CAN, codes, DEL, ESC, nameOfCode, NUL, SPACE } from '../ascii.ts';
import { BracketedPasteFilter } from '../bracketed-paste.ts';
import { ANSI_ESCAPES } from './ansi-sequences.ts';
import { BracketReader, MAX_BRACKET_CODES } from './bracket-reader.ts';
import { cellOfByte, GLYPH_TEXT } from './cells.ts';
import { CONTROLS } from './commands.ts';
import { HEATH_ESCAPES, type Escape } from './heath-sequences.ts';
import type { Command, LogicBoard } from './logic-board.ts';

const HEATH = byCode(HEATH_ESCAPES);
const ANSI = byCode(ANSI_ESCAPES);
/** In ESC Y line column. */
const LINE_AT = 2;

export class Parser {
  /** The codes of the sequence so far, with room for ESC, [ and all that may follow them. */
  private readonly sequence = new Uint8Array(2 + MAX_BRACKET_CODES);
  private length = 0;
  /** The table's row for the code after ESC, while that row awaits more codes. */
  private escape: Escape | undefined = undefined;
  private inBracket = false;
  private readonly filter = new BracketedPasteFilter(
    (byte) => this.obey(byte),
    () => this.reset(),
  );
  private readonly bracket: BracketReader;

  constructor(private readonly board: LogicBoard) {
    this.bracket = new BracketReader(board);
  }

  reset(): void {
    this.length = 0;
    this.escape = undefined;
    this.inBracket = false;
    this.filter.clear();
  }

  /** The sequence that has begun and not yet ended. */
  unfinished(): number[] {
    return [
      ...this.sequence.subarray(0, this.length),
      ...this.filter.held.map((byte) => byte & 0x7f),
      ...codes(this.board.clock.entry?.entered ?? ''),
    ];
  }

  /** Reads from `bytes[from]` until they end or the port interrupts, and returns the index of the first one left. */
  readFrom(bytes: Uint8Array, from: number): number {
    const { modes, port, observer, display } = this.board;
    let index = from;
    while (index < bytes.length && !port.interrupted) {
      if (this.length === 0 && !observer && !modes.transparent && !modes.graphics && !modes.insertCharacter) {
        index = display.screen.writeText(bytes, index, modes.reverseVideo ? REVERSE : 0);
      }
      if (index < bytes.length) this.read(bytes[index++] ?? NUL);
      if (this.inBracket && !modes.transparent) index = this.readBracket(bytes, index);
    }
    return index;
  }

  read(byte: number): void {
    const { board, filter } = this;
    // Its first two codes would start hold screen, and freeze the host's shell.
    if (this.length === 1 && !board.modes.ansi && filter.mayBelong(byte) && !board.periodFaults)
      filter.hold(byte, board.observer);
    else this.obey(byte);
  }

  private readBracket(bytes: Uint8Array, from: number): number {
    const { observer } = this.board;
    let index = from;
    while (index < bytes.length && this.inBracket) {
      const byte = bytes[index++] ?? NUL;
      observer?.take(byte);
      this.continueBracket(byte & 0x7f);
    }
    return index;
  }

  private obey(byte: number): void {
    const { board } = this;
    const code = byte & 0x7f;
    if (this.length > 0 && !this.inBracket) this.breakOffAt(code);
    board.observer?.take(byte);
    if (board.modes.transparent) this.show(cellOfByte(byte & board.port.wordMask));
    else if (this.inBracket) this.continueBracket(code);
    else if (this.length > 0) this.continueSequence(code);
    else if (code === ESC) this.sequence[this.length++] = code;
    else if (code >= SPACE && code !== DEL) this.show(board.display.cellFor(code));
    else if (CONTROLS[code]) board.perform(CONTROLS[code]);
    else board.observer?.conclude(code === NUL ? 'fill' : 'ignored', nameOfCode(code));
  }

  private show(cell: number): void {
    this.board.observer?.conclude('text', GLYPH_TEXT.charAt(cell & GLYPH));
    this.board.display.write(cell);
  }

  /** Ends the sequence if `code` is no part of it, but the start of what follows. */
  private breakOffAt(code: number): void {
    const { board, escape } = this;
    if (!escape && code === ESC && !board.modes.ansi) {
      board.observer?.conclude('ignored', 'Repeated ESC');
      this.reset();
    } else if (escape?.form === 'choice' && !escape.swallows && code !== NUL && !escape.commands[code]) {
      board.reject();
      this.reset();
    }
  }

  private continueBracket(code: number): void {
    if (code === NUL) return;
    this.sequence[this.length++] = code;
    if (this.bracket.take(code)) this.reset();
  }

  private continueSequence(code: number): void {
    if (code === NUL) return;
    const { escape } = this;
    // The clock's digits are not kept here, since each is shown as it arrives.
    if (escape?.form !== 'time') this.sequence[this.length++] = code;
    if (escape ? this.takeOperand(escape, code) : this.takeEscape(code)) this.reset();
  }

  /** This and the three below return true when the sequence is over. */
  private takeEscape(code: number): boolean {
    const { board } = this;
    const escape = (board.modes.ansi ? ANSI : HEATH)[code];
    if (!escape) board.reject();
    else if (escape.form === 'plain') board.perform(escape.command);
    else if (escape.form === 'ignored') board.observer?.conclude('ignored', escape.name);
    else {
      this.inBracket = escape.form === 'bracket';
      if (this.inBracket) this.bracket.begin();
      if (escape.form === 'time') board.clock.halt();
      this.escape = escape;
    }
    return this.escape === undefined;
  }

  private takeOperand(escape: Escape, code: number): boolean {
    if (escape.form === 'address') return this.takeCoordinate(escape.command, code);
    if (escape.form === 'time') return this.takeTime(escape.command, String.fromCharCode(code));
    if (escape.form === 'choice') this.board.perform(escape.commands[code]);
    return true;
  }

  /** CAN for the line cancels the sequence, and for the column it keeps the present one. */
  private takeCoordinate(address: Command, code: number): boolean {
    const { board } = this;
    if (this.length === LINE_AT + 1) {
      if (code === CAN) board.observer?.conclude('ignored', address.name, 'cancelled');
      return code === CAN;
    }
    const line = this.sequence[LINE_AT] ?? SPACE;
    board.perform(address, line - SPACE, code === CAN ? board.display.screen.column : code - SPACE);
    return true;
  }

  private takeTime(start: Command, character: string): boolean {
    const isDigit = character >= '0' && character <= '9';
    if (isDigit) this.board.clock.enter(character);
    if (isDigit || character === ':') return false;
    this.board.perform(start);
    return true;
  }
}
