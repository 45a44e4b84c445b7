// Carries out a key: what it transmits and what it does on the screen, by duplex and by operating mode.
import type { Keystroke } from '../../protocol/keyboard.ts';
import { code, CR, DEL, ESC, NUL, SPACE, STX } from '../ascii.ts';
import { clear } from './commands/editing.ts';
import { isForeground, nextField, transmitLine } from './commands/fields.ts';
import type { Command } from './dialect.ts';
import type { KeyAction, Lockout } from './keys.ts';
import { findAction } from './keystrokes.ts';
import { FOREGROUND, type KeypadMode, type Machine } from './machine.ts';
import { Parser, toUpperCase } from './parser.ts';
import type { Variant } from './variant.ts';

const isFunctionKey = (key: number): boolean => /[\d,.]/.test(String.fromCharCode(key));

/** What a key of the numeric pad sends, where that is not its own code (1420 4.6, Esprit Appendix G). */
const KEYPAD: Readonly<Record<KeypadMode, (key: number, leadIn: number) => number[] | undefined>> = {
  numeric: () => undefined,
  function: (key) => (isFunctionKey(key) ? [ESC, key, CR] : undefined),
  'mode-1': (key, leadIn) => (isFunctionKey(key) ? [leadIn, key] : undefined),
  'mode-2': (key) => (isFunctionKey(key) ? [STX, key, CR] : undefined),
  'mode-3': (key, leadIn) => [leadIn, code('?'), key + 0x40],
};

/** What a key can ask of the rest of the terminal. */
export interface Housing {
  nowMs(): number;
  readSwitches(): void;
  abandonCommands(): void;
}

export class KeyEncoder {
  readonly parser: Parser;
  allCaps = false;
  click = false;
  resetHeld = false;
  /** FCTN has been pressed. */
  functionKeyDue = false;
  /** What the next memory test writes in every cell (Esprit Appendix C). */
  memoryTestCell = code('U');
  /** Infinity while a break lasts as long as its key is down. */
  breakEndsMs: number | undefined;
  /** In block mode the lead-in has been keyed, so the next code is sent at once (Esprit 4.1.1). */
  private messageDue = false;

  constructor(
    readonly machine: Machine,
    private readonly variant: Variant,
    readonly housing: Housing,
  ) {
    this.parser = new Parser(machine, 'keyboard');
  }

  get lockout(): Lockout | undefined {
    const { locked, transparent, operating } = this.machine.modes;
    if (operating === 'off-line') return 'off-line';
    if (locked || (transparent && this.variant.transparentLocksKeyboard)) return 'locked';
    return this.functionKeyDue ? 'function-key' : undefined;
  }

  /** Returns whether the key did anything to the terminal, beyond transmitting and clicking. */
  press(stroke: Keystroke): boolean {
    const action = findAction(this.variant, stroke);
    if (!action || !this.admits(action)) return false;
    if (this.click) this.machine.wiring.sound('click');
    switch (action.kind) {
      case 'local':
        action.run(this);
        return true;
      case 'command':
        return this.keyCommand(action.command, action.alwaysSends);
      case 'pad':
        return this.keyPad(action.code, action.inBlockMode);
      case 'code':
        return this.keyCode(
          this.allCaps || this.machine.configuration.upperCase ? toUpperCase(action.code) : action.code,
        );
    }
  }

  lift(key: string): void {
    if (key === 'RESET') this.resetHeld = false;
    if (key === 'BREAK' && this.breakEndsMs === Infinity) this.endBreak();
  }

  obey(command: Command | undefined): void {
    if (command && command.barred?.(this.machine) === undefined) command.run(this.machine, 0, 0);
  }

  startBreak(durationMs: number): void {
    if (!this.machine.onLine) return;
    if (this.breakEndsMs === undefined) this.machine.wiring.holdBreak(true);
    this.breakEndsMs = this.housing.nowMs() + durationMs;
  }

  endBreak(): void {
    this.breakEndsMs = undefined;
    this.machine.wiring.holdBreak(false);
  }

  private admits(action: KeyAction): boolean {
    const { lockout } = this;
    if (lockout === undefined) return true;
    if (action.kind === 'local') return action.despite?.includes(lockout) ?? false;
    return lockout === 'function-key' && action.kind === 'pad' && isFunctionKey(action.code);
  }

  private keyCommand(wanted: Command, alwaysSends: boolean): boolean {
    const { modes, configuration, screen } = this.machine;
    const spelling = configuration.language.spell(wanted);
    if (!spelling) return false;
    const interactive = modes.operating === 'normal';
    if (interactive && (alwaysSends || !configuration.halfDuplex)) this.transmit(spelling.codes);
    if (interactive && !configuration.halfDuplex) return false;
    // A form is not to be lost to a slip of the finger (Esprit 4.1.3).
    if (wanted === clear.screen && modes.operating === 'block' && screen.at > 0) return false;
    this.obey(spelling.command);
    return true;
  }

  private keyPad(key: number, inBlockMode: Command | undefined): boolean {
    const { modes, configuration } = this.machine;
    if (inBlockMode && modes.operating === 'block') {
      this.obey(inBlockMode);
      return true;
    }
    const { functionKeyDue } = this;
    const endsLine = key === CR && modes.operating === 'line';
    const sequence = KEYPAD[functionKeyDue ? 'function' : modes.keypad](key, configuration.language.leadIn);
    if (!sequence || endsLine) return this.keyCode(key);
    this.transmit(sequence);
    this.functionKeyDue = false;
    return functionKeyDue;
  }

  private keyCode(keyed: number): boolean {
    const { machine, parser } = this;
    const { operating } = machine.modes;
    if (operating === 'normal') {
      this.transmit([keyed]);
      if (!machine.configuration.halfDuplex) return false;
      if (machine.auxOutput) machine.wiring.print(Uint8Array.of(keyed), true);
    }
    if ((operating === 'block' || operating === 'line') && parser.idle) this.edit(keyed);
    else parser.take(keyed);
    return true;
  }

  /** A key in block or line mode, where the operator prepares foreground for the terminal to send later. */
  private edit(keyed: number): void {
    const { machine } = this;
    const { screen } = machine;
    const { leadIn } = machine.configuration.language;
    const block = machine.modes.operating === 'block';
    if (block && (this.messageDue || keyed === leadIn)) {
      if (keyed !== leadIn) machine.reply('Lead-in message', [leadIn, keyed]);
      this.messageDue = !this.messageDue;
    } else if (!block && keyed === CR) transmitLine(machine);
    else if (keyed < SPACE || keyed === DEL || keyed === leadIn) this.parser.take(keyed);
    else if (block && !isForeground(screen.cells[screen.at])) this.enterInNextField(keyed);
    else machine.enter(keyed | FOREGROUND);
  }

  /** Background is protected in block mode (Esprit 3.5). */
  private enterInNextField(keyed: number): void {
    const { machine } = this;
    const field = nextField(machine.screen);
    if (field === undefined) machine.soundAlarm();
    else {
      machine.screen.at = field;
      machine.enter(keyed | FOREGROUND);
    }
  }

  private transmit(codes: readonly number[]): void {
    const { configuration, wiring, onLine } = this.machine;
    const turnsAround = configuration.interface.turnaround?.some((turnaround) => turnaround === codes.at(-1));
    if (onLine) wiring.transmit(turnsAround && configuration.nulAfterMessage ? [...codes, NUL] : codes); // Esprit 5.4.2
  }
}
