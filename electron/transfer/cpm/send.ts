// Puts files on a CP/M disk through nothing but the console, PIP and LOAD. Both programs overwrite without asking, so
// each file is made under an unused name, and takes its own only when it is whole.
import { Timer } from '../../system/clock.ts';
import { counted, listed, type TransferControl, unlessAborted } from '../transfer.ts';
import { Ccp } from './ccp.ts';
import { type CpmConsole, DISK_MS, TextConsole } from './console.ts';
import { DiskFull, unexpectedAnswer } from './messages.ts';
import { EchoFault, type Pace, Pip } from './pip.ts';
import { diskBytes, type PreparedFile } from './prepare.ts';

/** One for each try at a file. Bursts are tried first, since a USB adapter may take 16 ms to pass on each echo. */
const PACES: readonly Pace[] = [
  { burst: 32, repeatMs: 20_000 },
  { burst: 1, repeatMs: 60_000 },
  { burst: 1, repeatMs: 60_000 },
];
/** LOAD prints nothing until it has finished, so a long file is allowed this much more time for each byte. */
const LOAD_MS_A_BYTE = 5;
/** How many temporary names are tried before the transfer fails. */
const MAX_TEMPORARY_NAMES = 20;
/** The most that Cancel spends on leaving PIP and erasing: this long, and the time of a few commands. */
const CLEAN_UP_MS = 30_000;
const CLEAN_UP_CHARACTERS = 400;

/** `mayReplace` is asked about each file that exists, before anything on the disk is changed. */
export async function sendToCpm(
  console: CpmConsole,
  prepared: readonly PreparedFile[],
  mayReplace: (name: string) => Promise<boolean>,
  control: TransferControl,
): Promise<string> {
  const total = prepared.reduce((sum, { typed }) => sum + typed.length, 0);
  control.progress({ title: 'Looking at the CP/M disk', done: 0, total, retries: 0 });
  const cancellable = new TextConsole(console, control.signal);

  // A command that has been started is seen through, so that Cancel cannot come between two renames.
  const deadline = new AbortController();
  const timer = new Timer(console.clock);
  const startDeadline = (): void => {
    const cleanUpMs = CLEAN_UP_MS + CLEAN_UP_CHARACTERS * console.characterMs;
    timer.start(cleanUpMs, () => deadline.abort(control.signal.reason));
  };
  control.signal.addEventListener('abort', startDeadline);
  try {
    const drive = await new Ccp(cancellable).freshPrompt();
    const ccp = new Ccp(new TextConsole(console, deadline.signal));
    const pip = new Pip(await ccp.findProgram('PIP', drive), ccp, cancellable);
    const needsLoad = prepared.some(({ loadBytes }) => loadBytes !== undefined);
    const load = needsLoad ? await ccp.findProgram('LOAD', drive) : 'LOAD';
    const existing = await findExisting(ccp, prepared, mayReplace, control.signal);
    const stem = await unusedStem(ccp, prepared);
    await new Sender({ ccp, pip, load, stem, existing, total, control }).sendAll(prepared);
    return summary(prepared, drive);
  } finally {
    control.signal.removeEventListener('abort', startDeadline);
    timer.stop();
  }
}

async function findExisting(
  ccp: Ccp,
  files: readonly PreparedFile[],
  mayReplace: (name: string) => Promise<boolean>,
  signal: AbortSignal,
): Promise<Set<string>> {
  const existing = new Set<string>();
  for (const { name } of files) {
    const exists = await ccp.exists(name);
    signal.throwIfAborted();
    if (!exists) continue;
    const agreed = mayReplace(name);
    await unlessAborted(
      agreed.then(() => undefined),
      signal,
    );
    if (!(await agreed)) {
      throw new Error(`${name} is already on the CP/M disk. Erase or rename it there first; nothing was sent.`);
    }
    existing.add(name);
  }
  return existing;
}

/** A name that no file has, or is about to have, with any type. PIP and LOAD add types of their own. */
async function unusedStem(ccp: Ccp, files: readonly PreparedFile[]): Promise<string> {
  for (let number = 1; number <= MAX_TEMPORARY_NAMES; number++) {
    const stem = `AGTMP${number}`;
    if (!files.some(({ name }) => name.split('.')[0] === stem) && !(await ccp.exists(`${stem}.*`))) return stem;
  }
  throw new Error(
    `The temporary names AGTMP1 to AGTMP${MAX_TEMPORARY_NAMES} are all in use. Erase some of those files; nothing was sent.`,
  );
}

function summary(files: readonly PreparedFile[], drive: string): string {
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
  /** The command that runs LOAD. */
  readonly load: string;
  /** The name of every temporary file, without its type. */
  readonly stem: string;
  /** The names of the files that are to be replaced. */
  readonly existing: ReadonlySet<string>;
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

  async sendAll(files: readonly PreparedFile[]): Promise<void> {
    for (const file of files) {
      this.plan.control.signal.throwIfAborted();
      try {
        await this.send(file);
      } catch (error) {
        const notes = [
          error instanceof DiskFull && `${file.name} needs about ${Math.ceil(diskBytes(file) / 1024)}K free.`,
          await this.cleanUp(),
          !this.arrived.includes(file.name) &&
            error !== this.plan.control.signal.reason &&
            `${file.name} was not sent.`,
          this.arrived.length > 0 && `${counted(this.arrived.length, 'file')} arrived: ${listed(this.arrived)}.`,
        ];
        // The error itself is kept, since its class tells a cancel from a failure.
        if (error instanceof Error) error.message = [error.message, ...notes].filter(Boolean).join(' ');
        throw error;
      }
    }
  }

  private async send(file: PreparedFile): Promise<void> {
    const { ccp, stem, control } = this.plan;
    let made = `${stem}.${file.loadBytes === undefined ? 'TXT' : 'HEX'}`;
    await this.type(file, made);
    control.signal.throwIfAborted();
    if (file.loadBytes !== undefined) {
      await this.load(file.loadBytes);
      await ccp.erase(made);
      control.signal.throwIfAborted();
      made = `${stem}.COM`;
    }
    await this.install(made, file.name);
    this.done += file.typed.length;
  }

  private async type({ name, typed }: PreparedFile, temporary: string): Promise<void> {
    const { ccp, pip, total, control } = this.plan;
    const progress = (done: number): void =>
      control.progress({ title: `Sending ${name} to CP/M`, done: this.done + done, total, retries: this.retries });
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
    const answer = await this.plan.ccp.run(command, DISK_MS + bytes * LOAD_MS_A_BYTE);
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
      if (await ccp.exists(`${stem}.*`)) await ccp.erase(`${stem}.*`);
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
