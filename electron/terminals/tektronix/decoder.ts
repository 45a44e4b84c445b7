// Sorts received codes into text, addresses and commands, has Terminal Control act on them, and reports as it goes.
import { code, CR, DEL, ESC, nameOfCode, NUL, SPACE } from '../ascii.ts';
import type { ParserObserver, Verdict } from '../core.ts';
import { GLYPH_TEXT } from './characters.ts';
import { AFTER_ESC, ALONE, DATA_NAMES, INCREMENTS, type Command } from './commands.ts';
import type { Control } from './control.ts';
import { isPadding, IgnoredSequence, XTERM_ESCAPES, XTERM_SEQUENCES, type Spotter4100 } from './foreign.ts';
import { defocuses, LAST_INTENSITY, onTimeOf } from './intensity.ts';

/** Fillers that leave the terminal armed (Appendix G). */
const STAY_ARMED: readonly number[] = [NUL, CR, ESC, DEL];
const STANDS_FOR_DEL = code('?');

export class Decoder {
  observer: ParserObserver | undefined;
  /** The ESC that armed the terminal, as it was on the wire; 0 when it is not armed. */
  private armedBy = 0;
  private ignored: IgnoredSequence | undefined;
  /** The observer has been given the start of an address. */
  private inAddress = false;
  private delImpliesLowY = true;

  constructor(
    private readonly control: Control,
    private readonly spotter: Spotter4100,
  ) {
    this.readSwitches();
  }

  readSwitches(): void {
    this.delImpliesLowY = this.control.switches.read('del-implies-loy') === 'on';
  }

  disarm(): void {
    this.armedBy = 0;
    this.ignored = undefined;
  }

  /** The codes that bring another decoder as far into a sequence. */
  progress(): number[] {
    if (this.ignored) return [ESC, this.ignored.sequence.introducer];
    return this.armedBy === 0 ? [] : [ESC];
  }

  /** Its one fast path, for a terminal that does not wait: plots a run of vectors, and returns the index of the first byte left. */
  takeVectors(bytes: Uint8Array, from: number): number {
    const { control, delImpliesLowY } = this;
    if (control.mode !== 'graph') return from;
    if (this.observer || this.armedBy !== 0 || this.ignored || this.spotter.suspect !== '') return from;
    let index = from;
    for (; index < bytes.length; index++) {
      const byte = (bytes[index] ?? NUL) & 0x7f;
      if (byte < SPACE || (byte === DEL && !delImpliesLowY)) break;
      if (control.address.take(byte)) control.plot();
    }
    return index;
  }

  take(wireByte: number): void {
    const byte = wireByte & 0x7f;
    if (this.spotter.suspect !== '') this.spotter.follow(byte);
    if (this.ignored && this.skips(this.ignored, wireByte)) return;
    if (this.inAddress && byte < SPACE && !isPadding(byte)) this.conclude('command', DATA_NAMES.partOfAddress);
    this.observer?.take(wireByte);

    if (this.armedBy !== 0) this.afterEscape(wireByte);
    else if (byte >= SPACE && (byte !== DEL || (this.delImpliesLowY && this.control.addressing))) this.data(byte);
    else if (byte === ESC) this.armedBy = wireByte;
    else if (isPadding(byte) || byte === DEL) {
      if (!this.inAddress) this.conclude('fill', nameOfCode(byte));
    } else {
      const command = ALONE[byte];
      if (command) this.run(command);
      else this.conclude('unknown', nameOfCode(byte));
    }
  }

  private skips(ignored: IgnoredSequence, wireByte: number): boolean {
    const outcome = ignored.offer(wireByte);
    if (outcome !== 'refused') this.observer?.take(wireByte);
    if (outcome !== 'more') {
      this.ignored = undefined;
      this.conclude('ignored', ignored.sequence.name);
    }
    return outcome !== 'refused';
  }

  private afterEscape(wireByte: number): void {
    const byte = wireByte & 0x7f;
    if (STAY_ARMED.includes(byte)) return;
    // Even, odd and mark parity each set bit 8 of ESC or of the bracket after it.
    const withoutParity = (this.armedBy | wireByte) <= DEL;
    this.armedBy = 0;
    const command = AFTER_ESC[byte];
    if (command) this.run(command);
    else if (byte !== STANDS_FOR_DEL) this.foreignEscape(byte, withoutParity);
    else if (this.control.addressing) this.data(DEL);
    else this.conclude('ignored', DATA_NAMES.partOfAddress);
  }

  private foreignEscape(byte: number, withoutParity: boolean): void {
    const sequence = XTERM_SEQUENCES.find(({ introducer }) => introducer === byte);
    const harmless = XTERM_ESCAPES[byte];
    if (sequence && !this.control.wiring.options.periodFaults) {
      this.ignored = new IgnoredSequence(sequence, withoutParity);
    } else if (harmless !== undefined) this.conclude('ignored', harmless);
    else if (isPadding(byte)) this.conclude('fill', `ESC ${nameOfCode(byte)}`);
    else {
      this.spotter.unknownEscape(byte);
      this.conclude('unknown', `ESC ${nameOfCode(byte)}`);
    }
  }

  private data(byte: number): void {
    const { control } = this;
    if (control.mode === 'incremental') {
      const command = INCREMENTS[byte];
      if (command) this.run(command);
      else this.conclude('unknown', nameOfCode(byte), 'in Incremental Plot Mode');
    } else if (!control.addressing) this.text(byte);
    else if (control.intensityDue) this.intensity(byte);
    else this.addressByte(byte);
  }

  private text(byte: number): void {
    const { writer, carriage, bypass, mode } = this.control;
    if (bypass || mode === 'gin') {
      this.conclude('ignored', 'Text in Bypass');
      return;
    }
    writer.character(byte);
    carriage.forward();
    this.observer?.conclude('text', GLYPH_TEXT.charAt(writer.glyphOf(byte)));
  }

  private intensity(byte: number): void {
    this.control.intensityDue = false;
    if (byte > LAST_INTENSITY) {
      this.conclude('ignored', DATA_NAMES.intensity);
      return;
    }
    this.control.writer.intensity = byte;
    this.observer?.conclude(
      'command',
      DATA_NAMES.intensity,
      `${onTimeOf(byte) / 10}%${defocuses(byte) ? ', defocused' : ''}`,
    );
  }

  private addressByte(byte: number): void {
    const { address, mode, dark } = this.control;
    const whole = address.take(byte);
    if (whole) this.control.plot();
    if (!this.observer) return;
    this.inAddress = !whole;
    if (!whole) return;
    const place = address.twelveBit ? `${address.x}, ${address.y} (12-bit)` : `${address.x >> 2}, ${address.y >> 2}`;
    if (mode === 'graph') this.conclude('command', dark ? DATA_NAMES.darkVector : DATA_NAMES.vector, `to ${place}`);
    else this.conclude('command', DATA_NAMES.point, `at ${place}`);
  }

  private run({ name, detail, run }: Command): void {
    this.conclude(run(this.control) ? 'command' : 'ignored', name, detail);
  }

  private conclude(verdict: Verdict, name: string, detail?: string): void {
    this.inAddress = false;
    this.observer?.conclude(verdict, name, detail);
  }
}
