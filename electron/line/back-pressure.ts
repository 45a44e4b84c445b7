// Makes what is coming in on one line wait while the queue that it would add to is long.
import type { Line } from './line.ts';

export class BackPressure {
  private state: 'clear' | 'waiting' | 'out-of-patience' = 'clear';

  /** After `patienceMs` the input goes on regardless, until `outgoing` has caught up. */
  constructor(
    private readonly incoming: Line,
    private readonly outgoing: Line,
    private readonly patienceMs = Infinity,
  ) {}

  /** When it says so, `incoming` is nudged once the wait is over. */
  mustWait(): boolean {
    if (this.state !== 'waiting' && !this.outgoing.congested) this.state = 'clear';
    else if (this.state === 'clear') {
      this.state = 'waiting';
      void this.outgoing
        .until(() => !this.outgoing.congested, this.patienceMs)
        .then((eased) => {
          this.state = eased ? 'clear' : 'out-of-patience';
          this.incoming.nudge();
        });
    }
    return this.state === 'waiting';
  }
}
