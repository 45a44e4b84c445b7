// Keeps the latest of what has passed on a session's line, explained, while some viewer is watching.
import { MAX_ANALYSER_ROWS, type Passage } from '../protocol/doctor.ts';
import type { Frame } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { Departures, type Departure } from './departures.ts';
import { Explainer } from './explainer.ts';
import { HexLog } from './hex-log.ts';

/** Gives what one viewer has not yet been sent. */
export type AnalyserFeed = () => Pick<Frame, 'analyser' | 'hex'>;

/** Tells the explainer of all that the parser does not hear, when it is on the wire. `tick` reads the clock for that. */
function followWire(session: Session, until: AbortSignal, explainer: Explainer, tick: () => void): void {
  const departures = new Departures();
  const list = (left: Iterable<Departure>): void => {
    for (const { codes, reply, operation } of left) {
      explainer.sent(codes, reply);
      if (operation) explainer.operated(operation, false);
    }
  };
  let job: string | undefined;
  const followJob = (): void => {
    if (!session.connection.live) list(departures.abandon());
    if (session.jobs.name === job) return;
    tick();
    job = session.jobs.name;
    explainer.note(job === undefined ? 'The line is free again' : `The line is in use by ${job}`);
  };
  const on: Session['on'] = (event, listener) => session.on(event, listener, until);
  on('change', followJob);
  on('queued', (codes, reply) => departures.queued(codes, reply));
  on('operated', (operation, acted) => departures.claim(operation) || explainer.operated(operation, acted));
  on('wrote', (codes, source) => {
    tick();
    if (source === 'handshake') explainer.flowControl('out', codes);
    else if (source === 'raw' || source === 'packet') explainer.data('out', codes);
    else list(departures.left(codes));
  });
  on('bypassed', (bytes) => {
    tick();
    if (session.line.diverted) explainer.data('in', bytes);
    else explainer.flowControl('in', bytes);
  });
  on('received', (bytes) => session.terminal.powered || explainer.data('in', bytes));
}

export class Analyser {
  /** The finished rows. Up to twice the bound are kept, so that they can be dropped in bulk. */
  private rows: Passage[] = [];
  private dropped = 0;
  private readonly hexLog = new HexLog();
  private watching: { readonly explainer: Explainer; readonly control: AbortController } | undefined;

  constructor(private readonly session: Session) {}

  watch(on: boolean): void {
    if (on) this.watching ??= this.attach();
    else this.stop();
  }

  feed(): AnalyserFeed {
    const [passages, hexRows] = [this.passageFeed(), this.hexLog.feed()];
    return () => {
      const hex = hexRows();
      return { ...passages(), ...(hex && { hex }) };
    };
  }

  private passageFeed(): AnalyserFeed {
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
    let wireMs = 0;
    const explainer = new Explainer({
      nowMs: () => Math.max(wireMs, beganMs + session.emulator.clockMs),
      framing: () => session.line.setup.framing,
      emit: (passage) => this.keep(passage),
    });
    this.hexLog.listen(session, signal);
    session.observeParser(explainer, signal);
    followWire(session, signal, explainer, () => (wireMs = beganMs + session.emulator.nowMs()));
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
