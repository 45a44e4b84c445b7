// How far a paste may run ahead of the host's echo. It sends one key at a time until the round trip is what holds it
// up, and then doubles its bursts for as long as they come back no later than the wire explains, as TCP Vegas does.

const MAX_BURST_KEYS = 256;
/** A host that has taken this many at once has a buffer, or needs none. */
const ROOMY_KEYS = 8;
/** No adapter holds bytes back for this long. */
const ADAPTER_LAG_MS = 30;
/**
 * For each kind of link: the round trips that are more likely a slow host's than the link's, at which bursts are not
 * tried; and how many round trips late a burst must be to have waited in the host, since a network may split one in two.
 * A bridge is a socket that may end in a wire. Behind a login there is a system with buffers.
 */
const LINKS = {
  'pseudo-terminal': { slowFromMs: 1.5, slowToMs: Infinity, queuedTrips: 0.6 },
  adapter: { slowFromMs: ADAPTER_LAG_MS, slowToMs: Infinity, queuedTrips: 0.6 },
  bridge: { slowFromMs: 1.5, slowToMs: 15, queuedTrips: 2.3 },
  login: { slowFromMs: Infinity, slowToMs: Infinity, queuedTrips: 2.3 },
};
/** One key at a time can use half of a wire. A round trip of this many characters comes near enough to that. */
const NEAR_CHARACTERS = 2.3;
const SAMPLES = 5;
/** Long enough for most BASICs to store a line. */
export const FIRST_LINE_PAUSE_MS = 400;
/** After a loss, the host is given the first of these to be ready, and twice as long after each further one. */
const PAUSES_MS = { line: { first: FIRST_LINE_PAUSE_MS, longest: 3200 }, key: { first: 10, longest: 80 } };

export class EchoPace {
  /** How long the host must have been silent before the first key of a line, and before any other. */
  readonly pauseMs = { line: 0, key: 0 };
  private burstKeys = 1;
  private mostKeys = MAX_BURST_KEYS;
  /** The longest burst that has come back whole. */
  private takenKeys = 0;
  /** The host has taken a key straight after a line end. */
  quickAfterReturn = false;
  /** Those of the latest keys that went alone. */
  private roundTripsMs: readonly number[] = [];

  /** `characterMs` is the least time that a key takes to go. */
  constructor(private readonly link: { readonly kind: keyof typeof LINKS; characterMs(): number }) {}

  /** A host that has said nothing for this long has finished answering, or is busy with something else. */
  get settleMs(): number {
    return 3 * this.roundTripMs + 4 * this.link.characterMs() + 50;
  }

  /** Whether round trips are dear, and the host has shown that it does not need them. */
  get trusted(): boolean {
    const neverLost = this.mostKeys === MAX_BURST_KEYS && this.pauseMs.line === 0;
    return this.roundTripMs > ADAPTER_LAG_MS && neverLost && this.quickAfterReturn && this.takenKeys >= ROOMY_KEYS;
  }

  /**
   * How many of `keys` to send now. A line's first key goes alone, since the host may still be busy with the last line.
   * So does its last, since only a later key can show that one was lost.
   */
  burst(keys: string, atLineStart: boolean): number {
    if (this.trusted) return Math.min(keys.length - Number(keys.length > this.takenKeys + 1), this.burstKeys);
    const tab = keys.slice(0, this.burstKeys).indexOf('\t');
    return atLineStart ? 1 : Math.max(1, Math.min(tab < 0 ? this.burstKeys : tab, keys.length - 1));
  }

  /** `count` keys have come back, among that many `codes`, since an editor may redraw much for each. */
  echoed(count: number, codes: number, tookMs: number): void {
    const characterMs = this.link.characterMs();
    const lagMs = Math.max(0, tookMs - (Math.max(count, codes) - 1) * characterMs);
    this.takenKeys = Math.max(this.takenKeys, count);
    if (count === 1) this.roundTripsMs = [...this.roundTripsMs.slice(1 - SAMPLES), lagMs];
    if (count < this.burstKeys || this.roundTripsMs.length < SAMPLES) return;
    const { roundTripMs } = this;
    const queued = lagMs - roundTripMs > LINKS[this.link.kind].queuedTrips * roundTripMs + 1;
    if (count > 1 && queued) this.burstKeys = Math.ceil(count / 2);
    else if (count > 1 || this.waitsOnLink) this.burstKeys = Math.min(2 * count, this.mostKeys);
  }

  isLate(codes: number, tookMs: number): boolean {
    return tookMs > this.settleMs + codes * this.link.characterMs();
  }

  /** A key has been lost from a burst of `count`. */
  lost(count: number, atLineStart: boolean): void {
    const kind = atLineStart ? 'line' : 'key';
    const { first, longest } = PAUSES_MS[kind];
    if (count > 1) this.burstKeys = this.mostKeys = Math.floor(count / 2);
    if (count === 1 || atLineStart) this.pauseMs[kind] = Math.min(2 * this.pauseMs[kind] || first, longest);
  }

  /** Whether one key at a time leaves most of the line idle, and the link is the likely cause. */
  private get waitsOnLink(): boolean {
    const { slowFromMs, slowToMs } = LINKS[this.link.kind];
    const slowHost = this.roundTripMs > slowFromMs && Math.min(...this.roundTripsMs) < slowToMs;
    return this.roundTripMs > NEAR_CHARACTERS * this.link.characterMs() && !slowHost;
  }

  private get roundTripMs(): number {
    const sorted = this.roundTripsMs.toSorted((a, b) => a - b);
    return sorted[sorted.length >> 1] ?? 0;
  }
}
