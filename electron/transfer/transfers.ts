// Runs one paste or file transfer at a time over a session's line, and keeps its progress.
import type { Line } from '../line/line.ts';
import type { NamedFile } from '../protocol/messages.ts';
import type { TransferStatus } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { receiveKermit } from './kermit/receive.ts';
import { sendKermit } from './kermit/send.ts';
import { paste } from './paste.ts';
import type { TransferControl } from './transfer.ts';
import { receiveXmodem } from './xmodem/receive.ts';
import { sendXmodem } from './xmodem/send.ts';

/** A transfer that has been cancelled has this long to tell the far end, before what is queued is thrown away. */
const FAREWELL_MS = 2000;

/** The user's own doing, and so no failure. */
export class Cancelled extends Error {}

/** Each method resolves with a sentence for the user, and rejects with the reason for a failure. */
export class Transfers {
  status: TransferStatus | null = null;
  private running: { readonly control: AbortController; readonly over: Promise<unknown> } | undefined;

  private readonly line: Line;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {
    this.line = session.line;
  }

  paste(text: string): Promise<string> {
    const { line, session } = this;
    return this.run((control) => {
      control.signal.addEventListener('abort', () => line.discardQueued());
      return paste(
        text,
        {
          canType: (character) => session.terminal.core.canType(character),
          type: (character) => {
            this.checkReady();
            session.operate({ type: 'press', stroke: { character, ctrl: false } });
          },
          room: () => line.room(),
          idle: async () => {
            const total = line.traffic.sent + line.queued;
            await line.idle();
            // A link that has gone leaves the line idle too.
            if (line.traffic.sent < total) this.checkReady();
          },
        },
        control,
      );
    });
  }

  sendXmodem(file: NamedFile, blockBytes: 128 | 1024): Promise<string> {
    return this.run((control) => this.line.borrow((line) => sendXmodem(line, file, blockBytes, control)));
  }

  receiveXmodem(path: string): Promise<string> {
    return this.run((control) => this.line.borrow((line) => receiveXmodem(line, path, control)));
  }

  sendKermit(files: readonly NamedFile[]): Promise<string> {
    return this.run((control) => this.line.borrow((line) => sendKermit(line, files, control)));
  }

  receiveKermit(folder: string): Promise<string> {
    return this.run((control) => this.line.borrow((line) => receiveKermit(line, folder, control)));
  }

  /** Resolves when the transfer has cleaned up after itself. */
  async cancel(): Promise<void> {
    const { running } = this;
    if (!running) return;
    running.control.abort(new Cancelled('The transfer was cancelled.'));
    const timer = setInterval(() => this.line.discardQueued(), FAREWELL_MS);
    await running.over;
    clearInterval(timer);
  }

  private async run(transfer: (control: TransferControl) => Promise<string>): Promise<string> {
    if (this.running) throw new Error('A transfer is already under way. Wait for it, or cancel it.');
    this.checkReady();
    const control = new AbortController();
    const outcome = transfer({ signal: control.signal, progress: (status) => this.report(status) });
    this.running = { control, over: outcome.catch(() => undefined) };
    try {
      return await outcome;
    } finally {
      this.running = undefined;
      this.report(null);
    }
  }

  /** Throws, saying why, if nothing can be sent now. */
  private checkReady(): void {
    const { connection, terminal } = this.session;
    if (!connection.live) throw new Error(connection.status.message ?? 'The link is not open. Connect first.');
    if (!terminal.powered) throw new Error('The terminal is switched off.');
  }

  private report(status: TransferStatus | null): void {
    this.status = status;
    this.changed();
  }
}
