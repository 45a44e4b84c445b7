// Keeps what a link says before it has finished opening, when a reply would have nowhere to go.
import type { InputSignals, LinkContext, LinkEnd } from '../links/link.ts';
import { ByteQueue } from '../system/byte-queue.ts';

/** A link that is not yet open cannot be paused, so what it sends past this is dropped, with a notice. */
export const MAX_EARLY_BYTES = 1024 * 1024;

type LinkEvents = Pick<LinkContext, 'onData' | 'onSignals' | 'onEnd'>;

export class EarlyEvents {
  /** How many bytes were past the bound. */
  dropped = 0;
  private readonly data = new ByteQueue();
  private signals: InputSignals | undefined;
  private end: LinkEnd | undefined;
  private listener: LinkEvents | undefined;

  /** For the link to call. */
  readonly events: LinkEvents = {
    onData: (bytes) => (this.listener ? this.listener.onData(bytes) : this.keep(bytes)),
    onSignals: (signals) => (this.listener ? this.listener.onSignals(signals) : void (this.signals = signals)),
    onEnd: (end) => (this.listener ? this.listener.onEnd(end) : void (this.end = end)),
  };

  /** Passes on what has been kept, and from then on everything. */
  handTo(listener: LinkEvents): void {
    this.listener = listener;
    if (this.signals) listener.onSignals(this.signals);
    if (this.data.length > 0) listener.onData(this.data.peek(Infinity));
    if (this.end) listener.onEnd(this.end);
  }

  private keep(bytes: Uint8Array): void {
    const kept = bytes.subarray(0, MAX_EARLY_BYTES - this.data.length);
    this.data.push(kept);
    this.dropped += bytes.length - kept.length;
  }
}
