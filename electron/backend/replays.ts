// The recording that is being replayed in front of the live terminal.
import { EventEmitter } from 'node:events';
import type { Sound } from '../protocol/sound.ts';
import type { Entry } from '../recording/entry.ts';
import { Replay, type ReplayCallbacks } from '../recording/replay.ts';
import { Timeline } from '../recording/timeline.ts';
import type { Session } from '../session/session.ts';
import { nextTurn } from '../system/clock.ts';
import { movedOn } from '../terminals/named-values.ts';
import { Printed } from '../terminals/printed.ts';
import type { CaptureSource } from '../transfer/capturing.ts';

export class Replays implements CaptureSource {
  replay: Replay | undefined;
  readonly printed = new Printed(() => (this.timeline ?? this.session).emulator.written);
  private readonly played = new EventEmitter<{ bytes: [Uint8Array] }>();
  private timeline: Timeline | undefined;
  private loading: AbortController | undefined;

  constructor(
    private readonly session: Session,
    private readonly callbacks: { changed(): void; sound(sound: Sound): void },
  ) {}

  /** In a replay, bytes are shown as they arrive. */
  on(_: 'arrived' | 'received', listener: (bytes: Uint8Array) => void, until: AbortSignal): void {
    this.played.on('bytes', listener);
    until.addEventListener('abort', () => this.played.off('bytes', listener));
  }

  /**
   * Resolves when all of it has been read, though it plays from well before that. The link stays up meanwhile, and its
   * terminal goes on behind. A later start or a stop gives up the reading.
   */
  async start(name: string, entries: AsyncIterable<Entry>, atOnce: boolean): Promise<void> {
    const { terminal } = this.session;
    this.loading?.abort();
    const { signal: abort } = (this.loading = new AbortController());
    let timeline;
    try {
      timeline = await Timeline.open(entries, { name, model: terminal.model, switches: movedOn(terminal), abort });
    } catch (error) {
      if (abort.aborted) return;
      throw error;
    }
    this.close();
    this.timeline = timeline;
    // Only its end is wanted. If it is damaged, that is told below.
    if (atOnce) await timeline.indexed.catch(() => undefined);
    if (atOnce && this.played.listenerCount('bytes') > 0) await this.playForCapture(timeline, abort);
    if (abort.aborted) return;
    if (atOnce) timeline.seek(Infinity);
    this.replay = new Replay(
      name,
      timeline,
      this.session.clock,
      this.audience((sound) => this.callbacks.sound(sound)),
    );
    await timeline.indexed;
  }

  stop(): void {
    this.loading?.abort();
    this.close();
  }

  private close(): void {
    (this.replay ?? this.timeline)?.close();
    this.replay = this.timeline = undefined;
    this.printed.breakOff();
  }

  /** A capture is due all of it, which a seek would pass over, and needs turns in which to write. */
  private async playForCapture(timeline: Timeline, abort: AbortSignal): Promise<void> {
    const audience = this.audience(() => undefined);
    while (!abort.aborted && timeline.playNext(audience)) await nextTurn(this.session.clock);
  }

  private audience(sound: (sound: Sound) => void): ReplayCallbacks {
    const { printed } = this;
    return {
      get observer() {
        return printed.isHeard ? printed : undefined;
      },
      sound,
      received: (bytes) => void this.played.emit('bytes', bytes),
      changed: () => this.callbacks.changed(),
      jumped: () => printed.breakOff(),
    };
  }
}
