// Opens a link again whenever it has closed, with a longer wait after each failure.
import type { LinkStatus } from '../protocol/status.ts';
import type { ConnectionView } from '../session/views.ts';
import { Timer, type Clock } from '../system/clock.ts';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 30_000;
/** A link that closes sooner than this, as a program that cannot start does, counts as another failure. */
const SETTLED_AFTER_MS = 10_000;

export class Redial {
  private waitMs = FIRST_WAIT_MS;
  private readonly timer: Timer;
  private openSinceMs: number | undefined;
  /** Why the link last closed, for as long as it is being tried again. */
  private cause: string | undefined;

  constructor(
    private readonly connection: ConnectionView,
    private readonly reconnect: () => Promise<void>,
    private readonly clock: Clock,
  ) {
    this.timer = new Timer(clock);
  }

  /** The cause stays up through each try, so that the status line does not come and go. */
  get status(): LinkStatus {
    const { address, kind, traits, state, message } = this.connection.status;
    if (this.cause === undefined) return { address, kind, traits, state, message };
    return { address, kind, traits, state, message: `${this.cause}\nAfterglow keeps trying by itself.` };
  }

  /** Call whenever the link's state may have changed. */
  check(): void {
    const { connection } = this;
    const { state, traits, message } = connection.status;
    if (state === 'opening' || this.timer.running) return;
    if (state === 'open') this.openSinceMs ??= this.clock.nowMs();
    // A file that has played to its end was not lost, and an unplugged adapter is already being waited for.
    this.cause = state === 'closed' && traits?.farEnd !== 'file' && !connection.refused ? (message ?? '') : undefined;
    if (this.cause === undefined) return;

    if (this.clock.nowMs() - (this.openSinceMs ?? Infinity) >= SETTLED_AFTER_MS) this.waitMs = FIRST_WAIT_MS;
    this.openSinceMs = undefined;
    // A failure shows in the link's status, and so comes back here.
    this.timer.start(this.waitMs, () => void this.reconnect().catch(() => undefined));
    this.waitMs = Math.min(2 * this.waitMs, LONGEST_WAIT_MS);
  }

  stop(): void {
    this.timer.stop();
  }
}
