// Carries Kermit packets over the line, on the agreed terms and with the parity that the far end needs.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { type Parity, withParity } from '../../protocol/framing.ts';
import { CR } from '../../terminals/ascii.ts';
import { FarEndQuit, MAX_NOISE_BYTES, type Opening, SETTLE_MS, startedAfresh, Wire } from '../wire.ts';
import { type BlockCheck, encodePacket, following, type Packet, PacketParser } from './packet.ts';
import { decodeData, encodeData } from './prefixes.ts';
import { agree, NO_TERMS, type Offer, ourOffer, type Terms } from './terms.ts';

/**
 * A repeat of the last packet may only have crossed with ours. To answer it at once would have every later packet sent
 * twice, so the right one gets this long to follow it.
 */
export const CROSSING_MS = 500;
/** A packet has begun, so its next character is due at once. */
const CHARACTER_MS = 2000;
const MAX_PACKET_BYTES = 95 * 95 + 6;
/** MARK, LEN, SEQ and TYPE. */
const EMPTY_PACKET_BYTES = 4;
const MAX_ERROR_PACKETS = 5;
const MAX_QUOTED_CHARACTERS = 200;
const SENSED_PARITIES = ['none', 'even', 'odd', 'one'] as const;

export class Channel {
  readonly wire: Wire;
  terms: Terms = NO_TERMS;
  /** The number of the packet being sent, or awaited. */
  sequence = 0;
  /** The number that the far end is waiting for. G-Kermit heeds even an Error only if it bears that. */
  private farSequence = 0;
  private readonly sevenBitWord: boolean;
  private readonly switchParity: Parity;
  /** What goes in bit 8. With none it is free to carry data, and a switch at zero counts as none. */
  private parity: Parity;
  /** The check of the Send-Init and its ACK, which is the CRC only with block check 5. */
  openingCheck: BlockCheck = 1;
  /** The line has given back a packet of ours. */
  echoes = false;
  private settled = false;
  /** The far end has acknowledged something since the Send-Init. */
  private underWay = false;
  private paritySensed = false;
  private stripParity = true;
  private lastHeard: readonly number[] = [];
  /** Holds the start of a packet between one look at the line and the next. */
  private parser: PacketParser | undefined;

  constructor(line: BorrowedLine, signal: AbortSignal, opening: Omit<Opening, 'protocol'>) {
    const { dataBits, parity } = line.framing;
    this.wire = new Wire(line, signal, { protocol: 'Kermit', ...opening });
    this.sevenBitWord = dataBits === 7;
    this.parity = this.switchParity = this.sevenBitWord && parity !== 'zero' ? parity : 'none';
  }

  get carriesEightBits(): boolean {
    return this.parity === 'none' || this.terms.sending.eighthBit !== undefined;
  }

  /** How long the far end asks us to wait for it. */
  get timeoutMs(): number {
    return this.terms.far.timeoutSeconds * 1000;
  }

  /** What the user should be told of the agreed check. */
  get warnings(): string[] {
    if (this.terms.check === 3) return [];
    return [
      'Only a checksum guarded the data, and it lets some errors through. If the far end has SET BLOCK-CHECK 3, use it.',
    ];
  }

  adviseOnDamage(): string {
    return this.wire.advise(
      'The line is losing or changing bytes. Check the cable and the flow control, or have the far end use shorter ' +
        'packets (gkermit -e 200, or SET SEND PACKET-LENGTH 200).',
    );
  }

  advance(): void {
    this.sequence = following(this.sequence);
  }

  offer(theirs?: Offer): Offer {
    const sevenBits = this.sevenBitWord || this.parity !== 'none';
    return ourOffer({ sevenBits, characterMs: this.wire.timeFor(1) }, theirs);
  }

  /** While nothing answers, the far end may be deaf to the switch's parity, so the usual others get a turn. */
  guessParity(tries: number): void {
    if (!this.paritySensed)
      this.parity = ([this.switchParity, 'none', this.switchParity, 'even'] as const)[tries % 4] ?? 'none';
  }

  /** Answers in the parity of the last packet. Until terms are settled, packets hold only seven-bit codes. */
  senseParity(): void {
    const theirs = SENSED_PARITIES.find((parity) => this.lastHeard.every((byte) => byte === withParity(byte, parity)));
    if (theirs === undefined) return;
    this.parity = theirs;
    this.paritySensed = true;
  }

  settle(ours: Offer, theirs: Offer): void {
    this.terms = agree(ours, theirs);
    this.openingCheck = ours.check === 5 ? 3 : 1;
    this.settled = true;
    this.wire.progressed();
    this.stripParity = this.parity !== 'none' || this.terms.receiving.eighthBit !== undefined;
  }

  /** Resolves while the packet may still be on the wire. */
  send(packet: Packet, check: BlockCheck = this.terms.check): Promise<void> {
    return this.wire.stream(this.frame(packet, check));
  }

  /** For the last packet of a transfer, which no answer will show to have left. */
  async sendLast(packet: Packet): Promise<void> {
    await this.skipLineEnd();
    await this.wire.closing(() => this.wire.write(this.frame(packet, this.terms.check)));
    if (!this.echoes) return;
    await this.wire.closing(() => this.receive(SETTLE_MS));
    await this.skipLineEnd();
  }

