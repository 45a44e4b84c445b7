// Gathers what follows ESC [ in ANSI mode, and runs it by the row that its final character has in the table.
import { byCode, code as codeOf, DEL, NUL, SPACE } from '../ascii.ts';
import type { ByParameter, Final, Finals } from './dialect.ts';
import type { LogicBoard } from './logic-board.ts';
import { isColour, isModernRequest, NO_ATTRIBUTE, withoutColours } from './modern.ts';

/** Later parameters are dropped, and a larger number counts as the largest. */
export const MAX_PARAMETERS = 15;
export const MAX_NUMBER = 255;
const MAX_LATER_NUMBER = 65_535;

const ZERO = 0x30;
const COLON = 0x3a;
const SEMICOLON = 0x3b;
const FIRST_FINAL = 0x40;
const SGR = codeOf('m');
const NO_MARKER = 0;

/** The table for one private marker, by final character. */
function finalsAfter(marker: string, finals: Finals): readonly (Final | undefined)[] {
  const rows = (prefix: string): [string, Final][] =>
    Object.entries(finals).flatMap(([key, row]) => (key.slice(0, -1) === prefix ? [[key.slice(-1), row]] : []));
  return byCode(Object.fromEntries(marker === '' ? rows('') : [...rows('*'), ...rows(marker)]));
}

export class ControlSequence {
  ended = false;
  /** The last place takes the digits of all the parameters that are dropped. */
  private readonly parameters = new Uint16Array(MAX_PARAMETERS + 1);
  /** The parameter that is being read, and its value so far. */
  private index = 0;
  private value = 0;
  private marker = NO_MARKER;
  private begun = false;
  /** It can only be read to its end and dropped. */
  private voided = false;
  /** With the later codes, what follows a colon in a parameter is passed over. */
  private afterColon = false;
  /** By private marker, and the board's finals that they were made from. */
  private readonly tables: (readonly (Final | undefined)[])[] = [];
  private tabled: Finals | undefined = undefined;

  constructor(private readonly board: LogicBoard) {}

  begin(): void {
    this.parameters[1] = this.index = this.value = 0;
    this.marker = NO_MARKER;
    this.begun = this.voided = this.ended = this.afterColon = false;
    if (this.tabled !== this.board.finals) this.makeTables(this.board.finals);
  }

  /** Codes that stand for all that it has been given. */
  unfinished(): string {
    if (this.voided) return '0?';
    const marker = this.marker === NO_MARKER ? '' : String.fromCharCode(this.marker);
    return this.begun
      ? marker + [...this.parameters.subarray(0, this.index), this.value].join(';') + (this.afterColon ? ':' : '')
      : '';
  }

  /**
   * Takes printing codes from `bytes[from]` on, until the sequence has `ended` or a control comes. Returns the index of
   * the first byte left.
   */
  readFrom(bytes: Uint8Array, from: number): number {
    const { parameters, board } = this;
    const { observer } = board;
    const largest = board.laterCodes ? MAX_LATER_NUMBER : MAX_NUMBER;
    let { value } = this;
    let at = from;
    while (at < bytes.length) {
      const byte = bytes[at] ?? NUL;
      const code = byte & 0x7f;
      if (code < SPACE || code === DEL) break;
      at++;
      observer?.take(byte);
      if (code >= ZERO && code < COLON) {
        if (!this.afterColon) value = Math.min(largest, 10 * value + code - ZERO);
      } else if (code === SEMICOLON) {
        this.afterColon = false;
        parameters[this.index] = value;
        value = 0;
        if (this.index < MAX_PARAMETERS) this.index++;
      } else if (code >= FIRST_FINAL || (code < ZERO && board.periodFaults && !this.voided)) {
        parameters[this.index] = value;
        this.ended = true;
        if (code >= FIRST_FINAL) this.finish(code);
        else board.reject('the rest of it prints');
        break;
      } else if (code > SEMICOLON && !this.begun) this.marker = code;
      else if (code === COLON && board.laterCodes) {
        this.afterColon = true;
        if (isColour(value)) value = NO_ATTRIBUTE;
      } else this.voided = true;
      this.begun = true;
    }
    this.value = value;
    return at;
  }

  private makeTables(finals: Finals): void {
    this.tabled = finals;
    this.tables[NO_MARKER] = finalsAfter('', finals);
    for (const marker of '<=>?') this.tables[codeOf(marker)] = finalsAfter(marker, finals);
  }

  private finish(code: number): void {
    const { board, parameters, marker } = this;
    const final = this.voided ? undefined : this.tables[marker]?.[code];
    const first = parameters[0] ?? 0;
    const count = Math.min(this.index + 1, MAX_PARAMETERS);
    if (!final || (marker !== NO_MARKER && !board.periodFaults && isModernRequest(marker, first, code))) board.reject();
    else if (final.form === 'operands') board.perform(final.command, first, parameters[1]);
    else if (final.form === 'first') board.perform(final.commands[first]);
    else {
      if (code === SGR && (board.laterCodes || !board.periodFaults)) withoutColours(parameters, count);
      this.performEach(final.commands, count);
    }
  }

  private performEach(commands: ByParameter, count: number): void {
    const { board, parameters } = this;
    const names: string[] | undefined = board.observer && [];
    for (let index = 0; index < count; index++) {
      const command = commands[parameters[index] ?? 0];
      if (!command) continue;
      names?.push(command.name);
      command.run(board, 0, 0);
      if (command.clearsSecond) parameters[1] = 0;
    }
    if (names) this.conclude(names, count);
    board.port.sendReports();
  }

  private conclude(names: readonly string[], count: number): void {
    const { board } = this;
    const [name, ...others] = names;
    if (name === undefined) board.reject();
    else if (names.length < count) board.reject(`acts only as ${names.join('; ')}`);
    else board.observer?.conclude('command', name, others.length > 0 ? `also ${others.join('; ')}` : undefined);
  }
}
