// The sender's side of the exchange of blocks, for XMODEM and YMODEM. The receiver sets the pace, and chooses the check.
import { ACK, CAN, EOT, NAK } from '../../terminals/ascii.ts';
import { cancelledByFarEnd, isText } from '../cancel.ts';
import type { Outbox } from '../outbox.ts';
import { MAX_NOISE_BYTES, MAX_TRIES, SETTLE_MS, startedAfresh, type Wire } from '../wire.ts';
import { type BlockBytes, type Check, encodeBlock, REQUEST } from './block.ts';
import { isAnswer, passOverEcho } from './echo.ts';

/** Longer than a receiver's own ten seconds, so that the two ends do not both retry at once. */
const ANSWER_MS = 15_000;
/** A NAK within this time answers the block. A later one may be the receiver's time-out, after an ACK that was lost. */
const PROMPT_MS = 3000;
/** How long to wait for a proper answer after a doubtful one. */
const DOUBT_MS = 1000;
const END_ANSWER_MS = 5000;
const END_SILENCES = 2;
/** After this many NAKs of the first block, the C may have been part of a banner, and the NAK the real request. */
const FIRST_BLOCK_NAKS = 4;
/** After this much of anything else, no request is waited for. */
const MAX_BYTES_BEFORE_REQUEST = 200 * MAX_NOISE_BYTES;
/** Each retry lengthens the pause before a block by a little over a scheduler's tick, up to the longest. */
const PAUSE_STEP_MS = 5;
const LONGEST_PAUSE_MS = 20;
/** A 1K block is given up for short ones after this many refusals of one kind. */
const REFUSALS_OF_1K = { refused: 3, 'refused-late': 5 } as const;

/** `asked` is a prompt C in mid-file, which some receivers send both to refuse a block and after a short time-out. */
type Answer = 'taken' | 'refused' | 'refused-late' | 'asked' | 'unclear' | 'silence';

/** The request that ends `heard`, if one does. A C that ends a word is not one; CP/M's XMODEM sends CK to offer 1K. */
function requestEnding(heard: readonly number[]): Check | undefined {
  if (heard.at(-1) === NAK) return 'checksum';
  return /(?<![A-Za-z0-9])(CK?)+$/.test(String.fromCharCode(...heard.slice(-64))) ? 'crc' : undefined;
}

/**
 * A receiver that has the 1K block would take a short one of the same number for a repeat, and the file would be wrong.
 * So every try must have been plainly refused, which a single lost ACK cannot imitate. A stalled line can imitate late
 * refusals, so they count only from a receiver that has never taken a 1K block.
 */
function refuses1k(answers: readonly Answer[], hasTaken1k: boolean): boolean {
  const [first] = answers;
  if (first !== 'refused' && (first !== 'refused-late' || hasTaken1k)) return false;
  return answers.length >= REFUSALS_OF_1K[first] && answers.every((answer) => answer === first);
}

export class BlockSender {
  check: Check = 'crc';
  private anyTaken = false;
  private hasTaken1k = false;
  private pauseMs = 0;
  /** The receiver has just asked for a header or a file, and may ask again. */
  private requested = false;
  /** The line has given a block back. */
  private echoes = false;
  /** The last block of the current file that was taken. */
  private last: { readonly number: number; readonly data: Uint8Array } | undefined;

  constructor(
    private readonly wire: Wire,
    private readonly outbox: Outbox,
    private blockBytes: BlockBytes,
  ) {}

  /** A request counts only when a silence follows it, since the receiver's banner may have a C in it anywhere. */
  async awaitFirstRequest(heardBefore: Uint8Array): Promise<void> {
    for (let earlier = [...heardBefore], heardBytes = 0; heardBytes < MAX_BYTES_BEFORE_REQUEST; earlier = []) {
      const heard = await this.wire.readUntilQuiet(SETTLE_MS);
      if (heard.some((byte, at) => byte === CAN && heard[at + 1] === CAN)) throw cancelledByFarEnd(this.wire);
      const check = requestEnding([...earlier, ...heard]);
      if (check && heard.length < MAX_NOISE_BYTES) {
        [this.check, this.requested] = [check, true];
        this.wire.progressed();
        return;
      }
      heardBytes += heard.length;
    }
    throw this.wire.notStarted();
  }

  /** Whether a YMODEM receiver asks for what comes next. If it prints something instead, that is left for the terminal. */
  async awaitNextRequest(): Promise<boolean> {
    const heard: number[] = [];
    while (heard.length < MAX_NOISE_BYTES) {
      const byte = await this.wire.read(ANSWER_MS);
      if (byte === undefined) break;
      if (byte === CAN && heard.at(-1) === CAN) throw cancelledByFarEnd(this.wire);
      const inText = heard.filter(isText).length > 1;
      if (byte === NAK || (byte === REQUEST.crc && !inText)) return (this.requested = true);
      heard.push(byte);
    }
    this.wire.putBack(heard.filter(isText));
    return false;
  }

