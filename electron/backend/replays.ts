// The recording that is being replayed in front of the live terminal.
import type { Entry } from '../recording/entry.ts';
import { Replay, type ReplayCallbacks } from '../recording/replay.ts';
import { Timeline } from '../recording/timeline.ts';
import type { Session } from '../session/session.ts';
import { movedOn } from '../terminals/named-values.ts';

export class Replays {
  replay: Replay | undefined;
  private loading: AbortController | undefined;

  constructor(
    private readonly session: Session,
    private readonly callbacks: ReplayCallbacks,
  ) {}

  /** The link stays up meanwhile, and its terminal goes on behind. A later start or a stop gives up the reading. */
  async start(name: string, entries: AsyncIterable<Entry>, atOnce: boolean): Promise<void> {
    const { terminal } = this.session;
    this.loading?.abort();
    const { signal: abort } = (this.loading = new AbortController());
    let timeline;
    try {
      timeline = await Timeline.load(entries, { name, model: terminal.model, switches: movedOn(terminal), abort });
    } catch (error) {
      if (abort.aborted) return;
      throw error;
    }
    this.stop();
    if (atOnce) timeline.seek(Infinity);
    this.replay = new Replay(name, timeline, this.session.clock, this.callbacks);
  }

  stop(): void {
    this.loading?.abort();
    this.replay?.close();
    this.replay = undefined;
  }
}
