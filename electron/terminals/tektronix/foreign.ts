// Sequences meant for later terminals: those of xterm, which are ignored, and the Tektronix 4100 series, which is
// only recognised.
import { BEL, code, DEL, ETX, NUL, SPACE, SYN } from '../ascii.ts';

/** A sequence that has not ended by then is given up, and what follows is ordinary data. */
export const MAX_IGNORED_BYTES = 512;

export const isPadding = (byte: number): boolean => byte === NUL || byte === SYN;

export interface XtermSequence {
  readonly name: string;
  readonly introducer: number;
  readonly endsAt: (byte: number) => boolean;
}

export const XTERM_SEQUENCES: readonly XtermSequence[] = [
  { name: 'ANSI control sequence', introducer: code('['), endsAt: (byte) => byte >= 0x40 && byte < DEL },
  { name: 'xterm title string', introducer: code(']'), endsAt: (byte) => byte === BEL },
];

/** By the code after ESC. These need no skipping, since any escape takes one character with it. */
export const XTERM_ESCAPES: Readonly<Record<number, string>> = {
  [ETX]: 'xterm: back to the text window',
  [code('\\')]: 'xterm: end of a string',
};

/** A sequence that is being passed over. */
export class IgnoredSequence {
  private length = 0;

  /** On a line without parity, a byte with bit 8 set is UTF-8, whatever its other bits would mean. */
  constructor(
    readonly sequence: XtermSequence,
    private readonly utf8: boolean,
  ) {}

  /** A control character has no place in a sequence, so a stray introducer cannot eat the plot that follows. */
  offer(wireByte: number): 'more' | 'last' | 'refused' {
    const byte = wireByte & 0x7f;
    const opaque = this.utf8 && wireByte > DEL;
    if (!opaque && isPadding(byte)) return 'more';
    if (!opaque && this.sequence.endsAt(byte)) return 'last';
    return (opaque || byte >= SPACE) && ++this.length <= MAX_IGNORED_BYTES ? 'more' : 'refused';
  }
}

export const ADVICE_4100 =
  'This stream is for a Tektronix 4100-series terminal, whose commands a 4015 cannot draw. ' +
  "Have the program write for a 4010 or 4014 instead (in gnuplot, 'set terminal tek40xx').";

/** The 4100 series selects its language with ESC % ! and a digit. */
const SELECT_CODE = /^%![0-3]$/;
/** Its commonest drawing commands. One alone could be another terminal's ESC L or ESC M, and then text. */
const OP_CODE = /^(?:L[EFGHPTVZ]|M[CGLMNPQRTV])$/;
const OP_CODES_FOR_PROOF = 3;

export class Spotter4100 {
  /** What has come since an unknown escape, for as long as it could still be a command. */
  suspect = '';
  private readonly opCodes = new Set<string>();
  private spotted = false;

  constructor(private readonly onSpotted: () => void) {}

  unknownEscape(byte: number): void {
    const character = String.fromCharCode(byte);
    if (!this.spotted && '%LM'.includes(character)) this.suspect = character;
  }

  follow(byte: number): void {
    if (isPadding(byte)) return;
    const text = this.suspect + String.fromCharCode(byte);
    this.suspect = text === '%!' ? text : '';
    if (OP_CODE.test(text)) this.opCodes.add(text);
    this.spotted = SELECT_CODE.test(text) || this.opCodes.size >= OP_CODES_FOR_PROOF;
    if (this.spotted) this.onSpotted();
  }
}
