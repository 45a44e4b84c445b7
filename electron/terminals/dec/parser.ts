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
  FF,
  GS,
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
import { nearestGlyph } from './nearest-glyph.ts';
import { Utf8Character } from './utf8.ts';

// Numbers, which are quicker to store and to compare than words.
const TEXT = 0;
const ESCAPE = 1;
const CONTROL_SEQUENCE = 2;
const ADDRESS = 3;
const STRING = 4;
type State = typeof TEXT | typeof ESCAPE | typeof CONTROL_SEQUENCE | typeof ADDRESS | typeof STRING;

const BRACKET = 0x5b;
const EIGHT_BIT_CSI = 0x9b;
const OSC = codeOf(']');
const STRING_TERMINATOR = codeOf('\\');
const FIRST_FINAL = 0x30;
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

const cancels = (code: number): boolean => code === CAN || code === SUB;

export class Parser {
  private state: State = TEXT;
  private intermediate = NO_INTERMEDIATE;
  /** The byte that began the string that is being dropped, and how many have followed it. */
  private introducer = NUL;
  private stringCodes = 0;
  private readonly utf8 = new Utf8Character();
  private readonly sequence: ControlSequence;
  private readonly ansi: EscapeTable;
  private readonly vt52: EscapeTable;

  constructor(private readonly board: LogicBoard) {
    this.sequence = new ControlSequence(board);
    this.ansi = tableOf(board.dialect.ansi);
    this.vt52 = tableOf(board.dialect.vt52);
  }

  reset(): void {
    this.state = TEXT;
    this.board.printer.withheld.length = this.utf8.bytes.length = 0;
  }

  /** Codes that stand for the sequence that has begun and not yet ended. */
  unfinished(): number[] {
    switch (this.state) {
      case TEXT:
        return [...this.board.printer.withheld, ...this.utf8.bytes];
      case ESCAPE:
        return this.intermediate === NO_INTERMEDIATE ? [ESC] : [ESC, this.intermediate];
      case CONTROL_SEQUENCE:
        return [ESC, BRACKET, ...codes(this.sequence.unfinished())];
      case ADDRESS:
        return [ESC, codeOf('Y')];
      case STRING:
        return [ESC, this.introducer];
    }
  }

  /** Reads from `bytes[from]` until they end or something starts to take time. Returns the index of the first left. */
  readFrom(bytes: Uint8Array, from: number): number {
    const { board } = this;
    const { display, modes, scroller } = board;
    const unwatched = !board.observer && !board.marginBell;
    const { plotter } = board;
    const mask = board.decodesUtf8 ? 0xff : 0x7f;
    const end = bytes.length;
    let index = from;
    while (index < end && !scroller.moving && board.resetEndsAtMs === undefined && !plotter?.hasLine) {
      if (
        this.state === TEXT &&
        unwatched &&
        display.writesPlainly &&
        !modes.printerController &&
        this.utf8.bytes.length === 0
      ) {
        const next = display.screen.writeText(bytes, index, display.attributes, DEL, mask);
        if (next > index) display.wrapFlag = false;
        if (next > index && plotter) plotter.showing = false;
        index = next;
      }
      if (index < end) this.read(bytes[index++] ?? NUL);
      if (index < end && this.beginsSequence(bytes[index] ?? NUL)) this.takeBracket(bytes[index++] ?? NUL);
      if (this.state === CONTROL_SEQUENCE) index = this.readSequence(bytes, index);
    }
    return index;
  }

  /** Whether reading this byte would scroll the screen. */
  wouldScroll(byte: number): boolean {
    const { display, modes } = this.board;
    const code = byte & 0x7f;
    if (modes.printerController || this.state === STRING) return false;
    if (cancels(code) || (this.state === TEXT && (code >= SPACE || this.utf8.bytes.length > 0))) {
      return display.wrapsNext && display.atMargin('up');
    }
    const direction = (code < SPACE ? CONTROLS[code] : this.state === ESCAPE ? this.escapeFor(code) : undefined)
      ?.scrolls;
    return direction !== undefined && display.atMargin(direction);
  }

  read(byte: number): void {
    if ((byte > DEL || this.utf8.bytes.length > 0) && this.readEightBit(byte)) return;
    this.readSevenBit(byte);
  }

  /** Returns false for a byte that is neither CSI nor part of a character in UTF-8. That is read without its bit 8. */
  private readEightBit(byte: number): boolean {
    const { board, utf8 } = this;
    const decodes = board.decodesUtf8 && this.state !== STRING && !board.modes.printerController;
    if (decodes && this.state === TEXT && utf8.offer(byte)) {
      const { codePoint } = utf8;
      if (codePoint !== undefined) this.takeCharacter(codePoint);
      return true;
    }
    if (utf8.bytes.length > 0) {
      // Fill and flow control come between any two bytes.
      if (isImmediate(byte)) return false;
      for (const earlier of utf8.bytes.splice(0)) this.readSevenBit(earlier);
      return this.readEightBit(byte);
    }
    if (!decodes || byte !== EIGHT_BIT_CSI || !board.modes.ansi) return false;
    this.beginEscape(byte);
    this.beginSequence();
    return true;
  }

  private takeCharacter(codePoint: number): void {
    const { board } = this;
    const character = String.fromCodePoint(codePoint);
    const glyph = nearestGlyph(character);
    for (const byte of this.utf8.bytes.splice(0)) board.observer?.take(byte);
    if (codePoint === EIGHT_BIT_CSI && board.modes.ansi) this.beginSequence();
    else if (glyph === undefined) board.observer?.conclude('fill', 'A character that takes no cell');
    else {
      board.observer?.conclude('text', character);
      board.display.singleShift = false;
      board.print(glyph | board.display.attributes);
    }
  }

