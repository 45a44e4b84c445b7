// Captures what a session receives to a file: the text that its terminal shows, or every byte as it came.
import type { Session, StatusCallbacks } from '../session/session.ts';
import { Capture } from './capture.ts';
import { ShownText } from './shown-text.ts';

/** Starts adding to the capture, and returns the way to stop. */
type Tap = (session: Session, capture: Capture) => () => void;

const TAPS = {
  text(session, capture) {
    // With CR LF, the file plays back on a terminal as it was shown.
    const write = (text: string): void => capture.add(Buffer.from(text.replace(/\n$/, '\r\n')));
    const shown = new ShownText(() => session.terminal, write);
    const stopObserving = session.observeParser(shown);
    const listening = new AbortController();
    session.on('received', () => capture.endWith(Buffer.from(shown.unfinished)), listening.signal);
    return () => {
      listening.abort();
      stopObserving();
      write(shown.unfinished);
    };
  },
  raw(session, capture) {
    const listening = new AbortController();
    session.on('arrived', (bytes) => capture.add(bytes), listening.signal);
    return () => listening.abort();
  },
} satisfies Record<string, Tap>;

export class Capturing {
  private current: { readonly path: string; stop(): Promise<void> } | undefined;

  constructor(
    private readonly session: Session,
    private readonly kind: keyof typeof TAPS,
    private readonly callbacks: StatusCallbacks,
  ) {}

  get path(): string | null {
    return this.current?.path ?? null;
  }

  async start(path: string): Promise<void> {
    const capture = await Capture.open(path, (error) => {
      this.callbacks.warn(error.message);
      this.stop().catch(() => undefined);
    });
    const stopped = this.stop();
    const untap = TAPS[this.kind](this.session, capture);
    this.current = {
      path,
      stop() {
        untap();
        return capture.close();
      },
    };
    await stopped;
  }

  async stop(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    this.callbacks.changed();
    await current?.stop();
  }
}
