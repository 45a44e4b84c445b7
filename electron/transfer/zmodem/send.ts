// Sends files by ZMODEM. Data streams without waiting for answers, and the receiver says where to go back to.
import { crc32 } from 'node:zlib';
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { codes, DC1 } from '../../terminals/ascii.ts';
import { cancelAtOnce } from '../cancel.ts';
import { encodeFileInfo } from '../file-info.ts';
import { MAX_NAME_BYTES } from '../file-name.ts';
import { Outbox } from '../outbox.ts';
import { PacketLength } from '../packet-length.ts';
import { counted, type TransferControl, type TransferOutcome } from '../transfer.ts';
import {
  MAX_QUICK_TRIES,
  MAX_TRIES,
  type Opening,
  SETTLE_MS,
  START_INTERVAL_MS,
  START_TRIES,
  startedAfresh,
  Wire,
} from '../wire.ts';
import {
  CANFC32,
  CANFDX,
  CANOVIO,
  encodeBinaryHeader,
  encodeHexHeader,
  encodeSubpacket,
  ESCCTL,
  withZf0,
  zf0Of,
  type Encoding,
  type Ending,
  type FrameType,
  type Header,
} from './frame.ts';
import { FrameReader } from './reader.ts';

const NO_DATA = new Uint8Array();
const ANSWER_MS = 10_000;
/** How long the right answer is given to follow one that may have been meant for something earlier. */
const CROSSING_MS = 2000;
/** The far end may have exited with its answer lost, and then ZFIN goes to its command line. */
const FINISH_TRIES = 2;
/** Stale answers and echoes passed over in one try. */
const MAX_STRAY_HEADERS = 64;
/** No more than this is sent beyond what the receiver has acknowledged, which it is asked to do four times as often. */
const WINDOW_BYTES = 32 * 1024;
const SUBPACKET = { least: 32, most: 1024, longestMs: 4000 };
/** ZFILE's ZF0: store the file as it is. */
const ZCBIN = 1;
const ANSWERS_TO_ZFILE = ['ZRPOS', 'ZSKIP', 'ZCRC', 'ZNAK'] as const;
const ANSWERS_TO_DATA = ['ZACK', 'ZRPOS', 'ZSKIP', 'ZRINIT'] as const;
/** How often one file is offered again to a receiver that has started afresh. */
const MAX_RESTARTS = 3;

const OPENING: Opening = {
  protocol: 'ZMODEM',
  absent: 'The far end never asked for a file.',
  remedy: 'Start its ZMODEM receiver first (rz).',
};

export async function sendZmodem(
  line: BorrowedLine,
  files: readonly NamedFile[],
  control: TransferControl,
): Promise<TransferOutcome> {
  const outbox = new Outbox(files, 'ZMODEM', control);
  const wire = new Wire(line, control.signal, OPENING);
  try {
    await new Sender(wire, outbox).run();
  } catch (error) {
    await cancelAtOnce(wire, error);
    throw outbox.failure(error);
  }
  return outbox.outcome('It may have a file of that name already, which rz -y would replace. If not, check its disk.');
}

/** How far one file has got. */
interface Stream {
  readonly bytes: Uint8Array;
  /** Where the next subpacket begins. */
  position: number;
  /** What the receiver is known to have. */
  acknowledged: number;
  /** The last position at which it was asked to acknowledge. */
  asked: number;
  /**
   * A frame runs from a ZDATA header to the subpacket that ends it. ZRINIT is both the answer to ZEOF and the greeting
   * of a new receiver, so the last of the data has to be acknowledged first. The file has `ended` once its ZEOF has gone.
   */
  state: 'between-frames' | 'in-frame' | 'ended';
  /** Requests to go back, and time-outs, since it last took anything. */
  tries: number;
  silences: number;
}

class Sender {
  private readonly reader: FrameReader;
  private readonly length: PacketLength;
  private encoding: Encoding = { crcBits: 16, escapeControls: false };
  /** For a receiver that cannot take a stream, how much it can take before it must be waited for. */
  private segmentBytes: number | undefined;
  /** Some data has got through, so the line passes eight bits. */
  private dataTaken = false;

  constructor(
    private readonly wire: Wire,
    private readonly outbox: Outbox,
  ) {
    this.reader = new FrameReader(wire, 'sender');
    const { least, longestMs } = SUBPACKET;
    const most = Math.max(least, Math.min(SUBPACKET.most, longestMs / wire.timeFor(1)));
    this.length = new PacketLength({ least, first: most, most, growth: 0 });
  }

  async run(): Promise<void> {
    const { outbox, wire } = this;
    await this.start();
    outbox.chooseNames({ eightBits: true, fits: ({ length }) => length <= MAX_NAME_BYTES });
    for (let file = outbox.current; file; file = outbox.current) outbox.settle(await this.sendFile(file));
    if (await wire.closing(() => this.finish())) await wire.closing(() => this.signOff());
    else outbox.unconfirmed();
  }

