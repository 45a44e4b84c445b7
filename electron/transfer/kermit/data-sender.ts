// Sends the Data packets of a file through a sliding window, which may be of one. Only lost packets are sent again.
import { code } from '../../terminals/ascii.ts';
import type { Outbox } from '../outbox.ts';
import { PacketLength } from '../packet-length.ts';
import { MAX_QUICK_TRIES, MAX_TRIES, SETTLE_MS } from '../wire.ts';
import { type Channel, CROSSING_MS } from './channel.ts';
import { following, impliesAck, type Packet } from './packet.ts';
import { encodeData } from './prefixes.ts';
import { MAX_WINDOWED_LENGTH } from './terms.ts';

const LEAST_ROOM = 80;
/** A packet in a window cannot be cut up once it has gone, so there the length grows only as the line proves itself. */
const WINDOWED_GROWTH = { first: LEAST_ROOM, growth: 1 / 4 };
const LONE_GROWTH = { first: 250, growth: 3 };
/** A refusal within this time answers the packet. A later one may be the receiver's time-out. */
const PROMPT_MS = 1500;
const REFUSALS_BEFORE_CUTTING = 2;
/** Answers that settle nothing, passed over before the oldest packet is sent again. */
const MAX_STRAY_PACKETS = 128;

/** An ACK says X to stop this file, and Z to stop them all. */
export type Verdict = 'sent' | 'refused' | 'all-refused';

interface Slot {
  readonly sequence: number;
  /** Where in the file its data begins. */
  readonly start: number;
  data: Uint8Array;
  tries: number;
  /** Its place in the order in which packets last went out. */
  turn: number;
  acknowledged: boolean;
}

export class DataSender {
  private readonly length: PacketLength;
  /** From the oldest packet that awaits its ACK. It holds no more than the agreed window. */
  private window: Slot[] = [];
  private bytes: Uint8Array = new Uint8Array();
  private position = 0;
  private verdict: Verdict = 'sent';
  private turns = 0;
  /** The latest turn known to have reached the far end. The line keeps order, so any earlier one has arrived or is lost. */
  private heardTurn = 0;
  private silences = 0;

  constructor(
    private readonly channel: Channel,
    private readonly outbox: Outbox,
  ) {
    const { room, window } = channel.terms;
    const range =
      window > 1 ? { ...WINDOWED_GROWTH, most: Math.min(room, MAX_WINDOWED_LENGTH) } : { ...LONE_GROWTH, most: room };
    this.length = new PacketLength({ least: LEAST_ROOM, ...range });
  }

  async send(bytes: Uint8Array): Promise<Verdict> {
    [this.bytes, this.position, this.verdict] = [bytes, 0, 'sent'];
    if (this.channel.terms.window > 1) await this.slide();
    else while (this.hasMore) await this.deliverAlone(await this.sendNext());
    return this.verdict;
  }

  private get hasMore(): boolean {
    return this.position < this.bytes.length && this.verdict === 'sent';
  }

  private async slide(): Promise<void> {
    const { channel } = this;
    for (let strays = 0; this.hasMore || this.window.length > 0;) {
      const open = this.hasMore && this.window.length < channel.terms.window;
      const answer = await channel.receive(open ? 0 : this.allowing(this.windowWaitMs(strays)));
      if (answer !== 'nothing' && strays < MAX_STRAY_PACKETS) {
        strays = answer !== 'damaged' && (await this.takeInWindow(answer)) ? 0 : strays + 1;
        continue;
      }
      const [oldest] = this.window;
      if (open) await this.sendNext();
      else if (oldest) await this.resend(oldest, strays === 0);
      strays = 0;
    }
  }

  /**
   * After an answer that was damaged or stale there may be no other to come, and C-Kermit does not always refuse a
   * packet twice. So then the oldest packet goes again sooner than the far end's time-out, though later each time.
   */
  private windowWaitMs(strays: number): number {
    const troubled = strays > 0 || this.window.some(({ tries }) => tries > 1);
    return Math.min(this.channel.timeoutMs, troubled ? CROSSING_MS * 2 ** this.silences : Infinity);
  }

  /** Whether the answer was news. */
  private async takeInWindow(answer: Packet): Promise<boolean> {
    const slot = this.window.find(({ sequence }) => sequence === answer.sequence);
    if (!slot || slot.acknowledged) return false;
    if (answer.type === 'N') {
      // A NAK that crossed with the repeat is not a reason for another.
      if (slot.tries > 1 && slot.turn > this.heardTurn) return false;
      await this.resend(slot, false);
      return true;
    }
    if (answer.type !== 'Y') return false;
    this.acknowledge(slot, answer.data);
    // The ACK of a packet that went twice may be for either copy.
    if (slot.tries === 1) this.heardTurn = Math.max(this.heardTurn, slot.turn);
    for (const other of this.window)
      if (!other.acknowledged && other.turn < this.heardTurn) await this.resend(other, false);
    return true;
  }

