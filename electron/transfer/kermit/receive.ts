// Receives files by Kermit.
import { EOL } from 'node:os';
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { code } from '../../terminals/ascii.ts';
import { decodeName } from '../file-name.ts';
import { Inbox } from '../inbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { SETTLE_MS, START_INTERVAL_MS, MAX_START_TRIES } from '../wire.ts';
import { decodeAttributes } from './attributes.ts';
import { Channel } from './channel.ts';
import { PacketReceiver } from './packet-receiver.ts';
import { NO_DATA, type Packet } from './packet.ts';
import { decodeData } from './prefixes.ts';
import { decodeOffer, encodeOffer } from './terms.ts';

/** CP/M counts a file in records of this size, and its text ends at a Ctrl-Z somewhere in the last. */
const TEXT_SLACK_BYTES = 128;

const OPENING = {
  absent: 'No Kermit sent anything.',
  remedy: 'Start the far end sending first (kermit -s NAME, or SEND NAME), and check the parity.',
};

export async function receiveKermit(
  line: BorrowedLine,
  folder: string,
  control: TransferControl,
): Promise<TransferOutcome> {
  const inbox = await Inbox.open(folder, 'Kermit', control);
  await receiveBatch(new Channel(line, control.signal, OPENING), inbox);
  return inbox.outcome();
}

/**
 * Takes everything from a Send-Init to its Break. `request` is what a server is asked. Without one, a NAK fetches a
 * Send-Init that came before the transfer began.
 */
export async function receiveBatch(channel: Channel, inbox: Inbox, request?: Packet): Promise<void> {
  try {
    await new Receiver(channel, inbox).run(request);
  } catch (error) {
    await channel.stopSender(error);
    throw await inbox.failure(error);
  }
}

class Receiver {
  private readonly packets: PacketReceiver;
  /** Of the current file: whether it is text, and its length on the line. */
  private text = false;
  private length = 0;
  /** A CR that ended the last packet of text, and may be half of a line end. */
  private heldBack = '';

  constructor(
    private readonly channel: Channel,
    private readonly inbox: Inbox,
  ) {
    this.packets = new PacketReceiver(channel, () => inbox.retried());
  }

  async run(request: Packet | undefined): Promise<void> {
    const { channel, packets, inbox } = this;
    const theirs = decodeOffer((await this.awaitSendInit(request)).data);
    channel.senseParity();
    const ours = channel.offer(theirs);
    channel.settle(ours, theirs);
    await packets.acknowledge(encodeOffer(ours));
    for (let packet = await packets.next(); packet.type !== 'B' || inbox.current; packet = await packets.next()) {
      await this.take(packet);
      await packets.acknowledge();
    }
    await channel.sendLast({ sequence: channel.sequence, type: 'Y', data: NO_DATA });
    for (const warning of channel.warnings) inbox.warnings.add(warning);
  }

  private async awaitSendInit(request: Packet | undefined): Promise<Packet> {
    const { channel } = this;
    for (let tries = 0; tries < MAX_START_TRIES; tries++) {
      if (tries > 0) {
        channel.guessParity(tries - 1);
        await channel.send(request ?? { sequence: 0, type: 'N', data: NO_DATA });
      }
      const packet = await this.packets.hear(tries === 0 ? SETTLE_MS : START_INTERVAL_MS);
      if (typeof packet === 'object' && packet.type === 'S') return packet;
    }
    throw channel.wire.notStarted();
  }

  private async take({ type, data }: Packet): Promise<void> {
    const { inbox } = this;
    if (!inbox.current && type === 'F') {
      [this.text, this.length, this.heldBack] = [false, 0, ''];
      await inbox.begin({ name: decodeName(this.decode(data)) });
    } else if (inbox.current && type === 'A') {
      const { size, text = this.text } = decodeAttributes(data);
      this.text = text;
      if (size !== undefined) inbox.announceSize(size);
    } else if (inbox.current && type === 'D') await inbox.append(this.toStore(this.decode(data)));
    else if (inbox.current && type === 'Z') {
      await inbox.append(Buffer.from(this.heldBack));
      const asAnnounced = this.text && this.length + TEXT_SLACK_BYTES >= (inbox.current.size ?? 0);
      await (data[0] === code('D') ? inbox.withdraw() : inbox.end(asAnnounced));
    } else throw new Error("The far end's Kermit sent a packet out of turn. Start again with its plain SEND command.");
  }

  /** Text gets this system's line ends. */
  private toStore(bytes: Uint8Array): Uint8Array {
    this.length += bytes.length;
    if (!this.text) return bytes;
    const text = this.heldBack + Buffer.from(bytes).toString('latin1');
    this.heldBack = text.endsWith('\r') ? '\r' : '';
    return Buffer.from(text.slice(0, text.length - this.heldBack.length).replaceAll('\r\n', EOL), 'latin1');
  }

  private decode(data: Uint8Array): Uint8Array {
    const bytes = decodeData(data, this.channel.terms.receiving);
    if (bytes) return bytes;
    throw new Error("The far end's Kermit sent badly prefixed data. Turn off its repeat counts, and start again.");
  }
}
