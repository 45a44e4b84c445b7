// Puts files on a CP/M disk through nothing but the console, PIP and LOAD. Both programs overwrite without asking, so
// each file is made under an unused name, and takes its own only when it is whole.
import { counted, listed, outcomeOf, type TransferControl, type TransferOutcome, unlessAborted } from '../transfer.ts';
import { Ccp, DISK_MS_A_BYTE } from './ccp.ts';
import { type CpmConsole, DISK_MS, TextConsole, withCleanUpTime } from './console.ts';
import { DiskFull, unexpectedAnswer } from './messages.ts';
import { EchoFault, type Pace, Pip } from './pip.ts';
import { diskBytes, type Piece, piecesOf, type PreparedFile, textWarnings } from './prepare.ts';
import { LOADERS } from './systems.ts';

/** One for each try at a file. Bursts are tried first, since a USB adapter may take 16 ms to pass on each echo. */
const PACES: readonly Pace[] = [
  { burst: 32, repeatMs: 20_000 },
  { burst: 1, repeatMs: 60_000 },
  { burst: 1, repeatMs: 60_000 },
];
/** One whole record, whose last byte shows when it is typed. */
const JOIN_PROBE = `\r\n${'-'.repeat(61)}.`.repeat(2);
/** The most that Cancel spends on leaving PIP and erasing. */
const CLEAN_UP_MS = 30_000;

interface Outgoing extends PreparedFile {
  readonly pieces: readonly Piece[];
}

/**
 * `mayReplace` is asked about each file that exists, before anything on the disk is changed. One that may not be
 * replaced is skipped.
 */
export function sendToCpm(
  console: CpmConsole,
  prepared: readonly PreparedFile[],
  mayReplace: (name: string) => Promise<boolean>,
  control: TransferControl,
): Promise<TransferOutcome> {
  const { signal } = control;
  control.progress({ title: 'Looking at the CP/M disk', done: 0, retries: 0 });
  const cancellable = new TextConsole(console, signal);
  // A command that has been started is seen through, so that Cancel cannot come between two renames.
  return withCleanUpTime(console, signal, CLEAN_UP_MS, async (seenThrough) => {
    const drive = await new Ccp(cancellable).freshPrompt();
    const ccp = new Ccp(seenThrough);
    const pip = new Pip(await ccp.findProgram(['PIP'], drive, signal), ccp, cancellable);
    const needsLoad = prepared.some(({ content }) => typeof content !== 'string');
    const loaders = LOADERS.map(({ program }) => program);
    const load = needsLoad ? await ccp.findProgram(loaders, drive, signal) : 'LOAD';
    const { mostBytes } = LOADERS.find(({ program }) => load.endsWith(program)) ?? LOADERS[0];
    const { existing, skipped } = await findExisting(ccp, prepared, mayReplace, signal);
    const files = prepared
      .filter(({ name }) => !skipped.includes(name))
      .map((file) => ({ ...file, pieces: piecesOf(file, mostBytes) }));
    const total = files.flatMap(({ pieces }) => pieces).reduce((sum, { typed }) => sum + typed.length, 0);
    const skips = skipped.length > 0 ? [skipNote(skipped)] : [];
    const stem = await ccp.unusedStem(files.map(({ name }) => name));
    await new Sender({ ccp, pip, load, stem, existing, skips, total, control }).sendAll(files);
    return { ...outcomeOf(summary(files, drive), [...skips, ...textWarnings(files)]), skipped: skips.length > 0 };
  });
}

async function findExisting(
  ccp: Ccp,
  files: readonly PreparedFile[],
  mayReplace: (name: string) => Promise<boolean>,
  signal: AbortSignal,
): Promise<{ existing: Set<string>; skipped: string[] }> {
  const [existing, skipped] = [new Set<string>(), new Array<string>()];
  for (const { name } of files) {
    const exists = await ccp.exists(name);
    signal.throwIfAborted();
    if (!exists) continue;
    const agreed = mayReplace(name);
    await unlessAborted(
      agreed.then(() => undefined),
      signal,
    );
    if (await agreed) existing.add(name);
    else skipped.push(name);
  }
  return { existing, skipped };
}

