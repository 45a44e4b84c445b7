// The recording that is being made, and the one that is being replayed in front of the live terminal.
import type { ReplayStatus } from '../protocol/status.ts';
import type { Entry } from '../recording/entry.ts';
import { Recorder, type RecordOptions } from '../recording/recorder.ts';
import { Replay, type ReplayCallbacks } from '../recording/replay.ts';
import { Timeline } from '../recording/timeline.ts';
import type { StatusCallbacks } from '../session/events.ts';
import type { Session } from '../session/session.ts';
import { movedOn } from '../terminals/named-values.ts';

export class Recordings {
  replay: Replay | undefined;
  private recorder: Recorder | undefined;
  private loading: AbortController | undefined;

  constructor(
    private readonly session: Session,
    private readonly callbacks: StatusCallbacks & ReplayCallbacks,
  ) {}

  get path(): string | null {
    return this.recorder?.path ?? null;
  }

  record(path: string, options: RecordOptions): void {
    this.stopRecording();
    this.recorder = new Recorder(this.session, path, options, this.callbacks);
  }

  stopRecording(): void {
    this.recorder?.stop();
  }

  /** The link stays up meanwhile, and its terminal goes on behind. A later start or a stop gives up the reading. */
  async startReplay(name: string, entries: AsyncIterable<Entry>, atOnce: boolean): Promise<void> {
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
    this.stopReplay();
    if (atOnce) timeline.seek(Infinity);
    this.replay = new Replay(name, timeline, this.callbacks);
  }

  controlReplay(control: Partial<ReplayStatus>): void {
    this.replay?.control(control);
  }

  stopReplay(): void {
    this.loading?.abort();
    this.replay?.close();
    this.replay = undefined;
  }
}
