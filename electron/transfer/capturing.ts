// Captures what a session receives to a file: the text that its terminal shows, or every byte as it came.
import type { Session } from '../session/session.ts';
import { PlainText } from '../terminals/plain-text.ts';
import type { Printed } from '../terminals/printed.ts';
import { Capture } from './capture.ts';

/** A terminal whose input can be captured: a session's, or a replay's. */
export interface CaptureSource {
  readonly printed: Pick<Printed, 'listen' | 'surface'>;
  on(event: 'arrived' | 'received', listener: (bytes: Uint8Array) => void, until: AbortSignal): void;
}

/** Adds to the capture until the signal is aborted. */
type Tap = (sources: readonly CaptureSource[], capture: Capture, until: AbortSignal) => void;

const TAPS = {
  text(sources, capture, until) {
    // With CR LF, the file plays back on a terminal as it was shown.
    const withCrLf = (text: string): Buffer => Buffer.from(text.replaceAll('\n', '\r\n'));
    const unfinished = (): Buffer => withCrLf(texts.flatMap((text) => text.unfinished || []).join('\n'));
    const texts: PlainText[] = sources.map((source) => {
      const { printed } = source;
      const text = new PlainText(
        (line) => capture.add(withCrLf(line)),
        (under, over) => printed.surface().overstrike(under, over),
      );
      printed.listen(text, until);
      source.on('received', () => capture.endWith(unfinished()), until);
      return text;
    });
    until.addEventListener('abort', () => {
      capture.endWith(new Uint8Array());
      capture.add(unfinished());
    });
  },
  raw(sources, capture, until) {
    for (const source of sources) source.on('arrived', (bytes) => capture.add(bytes), until);
  },
} satisfies Record<string, Tap>;

export class Capturing {
  private current: { readonly path: string; stop(): Promise<void> } | undefined;

  constructor(
    private readonly session: Session,
    private readonly kind: keyof typeof TAPS,
    private readonly failed: (text: string) => void,
    /** It goes into the same file, a whole line at a time. */
    private readonly replays?: CaptureSource,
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
    TAPS[this.kind]([this.session, ...(this.replays ? [this.replays] : [])], capture, tapping.signal);
    this.current = {
      path,
      stop() {
        tapping.abort();
        return capture.close();
      },
    };
    this.session.changed();
    await stopped;
  }

  async stop(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    this.session.changed();
    await current?.stop();
  }
}