  private async sendFile(file: NamedFile): Promise<'sent' | 'refused'> {
    for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
      const position = await this.offer(file);
      this.wire.progressed();
      const verdict = position === undefined ? 'refused' : await this.sendData(file.bytes, position);
      if (verdict !== 'restarted') return verdict;
      this.outbox.retried();
    }
    throw startedAfresh('receiver', `during ${this.outbox.name}`);
  }

  /** A ZRINIT that came before the transfer began is not trusted, since its program may have given up since. */
  private async start(): Promise<void> {
    // At a command prompt this starts the receiver, and a receiver that is running passes over it.
    await this.wire.stream(codes('rz\r'));
    for (let tries = 0; tries < START_TRIES; tries++) {
      await this.wire.stream(encodeHexHeader({ type: 'ZRQINIT', value: 0 }));
      let answer = await this.awaitHeader(['ZRINIT', 'ZCHALLENGE'], START_INTERVAL_MS);
      if (answer?.type === 'ZCHALLENGE') {
        await this.wire.stream(encodeHexHeader({ type: 'ZACK', value: answer.value }));
        answer = await this.awaitHeader(['ZRINIT'], START_INTERVAL_MS);
      }
      if (answer) {
        this.greeted(answer);
        return;
      }
    }
    throw this.wire.notStarted();
  }

  /** Takes the receiver's terms from its ZRINIT. */
  private greeted(greeting: Header): void {
    const has = (flag: number): boolean => (zf0Of(greeting) & flag) !== 0;
    this.encoding = { crcBits: has(CANFC32) ? 32 : 16, escapeControls: has(ESCCTL) };
    const streams = has(CANFDX) && has(CANOVIO);
    this.segmentBytes = greeting.value & 0xffff || (streams ? undefined : SUBPACKET.most);
    this.wire.progressed();
  }

  /** The position from which the receiver wants the file, or undefined if it does not want it. */
  private async offer(file: NamedFile): Promise<number | undefined> {
    const { outbox, wire } = this;
    const info = encodeSubpacket(encodeFileInfo(file, outbox.rest), 'ZCRCW', this.encoding);
    const offer = [...this.binaryHeader('ZFILE', withZf0(ZCBIN)), ...info];
    for (let tries = 0, next = offer; tries < MAX_TRIES; tries++) {
      await wire.stream(next);
      const waitMs = ANSWER_MS + wire.timeFor(next.length);
      let answer = await this.awaitHeader(ANSWERS_TO_ZFILE, waitMs);
      if (answer?.type === 'ZCRC' && next !== offer && this.reader.echoes)
        answer = await this.awaitHeader(ANSWERS_TO_ZFILE, waitMs);
      if (answer?.type === 'ZSKIP') return undefined;
      if (answer?.type === 'ZRPOS') return this.checked(answer.value, file.bytes);
      if (answer?.type === 'ZCRC') {
        // It has a file of that name, and asks about that many bytes of ours, or with zero about them all.
        next = this.binaryHeader('ZCRC', crc32(file.bytes.subarray(0, answer.value || undefined)));
      } else {
        next = offer;
        outbox.retried();
      }
    }
    throw new Error(
      `The far end did not take the name of ${file.name} in ${MAX_TRIES} tries. ${wire.adviseOnDamage(this.dataTaken)}`,
    );
  }

  private async sendData(bytes: Uint8Array, from: number): Promise<'sent' | 'refused' | 'restarted'> {
    const stream: Stream = {
      bytes,
      position: from,
      acknowledged: from,
      asked: from,
      state: 'between-frames',
      tries: 0,
      silences: 0,
    };
    for (;;) {
      const waitMs = await this.sendMore(stream);
      const answer = await this.awaitHeader(ANSWERS_TO_DATA, waitMs);
      if (answer?.type === 'ZSKIP') return 'refused';
      if (answer?.type === 'ZRINIT') {
        if (stream.state === 'ended') {
          // After a silence, the receiver that has acknowledged the data may not be the one that answers.
          if (stream.silences > 0) this.outbox.unconfirmed();
          return 'sent';
        }
        await this.endFrame(stream);
        this.greeted(answer);
        return 'restarted';
      }
      if (answer?.type === 'ZRPOS') {
        this.acknowledge(stream, this.checked(answer.value, bytes));
        this.length.shrink(this.length.bytes);
        await this.rewind(stream, answer.value);
      } else if (answer) {
        if (!this.acknowledge(stream, answer.value)) this.countTry(stream);
      } else if (waitMs > 0) {
        stream.silences++;
        await this.rewind(stream, stream.state === 'ended' ? bytes.length : stream.acknowledged);
      }
    }
  }

  /** Sends the next subpacket or the ZEOF, if the window allows. Resolves with how long to wait for an answer, if at all. */
  private async sendMore(stream: Stream): Promise<number> {
    const outstanding = Math.max(0, stream.position - stream.acknowledged);
    if (stream.state !== 'ended' && outstanding === 0 && stream.position === stream.bytes.length) {
      await this.endFrame(stream);
      await this.wire.stream(this.binaryHeader('ZEOF', stream.bytes.length));
      stream.state = 'ended';
    } else if (outstanding < (this.segmentBytes ?? WINDOW_BYTES) && stream.position < stream.bytes.length) {
      await this.sendSubpacket(stream);
      return 0;
    }
    const onTheirWay = Math.min(outstanding, WINDOW_BYTES / 4);
    this.wire.allowFor(onTheirWay);
    return ANSWER_MS + this.wire.timeFor(onTheirWay);
  }

  private async sendSubpacket(stream: Stream): Promise<void> {
    const { bytes, position, acknowledged } = stream;
    const segmentEnd = acknowledged + (this.segmentBytes ?? Infinity);
    const end = Math.min(position + this.length.bytes, bytes.length, segmentEnd);
    let ending: Ending = 'ZCRCG';
    const last = end === bytes.length;
    if (!last && end === segmentEnd) ending = 'ZCRCW';
    else if (!last && this.segmentBytes === undefined && end - stream.asked >= WINDOW_BYTES / 4) ending = 'ZCRCQ';
    if (ending === 'ZCRCQ') stream.asked = end;
    const header = stream.state === 'in-frame' ? [] : this.binaryHeader('ZDATA', position);
    // CP/M's ZMRX acknowledges the start of a subpacket and others its end, so the receipt is asked for by an empty one.
    const receipt = last ? encodeSubpacket(NO_DATA, 'ZCRCW', this.encoding) : [];
    await this.wire.stream(
      header.concat(encodeSubpacket(bytes.subarray(position, end), ending, this.encoding), receipt),
    );
    stream.state = last || ending === 'ZCRCW' ? 'between-frames' : 'in-frame';
    stream.position = end;
    this.length.grow(end - position);
    this.outbox.reached(end);
  }

  /** Whether the position is news. */
  private acknowledge(stream: Stream, position: number): boolean {
    if (position <= stream.acknowledged || position > stream.bytes.length) return false;
    stream.acknowledged = position;
    stream.position = Math.max(stream.position, position);
    stream.tries = stream.silences = 0;
    this.wire.progressed();
    return (this.dataTaken = true);
  }

  private async rewind(stream: Stream, position: number): Promise<void> {
    this.countTry(stream);
    await this.endFrame(stream);
    stream.position = stream.asked = position;
  }

  /** A receiver that is still reading data would not see the next header. */
  private async endFrame(stream: Stream): Promise<void> {
    if (stream.state === 'in-frame') await this.wire.stream(encodeSubpacket(NO_DATA, 'ZCRCE', this.encoding));
    stream.state = 'between-frames';
  }

  private countTry(stream: Stream): void {
    const { wire, outbox } = this;
    const where = `after ${counted(stream.acknowledged, 'byte')} of ${outbox.name}`;
    if (stream.silences >= MAX_TRIES / 2)
      throw new Error(`The far end stopped answering ${where}. ${wire.adviseOnSilence()}`);
    if (++stream.tries >= MAX_QUICK_TRIES)
      throw new Error(`The far end took no more ${where}. ${wire.adviseOnDamage(this.dataTaken)}`);
    outbox.retried();
  }

  private checked(position: number, { length }: Uint8Array): number {
    if (position <= length) return position;
    throw new Error(
      `The far end asked for more of ${this.outbox.name} than there is. Remove its copy, and send again.`,
    );
  }

  private async finish(): Promise<boolean> {
    for (let tries = 0; tries < FINISH_TRIES; tries++) {
      await this.wire.write(encodeHexHeader({ type: 'ZFIN', value: 0 }));
      if (this.reader.echoes) await this.awaitHeader(['ZFIN'], START_INTERVAL_MS);
      if (await this.awaitHeader(['ZFIN'], START_INTERVAL_MS)) return true;
    }
    return false;
  }

  /** The rest of the receiver's ZFIN was on its way before this went, and is not for the terminal. */
  private async signOff(): Promise<void> {
    const { wire, reader } = this;
    await reader.trailer(0);
    await wire.write(codes('OO'));
    await wire.skip([DC1], 0);
    if (reader.echoes) await wire.skip(codes('OO'), SETTLE_MS);
  }

  /** The next header of one of those types, or undefined if none comes. */
  private async awaitHeader(types: readonly FrameType[], timeoutMs: number): Promise<Header | undefined> {
    for (let strays = 0, waitMs = timeoutMs; strays < MAX_STRAY_HEADERS; strays++) {
      const header = await this.reader.header(waitMs);
      if (header === 'nothing' || header === 'noise') break;
      if (header !== 'damaged') {
        if (types.includes(header.type)) return header;
        if (header.type === 'ZFERR' || header.type === 'ZABORT')
          throw new Error(`The far end could not store ${this.outbox.name}. Check the disk space there.`);
      }
      waitMs = Math.min(waitMs, CROSSING_MS + this.wire.timeFor(this.length.bytes));
    }
    return undefined;
  }

  private binaryHeader(type: FrameType, value: number): number[] {
    return encodeBinaryHeader({ type, value }, this.encoding);
  }
}
