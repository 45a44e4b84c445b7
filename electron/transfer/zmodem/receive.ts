// Receives files by ZMODEM. After damage it tells the sender where to go back to, and it takes up a partial file that
// the sender vouches for.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { codes } from '../../terminals/ascii.ts';
import { cancelAtOnce, isText } from '../cancel.ts';
import { decodeFileInfo } from '../file-info.ts';
import { Inbox } from '../inbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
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
import { ZmodemDetector } from './detector.ts';
import { CANFC32, CANFDX, CANOVIO, encodeHexHeader, type FrameType, type Header, withZf0 } from './frame.ts';
import { FrameReader } from './reader.ts';

/** It must be well over five seconds: sz repeats its ZFILE only when that long a silence has followed a ZRINIT. */
const DATA_MS = 10_000;
/** A ZEOF beyond our position has crossed with our ZRPOS, unless this much silence follows it. */
const CROSSING_MS = 2000;
/** How long the sender is given to sign off with OO. */
const SIGN_OFF_MS = 1000;
/** The sender is given up after this long without a header. */
const PATIENCE_MS = START_TRIES * START_INTERVAL_MS;
/** A sender that has promised no more files may have gone, and then our headers go to its command line. */
const FINISH_PATIENCE_MS = 12_000;
const CRC_TRIES = 2;

const OPENING: Opening = {
  protocol: 'ZMODEM',
  absent: 'The far end sent no file.',
  remedy: 'Start its ZMODEM sender first (sz NAME).',
};

export async function receiveZmodem(
  line: BorrowedLine,
  folder: string,
  control: TransferControl,
): Promise<TransferOutcome> {
  const inbox = await Inbox.open(folder, 'ZMODEM', control);
  const wire = new Wire(line, control.signal, OPENING);
  try {
    await new Receiver(wire, inbox).run(new ZmodemDetector().feed(line.heardBefore) === 'sz');
  } catch (error) {
    await cancelAtOnce(wire, error);
    throw await inbox.failure(error);
  }
  return inbox.outcome();
}

class Receiver {
  private readonly reader: FrameReader;
  /** The data of the last ZFILE, by which a repeat of it is known. */
  private offer: Uint8Array | undefined;
  private dataTaken = false;
  /** Headers and time-outs since anything new came, and about how long it is since the last header. */
  private tries = 0;
  private silentMs = 0;

  constructor(
    private readonly wire: Wire,
    private readonly inbox: Inbox,
  ) {
    this.reader = new FrameReader(wire, 'receiver');
  }

  async run(senderWaiting: boolean): Promise<void> {
    const { inbox } = this;
    // A header sent while the sender is still being loaded would go to the command line.
    if (!senderWaiting) await this.reader.header(SETTLE_MS);
    await this.ask();
    for (let waitMs = DATA_MS; ;) {
      const header = await this.listen(waitMs);
      if (header === undefined) break;
      if (header === 'nothing') await this.askAgain();
      else if (typeof header === 'string') await (inbox.current ? this.askAgain() : this.send('ZNAK'));
      else if (header.type === 'ZFIN') return this.finish();
      else await this.take(header);
      const crossed = typeof header === 'object' && header.type === 'ZEOF';
      waitMs = inbox.current && crossed ? CROSSING_MS : DATA_MS;
    }
    inbox.unconfirmed();
  }

  /** Undefined if a sender that has promised no more files goes away without its ZFIN. Throws when the tries run out. */
  private async listen(waitMs: number): Promise<Header | 'damaged' | 'noise' | 'nothing' | undefined> {
    const { wire, inbox, offer } = this;
    const mayBeOver = offer !== undefined && !inbox.current && !decodeFileInfo(offer).more;
    const header = await (mayBeOver ? wire.closing(() => this.reader.header(waitMs)) : this.reader.header(waitMs));
    if (typeof header === 'object') this.silentMs = 0;
    else if (header !== 'damaged') this.silentMs += header === 'nothing' ? waitMs : START_INTERVAL_MS;
    if (mayBeOver && (header === undefined || this.silentMs >= FINISH_PATIENCE_MS)) return undefined;
    if (this.silentMs >= PATIENCE_MS)
      throw offer ? new Error(`The far end stopped sending. ${wire.adviseOnSilence()}`) : wire.notStarted();
    if (++this.tries > 2 * MAX_QUICK_TRIES)
      throw new Error(`Nothing new came through whole. ${wire.adviseOnDamage(this.dataTaken)}`);
    return header;
  }

