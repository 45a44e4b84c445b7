// Plays a recording on a tube of its own, with pause, speed and seek.
import type { Sound } from '../protocol/model.ts';
import type { ReplayStatus } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model } from '../terminals/core.ts';
import { Emulator } from '../terminals/emulator.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import type { Entry } from './entry.ts';
import { Playback } from './playback.ts';

/** A replay is held in memory. Past this, counting each entry's own weight, it is refused; `render` has no such limit. */
export const MAX_REPLAY_BYTES = 96 * 1024 * 1024;
const ENTRY_BYTES = 256;
/** The seek bar moves at least this often. */
const TICK_MS = 250;

export interface ReplayCallbacks {
  changed(): void;
  sound(sound: Sound): void;
}

export async function gather(entries: AsyncIterable<Entry>, name: string): Promise<Entry[]> {
  const all = [];
  let weight = 0;
  for await (const entry of entries) {
    weight += ENTRY_BYTES + ('bytes' in entry ? entry.bytes.length : 0);
    if (weight > MAX_REPLAY_BYTES) throw new Error(`${name} is too long to replay here. "afterglow render" reads it.`);
    all.push(entry);
  }
  return all;
}

export class Replay {
  private current: { emulator: Emulator; readonly playback: Playback; next: number };
  private speed = 1;
  private paused = false;
  private seeking = false;
  private tickedMs = performance.now();
  private timer: NodeJS.Timeout | undefined;

  /** `terminal` is for a recording that names none. */
  constructor(
    private readonly name: string,
    private readonly entries: readonly Entry[],
    private readonly terminal: { readonly model: Model; readonly switches: SwitchValues },
    private readonly callbacks: ReplayCallbacks,
  ) {
    this.current = this.rewound();
    this.tick();
  }

  get emulator(): Emulator {
    return this.current.emulator;
  }

  get status(): ReplayStatus {
    const { name, speed, paused, durationMs } = this;
    return { name, speed, paused, durationMs, positionMs: Math.round(this.current.playback.nowMs) };
  }

  control({ paused = this.paused, speed = this.speed, positionMs }: Partial<ReplayStatus>): void {
    this.tick();
    const again = this.paused && !paused && this.current.playback.nowMs >= this.durationMs;
    const toMs = positionMs ?? (again ? 0 : undefined);
    if (toMs !== undefined) {
      if (toMs < this.current.playback.nowMs) this.current = this.rewound();
      this.seeking = true;
      this.playTo(toMs);
      this.seeking = false;
    }
    [this.paused, this.speed, this.tickedMs] = [paused, speed, performance.now()];
    this.tick();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private get durationMs(): number {
    return this.entries.at(-1)?.timeMs ?? 0;
  }

  private rewound(): Replay['current'] {
    let emulator: Emulator | undefined;
    const sound = (heard: Sound): void => {
      if (!this.seeking) this.callbacks.sound(heard);
    };
    const playback: Playback = new Playback(this.terminal.model, this.terminal.switches, (model, switches, paced) => {
      const mounted = new Emulator(
        model,
        switches,
        () => playback.nowMs,
        (face) => paced({ ...UNPLUGGED, face, sound }),
        emulator,
      );
      if (emulator) this.current.emulator = mounted;
      emulator = mounted;
      return mounted.terminal;
    });
    return { emulator: emulator as Emulator, playback, next: 0 };
  }

  private playTo(wantedMs: number): void {
    const { current, entries } = this;
    const toMs = Math.min(wantedMs, this.durationMs);
    for (let entry = entries[current.next]; entry && (entry.timeMs ?? 0) <= toMs; entry = entries[++current.next]) {
      current.playback.apply(entry);
    }
    current.playback.advance(toMs);
  }

  private tick(): void {
    const { playback } = this.current;
    const nowMs = performance.now();
    this.stop();
    this.playTo(playback.nowMs + (this.paused ? 0 : (nowMs - this.tickedMs) * this.speed));
    this.tickedMs = nowMs;
    const next = this.entries[this.current.next];
    this.paused ||= !next;
    if (!this.paused) {
      const dueMs = Math.min(next?.timeMs ?? 0, playback.wakeAtMs) - playback.nowMs;
      this.timer = setTimeout(() => this.tick(), Math.min(TICK_MS, Math.ceil(dueMs / this.speed)));
    }
    this.callbacks.changed();
  }
}
