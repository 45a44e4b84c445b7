// Captures what a session receives to a file: the text that its terminal shows, or every byte as it came.
import { localTime, withDateAndTime } from '../protocol/dated-name.ts';
import type { Rewind } from '../session/rewind.ts';
import type { Session } from '../session/session.ts';
import { PlainText } from '../terminals/plain-text.ts';
import type { Printed } from '../terminals/printed.ts';
import { Transcriber } from '../terminals/transcriber.ts';
import { Capture } from './capture.ts';

/** A terminal whose input can be captured: a session's, or a replay's. */
export interface CaptureSource {
  readonly printed: Pick<Printed, 'listen' | 'surface'>;
  on(event: 'arrived' | 'received', listener: (bytes: Uint8Array) => void, until: AbortSignal): void;
}

interface Tapped {
  readonly session: Session;
  /** The session comes first. */
  readonly sources: readonly CaptureSource[];
  /** What the capture is to begin with. */
  readonly earlier: Rewind | undefined;
}

/** Adds to the capture until the signal is aborted. */
type Tap = (tapped: Tapped, capture: Capture, until: AbortSignal) => void;

/** With CR LF, the file plays back on a terminal as it was shown. */
const withCrLf = (text: string): Buffer => Buffer.from(text.replaceAll('\n', '\r\n'));

const TAPS = {
  text({ session, sources, earlier }, capture, until) {
    /** While the earlier text is being read: how long ago it came, and its lines. */
    let past: { agoMs: number; readonly lines: string[] } | undefined;
    const stamp = (): string =>
      session.settings.cable.captureTimes ? `${localTime(new Date(Date.now() - (past?.agoMs ?? 0)))} ` : '';
    const unfinished = (): Buffer => withCrLf(texts.flatMap((text) => text.unfinished || []).join('\n'));
    const texts: PlainText[] = sources.map((source) => {
      const { printed } = source;
      const text = new PlainText(
        (line) => (past ? past.lines.push(line) : capture.add(withCrLf(line))),
        (under, over) => printed.surface().overstrike(under, over),
        { stamp },
      );
      printed.listen(text, until);
      source.on('received', () => capture.endWith(unfinished()), until);
      return text;
    });
    if (earlier && texts[0]) {
      const transcriber = new Transcriber(texts[0]);
      const hasParity = session.line.setup.framing.dataBits === 7;
      past = { agoMs: 0, lines: [] };
      // What is still in the terminal's own buffer has yet to be printed.
      for (const { atMs, bytes } of earlier.received.read(session.unshown - session.line.backlog)) {
        past.agoMs = session.clock.nowMs() - atMs;
        transcriber.readAs(session.terminal, hasParity ? bytes.map((byte) => byte & 0x7f) : bytes);
      }
      transcriber.end();
      capture.beginWith(withCrLf(past.lines.join('')));
      past = undefined;
      capture.endWith(unfinished());
    }
    until.addEventListener('abort', () => {
      capture.endWith(new Uint8Array());
      const last = unfinished();
      capture.add(last);
      // The time of whatever is added next must start a line.
      if (last.length > 0 && session.settings.cable.captureTimes) capture.add(withCrLf('\n'));
    });
  },
  raw({ sources, earlier }, capture, until) {
    if (earlier) capture.beginWith(Buffer.concat(earlier.arrived.read().map(({ bytes }) => bytes)));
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

  /** `name` may hold `{date}` and `{time}`. */
  async start(name: string, earlier?: Rewind): Promise<void> {
    const { session, replays } = this;
    const path = withDateAndTime(name);
    const capture = await Capture.open(path, (error) => {
      this.failed(error.message);
      this.stop().catch(() => undefined);
    });
    const stopped = this.stop();
    const tapping = new AbortController();
    TAPS[this.kind]({ session, sources: replays ? [session, replays] : [session], earlier }, capture, tapping.signal);
    this.current = {
      path,
      stop() {
        tapping.abort();
        return capture.close();
      },
    };
    session.changed();
    await stopped;
  }

  async stop(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    this.session.changed();
    await current?.stop();
  }
}
