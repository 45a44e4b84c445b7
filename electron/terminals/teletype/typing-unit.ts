// The typing unit: what each code does to the carriage and the paper, and to the punch and the reader that it works.
import { Paper, type PaperRoll } from '../../picture/paper.ts';
import { BEL, CR, DC1, DC2, DC3, DC4, DEL, ENQ, LF, NUL, nameOfCode, SPACE } from '../ascii.ts';
import type { CoreWiring, TapeControl, Verdict } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';

export const COLUMNS = 72;
/** The characters of a line at which the margin bell and the end-of-line bell ring. The first is from memory. */
export const BELL_CHARACTERS: readonly number[] = [61, 71];
/** A return from the right margin takes as long as this many characters. */
export const RETURN_CYCLES = 2;

const CAPITALS = String.fromCharCode(...Array.from({ length: 0x5e - SPACE }, (_, index) => SPACE + index));
const WHEELS: Readonly<Record<string, string>> = { 1963: `${CAPITALS}↑←`, 1967: `${CAPITALS}^_` };

/** The paper is 8.5 inches wide, in a window of 10.6, and 6.2 inches of it are seen with the type head. */
export const roll: PaperRoll = {
  kind: 'paper',
  columns: COLUMNS,
  margin: 6.5,
  glyphText: `${CAPITALS}↑←^_`,
  mechanism: true,
  aspect: 8.5 / (6.2 * 0.91),
  faceplate: { fill: { x: 8.5 / 10.6, y: 0.91 }, bow: 0, corner: 0, colour: 0, gloss: 0 },
};

/** The code that prints a character of either wheel. */
export const codeOfType = (character: string): number =>
  SPACE + Math.max(...Object.values(WHEELS).map((wheel) => wheel.indexOf(character)));

export interface Func {
  readonly name: string;
  readonly does: string;
  /** The switch that must be at `auto` for it to act. */
  readonly needs?: 'reader' | 'punch';
  run(unit: TypingUnit): void;
}

const working = (name: string, does: string, needs: 'reader' | 'punch', control: TapeControl): Func => ({
  ...{ name, does, needs },
  run: (unit) => unit.workTape(control),
});

/** The bulletin's word for the codes that act and do not print (574-100-101, 4.01). */
export const FUNCTIONS: Readonly<Record<number, Func>> = {
  [ENQ]: {
    name: 'Who are you',
    does: 'Stops an automatic reader, and starts the answer-back drum. The set does not answer its own.',
    run: (unit) => unit.whoAreYou(),
  },
  [BEL]: { name: 'Bell', does: 'Rings.', run: (unit) => unit.ring() },
  [LF]: {
    name: 'Line feed',
    does: 'Feeds the paper one line, or two. The carriage stays.',
    run: (unit) => unit.lineFeed(),
  },
  [CR]: {
    name: 'Carriage return',
    does: 'Returns the carriage. The paper stays.',
    run: (unit) => unit.carriageReturn(),
  },
  [DC1]: working('X-ON', 'Starts an automatic reader.', 'reader', 'reader-on'),
  [DC2]: working('Tape on', 'Turns an automatic punch on, and is not punched.', 'punch', 'punch-on'),
  [DC3]: working('X-OFF', 'Stops an automatic reader.', 'reader', 'reader-off'),
  [DC4]: working('Tape off', 'Turns an automatic punch off, and is punched.', 'punch', 'punch-off'),
};

export class TypingUnit {
  readonly paper = new Paper(COLUMNS);
  /** How many characters' time the carriage still needs to get back to the margin. */
  private returning = 0;
  private lastCycleMs = 0;
  private own = false;

  constructor(
    private readonly switches: Switchboard,
    private readonly wiring: CoreWiring,
    private readonly answer: () => void,
  ) {}

  /** What a code prints. The wheel has no small letters, and the codes from 60 hex select the types of those 20 below. */
  typeFor(code: number): string {
    return WHEELS[this.switches.read('wheel') ?? '']?.charAt((code < 0x60 ? code : code - 0x20) - SPACE) ?? '';
  }

  /** One turn of the main shaft, for a byte from the line or of the set's `own`. Says what the byte came to. */
  cycle(byte: number, own: boolean, nowMs: number, cycleMs: number): readonly [Verdict, string] {
    const code = byte & 0x7f;
    // Bytes may be handed over in a bunch, but on the wire they were a cycle apart at least.
    this.returning -= Math.max(1, (nowMs - this.lastCycleMs) / cycleMs);
    [this.lastCycleMs, this.own] = [nowMs, own];
    this.workTape(byte);
    if (code >= SPACE && code < DEL) return ['text', this.print(this.typeFor(code))];
    this.wiring.sound('cycle');
    const func = FUNCTIONS[code];
    if (code === NUL || code === DEL) return ['fill', nameOfCode(code)];
    if (!func) return ['unknown', nameOfCode(code)];
    if (func.needs && this.switches.read(func.needs) !== 'auto') return ['ignored', func.name];
    func.run(this);
    return ['command', func.name];
  }

  ring(): void {
    this.wiring.sound('bell');
  }

  lineFeed(): void {
    this.paper.feed();
    if (this.wiring.restoring) return;
    if (this.switches.read('spacing') === 'double') this.paper.feed();
    if (this.wiring.options.implicitCr) this.carriageReturn();
  }

  carriageReturn(): void {
    const { paper, wiring } = this;
    if (paper.column === 0) return;
    // With no delays, the times at which characters come say nothing of the line's.
    const timed = !(wiring.fast && wiring.attended) && !wiring.restoring && !wiring.repeating;
    if (wiring.options.periodFaults && timed) this.returning = (RETURN_CYCLES * paper.column) / COLUMNS;
    paper.column = 0;
    this.wiring.sound('return');
  }

  whoAreYou(): void {
    if (this.switches.read('reader') === 'auto') this.workTape('reader-off');
    if (!this.own) this.answer();
  }

  workTape(control: TapeControl): void {
    if (!this.wiring.restoring) this.wiring.workTape(control);
  }

  private print(character: string): string {
    const { paper, switches, returning } = this;
    const inFlight = returning > 0;
    const column = inFlight ? (returning * COLUMNS) / RETURN_CYCLES : paper.column;
    this.wiring.sound(character === ' ' ? 'cycle' : 'strike');
    if (character !== ' ') paper.strike(column, character);
    if (inFlight) return character;
    if (BELL_CHARACTERS.includes(column + 1) && switches.read('margin-bell') === 'on') this.ring();
    if (column < COLUMNS - 1) paper.column++;
    else if (switches.read('auto-crlf') === 'on' && !this.wiring.restoring) {
      this.carriageReturn();
      this.lineFeed();
    }
    return character;
  }
}