  private async take({ type, value }: Header): Promise<void> {
    const { inbox } = this;
    switch (type) {
      case 'ZRQINIT':
        if (inbox.current) throw startedAfresh('sender', `during ${inbox.current.name}`);
        return this.ask();
      case 'ZNAK':
        return this.ask();
      case 'ZSINIT':
        // It holds a string with which to interrupt the sender, which a full-duplex line does not need.
        return (await this.reader.subpacket(DATA_MS)) ? this.send('ZACK') : this.send('ZNAK');
      case 'ZFILE':
        return this.takeOffer();
      case 'ZDATA':
        if (!inbox.current) return;
        return value > inbox.position ? this.askAgain() : this.takeData(value);
      case 'ZEOF':
        if (inbox.current && value !== inbox.position) return;
        await inbox.end();
        return this.ask();
      case 'ZSKIP':
        await inbox.withdraw();
        return this.ask();
      case 'ZFREECNT':
        // Zero means that the free space is not known.
        return this.send('ZACK');
      case 'ZCOMMAND':
        throw new Error('The far end asked to run a command here, which Afterglow never does. Have it send a file.');
      case 'ZABORT':
      case 'ZFERR':
        throw new Error('The far end could not read its file. Look for its message.');
      default:
      // The rest are stale answers, or our own headers echoed.
    }
  }

  private async takeOffer(): Promise<void> {
    const { inbox } = this;
    const subpacket = await this.reader.subpacket(DATA_MS);
    if (!subpacket) {
      inbox.retried();
      return this.send('ZNAK');
    }
    if (!inbox.current || !this.offer || Buffer.compare(this.offer, subpacket.data) !== 0) {
      await inbox.withdraw();
      this.offer = subpacket.data;
      this.tries = 0;
      this.wire.progressed();
      await inbox.begin(decodeFileInfo(subpacket.data), (size, crc) => this.senderHas(size, crc));
    }
    await this.ask();
  }

  /** Whether the sender's file begins with bytes that have this CRC. One that does not know ZCRC starts afresh. */
  private async senderHas(size: number, crc: number): Promise<boolean> {
    for (let tries = 0; tries < CRC_TRIES; tries++) {
      await this.send('ZCRC', size);
      let answer = await this.reader.header(DATA_MS);
      // A second ZRINIT of ours may have fetched the offer again, and the line may echo the question.
      for (let strays = 0; strays < MAX_TRIES && typeof answer === 'object'; strays++) {
        if (answer.type === 'ZCRC' && (answer.value === crc || answer.value !== size)) return answer.value === crc;
        answer = await this.reader.header(DATA_MS);
      }
    }
    return false;
  }

  /** A frame may begin with data that we have, when the sender has heard the same ZRPOS twice. */
  private async takeData(from: number): Promise<void> {
    const { inbox } = this;
    for (let position = from, stale = 0; stale < MAX_QUICK_TRIES;) {
      const subpacket = await this.reader.subpacket(DATA_MS);
      if (!subpacket) return this.askAgain();
      const { data, ending } = subpacket;
      const fresh = data.subarray(inbox.position - position);
      position += data.length;
      stale = data.length === 0 ? stale + 1 : 0;
      if (fresh.length > 0) {
        await inbox.append(fresh);
        this.wire.progressed();
        [this.tries, this.dataTaken] = [0, true];
      }
      if (ending === 'ZCRCQ' || ending === 'ZCRCW') await this.send('ZACK', position);
      if (ending === 'ZCRCE' || ending === 'ZCRCW') return;
    }
  }

  private async finish(): Promise<void> {
    await this.inbox.withdraw();
    await this.wire.closing(async () => {
      for (let tries = 0; tries < MAX_TRIES; tries++) {
        await this.wire.write(encodeHexHeader({ type: 'ZFIN', value: 0 }));
        if (this.reader.echoes) await this.reader.header(SIGN_OFF_MS);
        if (await this.signedOff()) return;
      }
    });
  }

  /** False if the sender repeats its ZFIN, as it does when ours was damaged. What follows OO is left for the terminal. */
  private async signedOff(): Promise<boolean> {
    const { wire, reader } = this;
    const trailer = await reader.trailer(SIGN_OFF_MS);
    if (await wire.skip(codes('O'), 0)) {
      await wire.skip(codes('O'), SIGN_OFF_MS);
      return true;
    }
    if (await wire.skip(codes('**'), SETTLE_MS)) {
      await wire.readUntilQuiet(SETTLE_MS);
      return false;
    }
    // With no sign-off, a line end is the start of the host's prompt.
    wire.putBack(trailer.filter(isText));
    return true;
  }

  /** Asks for the rest of the current file, or for the next. */
  private async ask(): Promise<void> {
    const { inbox, wire } = this;
    if (inbox.current) await this.send('ZRPOS', inbox.position);
    // If the link has gone, the next read says so, and knows whether that matters.
    else await wire.closing(() => this.send('ZRINIT', withZf0(CANFDX | CANOVIO | CANFC32)));
  }

  private askAgain(): Promise<void> {
    if (this.offer) this.inbox.retried();
    return this.ask();
  }

  private send(type: FrameType, value = 0): Promise<void> {
    return this.wire.stream(encodeHexHeader({ type, value }));
  }
}
