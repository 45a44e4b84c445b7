// The recording that is being made, and the one that is being replayed in front of the live terminal.
import type { ReplayStatus } from '../protocol/status.ts';
import type { Entry } from '../recording/entry.ts';
import { Recorder, type RecordOptions } from '../recording/recorder.ts';
import { Replay, type ReplayCallbacks } from '../recording/replay.ts';
import type { Session, StatusCallbacks } from '../session/session.ts';

export class Recordings {
  replay: Replay | undefined;
  private recorder: Recorder | undefined;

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

  /** The link stays up meanwhile, and its terminal goes on behind. */
  startReplay(name: string, entries: readonly Entry[], atOnce: boolean): void {
    const { session } = this;
    const { model, switches } = session.terminal;
    this.stopReplay();
    this.replay = new Replay(name, entries, { model, switches: switches.moved() }, this.callbacks);
    if (atOnce) this.controlReplay({ positionMs: Infinity });
  }

  controlReplay(control: Partial<ReplayStatus>): void {
    this.replay?.control(control);
  }

  stopReplay(): void {
    this.replay?.stop();
    this.replay = undefined;
  }
}
