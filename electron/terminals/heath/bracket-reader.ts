// Reads what follows ESC [ in ANSI mode. As in the stock ROM, any code but a digit or a semicolon is the final one.
import { code as codeOf, NUL } from '../ascii.ts';
import { ANSI_FINALS, type Final } from './ansi-sequences.ts';
import { cursor } from './commands.ts';
import type { LogicBoard } from './logic-board.ts';
import { byCode, codeAt, UNFINISHED } from './sequence-bytes.ts';
import { codeIn, digitsIn, numberIn } from './short-numbers.ts';

/** Later parameters are dropped. Each is one byte, so 300 acts as 44. */
export const MAX_PARAMETERS = 15;
/** Our own bound. The code that comes this far after ESC [ is the final one, even if it is a digit. */
export const MAX_BRACKET_CODES = 128;

/** ESC [, two digits, a semicolon, and the word in which the column starts. */
const ADDRESS_REACH = 9;

const BRACKET = codeOf('[');
const ZERO = codeOf('0');
const NINE = codeOf('9');
const SEMICOLON = codeOf(';');
const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;
/** Lines and columns count from 1, and 0 means 1 too. */
const fromZero = (coordinate: number): number => (coordinate || 1) - 1;

const UNPREFIXED = byCode(ANSI_FINALS['']);
const PREFIXED = byCode({ '>': byCode(ANSI_FINALS['>']), '?': byCode(ANSI_FINALS['?']) });

export class BracketReader {
  private readonly parameters = new Uint8Array(MAX_PARAMETERS);

  constructor(private readonly board: LogicBoard) {}

  /** Runs the sequence whose parameters begin at `bytes[from]`, and returns the index after it, or UNFINISHED. */
  read(bytes: Uint8Array, from: number): number {
    const { parameters } = this;
    let index = from;
    let code = codeAt(bytes, index++);
    const prefixed = PREFIXED[code];
    if (prefixed) code = codeAt(bytes, index++);
    const last = from + MAX_BRACKET_CODES;
    let count = 0;
    parameters[0] = 0;
    for (let more = isDigit(code); more;) {
      let value = 0;
      for (; isDigit(code) && index < last; code = codeAt(bytes, index++)) value = (value * 10 + code - ZERO) & 0xff;
      if (count < MAX_PARAMETERS) parameters[count++] = value;
      more = code === SEMICOLON && index < last;
      if (more) code = codeAt(bytes, index++);
    }
    if (code === NUL) return UNFINISHED;
    this.finish((prefixed ?? UNPREFIXED)[code], count);
    return index;
  }

  /**
   * The fast path for the commonest sequence, an address with one or two digits in each place, whose ESC is at `at`.
   * For anything else it gives UNFINISHED.
   */
  readAddress(input: DataView, at: number, end: number): number {
    if (at + ADDRESS_REACH > end || (input.getUint8(at + 1) & 0x7f) !== BRACKET) return UNFINISHED;
    const line = input.getInt32(at + 2, true);
    const lineDigits = digitsIn(line);
    if (lineDigits === 0 || codeIn(line, lineDigits) !== SEMICOLON) return UNFINISHED;
    const columnAt = at + 2 + lineDigits + 1;
    const column = input.getInt32(columnAt, true);
    const columnDigits = digitsIn(column);
    const final = UNPREFIXED[codeIn(column, columnDigits)];
    if (columnDigits === 0 || final?.form !== 'position') return UNFINISHED;
    final.command.run(this.board, fromZero(numberIn(line, lineDigits)), fromZero(numberIn(column, columnDigits)));
    return columnAt + columnDigits + 1;
  }

  private parameter(index: number): number {
    return this.parameters[index] ?? 0;
  }

  private finish(final: Final | undefined, count: number): void {
    const { board } = this;
    const first = this.parameter(0);
    switch (final?.form) {
      case 'position':
        // Given no column, the stock ROM takes the final character for one. Our choice is the first column.
        if (count === 0) board.perform(cursor.home);
        else board.perform(final.command, fromZero(first), count > 1 ? fromZero(this.parameter(1)) : 0);
        break;
      case 'count':
        board.perform(final.command, first || 1);
        break;
      case 'bare':
        board.perform(count === 0 ? final.command : undefined);
        break;
      case 'first':
      case 'only':
        board.perform(final.form === 'first' || count === 1 ? final.commands[first] : undefined);
        break;
      case 'each':
        this.performEach(final, count);
        break;
      case 'ignored':
        board.observer?.conclude('ignored', final.name);
        break;
      case undefined:
        board.reject();
    }
  }

  private performEach({ commands, stopsAt }: Extract<Final, { form: 'each' }>, count: number): void {
    const { board } = this;
    const given = count || 1;
    const names: string[] | undefined = board.observer && [];
    for (let index = 0; index < given; index++) {
      const command = commands[this.parameter(index)];
      if (command) {
        names?.push(command.name);
        command.run(board, 1, 0);
      } else if (this.parameter(index) >= stopsAt) break;
    }
    if (!names) return;
    const [name, ...others] = names;
    if (name === undefined) board.reject();
    else if (names.length < given) board.reject(`acts only as ${names.join('; ')}`);
    else board.observer?.conclude('command', name, others.length > 0 ? `also ${others.join('; ')}` : undefined);
  }
}
