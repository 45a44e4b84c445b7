// The recording that is being replayed in front of the live terminal.
import { EventEmitter } from 'node:events';
import type { Sound } from '../protocol/sound.ts';
import type { Entry } from '../recording/entry.ts';
import { Replay, type ReplayCallbacks } from '../recording/replay.ts';
import { Timeline } from '../recording/timeline.ts';
import type { Session } from '../session/session.ts';
import { nextTurn } from '../system/clock.ts';
import { messageOf } from '../system/errors.ts';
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
    private readonly callbacks: { changed(): void; sound(sound: Sound): void; warn(text: string): void },
  ) {}

  /** In a replay, bytes are shown as they arrive. */
  on(_: 'arrived' | 'received', listener: (bytes: Uint8Array) => void, until: AbortSignal): void {
    this.played.on('bytes', listener);
    until.addEventListener('abort', () => this.played.off('bytes', listener));
  }

  /**
   * Resolves when the reading is over, with whether all of it was read. It plays from well before that. The link stays
   * up meanwhile, and its terminal goes on behind. A later start or a stop gives up the opening.
   */
  async start(name: string, entries: AsyncIterable<Entry>, atOnce: boolean): Promise<boolean> {
    const { terminal } = this.session;
    this.loading?.abort();
    const { signal: abort } = (this.loading = new AbortController());
    let timeline: Timeline;
    try {
      timeline = await Timeline.open(entries, { name, model: terminal.model, switches: movedOn(terminal), abort });
    } catch (error) {
      if (abort.aborted) return false;
      throw error;
    }
    // The page that asked for it may have gone by then.
    const read = timeline.indexed.then(
      () => true,
      (error: unknown) => (this.callbacks.warn(messageOf(error)), false),
    );
    abort.addEventListener('abort', () => this.timeline === timeline || timeline.close());
    if (atOnce) await read;
    if (abort.aborted) return false;
    this.close();
    this.timeline = timeline;
    if (atOnce && this.played.listenerCount('bytes') > 0) await this.playForCapture(timeline);
    if (this.timeline !== timeline) return false;
    if (atOnce) timeline.seek(Infinity);
    this.replay = new Replay(
      name,
      timeline,
      this.session.clock,
      this.audience((sound) => this.callbacks.sound(sound)),
    );
    return (await read) && this.timeline === timeline;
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
  private async playForCapture(timeline: Timeline): Promise<void> {
    const audience = this.audience(() => undefined);
    while (this.timeline === timeline && timeline.playNext(audience)) await nextTurn(this.session.clock);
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
