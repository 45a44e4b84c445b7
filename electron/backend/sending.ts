// The requests that send to the host or receive from it, and what keys do meanwhile.
import { join } from 'node:path';
import { datedName } from '../protocol/dated-name.ts';
import { findKey, parseChord, type Keystroke } from '../protocol/keyboard.ts';
import type { NamedFile, RequestOf } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { decodeText } from '../system/text-file.ts';
import * as protocols from '../transfer/protocols.ts';
import type { TransferOutcome } from '../transfer/transfer.ts';
import type { Transfers } from '../transfer/transfers.ts';
import { ZmodemOffer } from '../transfer/zmodem/offer.ts';
import { downloadsFolder, type ChoosePath } from './paths.ts';
import type { Questions } from './questions.ts';
import type { Recordings } from './recordings.ts';

const BATCH_SENDERS = { ymodem: protocols.sendYmodem, zmodem: protocols.sendZmodem, kermit: protocols.sendKermit };
const RECEIVERS = {
  xmodem: protocols.receiveXmodem,
  ymodem: protocols.receiveYmodem,
  zmodem: protocols.receiveZmodem,
  kermit: protocols.receiveKermit,
};

const isCtrlC = (stroke: Keystroke): boolean =>
  stroke.ctrl && ('key' in stroke ? stroke.key : stroke.character).toUpperCase() === 'C';

function onlyOne([file, ...others]: readonly NamedFile[]): NamedFile {
  if (!file || others.length > 0) throw new Error('This way of sending takes one file at a time. Choose one.');
  return file;
}

/** Each method throws if a transfer cannot be started. How one ends is in the status, where a reloaded page finds it. */
export class Sending {
  readonly offer: ZmodemOffer;

  constructor(
    private readonly session: Session,
    private readonly transfers: Transfers,
    private readonly recordings: Recordings,
    private readonly questions: Questions,
    private readonly choosePath: ChoosePath,
    changed: () => void,
  ) {
    this.offer = new ZmodemOffer(session, changed);
  }

  /** A paste that simply worked needs no word. */
  async paste(text: string): Promise<void> {
    await this.start(() => this.transfers.paste(text));
    if (this.transfers.last?.verdict === 'done') this.transfers.dismiss();
  }

  goOn(): Promise<void> {
    return this.start(() => this.transfers.goOn());
  }

  send({ by, files }: RequestOf<'send'>): Promise<void> {
    const { transfers } = this;
    return this.start(() => {
      if (by === 'text') return transfers.paste(decodeText(onlyOne(files).bytes));
      if (by === 'raw') return transfers.sendRaw(onlyOne(files));
      if (by === 'xmodem' || by === 'xmodem-1k') {
        const file = onlyOne(files);
        return transfers.protocol((line, control) =>
          protocols.sendXmodem(line, file, by === 'xmodem' ? 128 : 1024, control),
        );
      }
      return transfers.protocol((line, control) =>
        by === 'cpm'
          ? protocols.sendCpm(line, files, (name) => this.mayReplace(name, control.signal), control)
          : BATCH_SENDERS[by](line, files, control),
      );
    });
  }

  async receive({ by }: RequestOf<'receive'>): Promise<void> {
    this.check();
    const names = by === 'kermit-get' ? await this.askNames() : [];
    if (!names) return;
    const folder = downloadsFolder();
    const path = await this.choosePath(
      by === 'xmodem'
        ? { title: 'Receive by XMODEM as', kind: 'file', suggestion: join(folder, datedName('received', 'bin')) }
        : {
            title: `Receive by ${by.startsWith('kermit') ? 'Kermit' : by.toUpperCase()} into`,
            kind: 'folder',
            suggestion: folder,
          },
    );
    if (path === undefined) return;
    await this.start(() =>
      this.transfers.protocol((line, control) =>
        by === 'kermit-get' ? protocols.getKermit(line, path, names, control) : RECEIVERS[by](line, path, control),
      ),
    );
  }

  finishKermit(): Promise<void> {
    return this.start(() => this.transfers.protocol(protocols.finishKermit));
  }

  /** False for a key that a transfer has taken for itself. Throws for one that would land in the middle of it. */
  admits(stroke: Keystroke): boolean {
    if (!this.transfers.busy) return true;
    if (isCtrlC(stroke)) {
      void this.transfers.stop();
      return false;
    }
    const { keyboard, lamps } = this.session.terminal.model.descriptor;
    const goesOn = lamps
      .flatMap(({ stop }) => Object.values(stop?.remedies ?? {}))
      .map((chord) => parseChord(chord).key);
    if ('key' in stroke && (findKey(keyboard, stroke.key)?.once || goesOn.includes(stroke.key))) return true;
    throw new Error('Keys are not sent during a transfer. Ctrl+C cancels it.');
  }

  private async askNames(): Promise<string[] | undefined> {
    const detail = 'The names of the files, with spaces between them. They may hold the server’s wildcards.';
    return (
      (await this.questions.ask({ title: 'Get from a Kermit server', detail, input: 'text' }))?.match(/\S+/g) ??
      undefined
    );
  }

  private async mayReplace(name: string, abort: AbortSignal): Promise<boolean> {
    const detail = `${name} is already on the CP/M disk. Replace it?`;
    return (await this.questions.ask({ title: 'Send to CP/M', detail, input: 'confirm' }, abort)) !== undefined;
  }

  private async start(transfer: () => Promise<TransferOutcome>): Promise<void> {
    this.check();
    const running = transfer();
    this.offer.withdraw();
    await running.catch(() => undefined);
  }

  private check(): void {
    if (this.recordings.replay)
      throw new Error('Nothing was sent: a replay is in front of the live terminal. Close it first.');
    this.transfers.checkFree();
  }
}
