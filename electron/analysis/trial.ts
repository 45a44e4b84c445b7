// Plays a sample to a real core, and weighs how much sense the core makes of it.
import { VISIBLE_HEIGHT } from '../picture/storage.ts';
import { toWire, type ParityRule } from '../protocol/framing.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { BEL, BS, code, codes as codesOf, CR, DC1, DC3, DEL, ESC, FF, HT, LF, NUL, SPACE } from '../terminals/ascii.ts';
import type { Core, Model, ParserObserver, Verdict } from '../terminals/core.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { paritySwitches } from './parity.ts';

export interface Sample {
  readonly bytes: Uint8Array;
  readonly parity: ParityRule;
  /** Whether the parity is beyond doubt. */
  readonly certain: boolean;
}

/** The controls that any host sends to any terminal. XON and XOFF are too, unless they follow a lead-in. */
const TELETYPE: ReadonlySet<number> = new Set([NUL, BEL, BS, HT, LF, CR, DEL]);
const EVERYDAY: ReadonlySet<number> = new Set([...TELETYPE, DC1, DC3]);

/** A longer command is no likelier for it: the core may only be swallowing text. */
const MAX_CREDIT = 4;
/** One control over and over proves no more than a few of it: XMODEM calls with NAK. */
const LONE_CONTROLS_COUNTED = 6;
const PENALTY = { ignored: 2, unknown: 3 };
/** A whole address on a storage tube. Shorter ones are common too, but any capital letter would make one. */
const ADDRESS_BYTES = { least: 3, most: 5 };

/** The finals of the ANSI sequences that move the cursor or the text. A colour or a mode that is lost does less harm. */
const PLACING_FINALS: ReadonlySet<number> = new Set(codesOf('@EFGLMPSTXZ`bdr'));

export const isControl = (byte: number): boolean => (byte & 0x7f) < SPACE;
/** Whether a byte is neither text nor a Teletype's control, and so may be part of some terminal's command. */
export const isTelling = (byte: number): boolean => isControl(byte) && !TELETYPE.has(byte & 0x7f);

export class Trial implements ParserObserver {
  /** What the commands that were understood count for. */
  credit = 0;
  /** The part of the credit that no plain text could have earned. */
  proof = 0;
  penalty = 0;
  faults = 0;
  /** Printing characters that were thrown away, as when the terminal is off line or passing them to a printer. */
  unheard = 0;
  /** ANSI control sequences that were read to their end, and those among them whose loss spoils the picture. */
  readonly ansi = { sequences: 0, missed: 0 };
  /** How often each command that earned credit came. */
  readonly understood = new Map<string, number>();
  private readonly core: Core;
  private codes: number[] = [];
  private opening = true;
  /** The first byte has bit 8 set on a line without parity, so it is a character of some eight-bit set. */
  private eightBit = false;

  /** `prelude` is codes that bring the terminal to where it stood when the sample began. */
  constructor(
    readonly model: Model,
    readonly switches: SwitchValues,
    private readonly sample: Sample,
    prelude: readonly number[] = [],
  ) {
    const terminal = new Terminal(model, { ...switches, ...paritySwitches(model, sample.parity) }, UNPLUGGED);
    this.core = terminal.core;
    terminal.receive(Uint8Array.from(prelude, (each) => toWire(each, terminal.core.interface)));
    terminal.core.observer = this;
    terminal.receive(sample.bytes);
  }

  get score(): number {
    return this.credit - this.penalty;
  }

  take(byte: number): void {
    const { codes } = this;
    if (codes.length === 0) this.eightBit = byte > DEL && this.sample.parity === 'zero';
    if (codes.length === 0 || (byte & 0x7f) !== NUL) codes.push(byte & 0x7f);
  }

  conclude(verdict: Verdict, name: string): void {
    const { codes } = this;
    this.codes = [];
    const everyday = codes.length === 1 && EVERYDAY.has(codes[0] ?? NUL);
    if (verdict !== 'text' && verdict !== 'fill' && !everyday && !this.eightBit) this.weigh(verdict, name, codes);
    this.opening = false;
  }

  private weigh(verdict: 'command' | 'ignored' | 'unknown', name: string, codes: readonly number[]): void {
    const [first = NUL, second] = codes;
    if (first === ESC && second === code('[') && codes.length > 2 && verdict !== 'ignored') {
      this.ansi.sequences++;
      if (verdict === 'unknown' && PLACING_FINALS.has(codes.at(-1) ?? NUL)) this.ansi.missed++;
    }
    if (verdict === 'command') {
      if (codes.some(isControl)) this.command(name, codes);
      else if (this.core.kind === 'storage') this.address(name, codes.length, this.core.snapshot().beam.y);
      return;
    }
    if (verdict === 'ignored' && !codes.some(isControl)) this.unheard++;
    this.fault(PENALTY[verdict]);
  }

  private command(name: string, codes: readonly number[]): void {
    const [first = NUL, second] = codes;
    // Whatever else ESC [ and ESC ] may mean alone, they are likelier the start of an ANSI sequence or a title.
    if (codes.length === 2 && first === ESC && (second === code('[') || second === code(']'))) this.fault(0);
    else if (first === ESC || !isControl(first)) {
      const credit = Math.min(codes.length, MAX_CREDIT);
      this.earn(name, credit, credit);
    } else {
      // Text has form feeds and the odd stray control, and what follows a lone control may be text taken for an
      // operand. But a program's first act is to clear the screen.
      const spent = first === FF || (this.understood.get(name) ?? 0) >= LONE_CONTROLS_COUNTED;
      this.earn(name, 1, spent ? 0 : this.opening ? 2 : 0.5);
    }
  }

  /** Text that is mistaken for addresses runs too long, or off the face. */
  private address(name: string, length: number, y: number): void {
    if (length > ADDRESS_BYTES.most || y > VISIBLE_HEIGHT) this.fault(PENALTY.ignored);
    else if (length >= ADDRESS_BYTES.least && this.credit > 0) this.earn(name, 1, 1);
  }

  private earn(name: string, credit: number, proof: number): void {
    this.credit += credit;
    this.proof += proof;
    this.understood.set(name, (this.understood.get(name) ?? 0) + 1);
  }

  private fault(penalty: number): void {
    this.faults++;
    this.penalty += penalty;
  }
}
