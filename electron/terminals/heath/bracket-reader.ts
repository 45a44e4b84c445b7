// Reads what follows ESC [ in ANSI mode. As in the stock ROM, any code but a digit or a semicolon is the final one.
import { byCode, code as codeOf } from '../ascii.ts';
import { ANSI_FINALS, type Final } from './ansi-sequences.ts';
import { cursor } from './commands.ts';
import type { LogicBoard } from './logic-board.ts';

/** Later parameters are dropped. Each is one byte, so 300 acts as 44. */
export const MAX_PARAMETERS = 15;
/** Our own bound. The code that comes this far after ESC [ is the final one, even if it is a digit. */
export const MAX_BRACKET_CODES = 128;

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
  private finals = UNPREFIXED;
  private codes = 0;
  /** The parameters that are finished, and the one that is being read. It is -1 until the first digit. */
  private count = 0;
  private value = -1;
  private afterSemicolon = false;

  constructor(private readonly board: LogicBoard) {}

  begin(): void {
    this.finals = UNPREFIXED;
    this.codes = this.count = 0;
    this.parameters[0] = 0;
    this.value = -1;
    this.afterSemicolon = false;
  }

  /** Returns true when the code was the final one, and the sequence has been run. */
  take(code: number): boolean {
    const mayContinue = ++this.codes < MAX_BRACKET_CODES;
    const endsEmpty = this.afterSemicolon && this.count < MAX_PARAMETERS;
    this.afterSemicolon = code === SEMICOLON;
    const prefixed = this.codes === 1 && PREFIXED[code];
    if (prefixed) this.finals = prefixed;
    else if (mayContinue && isDigit(code)) this.value = (10 * Math.max(0, this.value) + code - ZERO) & 0xff;
    else {
      const hasParameter = this.value >= 0;
      if (hasParameter && this.count < MAX_PARAMETERS) this.parameters[this.count++] = this.value;
      this.value = 0;
      if (hasParameter && mayContinue && code === SEMICOLON) return false;
      this.finish(this.finals[code], this.count, endsEmpty);
      return true;
    }
    return false;
  }

  private parameter(index: number): number {
    return this.parameters[index] ?? 0;
  }

  /** In a list of modes, an empty last parameter is not a 0. */
  private finish(final: Final | undefined, count: number, endsEmpty: boolean): void {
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
        this.performEach(final, endsEmpty ? count - 1 : count);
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
