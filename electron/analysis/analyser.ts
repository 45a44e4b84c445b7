// Keeps the latest of what has passed on a session's line, explained, while some viewer is watching.
import { MAX_ANALYSER_ROWS, type Passage } from '../protocol/doctor.ts';
import type { Frame } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { Explainer } from './explainer.ts';

/** Gives what one viewer has not yet been sent. */
export type AnalyserFeed = () => Pick<Frame, 'analyser'>;

export class Analyser {
  /** The finished rows. Up to twice the bound are kept, so that they can be dropped in bulk. */
  private rows: Passage[] = [];
  private dropped = 0;
  private watching: { readonly explainer: Explainer; readonly control: AbortController } | undefined;

  constructor(private readonly session: Session) {}

  watch(on: boolean): void {
    if (on) this.watching ??= this.attach();
    else this.stop();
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
  private stop(): void {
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
