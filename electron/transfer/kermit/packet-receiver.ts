// Puts the packets that arrive through a sliding window, which may be of one, in order, and asks for those that are lost.
import { MAX_QUICK_TRIES, MAX_TRIES, SETTLE_MS, startedAfresh } from '../wire.ts';
import { type Channel, CROSSING_MS } from './channel.ts';
import { following, NO_DATA, type Packet, stepsFrom } from './packet.ts';

export class PacketReceiver {
  /** Packets that came early and have been acknowledged, by number. It holds less than the agreed window. */
  private readonly held = new Map<number, Packet>();
  /** How many numbers from the awaited one on have been seen or asked for. */
  private span = 0;
  /** Our ACK of the Send-Init, until another packet shows that it arrived. */
  private offer: Uint8Array | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly retried: () => void,
  ) {}

  /** The next packet, passing over our own answer or request if the host echoes it. */
  async hear(timeoutMs: number): ReturnType<Channel['receive']> {
    for (let echoes = 0; echoes <= this.channel.terms.window; echoes++) {
      const heard = await this.channel.receive(timeoutMs);
      if (typeof heard === 'string' || !'YNR'.includes(heard.type)) return heard;
      this.channel.echoes ||= heard.type === 'Y';
    }
    return 'damaged';
  }

  /** The packet that is next in order. It stays so until `acknowledge` is called. */
  async next(): Promise<Packet> {
    const { channel } = this;
    const { window } = channel.terms;
    let waitMs = channel.timeoutMs;
    // A whole window may come again, or come damaged, before the one packet that is needed.
    for (let tries = 0, silences = 0; tries < MAX_QUICK_TRIES * window; tries++) {
      const early = this.held.get(channel.sequence);
      if (early) return early;
      const heard = await this.hear(waitMs);
      const timedOut = heard === 'nothing' && waitMs === channel.timeoutMs;
      silences = timedOut ? silences + 1 : 0;
      if (silences >= MAX_TRIES) throw new Error(`The far end stopped sending. ${channel.wire.adviseOnSilence()}`);
      waitMs = channel.timeoutMs;
      if (typeof heard === 'object') {
        // Its packets would pass for repeats, and then go on the end of what has come.
        if (heard.type === 'S' && !this.offer) throw startedAfresh('sender', 'in mid-transfer');
        const packet = heard.sequence === channel.sequence ? heard : await this.takeOutOfTurn(heard);
        if (packet) return packet;
      } else if (heard === 'damaged' && window > 1) {
        // The next packet will show which was lost, if there is a next.
        waitMs = SETTLE_MS;
      } else await this.refuse(channel.sequence);
    }
    throw new Error(`No good packet came in ${MAX_QUICK_TRIES} tries. ${channel.adviseOnDamage()}`);
  }

  /** Only the Send-Init's ACK has data, which is our offer. */
  async acknowledge(offer?: Uint8Array): Promise<void> {
    const { sequence } = this.channel;
    this.offer = offer;
    this.channel.advance();
    this.channel.wire.progressed();
    this.span = Math.max(0, this.span - 1);
    if (!this.held.delete(sequence)) await this.sendAck(sequence);
  }

  /** Resolves with the awaited packet, if that turns out to follow it. */
  private async takeOutOfTurn(packet: Packet): Promise<Packet | undefined> {
    const { channel } = this;
    const { window } = channel.terms;
    const ahead = stepsFrom(channel.sequence, packet.sequence);
    if (ahead < window && packet.type === 'D') {
      if (!this.held.has(packet.sequence)) channel.wire.progressed();
      this.held.set(packet.sequence, packet);
      await this.sendAck(packet.sequence);
      for (; this.span < ahead; this.span++) await this.refuse(following(channel.sequence, this.span));
      this.span = Math.max(this.span, ahead + 1);
    } else if (stepsFrom(packet.sequence, channel.sequence) <= window) {
      const after = window === 1 ? await this.hear(CROSSING_MS) : 'nothing';
      if (typeof after === 'object' && after.sequence === channel.sequence) return after;
      this.retried();
      await this.sendAck(packet.sequence);
    } else await this.refuse(channel.sequence);
    return undefined;
  }

  private sendAck(sequence: number): Promise<void> {
    const { channel, offer } = this;
    return channel.send({ sequence, type: 'Y', data: offer ?? NO_DATA }, offer && channel.openingCheck);
  }

  private refuse(sequence: number): Promise<void> {
    this.retried();
    return this.channel.send({ sequence, type: 'N', data: NO_DATA });
  }
}
