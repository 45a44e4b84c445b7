// Turns codes into characters and commands, by the tables of the language in force. The line and the keyboard have
// one each, so that a key cannot land in the middle of the host's command.
import { CR, DEL, ESC, nameOfCode, NUL, SPACE } from '../ascii.ts';
import { BracketedPasteFilter } from '../bracketed-paste.ts';
import type { ParserObserver, Verdict } from '../core.ts';
import { carriageReturn } from './commands/cursor.ts';
import type { Command } from './dialect.ts';
import type { Machine } from './machine.ts';

/** What curses sends for a coordinate of 0, since a C string cannot hold a NUL. */
const CURSES_NUL = 0x80;
const NONE = -1;
const NOT_DISPLAYED = 'For the auxiliary port only';

export const isFill = (code: number): boolean => code === NUL || code === DEL;
export const toUpperCase = (code: number): number => (code >= 0x61 && code <= 0x7a ? code - 0x20 : code);

/** How far into a command the parser is. All are plain values, so that it can be copied. Bytes that the filter holds are no part of it. */
export class Progress {
  ledIn = false;
  /** The command whose operands are due, and the first of two once it has come. */
  awaiting: Command | undefined = undefined;
  firstOperand = NONE;
  /** The latest code that was obeyed is an ESC that may begin a code for bracketed paste. */
  afterEscape = false;
}

export class Parser {
  observer: ParserObserver | undefined = undefined;
  progress = new Progress();
  /** How many of the latest codes are, or may yet prove to be, a command of the auxiliary port. */
  auxCodes = 0;
  private readonly filter = new BracketedPasteFilter(
    (byte) => this.obey(byte),
    () => {
      this.progress = new Progress();
      this.auxCodes = 0;
    },
  );

  constructor(
    private readonly machine: Machine,
    private readonly source: 'line' | 'keyboard',
  ) {}

  get idle(): boolean {
    return !this.progress.ledIn && this.progress.awaiting === undefined;
  }

  /** Takes bytes from `from` up to the end or to a command of the auxiliary port, and returns the index after them. */
  run(bytes: Uint8Array, from: number): number {
    const { configuration, modes, screen } = this.machine;
    const plain = !(this.observer || configuration.upperCase || modes.transparent || modes.monitor);
    if (this.idle) this.auxCodes = 0;
    let index = from;
    while (index < bytes.length) {
      if (plain && this.idle && !this.progress.afterEscape)
        index = screen.writeText(bytes, index, modes.mark, configuration.language.leadIn);
      if (index < bytes.length) this.take(bytes[index++] ?? 0);
      while (index < bytes.length && !this.idle) this.take(bytes[index++] ?? 0);
      if (this.auxCodes > 0 && this.idle) break;
    }
    return index;
  }

  take(byte: number): void {
    if (this.progress.afterEscape && this.filter.mayBelong(byte)) this.filter.hold(byte, this.observer);
    else this.obey(byte);
  }

  /** The command that `code` would call, if it came next. */
  peek(code: number): Command | undefined {
    const { alone, afterLeadIn } = this.machine.configuration.language;
    if (this.progress.awaiting || this.machine.modes.transparent) return undefined;
    return (this.progress.ledIn ? afterLeadIn : alone)[code];
  }

  /** Whether a control code that came next would be part of the command in hand. */
  claims(code: number): boolean {
    const { ledIn, awaiting } = this.progress;
    if (this.filter.held.length > 0) return false;
    return awaiting
      ? !awaiting.operands?.printing
      : ledIn && code in this.machine.configuration.language.dialect.afterLeadIn;
  }

  /** The codes that would bring an idle parser to where this one is. */
  unfinished(): readonly number[] {
    const { language } = this.machine.configuration;
    const { ledIn, awaiting, firstOperand, afterEscape } = this.progress;
    if (afterEscape) return [ESC, ...this.filter.held.map((byte) => byte & 0x7f)];
    if (!awaiting) return ledIn ? [language.leadIn] : [];
    const codes = language.spell(awaiting)?.codes ?? [];
    if (firstOperand === NONE) return codes;
    // A NUL might be skipped. Code 96 is another way of writing coordinate 0.
    return [...codes, firstOperand === NUL ? 0x60 : firstOperand];
  }

