// The receiver's side of the exchange of blocks, for XMODEM and YMODEM.
import { ACK, NAK } from '../../terminals/ascii.ts';
import { cancelledByFarEnd } from '../cancel.ts';
import {
  MAX_NOISE_BYTES,
  MAX_TRIES,
  SETTLE_MS,
  START_INTERVAL_MS,
  START_TRIES,
  startedAfresh,
  type Wire,
} from '../wire.ts';
import { type Block, BlockParser, type Check, REQUEST } from './block.ts';

const BLOCK_MS = 10_000;
const CHARACTER_MS = 1000;
const LONE_EOT_MS = 100;
/** Every fourth request is a NAK, for a sender that knows only the checksum. */
const REQUEST_CYCLE = 4;

/** What the sender did between two of our answers. */
export type Turn = ReturnType<BlockParser['silence']>;

/** Where the blocks of one file go. */
export interface BlockSink {
  append(data: Uint8Array): Promise<void>;
  /** Whether all of an announced length has come, so that an EOT needs no second one to bear it out. */
  complete(): boolean;
}

export class BlockReceiver {
  private checks: readonly Check[] = ['crc'];
  private anyTaken = false;
  private answered: readonly number[] = [];
  private lastTurn = new BlockParser(this.checks);

  constructor(
    private readonly wire: Wire,
    private readonly retried: () => void,
  ) {}

  get usedChecksum(): boolean {
    return this.anyTaken && !this.checks.includes('crc');
  }

  /** Asks until the first block comes, or the EOT of an empty file. */
  async start(): Promise<Block | 'end'> {
    // A request made while the sender is still being loaded would go to the command line.
    let turn = await this.listen(SETTLE_MS, SETTLE_MS);
    let asking: Check = 'crc';
    let damaged = false;
    for (let tries = 1; turn === 'nothing' || turn === 'damaged'; tries++) {
      if (tries > START_TRIES) throw damaged ? this.neverWhole('Block 1') : this.wire.notStarted();
      if (turn === 'damaged' && tries > 1) {
        damaged = true;
        this.retried();
      } else asking = tries % REQUEST_CYCLE === 0 ? 'checksum' : 'crc';
      if (asking === 'checksum') this.checks = ['crc', 'checksum'];
      await this.wire.write((this.answered = [REQUEST[asking]]));
      turn = await this.listen(START_INTERVAL_MS, START_INTERVAL_MS);
    }
    this.wire.progressed();
    return turn;
  }

  /** Acknowledges YMODEM's header or EOT, and asks for what follows until it comes or the tries are used up. */
  async askForNext(tries: number): Promise<Turn> {
    const request = REQUEST[this.usedChecksum ? 'checksum' : 'crc'];
    await this.wire.stream((this.answered = [ACK, request]));
    let turn = await this.listen(START_INTERVAL_MS, CHARACTER_MS);
    for (let silences = 1, tried = 1; tried < MAX_TRIES; tried++) {
      if (turn !== 'damaged' && (turn !== 'nothing' || ++silences > tries)) break;
      this.retried();
      await this.wire.stream((this.answered = [request]));
      turn = await this.listen(START_INTERVAL_MS, CHARACTER_MS);
    }
    return turn;
  }

  /**
   * Takes the blocks of a file, from `first` up to an EOT, which is left for the caller to acknowledge. Resolves with
   * false if the sender went away after a single EOT.
   */
  async takeFile(first: Turn, sink: BlockSink): Promise<boolean> {
    let blocks = 0;
    let last: Block | undefined;
    let turn = first;
    for (let tries = 1; ; tries++) {
      if (turn === 'end') {
        if (sink.complete()) return true;
        const next = await this.doubtEnd();
        if (next === 'end' || next === 'nothing') return next === 'end';
        turn = next;
      }
      if (typeof turn === 'object' && isNew(turn, blocks, last)) {
        await sink.append((last = turn).data);
        this.wire.progressed();
        blocks++;
        tries = 0;
      } else this.retried();
      if (tries >= MAX_TRIES) throw turn === 'nothing' ? this.stopped(blocks) : this.neverWhole(`Block ${blocks + 1}`);
      await this.answer(typeof turn === 'object' ? ACK : NAK);
      turn = await this.listen(BLOCK_MS, CHARACTER_MS);
    }
  }

  /** The last answer of a transfer, which the sender may not stay to hear. */
  async acknowledgeEnd(): Promise<void> {
    await this.wire.closing(() => this.wire.write([ACK]));
  }

  neverWhole(block: string): Error {
    return new Error(`${block} never came through whole. ${this.wire.adviseOnDamage(this.anyTaken)}`);
  }

  stopped(blocks: number): Error {
    return new Error(`The far end stopped sending after block ${blocks}. ${this.wire.adviseOnSilence()}`);
  }

  /**
   * Noise can look like an EOT, so the first is refused, and a sender that meant it sends another. One that took a
   * spare ACK for its answer has gone, and leaves a silence, a prompt or a closed link.
   */
  private async doubtEnd(): Promise<Turn> {
    await this.answer(NAK);
    const turn = await this.wire.closing(() => this.listen(BLOCK_MS, CHARACTER_MS));
    if (turn === undefined) return this.lastTurn.blockLike ? 'damaged' : 'nothing';
    if (turn === 'end' || this.lastTurn.blockLike) return turn;
    this.wire.putBack(this.lastTurn.heard);
    return 'nothing';
  }

  /** A sender that is ahead of our answers may have sent everything and closed the link. The next read will tell. */
  private async answer(byte: number): Promise<void> {
    await this.wire.closing(() => this.wire.stream((this.answered = [byte])));
  }

  private async listen(firstByteMs: number, afterNoiseMs: number): Promise<Turn> {
    const parser = (this.lastTurn = new BlockParser(this.checks, this.answered));
    const overAtMs = this.wire.leftMs - firstByteMs;
    let found: Turn | 'cancel' | undefined;
    for (let waitMs = firstByteMs; !found && parser.heard.length < MAX_NOISE_BYTES;) {
      const read = (): Promise<number | undefined> => this.wire.read(waitMs);
      const byte = await (parser.afterEot ? this.wire.closing(read) : read());
      if (byte === undefined) break;
      found = parser.push(byte);
      if (parser.inBlock) {
        this.wire.allowFor(1);
        waitMs = CHARACTER_MS;
      } else if (parser.onlyEot) waitMs = LONE_EOT_MS;
      else if (parser.blockLike || parser.afterEot) waitMs = afterNoiseMs;
      else {
        // A host's chatter must not keep the sender from being asked again, so any pause in it will do.
        const restMs = Math.max(SETTLE_MS, this.wire.leftMs - overAtMs);
        waitMs = parser.heard.length > 0 ? Math.min(afterNoiseMs, restMs) : restMs;
      }
    }
    if (found === 'cancel') throw cancelledByFarEnd(this.wire);
    const turn = found ?? parser.silence();
    this.wire.putBack(parser.afterEot ?? []);
    if (typeof turn === 'object') [this.checks, this.anyTaken] = [[turn.check], true];
    return turn;
  }
}

/** The last block comes again when our ACK was lost, though perhaps at the other size. */
function isNew({ number, data }: Block, taken: number, last: Block | undefined): boolean {
  if (number === (taken + 1) % 256) return true;
  if (number === taken % 256 && (!last || data.subarray(0, 128).every((byte, at) => byte === last.data[at])))
    return false;
  if (number <= 1) throw startedAfresh('sender', `after block ${taken}`);
  throw new Error(`The far end skipped block ${taken + 1}. Start the transfer again.`);
}
