// XMODEM blocks, made and parsed with no I/O: SOH (128 bytes) or STX (1024), the number, its complement, data, check.
import { CAN, code, EOT, NAK, SOH, STX, SUB } from '../../terminals/ascii.ts';
import { crc16 } from '../crc16.ts';

export type Check = 'checksum' | 'crc';
export type BlockBytes = 128 | 1024;

/** What a receiver sends to start the transfer, which also chooses the check. */
export const REQUEST: Readonly<Record<Check, number>> = { checksum: NAK, crc: code('C') };

export interface Block {
  readonly number: number;
  readonly data: Uint8Array;
  readonly check: Check;
}

export const CHECKSUM_WARNING = 'Only a checksum guarded the data, and it lets some errors through.';

const HEADER_BYTES = 3;
const CHECK_BYTES: Readonly<Record<Check, number>> = { checksum: 1, crc: 2 };

function checkOf(data: Uint8Array, check: Check): number[] {
  if (check === 'checksum') return [data.reduce((sum, byte) => sum + byte, 0) & 0xff];
  const crc = crc16(data);
  return [crc >> 8, crc & 0xff];
}

/** Short data is filled out with Ctrl-Z, CP/M's end of file. */
export function encodeBlock({ number, data, check }: Block, size: BlockBytes): Uint8Array {
  const padded = new Uint8Array(size).fill(SUB);
  padded.set(data);
  return Uint8Array.of(size === 128 ? SOH : STX, number, ~number, ...padded, ...checkOf(padded, check));
}

/** Makes sense of one turn of the sender's: all that comes between two of the receiver's answers. */
export class BlockParser {
  readonly heard: number[] = [];
  private dataStart: number | undefined;
  /** Any header, even a damaged one, has a byte that is not text. After it, CAN CAN may be mere data. */
  private onlyText = true;

  /**
   * `checks` holds both kinds while the sender may have heard either request. `answered` is what the receiver has just
   * sent, which a line that echoes gives back first.
   */
  constructor(
    private readonly checks: readonly Check[],
    private answered: readonly number[] = [],
  ) {}

  get inBlock(): boolean {
    return this.dataStart !== undefined;
  }

  /** Whether any of it could be a block, however damaged, as a prompt could not. */
  get blockLike(): boolean {
    return this.heard.includes(SOH) || this.heard.includes(STX) || (!this.onlyText && this.heard.length > 128);
  }

  get onlyEot(): boolean {
    return this.heard.length > 0 && this.heard.every((byte) => byte === EOT);
  }

  /** What followed the EOTs, when a sender has taken a spare ACK for their answer and its host has printed a prompt. */
  get afterEot(): number[] | undefined {
    const { heard } = this;
    // Block 4 without its SOH begins the same way.
    if (heard[0] !== EOT || heard[1] === 0xff - EOT || this.blockLike) return undefined;
    return heard.filter((byte) => byte !== EOT);
  }

  push(byte: number): Block | 'cancel' | undefined {
    const { heard } = this;
    if (heard.length === 0 && byte === this.answered[0]) {
      this.answered = this.answered.slice(1);
      return undefined;
    }
    heard.push(byte);
    if (this.inBlock) return this.block(this.checks.includes('crc') ? 'crc' : 'checksum');
    if (this.onlyText && byte === CAN && heard.at(-2) === CAN) return 'cancel';
    if (byte === SOH || byte === STX || byte > 0x7f) this.onlyText = false;
    const start = heard.at(-HEADER_BYTES);
    if ((start === SOH || start === STX) && heard.at(-2) === 0xff - byte) this.dataStart = heard.length;
    return undefined;
  }

  /** Only a silence shows that a block had the shorter check, that an EOT stood alone, or that the damage is over. */
  silence(): Block | 'end' | 'damaged' | 'nothing' {
    if (this.afterEot) return 'end';
    if (this.onlyText) return 'nothing';
    return (this.checks.includes('checksum') ? this.block('checksum') : undefined) ?? 'damaged';
  }

  private block(check: Check): Block | undefined {
    const { heard, dataStart } = this;
    if (dataStart === undefined) return undefined;
    const [start, number = 0] = heard.slice(dataStart - HEADER_BYTES, dataStart);
    const dataEnd = dataStart + (start === SOH ? 128 : 1024);
    if (heard.length !== dataEnd + CHECK_BYTES[check]) return undefined;
    const data = Uint8Array.from(heard.slice(dataStart, dataEnd));
    return checkOf(data, check).every((byte, at) => byte === heard[dataEnd + at]) ? { number, data, check } : undefined;
  }
}
