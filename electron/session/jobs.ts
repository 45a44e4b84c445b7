// Runs one job at a time: a paste, a raw send, a transfer, Find baud or the test of an adapter.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import type { Lease, Share } from '../line/lease.ts';
import { findKey, parseChord, type Keystroke } from '../protocol/keyboard.ts';
import type { ModelDescriptor } from '../protocol/model.ts';
import type { DataPath } from './data-path.ts';

/** A job that has been cancelled may go on telling the far end, until the line has stood still for this long. */
const CANCEL_PATIENCE_MS = 2000;

/** The user's own doing, and so no failure. */
export class Cancelled extends Error {}

export interface JobKind {
  /** To go in a sentence, as "the paste" does. */
  readonly name: string;
  /** It can stop at a good place, which the first request to stop asks of it. */
  readonly windsUp?: true;
}

export interface JobSignals {
  readonly cancelled: AbortSignal;
  readonly windUp: AbortSignal;
}

export interface LeasedJob extends JobSignals {
  readonly lease: Lease;
  readonly line: BorrowedLine;
  /** It has been cancelled, or its link has ended. */
  readonly stopped: AbortSignal;
  /** For a job that has the keyboard. Each stroke is pressed before the next is asked for. */
  press(strokes: Iterable<Keystroke>): void;
}

/** A job that gives the line back while it stands still, and will take it again by itself. */
export interface PausingJob extends JobKind {
  readonly started: boolean;
  /** The far end has asked for the pause, and may be waiting for a key. */
  readonly admitsKeys: boolean;
  stop(): void;
}

/** Of the keys that never repeat, those that use the line. */
const SENDING_KEYS = ['BREAK', 'HERE_IS'];

interface Running extends JobKind {
  readonly cancel: AbortController;
  readonly windUp: AbortController;
  lease?: Lease;
}

export class Jobs {
  /** While it is started, no other job may come between its runs. */
  pausing: PausingJob | undefined;
  private running: Running | undefined;

  constructor(
    private readonly path: DataPath,
    private readonly changed: () => void,
  ) {}

  get name(): string | undefined {
    return this.running?.name;
  }

  /** Throws, naming the job, while there is one. `refused` is a clause such as "The model cannot be changed". */
  checkNone(refused: string): void {
    if (this.running) throw new Error(`${refused} during ${this.running.name}. Wait for it, or cancel it.`);
  }

  /** As `checkNone`, and also while a job other than `kind` is waiting to go on. */
  checkUnclaimed(kind?: JobKind): void {
    this.checkNone('The line cannot be used');
    if (this.paused && this.paused !== kind)
      throw new Error(`The line cannot be used during ${this.paused.name}, which is waiting to go on. Stop it first.`);
  }

  /** Throws, saying why, if no job could take the line now. */
  checkFree(kind?: JobKind): void {
    const { connection, live } = this.path;
    this.checkUnclaimed(kind);
    if (!connection.live) throw new Error(connection.whyNotLive);
    if (!live.terminal.powered) throw new Error('The terminal is switched off.');
  }

  /** False for a key that the job has taken for itself. Throws for one that would land in the middle of it. */
  admits(stroke: Keystroke, { keyboard, lamps }: ModelDescriptor): boolean {
    const { running, paused } = this;
    if (!running && !paused) return true;
    const name = 'key' in stroke ? stroke.key : stroke.character;
    if (stroke.ctrl && name.toUpperCase() === 'C') {
      if (running) void this.stop();
      else paused?.stop();
      return false;
    }
    if (!running && paused?.admitsKeys) return true;
    const remedies = lamps
      .flatMap(({ stop }) => Object.values(stop?.remedies ?? {}))
      .map((chord) => parseChord(chord).key);
    if ('key' in stroke && !SENDING_KEYS.includes(name) && (findKey(keyboard, name)?.once || remedies.includes(name)))
      return true;
    throw new Error(this.keysRefused());
  }

  keysRefused(): string {
    return `Keys are not sent during ${this.name ?? this.paused?.name}. Ctrl+C cancels it.`;
  }

  /** Throws at once if it cannot be started. */
  run<T>(kind: JobKind, share: Share, work: (job: LeasedJob) => Promise<T>): Promise<T> {
    const { line, live } = this.path;
    this.checkFree(kind);
    return this.start(kind, (signals, running) =>
      line.lend(share, async (lease, borrowed) => {
        const over = new AbortController();
        const stopped = new AbortController();
        for (const signal of [signals.cancelled, lease.linkEnded]) {
          if (signal.aborted) stopped.abort(signal.reason);
          signal.addEventListener('abort', () => stopped.abort(signal.reason), { signal: over.signal });
        }
        const press = (strokes: Iterable<Keystroke>): void => {
          lease.type(() => {
            for (const stroke of strokes) live.operate({ type: 'press', stroke });
          });
          this.path.settle();
        };
        running.lease = lease;
        try {
          return await work({ ...signals, lease, line: borrowed, stopped: stopped.signal, press });
        } finally {
          over.abort();
        }
      }),
    );
  }

  /** For a job that opens the link's port by itself. Its signal is also aborted when the session wants a link again. */
  runOnPort<T>(kind: JobKind, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.checkNone('The line cannot be used');
    return this.start(kind, ({ cancelled }) =>
      this.path.connection.lend((wanted) => work(AbortSignal.any([cancelled, wanted]))),
    );
  }

  /** Asks the job to wind up, or cancels it if it cannot or has been asked already. */
  async stop(): Promise<void> {
    const { running } = this;
    if (running?.windsUp && !running.windUp.signal.aborted) running.windUp.abort(cancellationOf(running));
    else await this.cancel();
  }

  /** Resolves when the job has cleaned up after itself. */
  async cancel(cause?: Error): Promise<void> {
    const {
      running,
      path: { line },
    } = this;
    running?.cancel.abort(cause ?? cancellationOf(running));
    const over = (): boolean => !running || this.running !== running;
    for (let { sent } = line.traffic; !(await line.until(over, CANCEL_PATIENCE_MS)); { sent } = line.traffic) {
      if (line.traffic.sent === sent) running?.lease?.recall();
    }
  }

  private get paused(): PausingJob | undefined {
    return this.pausing?.started ? this.pausing : undefined;
  }

  private async start<T>(kind: JobKind, work: (signals: JobSignals, running: Running) => Promise<T>): Promise<T> {
    const running = (this.running = { ...kind, cancel: new AbortController(), windUp: new AbortController() });
    this.changed();
    try {
      return await work({ cancelled: running.cancel.signal, windUp: running.windUp.signal }, running);
    } finally {
      this.running = undefined;
      this.path.settle();
    }
  }
}

const cancellationOf = ({ name }: JobKind): Error =>
  new Cancelled(`${name.replace(/^./, (first) => first.toUpperCase())} was cancelled.`);
