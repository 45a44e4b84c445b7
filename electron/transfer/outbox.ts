// The files of one outgoing transfer: names them for the far end, reports progress, and words the outcome.
import type { NamedFile } from '../protocol/messages.ts';
import { plainText } from '../system/errors.ts';
import { farNames, type NameRoom } from './file-name.ts';
import { counted, explained, listed, outcomeOf, type TransferControl, type TransferOutcome } from './transfer.ts';

export class Outbox {
  readonly warnings = new Set<string>();
  private readonly sent: string[] = [];
  private readonly refused: string[] = [];
  private readonly total: number;
  private readonly renamedThere: string[] = [];
  private farNames: readonly string[] = [];
  private index = 0;
  /** The bytes of the files before the current one, and of the current one so far. */
  private before = 0;
  private position = 0;
  private retries = 0;

  constructor(
    readonly files: readonly NamedFile[],
    private readonly protocol: string,
    private readonly control: TransferControl,
  ) {
    this.total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (files.length === 0) throw new Error('There is nothing to send. Choose at least one file.');
    this.reached(0);
  }

  /** For a protocol that carries names, once it is known what this far end can be sent. */
  chooseNames(room: NameRoom): void {
    const names = this.files.map(({ name }) => name);
    this.farNames = farNames(names, room);
    const changes = names.flatMap((name, at) =>
      this.farNames[at] === name ? [] : `${name} to ${String(this.farNames[at])}`,
    );
    if (changes.length > 0)
      this.warnings.add(`A name that would not fit or would clash was changed: ${plainText(listed(changes))}.`);
  }

  /** The file being sent, under its name for the far end, or undefined when all are dealt with. */
  get current(): NamedFile | undefined {
    const file = this.files[this.index];
    return file && { ...file, name: this.farNames[this.index] ?? file.name };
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

  /** The far end has said what it calls the current file. A change of case is not worth a word. */
  storedAs(name: string): void {
    if (name.toUpperCase() !== this.name.toUpperCase()) this.renamedThere.push(`${this.name} as ${name}`);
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
    this.warnings.add('The far end took all the data, but did not confirm the end. Check that it has kept it.');
  }

  /** Throws, with `remedy`, if the far end refused any file. */
  outcome(remedy = 'Check the name and the disk space there.'): TransferOutcome {
    const { sent, refused, files, renamedThere } = this;
    if (renamedThere.length > 0) this.warnings.add(`The far end stored ${plainText(listed(renamedThere))}.`);
    if (refused.length === 0) return outcomeOf(this.summary(), [...this.warnings]);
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
