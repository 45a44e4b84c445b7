// Reads the input a byte at a time, finds each command in the tables of the mode in force, and runs it.
import { GLYPH } from '../../picture/raster.ts';
import {
  BEL,
  byCode,
  CAN,
  code as codeOf,
  codes,
  CR,
  DC1,
  DC3,
  DEL,
  ESC,
  LF,
  nameOfCode,
  NUL,
  SPACE,
  SUB,
} from '../ascii.ts';
import { ERROR_GLYPH, GLYPH_TEXT } from './character-sets.ts';
import { CONTROLS, cursor } from './commands.ts';
import { ControlSequence } from './control-sequence.ts';
import type { Command, Escapes } from './dialect.ts';
import type { LogicBoard } from './logic-board.ts';
import { CONTROL_STRINGS, MAX_STRING_CODES } from './modern.ts';

type State = 'text' | 'escape' | 'control-sequence' | 'address' | 'string';

const BRACKET = codeOf('[');
const OSC = codeOf(']');
const STRING_TERMINATOR = codeOf('\\');
const FIRST_FINAL = codeOf('0');
/** In a VT52 address, SP is 1. */
const ADDRESS_OFFSET = SPACE - 1;
const NO_INTERMEDIATE = 0;
/** No table has a row for it, so it also stands for two or more. */
const UNKNOWN_INTERMEDIATE = SPACE;

/** By intermediate, and then by final. */
type EscapeTable = readonly (readonly (Command | undefined)[] | undefined)[];

function tableOf(escapes: Escapes): EscapeTable {
  const groups: Record<string, Record<string, Command>> = {};
  for (const [key, command] of Object.entries(escapes)) {
    (groups[key.slice(0, -1) || String.fromCharCode(NO_INTERMEDIATE)] ??= {})[key.slice(-1)] = command;
  }
  return byCode(groups).map((group) => group && byCode(group));
}

/** The receiver deals with these as they arrive, so they never wait in the input buffer. */
export const isImmediate = (code: number): boolean => code === NUL || code === DEL || code === DC1 || code === DC3;

export class Parser {
  private state: State = 'text';
  private intermediate = NO_INTERMEDIATE;
  /** The byte that began the string that is being dropped, and how many have followed it. */
  private introducer = NUL;
  private stringCodes = 0;
  private readonly sequence: ControlSequence;
  private readonly ansi: EscapeTable;
  private readonly vt52: EscapeTable;

  constructor(private readonly board: LogicBoard) {
    this.sequence = new ControlSequence(board);
    this.ansi = tableOf(board.dialect.ansi);
    this.vt52 = tableOf(board.dialect.vt52);
  }

  reset(): void {
    this.state = 'text';
    this.board.printer.withheld.length = 0;
  }

  /** Codes that stand for the sequence that has begun and not yet ended. */
  unfinished(): number[] {
    switch (this.state) {
      case 'text':
        return this.board.printer.withheld;
      case 'escape':
        return this.intermediate === NO_INTERMEDIATE ? [ESC] : [ESC, this.intermediate];
      case 'control-sequence':
        return [ESC, BRACKET, ...codes(this.sequence.unfinished())];
      case 'address':
        return [ESC, codeOf('Y')];
      case 'string':
        return [ESC, this.introducer];
    }
  }

  /** Reads from `bytes[from]` until they end or something starts to take time. Returns the index of the first left. */
  readFrom(bytes: Uint8Array, from: number): number {
    const { board } = this;
    const { display, modes, scroller } = board;
    const unwatched = !board.observer && !board.marginBell;
    let index = from;
    while (index < bytes.length && !scroller.moving && board.resetEndsAtMs === undefined) {
      if (this.state === 'text' && unwatched && display.writesPlainly && !modes.printerController) {
        const next = display.screen.writeText(bytes, index, display.attributes);
        if (next > index) display.wrapFlag = false;
        index = next;
      }
      if (index < bytes.length) this.read(bytes[index++] ?? NUL);
    }
    return index;
  }

  /** Whether reading this byte would scroll the screen. */
  wouldScroll(byte: number): boolean {
    const { display, modes } = this.board;
    const code = byte & 0x7f;
    if (modes.printerController || this.state === 'string') return false;
    if (code === CAN || code === SUB || (this.state === 'text' && code >= SPACE)) {
      return display.wrapsNext && display.atMargin('up');
    }
    const direction = (code < SPACE ? CONTROLS[code] : this.state === 'escape' ? this.escapeFor(code) : undefined)
      ?.scrolls;
    return direction !== undefined && display.atMargin(direction);
  }