  /** A packet is whole before its line end has come, and that of the last one is not for the terminal. */
  async skipLineEnd(): Promise<void> {
    await this.wire.closing(() => this.wire.skip([CR], SETTLE_MS));
  }

  /** With no time given, it looks only at what has come. Rejects if the packet is the far end's Error. */
  async receive(timeoutMs: number, wire = this.wire): Promise<Packet | 'damaged' | 'nothing'> {
    const parser = this.parser ?? new PacketParser(this.terms.check, this.stripParity);
    this.parser = undefined;
    for (let count = 0; count < MAX_NOISE_BYTES + MAX_PACKET_BYTES; count++) {
      // More than the last packet's line end may be a packet that has lost its mark, which is not worth a full timeout.
      const silenceMs = count > 2 ? Math.min(timeoutMs, CHARACTER_MS) : timeoutMs;
      const byte = await wire.read(parser.raw.length > 0 && timeoutMs > 0 ? CHARACTER_MS : silenceMs);
      if (byte === undefined && timeoutMs === 0) {
        this.parser = parser;
        return 'nothing';
      }
      if (byte === undefined) break;
      const found = parser.push(byte);
      if (found === undefined) continue;
      if (found === 'damaged') return found;
      // While the far end is being stopped, an Error on a line that echoes is our own.
      if (found.type === 'E' && this.echoes && wire !== this.wire) return this.receive(timeoutMs, wire);
      if (found.type === 'E') throw this.farEndError(found);
      if (found.type === 'N') this.heedNak(found, parser.raw.length - EMPTY_PACKET_BYTES);
      if (found.type === 'D') wire.allowFor(parser.raw.length);
      this.underWay ||= found.type === 'Y' && found.sequence !== 0;
      this.lastHeard = parser.raw;
      this.farSequence = found.type === 'Y' ? following(found.sequence) : found.sequence;
      return found;
    }
    return parser.raw.length > 0 ? 'damaged' : 'nothing';
  }

  /** Sends `first`, if given, and then Error packets until the far end stops. */
  stopReceiver(error: unknown, first?: Omit<Packet, 'sequence'>): Promise<void> {
    return this.wire.notifyFarEnd(error, async (uncancellable) => {
      await this.finishExchange(uncancellable);
      if (first) {
        await uncancellable.write(this.frame({ ...first, sequence: this.farSequence }, this.terms.check));
        await this.passOver(uncancellable);
      }
      return this.sendErrors(uncancellable, 0);
    });
  }

  /** A sender with a window may take minutes to fall silent, and listens meanwhile, so it is told at once. */
  stopSender(error: unknown): Promise<void> {
    const { window } = this.terms;
    return this.wire.notifyFarEnd(error, async (uncancellable) => {
      if (window === 1) await this.finishExchange(uncancellable);
      return this.sendErrors(uncancellable, window === 1 ? 0 : window);
    });
  }

  private async finishExchange(wire: Wire): Promise<void> {
    await wire.write(this.wire.unsent);
    await this.passOver(wire);
  }

  /**
   * Resolves with whether the far end has stopped. An Error is not acknowledged, so any packets beyond those that may be
   * `inFlight` show that it was missed. Its text is fixed, since our own message may name local folders.
   */
  private async sendErrors(wire: Wire, inFlight: number): Promise<boolean> {
    const { room, sending, check } = this.terms;
    const { data } = encodeData(Buffer.from('Cancelled at the terminal'), room, sending);
    for (let sent = 0; sent < MAX_ERROR_PACKETS; sent++) {
      await wire.tell(this.frame({ type: 'E', data, sequence: this.farSequence }, check));
      if ((await this.passOver(wire)) <= inFlight) return true;
    }
    return false;
  }

  /** A NAK has no data, so its length shows its sender's check. One that asks for a Send-Init shows what that needs. */
  private heedNak({ sequence }: Packet, check: number): void {
    if (sequence !== 0) return;
    if (!this.settled) {
      this.openingCheck = check === 3 ? 3 : 1;
      this.terms = { ...NO_TERMS, check: this.openingCheck };
    } else if (this.underWay && check !== this.terms.check) throw startedAfresh('receiver', 'in mid-transfer');
  }

  /** Reads the packets in flight, up to a window of them. Resolves with how many there were. */
  private async passOver(wire: Wire): Promise<number> {
    let count = 0;
    while (count <= this.terms.window && (await this.receive(SETTLE_MS, wire)) !== 'nothing') count++;
    return count;
  }

  private frame(packet: Packet, check: BlockCheck): number[] {
    const { padCount, padCode, endOfLine } = this.terms.far;
    const bytes = [...Array<number>(padCount).fill(padCode), ...encodePacket(packet, check), endOfLine];
    return this.parity === 'none' ? bytes : bytes.map((byte) => withParity(byte, this.parity));
  }

  private farEndError({ data }: Packet): Error {
    const words = Buffer.from(decodeData(data, this.terms.receiving) ?? data).toString(
      'latin1',
      0,
      MAX_QUOTED_CHARACTERS,
    );
    const quoted = words.replace(/[^ -~]+/g, ' ').trim();
    const remedy = /too many retries|retry limit/i.test(quoted)
      ? this.adviseOnDamage()
      : this.wire.advise('Put that right there, and start again.');
    return new FarEndQuit(`The far end's Kermit stopped, saying "${quoted}". ${remedy}`);
  }
}
