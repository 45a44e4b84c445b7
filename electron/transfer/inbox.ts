// The files of one incoming transfer: stores them in the folder that the user chose, reports progress, and words the
// outcome. Each is kept as soon as it is whole, so a later failure does not lose it.
import { access, constants } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { codeOf, diskError, plainText } from '../system/errors.ts';
import { localName, MAX_NAME_BYTES } from './file-name.ts';
import { type BeginsWith, checkReceivedSize, IncomingFile, PARTIAL } from './incoming-file.ts';
import { counted, explained, listed, outcomeOf, type TransferControl, type TransferOutcome } from './transfer.ts';

/** For one transfer. Past this it is cancelled, and the files so far are kept. */
export const MAX_RECEIVED_FILES = 1000;
/** Past this many sentences about single files, the rest are only counted. */
const MAX_NOTES = 10;
const ASK_AGAIN = 'ask it to send again.';

/** The system's codes for a name that a disk does not take. */
const REFUSED_NAME: readonly unknown[] = ['EINVAL', 'ENOENT', 'EILSEQ'];

/** What the sender says of a file. */
interface Announcement {
  readonly name: string;
  /** Where the far end has it, if the name alone may not tell it from another. */
  readonly path?: string | undefined;
  readonly size?: number | undefined;
  readonly modifiedMs?: number | undefined;
}

interface Arrival extends Announcement {
  /** The name that the sender gave. */
  readonly offered: string;
  readonly file: IncomingFile;
}

/** Rejects if files cannot be written there. */
export const checkFolder = (folder: string): Promise<void> =>
  access(folder + sep, constants.W_OK).catch((error: unknown) => Promise.reject(diskError(folder, error)));

export class Inbox {
  readonly warnings = new Set<string>();
  current: Arrival | undefined;
  private readonly kept: string[] = [];
  /** What went wrong with each file that was not kept. */
  private readonly faults: string[] = [];
  private readonly resumed: string[] = [];
  /** How each file that was kept differs from its announcement. */
  private readonly remarks: string[] = [];
  private totalBytes = 0;
  private retries = 0;

  private constructor(
    private readonly folder: string,
    private readonly protocol: string,
    private readonly control: TransferControl,
  ) {}

  /** Fails now if the folder cannot be written. */
  static async open(folder: string, protocol: string, control: TransferControl): Promise<Inbox> {
    await checkFolder(folder);
    const inbox = new Inbox(folder, protocol, control);
    inbox.report();
    return inbox;
  }

  /** How much of the current file is stored. */
  get position(): number {
    return this.current?.file.size ?? 0;
  }

  /** With `beginsWith`, a partial file from an earlier transfer is taken up if the sender vouches for it. */
  async begin({ name: offered, path, size, modifiedMs }: Announcement, beginsWith?: BeginsWith): Promise<void> {
    if (this.kept.length + this.faults.length >= MAX_RECEIVED_FILES) {
      throw new Error(`The far end is sending more than ${MAX_RECEIVED_FILES} files. Send the rest separately.`);
    }
    checkReceivedSize(this.totalBytes + (size ?? 0));
    // A file of this very batch is no leftover, whatever it is called.
    const vouch = this.kept.some((name) => name.endsWith(PARTIAL)) ? undefined : beginsWith;
    const open = async (name: string): Promise<Arrival> => {
      const target = join(this.folder, name);
      const earlier = vouch && (await IncomingFile.resume(target, size ?? 0, vouch));
      if (earlier) this.resumed.push(`Resumed ${name} after ${counted(earlier.size, 'byte')}.`);
      return { file: earlier ?? (await IncomingFile.create(target)), offered, name, path, size, modifiedMs };
    };
    // On any system, a memory card or a shared folder may have Windows's rules.
    this.current = await open(localName(offered, process.platform === 'win32')).catch((error: unknown) =>
      error instanceof Error && REFUSED_NAME.includes(codeOf(error.cause))
        ? open(localName(offered, true))
        : Promise.reject(error as Error),
    );
    this.report();
  }

