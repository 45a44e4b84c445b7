// The files of one outgoing transfer: checks them against the limits, reports progress, and words the outcome.
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES, type NamedFile } from '../protocol/messages.ts';
import { counted, explained, listed, outcomeOf, type TransferControl, type TransferOutcome } from './transfer.ts';

export class Outbox {
  readonly warnings: string[] = [];
  private readonly sent: string[] = [];
  private readonly refused: string[] = [];
  private readonly total: number;
  private index = 0;
  /** The bytes of the files before the current one, and of the current one so far. */
  private before = 0;
  private position = 0;
  private retries = 0;

  /** Throws if the files are more than one transfer may send. */
  constructor(
    readonly files: readonly NamedFile[],
    private readonly protocol: string,
    private readonly control: TransferControl,
  ) {
    this.total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (files.length === 0) throw new Error('There is nothing to send. Choose at least one file.');
    if (files.length > MAX_UPLOAD_FILES || this.total > MAX_UPLOAD_BYTES) {
      throw new Error(
        `One transfer can send ${counted(MAX_UPLOAD_FILES, 'file')} and ${MAX_UPLOAD_BYTES / 2 ** 20} MB at most, and this has ` +
          `${counted(files.length, 'file')} and ${counted(this.total, 'byte')}. Send it in smaller parts.`,
      );
    }
    this.reached(0);
  }

  /** The file being sent, or undefined when all are dealt with. */
  get current(): NamedFile | undefined {
    return this.files[this.index];
  }

  get rest(): readonly NamedFile[] {
    return this.files.slice(this.index + 1);
  }

  /** Of the current file, or at the end of the last. */
  get name(): string {
    return (this.current ?? this.files.at(-1))?.name ?? '';
  }

  reached(position: number): void {
    const { name, protocol, before, total, retries } = this;
    this.position = position;
    this.control.progress({ title: `Sending ${name} by ${protocol}`, done: before + position, total, retries });
  }

  retried(): void {
    this.retries++;
    this.reached(this.position);
  }

  /** Goes on to the next file. */
  settle(verdict: 'sent' | 'refused'): void {
    this[verdict].push(this.name);
    this.before += this.current?.bytes.length ?? 0;
    this.index++;
    this.reached(0);
  }

  unconfirmed(): void {
    this.warnings.push('The far end took all the data, but did not confirm the end. Check that it has kept it.');
  }

  /** Throws, with `remedy`, if the far end refused any file. */
  outcome(remedy = 'Check the name and the disk space there.'): TransferOutcome {
    const { sent, refused, files } = this;
    if (refused.length === 0) return outcomeOf(this.summary(), this.warnings);
    throw new Error(
      `The far end refused ${listed(refused)}, and took ${sent.length} of ${counted(files.length, 'file')}. ${remedy}`,
    );
  }

  /** The error, with word of the files that did go. */
  failure(error: unknown): unknown {
    return explained(error, this.sent.length > 0 ? [this.summary()] : [], this.control.signal);
  }

  private summary(): string {
    return `Sent ${counted(this.sent.length, 'file')} by ${this.protocol}: ${listed(this.sent)}.`;
  }
}