  /** Sends YMODEM's block 0, which unlike data is filled out with NULs. */
  async sendHeader(info: Uint8Array): Promise<void> {
    const data = new Uint8Array(info.length > 128 ? 1024 : 128);
    data.set(info);
    await this.deliver(0, data);
    this.wire.progressed();
  }

  async sendData(bytes: Uint8Array): Promise<void> {
    this.last = undefined;
    for (let number = 1, done = 0; done < bytes.length; number++) {
      const size = await this.deliver(number, bytes.subarray(done));
      this.last = { number, data: bytes.subarray(done, done + size) };
      done += this.last.data.length;
      this.wire.progressed();
      this.outbox.reached(done);
    }
  }

  /**
   * Ends a file, and resolves with whether the receiver confirmed it. One that has been started afresh would take an
   * EOT for an empty file, so its request must not pass for a refusal. In a `batch`, a C that comes at once is the
   * request for the next header, after an ACK that was lost.
   */
  endFile({ batch }: { batch: boolean }): Promise<boolean> {
    let { last } = this;
    return this.end([EOT], async (request, late) => {
      if (!this.last) return;
      const afresh = request === REQUEST.crc ? late || !batch : late && couldBeFirst(this.last.number);
      if (afresh) throw this.receiverAfresh(this.last.number);
      if (!late || !last) return;
      // A late NAK may be either. Only a receiver that has the last block takes it again.
      await this.deliver(last.number, last.data);
      last = undefined;
    });
  }

  /** Ends a YMODEM batch with an empty header. Resolves with whether the receiver confirmed it. */
  endBatch(): Promise<boolean> {
    return this.end(encodeBlock({ number: 0, data: new Uint8Array(128), check: this.check }, 128));
  }

  /** Sends a block from the start of `rest` until it is taken, and resolves with its size. */
  private async deliver(number: number, rest: Uint8Array): Promise<number> {
    const firstSize = this.sizeFor(number, rest);
    let answers: Answer[] = [];
    while (answers.length < MAX_TRIES) {
      const size = this.sizeFor(number, rest);
      const block = encodeBlock({ number, data: rest.subarray(0, size), check: this.check }, size);
      await this.send(block);
      const { answer, byte, request } = await this.awaitAnswer(block);
      if (answer === 'taken') {
        // Answers carry no number, so a second ACK for a repeated block would be taken for the next block's.
        const shortened = size < firstSize;
        const twice = (answers.length > 0 || shortened) && (await this.skipSpareAnswers(size, number === 0));
        if (twice && shortened)
          throw new Error(`The far end may have taken block ${number} at either size. Send the file again.`);
        this.hasTaken1k ||= size === 1024;
        [this.anyTaken, this.requested] = [true, false];
        return size;
      }
      answers.push(answer);
      if (this.isAfresh(number, request, answers)) throw this.receiverAfresh(number - 1);
      this.pauseMs = Math.min(this.pauseMs + PAUSE_STEP_MS, LONGEST_PAUSE_MS);
      this.outbox.retried();
      if (size === 1024 && number > 0) {
        if (refuses1k(answers, this.hasTaken1k)) [this.blockBytes, answers] = [128, []];
      } else if (!this.anyTaken) this.reconsiderCheck(byte, answers.length);
    }
    const block = number === 0 ? `the header of ${this.outbox.name}` : `block ${number}`;
    const silent = this.anyTaken && answers.at(-1) === 'silence';
    throw new Error(
      silent
        ? `The far end stopped answering at ${block}. ${this.wire.adviseOnSilence()}`
        : `The far end did not take ${block} in ${MAX_TRIES} tries. ${this.wire.adviseOnDamage(this.anyTaken)}`,
    );
  }

  /**
   * A receiver that has been started afresh sends its request. So does U-Boot to refuse a block, but at once and with
   * nothing else. A NAK shows nothing, so it counts only at a block that a new receiver would take.
   */
  private isAfresh(number: number, request: Check | undefined, answers: readonly Answer[]): boolean {
    if (number <= 1) return false;
    const doubtful = answers.some((answer) => answer !== 'refused' && answer !== 'asked');
    if (request === 'crc') return doubtful || couldBeFirst(number);
    return request === this.check && doubtful && couldBeFirst(number);
  }

  private receiverAfresh(blocks: number): Error {
    return startedAfresh('receiver', `after block ${blocks} of ${this.outbox.name}`);
  }

  /** Whether there was an ACK among them. After a header, so is the request for the file, which is still needed. */
  private async skipSpareAnswers(size: number, header: boolean): Promise<boolean> {
    const spare = await this.wire.readUntilQuiet(SETTLE_MS + this.wire.timeFor(size));
    if (spare.some((byte, at) => byte === CAN && spare[at + 1] === CAN)) throw cancelledByFarEnd(this.wire);
    if (header) this.wire.putBack(spare.filter((byte) => byte !== ACK).slice(-1));
    return spare.includes(ACK);
  }

  private reconsiderCheck(answer: number | undefined, tries: number): void {
    if (answer === REQUEST.crc) this.check = 'crc';
    else if (answer === NAK && tries % FIRST_BLOCK_NAKS === 0) this.check = this.check === 'crc' ? 'checksum' : 'crc';
  }

