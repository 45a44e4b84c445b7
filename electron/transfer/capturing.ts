// Captures the text that a session's terminal is sent to a file.
import { textObserver } from '../session/plain-text.ts';
import type { Session, StatusCallbacks } from '../session/session.ts';
import { Capture } from './capture.ts';

export class Capturing {
  private current: { readonly path: string; stop(): Promise<void> } | undefined;

  constructor(
    private readonly session: Session,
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
    const stopListening = this.session.observeParser(textObserver(capture));
    this.current = {
      path,
      stop() {
        stopListening();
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