function skipNote(names: readonly string[]): string {
  const [is, was] = names.length === 1 ? ['is', 'was'] : ['are', 'were'];
  return `${listed(names)} ${is} already on the CP/M disk, and ${was} skipped.`;
}

function summary(files: readonly PreparedFile[], drive: string): string {
  if (files.length === 0) return 'Nothing was sent.';
  const names = files.map(({ givenName, name }) =>
    givenName.toUpperCase() === name ? name : `${givenName} as ${name}`,
  );
  const changed = files.filter(({ changes }) => changes?.lineEndsChanged).map(({ name }) => name);
  const note = changed.length > 0 ? `, with the line ends of ${listed(changed)} changed to CR LF` : '';
  return `Sent ${listed(names)} to CP/M's drive ${drive}${note}.`;
}

interface Plan {
  readonly ccp: Ccp;
  readonly pip: Pip;
  /** The command that runs LOAD or HEXCOM. */
  readonly load: string;
  /** The name of every temporary file, without its type. */
  readonly stem: string;
  /** The names of the files that are to be replaced. */
  readonly existing: ReadonlySet<string>;
  /** The sentence about the files that are skipped, if there are any. */
  readonly skips: readonly string[];
  /** How many characters PIP is to be given in all. */
  readonly total: number;
  readonly control: TransferControl;
}

class Sender {
  private readonly arrived: string[] = [];
  private done = 0;
  private retries = 0;
  /** The file that is being replaced, while its only copy may be under a temporary name. */
  private setAside: string | undefined;

  constructor(private readonly plan: Plan) {}

  async sendAll(files: readonly Outgoing[]): Promise<void> {
    const inPieces = files.find(({ pieces }) => pieces.length > 1);
    if (inPieces) await this.orCleanUp(inPieces, () => this.checkJoin());
    for (const file of files) await this.orCleanUp(file, () => this.send(file));
  }

  private async orCleanUp(file: Outgoing, work: () => Promise<void>): Promise<void> {
    const { control, skips } = this.plan;
    try {
      control.signal.throwIfAborted();
      await work();
    } catch (error) {
      const notes = [
        error instanceof DiskFull && `${file.name} needs about ${Math.ceil(diskBytes(file.pieces) / 1024)}K free.`,
        await this.cleanUp(),
        !this.arrived.includes(file.name) && error !== control.signal.reason && `${file.name} was not sent.`,
        this.arrived.length > 0 && `${counted(this.arrived.length, 'file')} arrived: ${listed(this.arrived)}.`,
        ...skips,
      ];
      // The error itself is kept, since its class tells a cancel from a failure.
      if (error instanceof Error) error.message = [error.message, ...notes].filter(Boolean).join(' ');
      throw error;
    }
  }

  /** The PIP of CP/M 1.4 leaves out the last byte of each file that it joins, and says nothing. */
  private async checkJoin(): Promise<void> {
    const { ccp, pip, stem } = this.plan;
    await this.type(JOIN_PROBE, `${stem}.TXT`, () => undefined);
    await ccp.join(pip.program, `${stem}.NEW`, [`${stem}.TXT[O]`, `${stem}.TXT[O]`], 0);
    const shown = await ccp.run(`TYPE ${stem}.NEW`);
    if (!shown.replace(/\s/g, '').includes(JOIN_PROBE.repeat(2).replace(/\s/g, ''))) {
      throw new Error(
        'A file that is too long for LOAD goes in pieces, and this PIP does not join pieces exactly, as on CP/M 1.4. ' +
          'Send an XMODEM or Kermit program first, and use that.',
      );
    }
    await ccp.erase(`${stem}.*`);
  }

