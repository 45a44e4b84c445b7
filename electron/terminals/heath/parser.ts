// Reads the input, finds each command in the table of the mode in force, and runs it.
//
// An escape sequence is read whole or not at all. One that cannot be read where it lies, because it is cut short or
// padded or an observer is listening, is gathered a byte at a time and offered to the same reader after each.
import { GLYPH, MARKED } from '../../picture/raster.ts';
import { CAN, codes, DEL, ESC, nameOfCode, NUL, SPACE } from '../ascii.ts';
import { viewOf } from '../fourfold.ts';
import { ANSI_ESCAPES } from './ansi-sequences.ts';
import { BracketReader, MAX_BRACKET_CODES } from './bracket-reader.ts';
import { GLYPH_TEXT } from './cells.ts';
import { CONTROLS } from './commands.ts';
import { HEATH_ESCAPES, type Escape } from './heath-sequences.ts';
import type { Command, LogicBoard } from './logic-board.ts';
import { byCode, codeAt, UNFINISHED } from './sequence-bytes.ts';

const HEATH = byCode(HEATH_ESCAPES);
const ANSI = byCode(ANSI_ESCAPES);

export class Parser {
  /** The sequence so far and then a NUL, with room for ESC, [ and all that may follow them. */
  private readonly gathered = new Uint8Array(2 + MAX_BRACKET_CODES + 1);
  private gatheredCount = 0;
  private readonly bracket: BracketReader;

  constructor(private readonly board: LogicBoard) {
    this.bracket = new BracketReader(board);
  }

  reset(): void {
    this.gatheredCount = 0;
  }

  /** The sequence that has begun and not yet ended. */
  unfinished(): number[] {
    return [...this.gathered.subarray(0, this.gatheredCount), ...codes(this.board.clock.entry?.entered ?? '')];
  }

  /** Reads from `bytes[from]` until they end or the port interrupts, and returns the index of the first one left. */
  readFrom(bytes: Uint8Array, from: number): number {
    const { modes, port, observer } = this.board;
    const { screen } = this.board.display;
    const { length } = bytes;
    const input = viewOf(bytes);
    let index = from;
    while (index < length && !port.interrupted) {
      if (this.gatheredCount === 0 && observer === undefined && !modes.transparent) {
        if (input.getUint8(index) >= SPACE && !modes.graphics && !modes.insertCharacter) {
          index = screen.writeText(input, index, length, modes.reverseVideo ? MARKED : 0);
        }
        let next = UNFINISHED;
        if ((input.getUint8(index) & 0x7f) === ESC) {
          if (modes.ansi) next = this.bracket.readAddress(input, index, length);
          if (next === UNFINISHED) next = this.readSequence(bytes, index);
        }
        if (next !== UNFINISHED) {
          index = next;
          continue;
        }
      }
      this.read(bytes[index++] ?? NUL);
    }
    return index;
  }

  read(byte: number): void {
    const { board } = this;
    const code = byte & 0x7f;
    if (this.gatheredCount > 0) this.breakOffAt(code);
    board.observer?.take(byte);
    if (board.modes.transparent) this.show(byte & board.port.wordMask);
    else if (this.gatheredCount > 0) this.continueSequence(code);
    else if (code === ESC) this.gather(code);
    else if (code >= SPACE && code !== DEL) this.show(board.display.cellFor(code));
    else if (CONTROLS[code]) board.perform(CONTROLS[code]);
    else board.observer?.conclude(code === NUL ? 'fill' : 'ignored', nameOfCode(code));
  }

  private show(cell: number): void {
    this.board.observer?.conclude('text', GLYPH_TEXT.charAt(cell & GLYPH));
    this.board.display.write(cell);
  }

  private escapeFor(code: number): Escape | undefined {
    return (this.board.modes.ansi ? ANSI : HEATH)[code];
  }

  /** Runs the sequence whose ESC is at `bytes[at]`, and returns the index after it, or UNFINISHED. */
  private readSequence(bytes: Uint8Array, at: number): number {
    const { board } = this;
    const code = codeAt(bytes, at + 1);
    const escape = this.escapeFor(code);
    if (escape === undefined) {
      if (code === NUL || (code === ESC && !board.modes.ansi)) return UNFINISHED;
      board.reject();
      return at + 2;
    }
    switch (escape.form) {
      case 'bracket':
        return this.bracket.read(bytes, at + 2);
      case 'address':
        return this.readAddress(escape.command, bytes, at + 2);
      case 'plain':
        board.perform(escape.command);
        return at + 2;
      case 'choice': {
        const choice = codeAt(bytes, at + 2);
        if (choice === NUL || !(escape.swallows || escape.commands[choice])) return UNFINISHED;
        board.perform(escape.commands[choice]);
        return at + 3;
      }
      case 'ignored':
        board.observer?.conclude('ignored', escape.name);
        return at + 2;
      case 'time':
        return UNFINISHED;
    }
  }

  /** CAN for the line cancels the sequence, and for the column it keeps the present one. */
  private readAddress(address: Command, bytes: Uint8Array, at: number): number {
    const { board } = this;
    const line = codeAt(bytes, at);
    if (line === NUL) return UNFINISHED;
    if (line === CAN) {
      board.observer?.conclude('ignored', address.name, 'cancelled');
      return at + 1;
    }
    const column = codeAt(bytes, at + 1);
    if (column === NUL) return UNFINISHED;
    board.perform(address, line - SPACE, column === CAN ? board.display.screen.column : column - SPACE);
    return at + 2;
  }

  private get gatheredEscape(): Escape | undefined {
    return this.escapeFor(codeAt(this.gathered, 1));
  }

  /** Ends the gathered sequence if `code` is no part of it, but the start of what follows. */
  private breakOffAt(code: number): void {
    const { board, gatheredEscape: escape } = this;
    if (this.gatheredCount === 1 && code === ESC && !board.modes.ansi) {
      board.observer?.conclude('ignored', 'Repeated ESC');
      this.reset();
    } else if (escape?.form === 'choice' && !escape.swallows && code !== NUL && !escape.commands[code]) {
      board.reject();
      this.reset();
    }
  }

  private continueSequence(code: number): void {
    if (code === NUL) return;
    const escape = this.gatheredEscape;
    if (escape?.form === 'time') this.readTime(escape.command, String.fromCharCode(code));
    else this.gather(code);
  }

  private gather(code: number): void {
    this.gathered[this.gatheredCount++] = code;
    this.gathered[this.gatheredCount] = NUL;
    if (this.readSequence(this.gathered, 0) !== UNFINISHED) this.reset();
    else if (this.gatheredEscape?.form === 'time') this.board.clock.halt();
  }

  /** The digits are not gathered, since each is shown as it arrives. */
  private readTime(start: Command, character: string): void {
    if (character >= '0' && character <= '9') this.board.clock.enter(character);
    else if (character !== ':') {
      this.board.perform(start);
      this.reset();
    }
  }
}
