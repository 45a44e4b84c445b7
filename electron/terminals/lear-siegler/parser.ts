// Reads the input a byte at a time, finds each command in the tables of the dialect in force, and runs it.
import { byCode, DEL, ESC, nameOfCode, NUL } from '../ascii.ts';
import { BracketedPasteFilter } from '../bracketed-paste.ts';
import type { Board } from './board.ts';
import type { Command, Dialect, Operands } from './dialect.ts';

/** ESC, its character and four operands. */
const LONGEST_SEQUENCE = 6;
const NO_OPERANDS = new Uint8Array();

export class Parser {
  private readonly controls: readonly (Command | undefined)[];
  private readonly escapes: readonly (Command | undefined)[];
  private readonly sequence = new Uint8Array(LONGEST_SEQUENCE);
  private readonly operands = this.sequence.subarray(2);
  private length = 0;
  private readonly filter = new BracketedPasteFilter(
    (byte) => this.obey(byte),
    () => (this.length = 0),
  );

  constructor(
    private readonly board: Board,
    readonly dialect: Dialect,
  ) {
    this.controls = byCode(dialect.controls);
    this.escapes = byCode(dialect.escapes);
  }

  /** The sequence that has begun and not yet ended. */
  unfinished(): number[] {
    return [...this.sequence.subarray(0, this.length), ...this.filter.held];
  }

  read(bytes: Uint8Array): void {
    const { board, dialect } = this;
    const { wiring, screen, observer } = board;
    const mask = dialect.mask(board) & (wiring.framing.dataBits === 8 || wiring.restoring ? 0xff : DEL);
    let index = 0;
    while (index < bytes.length) {
      if (this.length === 0 && !observer && dialect.printsPlainly(board))
        index = screen.writeText(bytes, index, board.modes.attributes, DEL, mask);
      if (index < bytes.length) this.take((bytes[index++] ?? NUL) & mask);
    }
  }

  /** Runs a control as if it had come, whatever sequence is in hand. */
  obeyControl(code: number): void {
    const command = this.controls[code];
    if (command) this.perform(command, NO_OPERANDS);
  }

  private take(byte: number): void {
    const { board, filter } = this;
    if (this.length === 1 && filter.mayBelong(byte) && !board.periodFaults) filter.hold(byte, board.observer);
    else this.obey(byte);
  }

  private obey(byte: number): void {
    const { board, dialect } = this;
    const control = this.controls[byte];
    board.observer?.take(byte);
    if (this.length > 0 || (byte === ESC && dialect.escapesApply?.(board) !== false)) this.continueSequence(byte);
    else if (control) this.perform(control, NO_OPERANDS);
    else dialect.print(board, byte);
    dialect.afterByte?.(board);
  }

  /** No byte is special inside a sequence, and one waits for ever for the rest. */
  private continueSequence(byte: number): void {
    const { board, sequence } = this;
    sequence[this.length++] = byte;
    if (this.length === 1) return;
    const character = (sequence[1] ?? NUL) & DEL;
    const command = this.escapes[character];
    const operands = command ? (command.operands?.length ?? 0) : board.periodFaults ? this.dialect.strayOperands : 0;
    if (this.length < 2 + operands) return;
    this.length = 0;
    if (command) this.perform(command, this.operands);
    else board.observer?.conclude('unknown', `ESC ${nameOfCode(character)}`);
  }

  private perform(command: Command, operands: Operands): void {
    const { board } = this;
    const applies = command.applies?.(board, operands) !== false;
    board.observer?.conclude(applies ? 'command' : 'ignored', command.name, command.detail?.(operands));
    if (applies) command.run(board, operands);
  }
}
