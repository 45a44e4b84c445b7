// Plays a sample to a real core, and weighs how much sense the core makes of it.
import { isDeepStrictEqual } from 'node:util';
import { VISIBLE_HEIGHT } from '../picture/storage.ts';
import type { ParityRule } from '../protocol/framing.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import {
  BEL,
  BS,
  code,
  codes as codesOf,
  CR,
  DC1,
  DC3,
  DEL,
  ESC,
  FF,
  HT,
  LF,
  nameOfCode,
  NUL,
  SPACE,
} from '../terminals/ascii.ts';
import type { Core, Model, ParserObserver, Verdict } from '../terminals/core.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { paritySwitches } from './parity.ts';

export interface Sample {
  /** The host sent eight-bit controls, which `bytes` has in their seven-bit forms. */
  readonly eightBitControls?: true;
  readonly bytes: Uint8Array;
  /** `bytes` as they were on the wire, where that is not the same. */
  readonly wire?: Uint8Array;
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
const LACKS_NAMED = 6;
const PENALTY = { ignored: 2, unknown: 3 };
/** A whole address on a storage tube. Shorter ones are common too, but any capital letter would make one. */
const ADDRESS_BYTES = { least: 3, most: 5 };

/** The finals of the ANSI sequences that move the cursor or the text. A colour or a mode that is lost does less harm. */
const PLACING_FINALS: ReadonlySet<number> = new Set(codesOf('@EFGLMPSTXZ`bdr'));

/** Those of colours and of erasing a line, which some programs send whatever they are told of the terminal. */
const UNCONDITIONAL_FINALS: ReadonlySet<number> = new Set(codesOf('mK'));
/** After the lead-in, the codes that start a row and a column on the terminals before ANSI. */
const ADDRESSING: ReadonlySet<number> = new Set([DC1, ...codesOf('=Y')]);

/** Whether four codes are such an address, and one that lies on a screen. A Hazeltine's always does. */
function isAddress(codes: readonly number[]): boolean {
  const [, kind = NUL, row = NUL, column = NUL] = codes;
  const onScreen = row >= SPACE && row <= SPACE + 24 && column >= SPACE && column < SPACE + 80;
  return codes.length === 4 && ADDRESSING.has(kind) && (kind === DC1 || onScreen);
}

export const isControl = (byte: number): boolean => (byte & 0x7f) < SPACE;
/** Whether a byte is neither text nor a Teletype's control, and so may be part of some terminal's command. */
export const isTelling = (byte: number): boolean => isControl(byte) && !TELETYPE.has(byte & 0x7f);

const rowsOf = ({ displays }: Core): readonly string[] | undefined =>
  displays.find((display) => display.kind === 'raster')?.snapshot().lines;

export class Trial implements ParserObserver {
  /** What the commands that were understood count for. */
  credit = 0;
  /** The part of the credit that no plain text could have earned. */
  proof = 0;
  penalty = 0;
  faults = 0;
  /** Printing characters that were thrown away, as when the terminal is off line or passing them to a printer. */
  unheard = 0;
  /** ANSI control sequences that were read to their end; those whose loss spoils the picture; those that follow TERM. */
  readonly ansi = { sequences: 0, missed: 0, byTerminfo: 0 };
  /** Each cursor address that it obeyed: where it ends in the sample, its lead-in, and its last code. */
  readonly addresses: { readonly end: number; readonly leadIn: number; readonly last: number }[] = [];
  /** The first few kinds of command that it does not know, by their codes. */
  readonly lacks = new Set<string>();
  /** How often each command that earned credit came. */
  readonly understood = new Map<string, number>();
  private readonly core: Core;
  /** Another, that has been played `sample.wire`. It is made when it is first wanted. */
  private wireCore: Core | undefined;
  /** For each byte of the sample, 1 if it was put on the screen as a character. */
  private readonly shown: Uint8Array;
  private taken = 0;
  /** The codes of the command in hand, with and without NULs. */
  private whole: number[] = [];
  private codes: number[] = [];
  private opening = true;
  /** A NUL has been among the codes of an address. */
  private addressedZero = false;
  /** The first byte has bit 8 set on a line without parity, so it is a character of some eight-bit set. */
  private eightBit = false;

  /** `prelude` is codes that bring the terminal to where it stood when the sample began. */
  constructor(
    readonly model: Model,
    readonly switches: SwitchValues,
    private readonly sample: Sample,
    private readonly prelude: readonly number[] = [],
  ) {
    const terminal = this.newTerminal();
    this.core = terminal.core;
    this.shown = new Uint8Array(sample.bytes.length);
    terminal.core.observer = this;
    terminal.receive(sample.bytes);
  }

