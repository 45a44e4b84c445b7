// Captures what a session receives to a file: the text that its terminal shows, or every byte as it came.
import type { Session, StatusCallbacks } from '../session/session.ts';
import { FF } from '../terminals/ascii.ts';
import { PlainText } from '../terminals/plain-text.ts';
import { Printed } from '../terminals/printed.ts';
import { Capture } from './capture.ts';

/** Starts adding to the capture, and returns the way to stop. */
type Tap = (session: Session, capture: Capture) => () => void;

const TAPS = {
  text(session, capture) {
    // With CR LF, the file plays back on a terminal as it was shown.
    const write = (text: string): void => capture.add(Buffer.from(text.replace(/\n$/, '\r\n')));
    const shown = new PlainText(write, (under, over) => session.emulator.surfaces[0].overstrike(under, over));
    const printed = new Printed(() => session.emulator.surfaces[0]);
    printed.listeners = [
      {
        text: (characters) => Array.from(characters).forEach((character) => shown.character(character)),
        spacing: (code) => shown.code(code),
        newLine: (column) => shown.jump(column),
        move: (columns) => shown.move(columns),
        formFeed: () => shown.code(FF),
        erase: () => shown.eraseToEnd(),
      },
    ];
    const stopObserving = session.observeParser(printed);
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
