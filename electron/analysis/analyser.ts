// Keeps the latest of what has passed on a session's line, explained, while some viewer is watching and for a
// while after.
import { MAX_ANALYSER_ROWS, type Passage } from '../protocol/doctor.ts';
import type { Frame } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { Timer } from '../system/clock.ts';
import { Explainer } from './explainer.ts';

/** Time to try something in another drawer and come back. Listening keeps the terminal off its fast path, so it ends. */
export const LISTENS_ON_MS = 10 * 60_000;

/** Gives what one viewer has not yet been sent. */
export type AnalyserFeed = () => Pick<Frame, 'analyser'>;

export class Analyser {
  /** The finished rows. Up to twice the bound are kept, so that they can be dropped in bulk. */
  private rows: Passage[] = [];
  private dropped = 0;
  private watching: { readonly explainer: Explainer; readonly control: AbortController } | undefined;
  private readonly stopping: Timer;

  constructor(private readonly session: Session) {
    this.stopping = new Timer(session.clock);
  }

  watch(on: boolean): void {
    if (on) {
      this.stopping.stop();
      this.watching ??= this.attach();
    } else if (this.watching && !this.stopping.running) this.stopping.start(LISTENS_ON_MS, () => this.stop());
  }

  feed(): AnalyserFeed {
    let seenFinished = 0;
    let seenOpen: string | undefined;
    return () => {
      const open = this.watching?.explainer.open;
      const finished = this.dropped + this.rows.length;
      const openNow = JSON.stringify(open ?? null);
      if (finished === seenFinished && openNow === seenOpen) return {};
      const from = Math.max(seenFinished, finished + 1 - MAX_ANALYSER_ROWS);
      [seenFinished, seenOpen] = [finished, openNow];
      return { analyser: { from, rows: this.rows.slice(from - this.dropped).concat(open ?? []) } };
    };
  }

  /** The rows are kept, and the last of them marks the gap. */
  stop(): void {
    this.stopping.stop();
    if (!this.watching) return;
    const { explainer, control } = this.watching;
    this.watching = undefined;
    control.abort();
    this.session.emulator.catchUp();
    explainer.end();
    explainer.note('The analyser was out of sight, and stopped listening');
    explainer.end();
  }

  private attach(): Analyser['watching'] {
    const { session } = this;
    const control = new AbortController();
    const { signal } = control;
    // An emulator's clock stands still during each input, and starts again with each model.
    const emulatorBeganMs = (): number => Date.now() - session.emulator.nowMs();
    let beganMs = emulatorBeganMs();
    const explainer = new Explainer({
      nowMs: () => beganMs + session.emulator.clockMs,
      framing: () => session.line.setup.framing,
      emit: (passage) => this.keep(passage),
    });
    session.observeParser(explainer, signal);
    session.on('queued', (codes, reply) => explainer.sent(codes, reply), signal);
    session.on('operated', (operation, acted) => explainer.operated(operation, acted), signal);
    session.on(
      'model',
      () => {
        beganMs = emulatorBeganMs();
        explainer.end();
        explainer.note(session.terminal.model.descriptor.title);
      },
      signal,
    );
    return { explainer, control };
  }

  private keep(passage: Passage): void {
    if (this.rows.push(passage) < 2 * MAX_ANALYSER_ROWS) return;
    this.rows = this.rows.slice(MAX_ANALYSER_ROWS);
    this.dropped += MAX_ANALYSER_ROWS;
  }
}