  get score(): number {
    return this.credit - this.penalty;
  }

  get terminalType(): string {
    return this.core.terminalType;
  }

  /** What the screen would hold after the bytes as they were on the wire. A storage tube has no rows. */
  get screen(): readonly string[] | undefined {
    const { wire } = this.sample;
    if (wire && !this.wireCore) {
      const terminal = this.newTerminal();
      terminal.receive(wire);
      this.wireCore = terminal.core;
    }
    return rowsOf(this.wireCore ?? this.core);
  }

  get snapshot(): object {
    return this.core.displays[0].snapshot();
  }

  /** The terminal passes over a NUL that is meant as row or column 0, and takes what follows in its place. */
  get skipsCoordinates(): boolean {
    return this.sample.wire !== undefined && this.addressedZero && !isDeepStrictEqual(this.screen, rowsOf(this.core));
  }

  /** How many of another trial's cursor addresses this one puts on the screen as text. */
  jumbles({ addresses }: Trial): number {
    return addresses.filter(({ end }) => this.shown[end]).length;
  }

  take(byte: number): void {
    const { codes } = this;
    this.taken++;
    this.whole.push(byte & 0x7f);
    if (codes.length === 0) this.eightBit = byte > DEL && this.sample.parity === 'zero';
    if (codes.length === 0 || (byte & 0x7f) !== NUL) codes.push(byte & 0x7f);
  }

  conclude(verdict: Verdict, name: string): void {
    const { codes } = this;
    this.codes = [];
    if (verdict === 'text') this.shown[this.taken - 1] = 1;
    const everyday = codes.length === 1 && EVERYDAY.has(codes[0] ?? NUL);
    // A Kaypro prints a symbol for any control that it does not know, which is seldom what was meant.
    const weighed = verdict === 'text' ? codes.length === 1 && codes.every(isControl) && 'ignored' : verdict;
    if (weighed && weighed !== 'fill' && !everyday && !this.eightBit) this.weigh(weighed, name, codes);
    this.opening = false;
    this.whole = [];
  }

  private newTerminal(): Terminal {
    const { model, switches, sample, prelude } = this;
    const terminal = new Terminal(model, { ...switches, ...paritySwitches(model, sample.parity) }, UNPLUGGED);
    terminal.restore(Uint8Array.from(prelude));
    return terminal;
  }

  private weigh(verdict: 'command' | 'ignored' | 'unknown', name: string, codes: readonly number[]): void {
    const [first = NUL, second] = codes;
    if (first === ESC && second === code('[') && codes.length > 2 && verdict !== 'ignored') {
      this.ansi.sequences++;
      if (!UNCONDITIONAL_FINALS.has(codes.at(-1) ?? NUL)) this.ansi.byTerminfo++;
      if (verdict === 'unknown' && PLACING_FINALS.has(codes.at(-1) ?? NUL)) this.ansi.missed++;
    }
    if (verdict === 'command') {
      const plotter = this.core.displays.find((display) => display.kind === 'storage');
      if (isAddress(this.whole)) this.cursorAddress(this.whole);
      if (codes.some(isControl)) this.command(name, codes);
      else if (plotter) this.address(name, codes.length, plotter.snapshot().beam.y);
      return;
    }
    if (verdict === 'ignored' && !codes.some(isControl)) this.unheard++;
    else if (this.lacks.size < LACKS_NAMED && codes.length <= 2) this.lacks.add(codes.map(nameOfCode).join(' '));
    this.fault(PENALTY[verdict]);
  }

  private cursorAddress(codes: readonly number[]): void {
    const [leadIn = NUL, kind, row = NUL, last = NUL] = codes;
    this.addresses.push({ end: this.taken - 1, leadIn, last });
    this.addressedZero ||= codes.includes(NUL);
    const [display] = this.core.displays;
    const isStatusLine = kind === code('=') && row === SPACE + this.core.size.rows;
    if (isStatusLine && display.kind === 'raster' && display.picture().rows === this.core.size.rows)
      this.fault(PENALTY.ignored);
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

/** A hint asks for more than `identify` does: several commands, nearly all sound, that the terminal plainly misreads. */
const LANGUAGE_PROOF = { least: 10, cleanShare: 0.75, lead: 8, leadShare: 0.3 };

export function plainlyBetter({ proof, score, credit }: Trial, own: Trial): boolean {
  const { least, cleanShare, lead, leadShare } = LANGUAGE_PROOF;
  return proof >= least && score >= credit * cleanShare && score - own.score >= Math.max(lead, proof * leadShare);
}