  private async deliverAlone(slot: Slot): Promise<void> {
    for (let refusals = 0; ;) {
      let answer = await this.awaitAnswer(slot, this.channel.timeoutMs);
      refusals = answer === 'refused' ? refusals + 1 : 0;
      // Whatever else is on its way comes first, so that the next refusal can only be the answer to the next try.
      if (answer === 'refused' && slot.data.length > LEAST_ROOM) answer = await this.awaitLateAck(slot);
      if (answer === 'taken') return;
      if (refusals >= REFUSALS_BEFORE_CUTTING && slot.data.length > LEAST_ROOM) this.cut(slot);
      await this.resend(slot, answer === 'silence');
    }
  }

  /**
   * A receiver that has the long packet would take a short one of the same number for a repeat, and the file would be
   * wrong. So it is cut only when tries in a row have been refused at once, which time-outs cannot imitate.
   */
  private cut(slot: Slot): void {
    this.length.shrink(slot.data.length / 4);
    const { data, taken } = encodeData(this.bytes.subarray(slot.start), LEAST_ROOM, this.channel.terms.sending);
    slot.data = data;
    this.position = slot.start + taken;
  }

  private async awaitAnswer(slot: Slot, timeoutMs: number): Promise<'taken' | 'refused' | 'unclear' | 'silence'> {
    const { channel } = this;
    const promptMs = Math.min(PROMPT_MS, timeoutMs);
    let answer = await channel.receive(this.allowing(promptMs));
    const refusal = answer === 'nothing' ? 'unclear' : 'refused';
    if (answer === 'nothing') answer = await channel.receive(timeoutMs - promptMs);
    let verdict: 'refused' | 'unclear' | 'silence' = 'silence';
    for (let strays = 0; answer !== 'nothing' && strays < MAX_STRAY_PACKETS; strays++) {
      if (answer === 'damaged') return 'unclear';
      if (this.settles(slot, answer)) return 'taken';
      if (answer.type === 'N' && answer.sequence === slot.sequence) return refusal;
      // G-Kermit repeats its last ACK in place of a NAK.
      if (answer.type === 'Y' && following(answer.sequence) === slot.sequence) verdict = refusal;
      // It may have the packet, so this must not count towards cutting it.
      if (answer.type === 'N' && answer.sequence === following(slot.sequence)) verdict = 'unclear';
      answer = await channel.receive(this.allowing(verdict === 'silence' ? timeoutMs : CROSSING_MS));
    }
    return verdict;
  }

  private async awaitLateAck(slot: Slot): Promise<'taken' | 'refused'> {
    for (let strays = 0; strays < MAX_STRAY_PACKETS; strays++) {
      const answer = await this.channel.receive(SETTLE_MS);
      if (answer === 'nothing') break;
      if (answer !== 'damaged' && this.settles(slot, answer)) return 'taken';
    }
    return 'refused';
  }

  private settles(slot: Slot, answer: Packet): boolean {
    const taken = answer.type === 'Y' ? answer.sequence === slot.sequence : impliesAck(answer, slot.sequence);
    if (taken) this.acknowledge(slot, answer.data);
    return taken;
  }

  private acknowledge(slot: Slot, [verdict]: Uint8Array): void {
    if (verdict === code('Z')) this.verdict = 'all-refused';
    else if (verdict === code('X') && this.verdict === 'sent') this.verdict = 'refused';
    slot.acknowledged = true;
    this.channel.wire.progressed();
    this.silences = 0;
    if (slot.tries === 1) this.length.grow(slot.data.length);
    while (this.window[0]?.acknowledged) this.window.shift();
    this.outbox.reached(this.window[0]?.start ?? this.position);
  }

  private async sendNext(): Promise<Slot> {
    const { channel, position: start } = this;
    const { data, taken } = encodeData(this.bytes.subarray(start), this.length.bytes, channel.terms.sending);
    this.position += taken;
    const slot = { sequence: channel.sequence, start, data, tries: 0, turn: 0, acknowledged: false };
    channel.advance();
    this.window.push(slot);
    await this.transmit(slot);
    return slot;
  }

  private async resend(slot: Slot, afterSilence: boolean): Promise<void> {
    const { wire } = this.channel;
    const { name } = this.outbox;
    this.silences = afterSilence ? this.silences + 1 : 0;
    if (this.silences >= MAX_TRIES)
      throw new Error(`The far end stopped answering during ${name}. ${wire.adviseOnSilence()}`);
    if (slot.tries >= MAX_QUICK_TRIES) {
      throw new Error(
        `The far end did not take a packet of ${name} in ${MAX_QUICK_TRIES} tries. ${wire.adviseOnDamage(true)}`,
      );
    }
    this.length.shrink(slot.data.length);
    this.outbox.retried();
    await this.transmit(slot);
  }

  private transmit(slot: Slot): Promise<void> {
    slot.tries++;
    slot.turn = ++this.turns;
    return this.channel.send({ sequence: slot.sequence, type: 'D', data: slot.data });
  }

  /** Adds the time of the longest packet that may still be on the wire. */
  private allowing(ms: number): number {
    return ms + this.channel.wire.timeFor(Math.max(0, ...this.window.map(({ data }) => data.length)));
  }
}
