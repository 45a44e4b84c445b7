// What can be done with a session's files and keys, for the window and for scripts alike. A page's request and a
// script's step are two spellings of one of these, or of one of the session's own methods.
import type { Keystroke } from '../protocol/keyboard.ts';
import type { NamedFile, ReceiveMethod, SendMethod } from '../protocol/messages.ts';
import { Recorder, type RecordOptions } from '../recording/recorder.ts';
import type { Session } from '../session/session.ts';
import { rateBeyondSwitch } from '../settings/launch.ts';
import { Capturing, type CaptureSource } from '../transfer/capturing.ts';
import { describeCharacter } from '../transfer/listing.ts';
import * as protocols from '../transfer/protocols.ts';
import { TapePunch } from '../transfer/tape/punch.ts';
import { TapeReader } from '../transfer/tape/reader.ts';
import type { TransferOutcome } from '../transfer/transfer.ts';
import { Transfers } from '../transfer/transfers.ts';
import { cpmOperator } from './cpm-questions.ts';

const SENDERS = { ymodem: protocols.sendYmodem, zmodem: protocols.sendZmodem, kermit: protocols.sendKermit };
const XMODEM_BLOCKS = { xmodem: 128, 'xmodem-1k': 1024 } as const;
const RECEIVERS = {
  xmodem: protocols.receiveXmodem,
  ymodem: protocols.receiveYmodem,
  zmodem: protocols.receiveZmodem,
  kermit: protocols.receiveKermit,
};

function onlyOne([file, ...others]: readonly NamedFile[]): NamedFile {
  if (!file || others.length > 0) throw new Error('This way of sending takes one file at a time. Choose one.');
  return file;
}

/** Whoever is giving the commands. */
export interface User {
  /** Absent where there is nobody to ask. */
  readonly agrees?: (title: string, question: string, abort: AbortSignal) => Promise<boolean>;
  /** One of these has stopped by itself. */
  failed(text: string, of: 'capture' | 'recording' | 'reader' | 'punch'): void;
  /** Names the file for a tape that is begun without one. Absent where nothing is to be saved unasked. */
  readonly freshTapePath?: () => string;
}

/** A method that starts a transfer throws at once if it cannot be started. */
export class Commands {
  readonly transfers: Transfers;
  readonly captures: Readonly<Record<'text' | 'raw', Capturing>>;
  readonly reader: TapeReader;
  readonly punch: TapePunch;
  private recorder: Recorder | undefined;

  constructor(
    readonly session: Session,
    private readonly user: User,
    replays?: CaptureSource,
  ) {
    const failed = (text: string): void => user.failed(text, 'capture');
    this.transfers = new Transfers(session);
    this.reader = new TapeReader(session, (text) => user.failed(text, 'reader'));
    this.punch = new TapePunch(session, (text) => user.failed(text, 'punch'), user.freshTapePath);
    this.captures = {
      text: new Capturing(session, 'text', failed, replays),
      raw: new Capturing(session, 'raw', failed, replays),
    };
  }

  /** The file that the session is being recorded to. */
  get recording(): string | null {
    return this.recorder?.path ?? null;
  }

  /** Whether a job, a tape, a capture or a recording is under way. */
  get working(): boolean {
    const { text, raw } = this.captures;
    const taping = this.reader.running || (this.punch.on && this.punch.path !== null);
    return taping || this.session.jobs.name !== undefined || (text.path ?? raw.path ?? this.recording) !== null;
  }

  /** Throws on a terminal that has none. */
  tapeUnit(): Pick<Commands, 'reader' | 'punch'> {
    const { core, model } = this.session.terminal;
    if (!core.devices.tape) throw new Error(`The ${model.descriptor.title} has no tape reader or punch.`);
    return this;
  }

  checkTypable(character: string): void {
    if (this.session.terminal.core.canType(character)) return;
    throw new Error(`This terminal has no key for ${describeCharacter(character)}.`);
  }

  press(stroke: Keystroke): void {
    if ('character' in stroke) this.checkTypable(stroke.character);
    this.session.operate({ type: 'press', stroke });
  }

  set(name: string, value: string): void {
    const { session } = this;
    const baud = rateBeyondSwitch(session.terminal.model, name, value);
    if (baud === undefined) session.operate({ type: 'set', name, value });
    else session.choose({ type: 'set', baud });
  }

  send(by: SendMethod, files: readonly NamedFile[]): Promise<TransferOutcome> {
    const { transfers } = this;
    if (by === 'text') return transfers.pasteFile(onlyOne(files));
    if (by === 'raw') return transfers.sendRaw(onlyOne(files));
    if (by === 'xmodem' || by === 'xmodem-1k') {
      const file = onlyOne(files);
      return transfers.protocol((line, control) => protocols.sendXmodem(line, file, XMODEM_BLOCKS[by], control));
    }
    if (by === 'cpm') return this.sendToCpm(files, 'ask');
    return transfers.protocol((line, control) => SENDERS[by](line, files, control));
  }

  /** `existing` says what to do about a file that is already on the disk. To skip one without asking is a failure. */
  sendToCpm(files: readonly NamedFile[], existing: 'ask' | 'replace'): Promise<TransferOutcome> {
    return this.transfers.protocol(async (line, control, stopped) => {
      const operator = this.operator('Send to CP/M', stopped);
      const replacing = { ...operator, mayReplace: () => Promise.resolve(true) };
      const outcome = await protocols.sendCpm(line, files, existing === 'ask' ? operator : replacing, control);
      if (!outcome.skipped || this.user.agrees) return outcome;
      throw new Error(`${outcome.summary} ${outcome.warning ?? ''} The step cpm-replace replaces files.`);
    });
  }

  /** `path` is a folder, but for XMODEM. `names` are those to get from a Kermit server or from CP/M. */
  receive(by: ReceiveMethod, path: string, names: readonly string[] = []): Promise<TransferOutcome> {
    if (by === 'cpm') return this.fetchFromCpm(path, () => names);
    return this.transfers.protocol((line, control) =>
      by === 'kermit-get' ? protocols.getKermit(line, path, names, control) : RECEIVERS[by](line, path, control),
    );
  }

  /** `wanted` gives the names of the files, or a way to ask for them until the transfer is `stopped`. */
  fetchFromCpm(
    folder: string,
    wanted: (stopped: AbortSignal) => readonly string[] | protocols.ChooseFiles,
  ): Promise<TransferOutcome> {
    return this.transfers.protocol((line, control, stopped) =>
      protocols.fetchCpm(line, folder, wanted(stopped), this.operator('Fetch from CP/M', stopped), control),
    );
  }

  finishKermit(): Promise<TransferOutcome> {
    return this.transfers.protocol(protocols.finishKermit);
  }

  record(path: string, options: RecordOptions): void {
    this.stopRecording();
    this.recorder = new Recorder(this.session, path, options, (text) => this.user.failed(text, 'recording'));
    this.session.changed();
  }

  stopRecording(): void {
    this.recorder?.stop();
  }

  async stopCapturing(): Promise<void> {
    await Promise.all(Object.values(this.captures).map((capturing) => capturing.stop()));
  }

  async close(): Promise<void> {
    this.stopRecording();
    this.reader.stop();
    await this.session.jobs.cancel();
    await Promise.allSettled([this.stopCapturing(), this.session.close()]);
    await this.punch.tearOff();
  }

  private operator(title: string, stopped: AbortSignal): protocols.CpmOperator {
    return cpmOperator(
      this.session,
      (question) => this.user.agrees?.(title, question, stopped) ?? Promise.resolve(false),
    );
  }
}
