// A terminal's paper tape punch. It records all eight bits of whatever the printer receives, and saves them as it goes.
import { basename } from 'node:path';
import { datedName, withDateAndTime } from '../../protocol/dated-name.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { inSight, ROWS_SEEN, type PunchButton, type PunchStatus } from '../../protocol/tape.ts';
import type { Session } from '../../session/session.ts';
import { ByteQueue } from '../../system/byte-queue.ts';
import { messageOf } from '../../system/errors.ts';
import { Capture } from '../capture.ts';
import { counted } from '../transfer.ts';
import { readTape, type TapeContents } from './formats.ts';
import { MAX_TAPE_ROWS } from './reader.ts';

/** B. SP. reaches this far back from the end of the tape. */
export const MAX_BACK_SPACES = ROWS_SEEN;

interface TapeFile {
  readonly path: string;
  /** Resolves when it is open, or has failed to be. */
  readonly opened: Promise<void>;
  capture?: Capture;
  /** How many rows it has been given that can no longer change. */
  settled: number;
}

export class TapePunch {
  on = false;
  torn: (NamedFile & TapeContents) | undefined;
  private readonly rows = new ByteQueue();
  private position = 0;
  private file: TapeFile | undefined;
  private unsaved = false;
  private closing: Promise<unknown> = Promise.resolve();

  /** `freshPath` names the file for a tape that is begun without one. Without it, such a tape is kept only in memory. */
  constructor(
    private readonly session: Session,
    private readonly failed: (text: string) => void,
    private readonly freshPath?: () => string,
  ) {
    session.on('change', () => this.save());
    session.on('model', () => {
      const { core, model } = session.terminal;
      if (core.devices.tape) return;
      if (this.on) this.fail(`The punch has stopped, since the ${model.descriptor.title} has none.`);
      else void this.tearOff();
    });
    session.on('tape', (control) => {
      if (typeof control === 'number') this.punch(control);
      else if (control === 'punch-on' || control === 'punch-off') this.on = control === 'punch-on';
    });
  }

  get path(): string | null {
    return this.file?.path ?? null;
  }

  get status(): PunchStatus {
    const { on, path, torn } = this;
    return {
      on,
      path,
      tape: inSight(this.rows.peek(Infinity), this.position),
      torn: torn
        ? {
            ...{ name: torn.name, format: torn.format, fault: torn.fault },
            ...{ length: torn.bytes.length, trimmed: torn.to - torn.from },
          }
        : null,
    };
  }

  async press(button: PunchButton): Promise<void> {
    if (button === 'release') await this.tearOff();
    else if (button !== 'back-space') this.on = button === 'on';
    else if (this.rows.length - this.position < MAX_BACK_SPACES) this.position = Math.max(0, this.position - 1);
    else throw new Error(`The tape goes back no more than ${MAX_BACK_SPACES} rows.`);
  }

  /** Begins a fresh tape, which is added to the file. `name` may hold `{date}` and `{time}`. */
  async punchTo(name: string): Promise<void> {
    const path = withDateAndTime(name);
    const capture = await this.open(path);
    const closed = this.tearOff();
    // The last tape may still be on its way to the same file.
    const { opened } = (this.file = this.begin(
      path,
      closed.then(() => capture),
    ));
    this.session.changed();
    await opened;
  }

  /** Resolves when all of the tape is in its file. */
  async tearOff(): Promise<void> {
    this.save();
    const { file, rows } = this;
    const bytes = rows.peek(Infinity).slice();
    const name = file ? basename(file.path) : datedName('tape', 'ptp');
    if (bytes.length > 0) this.torn = { name, bytes, ...readTape(bytes) };
    rows.drop(Infinity);
    [this.file, this.position, this.unsaved] = [undefined, 0, false];
    const closed = file?.opened.then(() => {
      file.capture?.add(bytes.subarray(file.settled));
      return file.capture?.close();
    });
    await (this.closing = Promise.all([this.closing, closed]));
  }

  /** For a kiosk's next visitor. */
  clear(): void {
    if (this.file) return;
    this.rows.drop(Infinity);
    [this.on, this.position, this.torn] = [false, 0, undefined];
  }

  /** Holes can only be added. */
  private punch(byte: number): void {
    const { rows } = this;
    if (!this.on) return;
    if (this.position === MAX_TAPE_ROWS) {
      this.fail(`The punch has stopped. Its tape has run out, after ${counted(MAX_TAPE_ROWS, 'row')}.`);
      return;
    }
    if (this.position === rows.length) rows.push([byte]);
    else rows.peek(Infinity)[this.position] = (rows.peek(Infinity)[this.position] ?? 0) | byte;
    this.position++;
    this.unsaved = true;
  }

  private save(): void {
    if (!this.unsaved) return;
    if (!this.file && this.freshPath) this.file = this.begin(this.freshPath());
    const { file } = this;
    if (!file?.capture) return;
    const rows = this.rows.peek(Infinity);
    const settled = Math.max(file.settled, rows.length - MAX_BACK_SPACES);
    file.capture.add(rows.subarray(file.settled, settled), rows.slice(settled));
    [file.settled, this.unsaved] = [settled, false];
  }

  private begin(path: string, opening = this.open(path)): TapeFile {
    const opened = opening.then(
      (capture) => {
        file.capture = capture;
        this.save();
      },
      (error: unknown) => this.fail(`The punch has stopped. ${messageOf(error)}`),
    );
    const file: TapeFile = { path, opened, settled: 0 };
    return file;
  }

  private open(path: string): Promise<Capture> {
    return Capture.open(path, (error) => this.fail(error.message), 'The punch');
  }

  /** What has been punched is torn off, and can still be saved from there. */
  private fail(text: string): void {
    this.on = false;
    void this.tearOff();
    this.failed(text);
    this.session.changed();
  }
}