  abandon(): void {
    if (!this.idle) this.observer?.conclude('unknown', 'Unfinished command');
    this.filter.clear();
    this.progress = new Progress();
  }

  private obey(byte: number): void {
    const { progress, auxCodes } = this;
    const code = byte & 0x7f;
    this.observer?.take(byte);
    this.auxCodes = 0;
    progress.afterEscape = false;
    if (this.idle) this.begin(code);
    else if (isFill(code) && this.skips(byte)) return;
    else if (progress.awaiting) this.takeOperand(progress.awaiting, code);
    else {
      progress.ledIn = false;
      const command = this.machine.configuration.language.afterLeadIn[code];
      if (command) this.call(command, auxCodes + 1);
      else this.pass('unknown', 'Invalid command', code);
    }
  }

  private begin(code: number): void {
    const { machine } = this;
    const { language, upperCase, periodFaults } = machine.configuration;
    const command = language.alone[code];
    if (code === ESC && this.source === 'line' && !(periodFaults || machine.modes.monitor || this.diverted))
      this.progress.afterEscape = true;
    if (machine.modes.monitor && !this.diverted) this.monitor(code);
    else if (code === language.leadIn) {
      this.progress.ledIn = true;
      this.auxCodes = 1;
    } else if (command) this.call(command, 1);
    else if (isFill(code)) this.observer?.conclude('fill', 'Fill');
    else if (code < SPACE || this.diverted) this.pass('ignored', 'Unused control', code);
    else this.show(upperCase ? toUpperCase(code) : code);
  }

  /** Every code is shown, and only CR is obeyed (Esprit 6.1.2). */
  private monitor(code: number): void {
    this.machine.enter(code | this.machine.modes.mark);
    if (code === CR) carriageReturn.run(this.machine, 0, 0);
    this.observer?.conclude('text', code < SPACE || code === DEL ? `<${nameOfCode(code)}>` : String.fromCharCode(code));
  }

  private show(code: number): void {
    this.machine.enter(code | this.machine.modes.mark);
    this.observer?.conclude('text', String.fromCharCode(code));
  }

  private get diverted(): boolean {
    return this.machine.modes.transparent && this.source === 'line';
  }

  private pass(verdict: Verdict, name: string, code: number): void {
    if (this.diverted) this.observer?.conclude('ignored', NOT_DISPLAYED);
    else this.observer?.conclude(verdict, name, nameOfCode(code));
  }

  /**
   * Whether a NUL or DEL in the middle of a command is passed over. The real Esprit skips curses's coordinate 0 too,
   * and so puts text in the wrong place. Even parity takes bit 8 off it, and leaves it no other form than NUL.
   */
  private skips(byte: number): boolean {
    const { language, periodFaults } = this.machine.configuration;
    const operands = this.progress.awaiting?.operands;
    if (!language.dialect.skipsFill || operands?.takeFill) return false;
    return !operands || periodFaults || byte !== (this.machine.wiring.framing.parity === 'even' ? NUL : CURSES_NUL);
  }

  private call(command: Command, length: number): void {
    const { machine } = this;
    if (this.source === 'keyboard' && machine.configuration.language.dialect.remoteOnly?.includes(command.name)) return;
    if (command.aux) this.auxCodes = length;
    const reason = command.barred?.(machine);
    if (!command.aux && this.diverted) this.observer?.conclude('ignored', NOT_DISPLAYED);
    else if (reason !== undefined) this.observer?.conclude('ignored', command.name, reason);
    else if (command.operands) this.progress.awaiting = command;
    else {
      command.run(machine, 0, 0);
      this.observer?.conclude('command', command.name);
    }
  }

  private takeOperand(command: Command, code: number): void {
    const { progress, machine } = this;
    const { firstOperand } = progress;
    if (firstOperand === NONE && command.operands?.names.length === 2) {
      progress.firstOperand = code;
      return;
    }
    progress.awaiting = undefined;
    progress.firstOperand = NONE;
    command.run(machine, firstOperand === NONE ? code : firstOperand, code);
    this.observer?.conclude('command', command.name, command.operands?.describe(machine));
  }
}