  private beginsSequence(code: number): boolean {
    return this.state === ESCAPE && code === BRACKET && this.intermediate === NO_INTERMEDIATE && this.board.modes.ansi;
  }

  private takeBracket(byte: number): void {
    this.board.observer?.take(byte);
    this.beginSequence();
  }

  private beginSequence(): void {
    this.state = CONTROL_SEQUENCE;
    this.sequence.begin();
  }

  private readSevenBit(byte: number): void {
    const { board, state } = this;
    const code = byte & 0x7f;
    if (state === STRING || board.modes.printerController) this.readUnshown(byte);
    else if (code === ESC) this.beginEscape(byte);
    else if (this.beginsSequence(code)) this.takeBracket(byte);
    else if (code < SPACE || code === DEL) this.readControl(byte);
    else this.readPrinting(byte);
  }

  private beginEscape(byte: number): void {
    if (this.state !== TEXT) this.breakOff();
    this.board.observer?.take(byte);
    this.state = ESCAPE;
    this.intermediate = NO_INTERMEDIATE;
  }

  private readSequence(bytes: Uint8Array, from: number): number {
    const next = this.sequence.readFrom(bytes, from);
    if (this.sequence.ended) this.state = TEXT;
    return next;
  }

  private readPrinting(byte: number): void {
    const { state } = this;
    if (state === CONTROL_SEQUENCE) {
      this.readSequence(Uint8Array.of(byte), 0);
      return;
    }
    this.board.observer?.take(byte);
    if (state === ESCAPE) this.takeEscape(byte);
    else if (state === TEXT) this.show(byte & 0x7f);
    else this.takeCoordinate(byte & 0x7f);
  }

  /** Controls act even inside a sequence, which then goes on. */
  private readControl(byte: number): void {
    const { board } = this;
    const code = byte & 0x7f;
    if (this.state !== TEXT && cancels(code)) this.breakOff();
    board.observer?.take(byte);
    if (board.plotter && board.modes.ansi && this.beginsPlot(code)) this.beginPlot(code);
    else if (CONTROLS[code]) board.perform(CONTROLS[code]);
    else if (isImmediate(code)) this.takeImmediate(byte);
    else if (cancels(code)) this.show(ERROR_GLYPH);
    else if (this.state === TEXT) board.observer?.conclude('ignored', nameOfCode(code));
  }

  private beginsPlot(code: number): boolean {
    return code === GS
      ? this.state === TEXT
      : code === FF && this.state === ESCAPE && this.intermediate === NO_INTERMEDIATE;
  }

  private beginPlot(code: number): void {
    const { observer, plotter } = this.board;
    this.state = TEXT;
    observer?.conclude('command', code === FF ? 'Begin a plot' : 'Go on with a plot');
    plotter?.begin(code === FF ? [ESC, FF] : [GS]);
  }

  /** A byte of a string that is being dropped, or of what is being passed to the printer. */
  private readUnshown(byte: number): void {
    const inString = this.state === STRING;
    const code = inString && this.mayBeUtf8(byte) ? SPACE : byte & 0x7f;
    if (inString && code === ESC) this.beginEscape(byte);
    else if (isImmediate(code) || (inString && cancels(code))) this.readControl(byte);
    else {
      this.board.observer?.take(byte);
      if (inString) this.takeString(code);
      else this.passToPrinter(code);
    }
  }

  /** Drops the sequence or the string that was being read. */
  private breakOff(): void {
    const name = this.state === STRING ? CONTROL_STRINGS[this.introducer & 0x7f] : undefined;
    this.board.observer?.conclude('ignored', name ?? 'Unfinished sequence');
    this.state = TEXT;
  }

  /** In a title, a byte with bit 8 set is UTF-8 and no control, unless that bit may be parity. */
  private mayBeUtf8(byte: number): boolean {
    return byte > DEL && this.introducer < DEL && this.board.wiring.framing.dataBits === 8;
  }

  private takeImmediate(byte: number): void {
    const { port, observer, periodFaults, wiring } = this.board;
    const code = byte & 0x7f;
    // The last byte of a dash in UTF-8 is XOFF with bit 8 set.
    const mayBeText = byte > DEL && code === DC3 && wiring.framing.dataBits === 8 && !periodFaults;
    const isFlowControl = (code === DC1 || code === DC3) && port.autoXonXoff && !mayBeText;
    if (this.state === TEXT) {
      if (isFlowControl) observer?.conclude('command', code === DC3 ? 'XOFF' : 'XON');
      else observer?.conclude(code === NUL || code === DEL ? 'fill' : 'ignored', nameOfCode(code));
    }
    if (isFlowControl && !wiring.repeating) port.setStopped(code === DC3);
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
    else if (alone && board.modes.ansi && !board.periodFaults && CONTROL_STRINGS[code]) {
      this.state = STRING;
      this.introducer = byte;
      this.stringCodes = 0;
    } else {
      const command = this.escapeFor(code);
      this.state = command === cursor.address ? ADDRESS : TEXT;
      if (alone && code === STRING_TERMINATOR) board.observer?.conclude('ignored', 'String terminator');
      else if (this.state === TEXT) board.perform(command);
    }
  }

  private takeCoordinate(code: number): void {
    const { board } = this;
    const row = board.pendingRow;
    board.pendingRow = row === undefined ? code - ADDRESS_OFFSET : undefined;
    if (row === undefined) return;
    this.state = TEXT;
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