  read(byte: number): void {
    const { board, state } = this;
    const code = byte & 0x7f;
    if (state !== 'text' && (code === ESC || code === CAN || code === SUB) && !this.isStringText(byte)) this.breakOff();
    board.observer?.take(byte);
    if (this.isStringText(byte)) this.takeString(NUL);
    else if ((code < SPACE || code === DEL) && isImmediate(code)) this.takeImmediate(byte);
    else if (board.modes.printerController) this.passToPrinter(code);
    else if (this.state === 'string') this.takeString(code);
    else if (code < SPACE) this.takeControl(code);
    else if (state === 'control-sequence') {
      if (this.sequence.take(code)) this.state = 'text';
    } else if (state === 'text') this.show(code);
    else if (state === 'escape') this.takeEscape(byte);
    else this.takeCoordinate(code);
  }

  /** Drops the sequence or the string that was being read. */
  private breakOff(): void {
    const name = this.state === 'string' ? CONTROL_STRINGS[this.introducer & 0x7f] : undefined;
    this.board.observer?.conclude('ignored', name ?? 'Unfinished sequence');
    this.state = 'text';
  }

  /** In a title, a byte with bit 8 set is UTF-8 and no control, unless that bit may be parity. */
  private isStringText(byte: number): boolean {
    return byte > DEL && this.state === 'string' && this.introducer < DEL && this.board.port.interface.dataBits === 8;
  }

  private takeImmediate(byte: number): void {
    const { port, observer, periodFaults } = this.board;
    const code = byte & 0x7f;
    // The last byte of a dash in UTF-8 is XOFF with bit 8 set.
    const mayBeText = byte > DEL && code === DC3 && port.interface.dataBits === 8 && !periodFaults;
    const isFlowControl = (code === DC1 || code === DC3) && port.autoXonXoff && !mayBeText;
    if (this.state === 'text') {
      if (isFlowControl) observer?.conclude('command', code === DC3 ? 'XOFF' : 'XON');
      else observer?.conclude(code === NUL || code === DEL ? 'fill' : 'ignored', nameOfCode(code));
    }
    if (isFlowControl) port.setStopped(code === DC3);
  }

  /** Controls act even inside a sequence, which then goes on. */
  private takeControl(code: number): void {
    const { board } = this;
    if (code === ESC) {
      this.state = 'escape';
      this.intermediate = NO_INTERMEDIATE;
    } else if (code === CAN || code === SUB) this.show(ERROR_GLYPH);
    else if (CONTROLS[code]) board.perform(CONTROLS[code]);
    else if (this.state === 'text') board.observer?.conclude('ignored', nameOfCode(code));
  }

  private show(code: number): void {
    const { board } = this;
    const cell = board.display.cellFor(code);
    board.observer?.conclude('text', GLYPH_TEXT.charAt(cell & GLYPH));
    board.print(cell);
  }

  private escapeFor(final: number): Command | undefined {
    return (this.board.modes.ansi ? this.ansi : this.vt52)[this.intermediate]?.[final];
  }

  private takeEscape(byte: number): void {
    const { board } = this;
    const code = byte & 0x7f;
    const alone = this.intermediate === NO_INTERMEDIATE;
    if (code < FIRST_FINAL) this.intermediate = alone ? code : UNKNOWN_INTERMEDIATE;
    else if (alone && board.modes.ansi && code === BRACKET) {
      this.state = 'control-sequence';
      this.sequence.begin();
    } else if (alone && board.modes.ansi && !board.periodFaults && CONTROL_STRINGS[code]) {
      this.state = 'string';
      this.introducer = byte;
      this.stringCodes = 0;
    } else {
      const command = this.escapeFor(code);
      this.state = command === cursor.address ? 'address' : 'text';
      if (alone && code === STRING_TERMINATOR) board.observer?.conclude('ignored', 'String terminator');
      else if (this.state === 'text') board.perform(command);
    }
  }

  private takeCoordinate(code: number): void {
    const { board } = this;
    const row = board.pendingRow;
    board.pendingRow = row === undefined ? code - ADDRESS_OFFSET : undefined;
    if (row === undefined) return;
    this.state = 'text';
    board.perform(cursor.address, row, code - ADDRESS_OFFSET);
  }

  /** BEL ends a title. So does the end of a line, since no title has one. */
  private takeString(code: number): void {
    const endsTitle = (this.introducer & 0x7f) === OSC && (code === BEL || code === CR || code === LF);
    if (endsTitle || ++this.stringCodes >= MAX_STRING_CODES) this.breakOff();
  }

  private passToPrinter(code: number): void {
    const { printer, modes, observer } = this.board;
    const outcome = printer.pass(code);
    if (outcome === 'printed') observer?.conclude('ignored', 'To the printer');
    if (outcome !== 'ended') return;
    modes.printerController = false;
    observer?.conclude('command', 'Printer controller off');
  }
}
