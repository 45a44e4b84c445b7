// Captures what a session receives to a file: the text that its terminal shows, or every byte as it came.
import type { Session } from '../session/session.ts';
import { FF } from '../terminals/ascii.ts';
import { PlainText } from '../terminals/plain-text.ts';
import type { PrintedListener } from '../terminals/printed.ts';
import { Capture } from './capture.ts';

/** Adds to the capture until the signal is aborted. */
type Tap = (session: Session, capture: Capture, until: AbortSignal) => void;

const TAPS = {
  text(session, capture, until) {
    // With CR LF, the file plays back on a terminal as it was shown.
    const write = (text: string): void => capture.add(Buffer.from(text.replace(/\n$/, '\r\n')));
    const shown = new PlainText(write, (under, over) => session.emulator.surfaces[0].overstrike(under, over));
    const listener: PrintedListener = {
      text(characters) {
        for (const character of characters) shown.character(character);
      },
      spacing: (code) => shown.code(code),
      newLine: (column) => shown.jump(column),
      move: (columns) => shown.move(columns),
      formFeed: () => shown.code(FF),
      erase: () => shown.eraseToEnd(),
    };
    session.onPrinted(listener, until);
    session.on('received', () => capture.endWith(Buffer.from(shown.unfinished)), until);
    until.addEventListener('abort', () => write(shown.unfinished));
  },
  raw: (session, capture, until) => session.on('arrived', (bytes) => capture.add(bytes), until),
} satisfies Record<string, Tap>;

export class Capturing {
  private current: { readonly path: string; stop(): Promise<void> } | undefined;

  constructor(
    private readonly session: Session,
    private readonly kind: keyof typeof TAPS,
    private readonly failed: (text: string) => void,
  ) {}

  get path(): string | null {
    return this.current?.path ?? null;
  }

  async start(path: string): Promise<void> {
    const capture = await Capture.open(path, (error) => {
      this.failed(error.message);
      this.stop().catch(() => undefined);
    });
    const stopped = this.stop();
    const tapping = new AbortController();
    TAPS[this.kind](this.session, capture, tapping.signal);
    this.current = {
      path,
      stop() {
        tapping.abort();
        return capture.close();
      },
    };
    await stopped;
  }

  async stop(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    this.session.changed();
    await current?.stop();
  }
}
