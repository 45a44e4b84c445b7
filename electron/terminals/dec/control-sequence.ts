// Gathers what follows ESC [ in ANSI mode, and runs it by the row that its final character has in the table.
import { byCode, code as codeOf } from '../ascii.ts';
import type { ByParameter, Dialect, Final } from './dialect.ts';
import type { LogicBoard } from './logic-board.ts';
import { isModernRequest, withoutColours } from './modern.ts';

/** Later parameters are dropped, and a larger number counts as the largest. */
export const MAX_PARAMETERS = 15;
export const MAX_NUMBER = 255;

const ZERO = codeOf('0');
const COLON = codeOf(':');
const SEMICOLON = codeOf(';');
const FIRST_FINAL = codeOf('@');
const SGR = codeOf('m');
const NO_MARKER = 0;

/** The table for one private marker, by final character. */
function finalsAfter(marker: string, { finals }: Dialect): readonly (Final | undefined)[] {
  const rows = (prefix: string): [string, Final][] =>
    Object.entries(finals).flatMap(([key, row]) => (key.slice(0, -1) === prefix ? [[key.slice(-1), row]] : []));
  return byCode(Object.fromEntries(marker === '' ? rows('') : [...rows('*'), ...rows(marker)]));
}

export class ControlSequence {
  /** The last place takes the digits of all the parameters that are dropped. */
  private readonly parameters = new Uint8Array(MAX_PARAMETERS + 1);
  private index = 0;
  private marker = NO_MARKER;
  private begun = false;
  /** It can only be read to its end and dropped. */
  private voided = false;
  private readonly tables: (readonly (Final | undefined)[])[] = [];

  constructor(private readonly board: LogicBoard) {
    this.tables[NO_MARKER] = finalsAfter('', board.dialect);
    for (const marker of '<=>?') this.tables[codeOf(marker)] = finalsAfter(marker, board.dialect);
  }

  begin(): void {
    this.parameters[0] = this.parameters[1] = this.index = 0;
    this.marker = NO_MARKER;
    this.begun = this.voided = false;
  }

  /** Codes that stand for all that it has been given. */
  unfinished(): string {
    if (this.voided) return ':';
    const marker = this.marker === NO_MARKER ? '' : String.fromCharCode(this.marker);
    return this.begun ? marker + this.parameters.subarray(0, this.index + 1).join(';') : '';
  }

  /** Takes a printing code, and returns true when that has ended the sequence. */
  take(code: number): boolean {
    const { parameters, board } = this;
    if (code >= FIRST_FINAL) {
      this.finish(code);
      return true;
    }
    if (code >= ZERO && code < COLON) {
      parameters[this.index] = Math.min(MAX_NUMBER, 10 * (parameters[this.index] ?? 0) + code - ZERO);
    } else if (code === SEMICOLON) {
      if (this.index < MAX_PARAMETERS) this.index++;
      parameters[this.index] = 0;
    } else if (code > SEMICOLON && !this.begun) this.marker = code;
    else if (code < ZERO && board.periodFaults && !this.voided) {
      board.reject('the rest of it prints');
      return true;
    } else this.voided = true;
    this.begun = true;
    return false;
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
      if (code === SGR && !board.periodFaults) withoutColours(parameters, count);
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
