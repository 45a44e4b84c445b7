// Measures how fast a transfer is going, over its last few seconds.
import type { TransferStatus } from '../protocol/status.ts';

const SAMPLE_MS = 1000;
const SAMPLES = 10;

export type Rate = Pick<TransferStatus, 'perSecond' | 'secondsLeft'>;

export class RateMeter {
  private samples: { readonly atMs: number; readonly done: number }[] = [];

  /** Nothing until it has been moving for a second. The figures change once a second, so that they can be read. */
  measure(done: number, total: number | undefined, nowMs: number): Rate {
    const latest = this.samples.at(-1);
    if (!latest || done === 0 || done < latest.done) this.samples = [{ atMs: nowMs, done }];
    else if (nowMs - latest.atMs >= SAMPLE_MS)
      this.samples = [...this.samples.slice(1 - SAMPLES), { atMs: nowMs, done }];
    const [first, last] = [this.samples[0], this.samples.at(-1)];
    if (!first || !last || last.done === first.done) return {};
    const perSecond = (1000 * (last.done - first.done)) / (last.atMs - first.atMs);
    const left = total === undefined ? {} : { secondsLeft: Math.ceil(Math.max(0, total - last.done) / perSecond) };
    return { perSecond: Math.round(perSecond), ...left };
  }
}