  /** For a sender that gives the size after the name. */
  announceSize(size: number): void {
    checkReceivedSize(this.totalBytes + size);
    if (this.current) this.current = { ...this.current, size };
  }

  async append(bytes: Uint8Array): Promise<void> {
    checkReceivedSize((this.totalBytes += bytes.length));
    await this.current?.file.append(bytes);
    this.report();
  }

  retried(): void {
    this.retries++;
    this.report();
  }

  /** The protocol has ended the file, and so it is kept. `asAnnounced` is for text, whose length depends on who counts. */
  async end(asAnnounced = false): Promise<void> {
    if (!this.current) return;
    const { file, offered, path = offered, size = file.size, modifiedMs } = this.current;
    const name = await file.keepAsNew(modifiedMs);
    this.kept.push(name);
    this.current = undefined;
    if (name !== offered) this.remarks.push(`"${quotable(path)}" was stored as ${name}.`);
    if (size === file.size || asAnnounced) return;
    this.remarks.push(
      `${name} has ${counted(file.size, 'byte')}, though the far end announced ${size.toLocaleString('en-US')}.`,
    );
  }

  /** For a protocol whose only proof of a whole file is its length: leaves the current file if that falls short. */
  async leaveIfShort(): Promise<void> {
    const { name, size = 0 } = this.current ?? {};
    if (this.position < size)
      await this.leave(
        `The far end ended ${String(name)} short of the ${counted(size, 'byte')} that it announced; ${ASK_AGAIN}`,
      );
  }

  /** The sender has given up on the current file, if there is one. */
  async withdraw(): Promise<void> {
    if (this.current) await this.leave(`The far end gave up on ${this.current.name}; ${ASK_AGAIN}`);
  }

  /** Notes why a file was not had, which fails the outcome. The current file, if there is one, is left partial. */
  async leave(fault: string): Promise<void> {
    const left = (await this.current?.file.abandon()) ?? [];
    this.faults.push([fault, ...left].join(' '));
    this.current = undefined;
  }

  unconfirmed(): void {
    this.warnings.add('The far end did not confirm the end. Check that it had no more files to send.');
  }

  /** Throws if any file was left incomplete. */
  outcome(): TransferOutcome {
    if (this.faults.length > 0)
      throw new Error([...bounded(this.faults), ...bounded(this.remarks), this.summary()].join(' '));
    return outcomeOf([this.summary(), ...bounded(this.resumed)].join(' '), [
      ...bounded(this.remarks),
      ...this.warnings,
    ]);
  }

  /** Leaves the current file partial, and gives the error with word of all that is on the disk. */
  async failure(error: unknown): Promise<unknown> {
    const left = (await this.current?.file.abandon()) ?? [];
    const whole = this.kept.length > 0 ? [this.summary()] : [];
    return explained(error, [...left, ...bounded(this.faults), ...whole], this.control.signal);
  }

  private report(): void {
    const { position: done, retries } = this;
    const { name = 'files', size } = this.current ?? {};
    const total = size === undefined ? undefined : Math.max(size, done);
    this.control.progress({ title: `Receiving ${name} by ${this.protocol}`, done, total, retries });
  }

  private summary(): string {
    const { kept, folder } = this;
    return `Received ${counted(kept.length, 'file')} in ${folder}${kept.length > 0 ? ': ' : ''}${listed(kept)}.`;
  }
}

const quotable = (name: string): string => plainText(name.slice(0, MAX_NAME_BYTES).replace(/\s/g, ' '));

function bounded(notes: readonly string[]): string[] {
  const more = notes.length - MAX_NOTES;
  return [...notes.slice(0, MAX_NOTES), ...(more > 0 ? [`The like happened to ${counted(more, 'other file')}.`] : [])];
}