  /**
   * lrzsz's rx empties its input just after each answer, and over a link with no delay a prompt block goes with it.
   * So once a block has been lost, the rest are sent after a pause.
   */
  private async send(bytes: ArrayLike<number>): Promise<void> {
    if (this.pauseMs > 0) await this.wire.pause(this.pauseMs);
    await this.wire.stream(bytes);
  }

  /** A long block needs the CRC, and is not worth it where short ones would leave less padding. */
  private sizeFor(number: number, rest: Uint8Array): BlockBytes {
    if (number === 0) return rest.length > 128 ? 1024 : 128;
    return this.check === 'crc' && rest.length > 1024 - 128 ? this.blockBytes : 128;
  }

  /** `byte` is the last that was heard, and `request` the check that it would ask for at the start. */
  private async awaitAnswer(
    block: Uint8Array,
  ): Promise<{ answer: Answer; byte?: number | undefined; request?: Check | undefined }> {
    const { wire, requested } = this;
    const blockMs = wire.timeFor(block.length);
    wire.allowFor(block.length);
    const heard: number[] = [];
    let refusal: Answer = 'refused';
    let echoed = false;
    while (heard.length < MAX_NOISE_BYTES) {
      let byte = await wire.read((heard.length > 0 ? DOUBT_MS : PROMPT_MS) + blockMs);
      if (byte === undefined && heard.length === 0) {
        refusal = 'refused-late';
        byte = await wire.read(ANSWER_MS - PROMPT_MS);
      }
      if (byte === undefined) break;
      if (!echoed && (byte === block[0] || (this.echoes && !isAnswer(byte)))) {
        wire.putBack([byte]);
        await passOverEcho(wire, block, ANSWER_MS);
        this.echoes = echoed = true;
        continue;
      }
      if (byte === CAN && heard.at(-1) === CAN) throw cancelledByFarEnd(wire);
      if (byte === ACK) return { answer: 'taken' };
      heard.push(byte);
      // A request may have crossed with the first block, whose ACK is then still to come.
      if (byte === NAK && !requested) break;
    }
    const clear = heard.every((byte) => byte === NAK || isRequestLetter(byte));
    if (!requested && heard.some(isRequestLetter)) refusal = refusal === 'refused' ? 'asked' : 'unclear';
    const answer = heard.length === 0 ? 'silence' : clear ? refusal : 'unclear';
    return { answer, byte: heard.at(-1), request: requestEnding(heard) };
  }

  /** Some receivers exit so fast that their last ACK is lost. `refused` is told of each request to send it again. */
  private async end(
    bytes: ArrayLike<number>,
    refused?: (request: number, late: boolean) => Promise<void>,
  ): Promise<boolean> {
    for (let tries = 0, silences = 0; tries < MAX_TRIES; tries++) {
      const lateAtMs = this.wire.leftMs - DOUBT_MS - this.wire.timeFor(bytes.length + 2);
      const answer = await this.wire.closing(() => this.offerEnd(bytes, lateAtMs));
      if (typeof answer === 'object') await refused?.(answer.request, answer.late || silences > 0);
      if (answer === 'taken') return true;
      // EOT is Ctrl-D, so one more would log out of the shell that has come back.
      if (answer === 'prompt' || answer === undefined) return false;
      if (answer === 'silence' && ++silences === END_SILENCES) return false;
    }
    throw new Error(
      'The far end took every block but refused the end of the file. Check its disk space, and send it again.',
    );
  }

  /** A request is late if it comes when the wire has less than `lateAtMs` left. */
  private async offerEnd(
    bytes: ArrayLike<number>,
    lateAtMs: number,
  ): Promise<'taken' | 'prompt' | 'silence' | 'noise' | { request: number; late: boolean }> {
    await this.send(bytes);
    let previous: number | undefined;
    let late = false;
    for (let noise = 0; noise < MAX_NOISE_BYTES; noise++) {
      const asked = previous === REQUEST.crc;
      const byte = await this.wire.read(asked ? DOUBT_MS : END_ANSWER_MS + this.wire.timeFor(bytes.length));
      if (byte === undefined) return asked ? { request: REQUEST.crc, late } : 'silence';
      late = this.wire.leftMs < lateAtMs;
      if (byte === ACK) return 'taken';
      if (byte === NAK) return { request: NAK, late };
      if (asked && isRequestLetter(byte)) continue;
      if (byte === CAN && previous === CAN) throw cancelledByFarEnd(this.wire);
      if (isText(byte) && previous !== undefined && isText(previous)) {
        this.wire.putBack([previous, byte]);
        return 'prompt';
      }
      previous = byte;
    }
    return 'noise';
  }
}

/** Numbers go round after 255, so a receiver that has no block yet takes this one for the first, or for a repeat. */
function couldBeFirst(number: number): boolean {
  return number > 1 && number % 256 <= 1;
}

function isRequestLetter(byte: number): boolean {
  return 'CK'.includes(String.fromCharCode(byte));
}