  private async send({ name, pieces }: Outgoing): Promise<void> {
    const { ccp, pip, stem, control } = this.plan;
    const joined = `${stem}.ALL`;
    let bytes = 0;
    for (const [index, piece] of pieces.entries()) {
      let made = await this.make(piece, name);
      bytes += piece.loadBytes ?? 0;
      if (index > 0) {
        await ccp.join(pip.program, `${stem}.NEW`, [`${joined}[O]`, `${made}[O]`], bytes);
        for (const part of [joined, made]) await ccp.erase(part);
        control.signal.throwIfAborted();
        made = `${stem}.NEW`;
      }
      await (index === pieces.length - 1 ? this.install(made, name) : ccp.rename(made, joined));
    }
  }

  /** Puts one piece of the file `name` on the disk, and gives the temporary name that it has. */
  private async make({ typed, loadBytes }: Piece, name: string): Promise<string> {
    const { ccp, stem, total, control } = this.plan;
    const typedAs = `${stem}.${loadBytes === undefined ? 'TXT' : 'HEX'}`;
    await this.type(typed, typedAs, (done) =>
      control.progress({ title: `Sending ${name} to CP/M`, done: this.done + done, total, retries: this.retries }),
    );
    this.done += typed.length;
    control.signal.throwIfAborted();
    if (loadBytes === undefined) return typedAs;
    await this.load(loadBytes);
    await ccp.erase(typedAs);
    control.signal.throwIfAborted();
    return `${stem}.COM`;
  }

  private async type(typed: string, temporary: string, progress: (done: number) => void): Promise<void> {
    const { ccp, pip } = this.plan;
    for (const [index, pace] of PACES.entries()) {
      progress(0);
      try {
        await pip.create(temporary, typed, pace, progress);
        return;
      } catch (error) {
        if (!(error instanceof EchoFault) || index === PACES.length - 1) throw error;
      }
      this.retries++;
      // PIP would keep the damaged copy until the new one was whole, which takes twice the room.
      await ccp.erase(temporary);
    }
  }

  private async load(bytes: number): Promise<void> {
    const command = `${this.plan.load} ${this.plan.stem}`;
    const answer = await this.plan.ccp.run(command, DISK_MS + bytes * DISK_MS_A_BYTE);
    const [, count = ''] = /BYTES READ +([0-9A-F]{4})/.exec(answer) ?? [];
    if (parseInt(count, 16) !== bytes || answer.includes('ERROR')) throw unexpectedAnswer(command, answer);
  }

  private async install(made: string, name: string): Promise<void> {
    const { ccp, stem, existing } = this.plan;
    if (existing.has(name)) {
      this.setAside = name;
      await ccp.rename(name, `${stem}.OLD`);
    }
    await ccp.rename(made, name);
    if (!(await ccp.exists(name))) throw unexpectedAnswer(`DIR ${name}`, 'NO FILE');
    this.arrived.push(name);
    this.setAside = undefined;
    if (existing.has(name)) await ccp.erase(`${stem}.OLD`);
  }

  /** Puts the old file back and erases the temporary ones. Gives a sentence about what could not be done. */
  private async cleanUp(): Promise<string | undefined> {
    const { ccp, stem } = this.plan;
    try {
      await ccp.freshPrompt();
      if (this.setAside !== undefined && (await ccp.exists(`${stem}.OLD`))) {
        // If the new file has taken the name after all, the old one must stay where it is.
        if (await ccp.exists(this.setAside)) return this.leftOver();
        await ccp.rename(`${stem}.OLD`, this.setAside);
      }
      this.setAside = undefined;
      await ccp.eraseAny(`${stem}.*`);
      return undefined;
    } catch {
      return this.leftOver();
    }
  }

  private leftOver(): string {
    const { stem } = this.plan;
    return this.setAside === undefined
      ? `Temporary files may be left: press CTRL+Z if PIP is still running, then type ERA ${stem}.* at the prompt.`
      : `The old ${this.setAside} may now be called ${stem}.OLD. Look with DIR, and rename it before you erase ${stem}.*.`;
  }
}
