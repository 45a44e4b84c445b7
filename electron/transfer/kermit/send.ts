// Sends files by Kermit, byte for byte. Every packet but those of data waits for its ACK.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { code, DEL } from '../../terminals/ascii.ts';
import { decodeName, withoutPath } from '../file-name.ts';
import { Outbox } from '../outbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { MAX_TRIES, SETTLE_MS, START_INTERVAL_MS, MAX_START_TRIES } from '../wire.ts';
import { encodeAttributes } from './attributes.ts';
import { Channel, CROSSING_MS } from './channel.ts';
import { DataSender, type Verdict } from './data-sender.ts';
import { impliesAck, NO_DATA } from './packet.ts';
import { decodeData, encodeData } from './prefixes.ts';
import { decodeOffer, encodeOffer, type Offer } from './terms.ts';

/** In an end-of-file packet, tells the receiver not to keep what it has. */
const DISCARD = Uint8Array.of(code('D'));
/** The far end may have exited with its last ACK lost, and then the Break goes to its command line. */
const BREAK_TRIES = 2;
/** Stale answers and echoes passed over in one try. */
const MAX_STRAY_PACKETS = 64;

const OPENING = {
  absent: 'No Kermit answered.',
  remedy: 'Start the far end receiving first (kermit -r, or RECEIVE), and check the parity.',
};

export async function sendKermit(
  line: BorrowedLine,
  files: readonly NamedFile[],
  control: TransferControl,
): Promise<TransferOutcome> {
  const outbox = new Outbox(files, 'Kermit', control);
  const channel = new Channel(line, control.signal, OPENING);
  const sender = new Sender(channel, outbox);
  try {
    await sender.run();
  } catch (error) {
    await channel.stopReceiver(error, sender.inFile ? { type: 'Z', data: DISCARD } : undefined);
    throw outbox.failure(error);
  }
  return outbox.outcome();
}

class Sender {
  inFile = false;

  constructor(
    private readonly channel: Channel,
    private readonly outbox: Outbox,
  ) {}

  async run(): Promise<void> {
    const { channel, outbox } = this;
    await this.start();
    const dataSender = new DataSender(channel, outbox);
    for (let file = outbox.current; file; file = outbox.current) {
      const verdict = await this.sendFile(file, dataSender);
      outbox.settle(verdict === 'sent' ? 'sent' : 'refused');
      if (verdict === 'all-refused') break;
    }
    if (await channel.wire.closing(() => this.attempt('B', () => NO_DATA, BREAK_TRIES))) await channel.skipLineEnd();
    else outbox.unconfirmed();
    for (const warning of channel.warnings) outbox.warnings.add(warning);
  }

  private async start(): Promise<void> {
    const { channel } = this;
    await channel.wire.readUntilQuiet(SETTLE_MS);
    const first = channel.offer();
    // A NAK may show that the far end has block check 5.
    const offer = (): Offer => (channel.openingCheck === 3 ? { ...first, check: 5 } : first);
    const answer = await this.attempt('S', () => encodeOffer(offer()), MAX_START_TRIES);
    if (!answer) throw channel.wire.notStarted();
    channel.settle(offer(), decodeOffer(answer));
    const { room, sending } = channel.terms;
    this.outbox.chooseNames({
      eightBits: channel.carriesEightBits,
      fits: (name) => encodeData(name, room, sending).taken === name.length,
      // C-Kermit replaces spaces, and G-Kermit drops all that is not ASCII.
      asStored: (name) => name.replaceAll(' ', '_').replace(/[^!-~]/g, ''),
    });
    const binary = channel.carriesEightBits
      ? undefined
      : this.outbox.files.find(({ bytes }) => bytes.some((byte) => byte > DEL));
    if (binary) {
      throw new Error(
        `${binary.name} needs eight bits, but the line has parity and the far end will not prefix them. ` +
          'Use SET PARITY in its Kermit, or turn parity off at both ends.',
      );
    }
  }

  private async sendFile({ name, bytes }: NamedFile, dataSender: DataSender): Promise<Verdict> {
    const { room, sending, receiving, far } = this.channel.terms;
    // The ACK may give the name that the file gets there.
    const stored = decodeData(await this.deliver('F', encodeData(Buffer.from(name), room, sending).data), receiving);
    if (stored?.length) this.outbox.storedAs(withoutPath(decodeName(stored)));
    this.inFile = true;
    // An ACK says N to refuse the attributes.
    const refused = far.attributes && (await this.deliver('A', encodeAttributes(bytes.length, room)))[0] === code('N');
    const verdict = refused ? 'refused' : await dataSender.send(bytes);
    await this.deliver('Z', verdict === 'sent' ? NO_DATA : DISCARD);
    this.inFile = false;
    return verdict;
  }

  private async deliver(type: string, data: Uint8Array): Promise<Uint8Array> {
    const answer = await this.attempt(type, () => data, MAX_TRIES);
    if (answer) return answer;
    const remedy = this.channel.wire.advise('Check the cable and the parity, and start again.');
    throw new Error(`The far end did not take a packet of ${this.outbox.name} in ${MAX_TRIES} tries. ${remedy}`);
  }

  /** The data of the packet's ACK, or undefined when the tries are used up. */
  private async attempt(type: string, dataOf: () => Uint8Array, tries: number): Promise<Uint8Array | undefined> {
    const { channel } = this;
    for (let tried = 0; tried < tries; tried++) {
      if (tried > 0) this.outbox.retried();
      if (type === 'S') channel.guessParity(tried);
      const data = dataOf();
      await channel.send({ sequence: channel.sequence, type, data });
      const answer = await this.awaitAck(type === 'S', channel.wire.timeFor(data.length));
      if (answer) {
        channel.advance();
        channel.wire.progressed();
        return answer;
      }
    }
    return undefined;
  }

  private async awaitAck(starting: boolean, packetMs: number): Promise<Uint8Array | undefined> {
    const { channel } = this;
    let waitMs = starting ? START_INTERVAL_MS : channel.timeoutMs;
    for (let strays = 0; strays < MAX_STRAY_PACKETS; strays++) {
      const answer = await channel.receive(waitMs + packetMs);
      if (typeof answer === 'string') break;
      if (answer.type !== 'Y' && answer.type !== 'N') continue;
      if (starting) channel.senseParity();
      // The Send-Init's ACK is needed for its data.
      if (impliesAck(answer, channel.sequence) && !starting) return NO_DATA;
      if (answer.sequence === channel.sequence) return answer.type === 'Y' ? answer.data : undefined;
      // It is left over from the window, or is G-Kermit's last ACK repeated in place of a NAK.
      waitMs = CROSSING_MS;
    }
    return undefined;
  }
}
