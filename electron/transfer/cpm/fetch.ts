// Takes files off a CP/M disk through nothing but the console, DUMP and the program that lists the disk.
import { plainText } from '../../system/errors.ts';
import { Inbox, MAX_RECEIVED_FILES } from '../inbox.ts';
import { counted, explained, type TransferControl, type TransferOutcome } from '../transfer.ts';
import { Ccp } from './ccp.ts';
import { type CpmConsole, TextConsole, withCleanUpTime } from './console.ts';
import { Directory, type DiskFile, pathOf } from './directory.ts';
import { DumpReadings, LINE_BYTES } from './dump.ts';
import { CpmError, DiskFull, DriveError, quoted } from './messages.ts';
import { type FilePattern, isTypable } from './names.ts';
import { type LineKind, ProgramOutput } from './output.ts';
import { RECORD_BYTES } from './prepare.ts';
import { identify, type System } from './systems.ts';

/** Two readings must agree on each line, and the rest are for a noisy line. */
const READINGS = { least: 2, most: 5 };
/** What has been agreed on is stored when it comes to this much. */
const STORE_BYTES = 1024;
/** The most that Cancel spends on leaving DUMP. */
const CLEAN_UP_MS = 15_000;

export interface DriveListing {
  readonly drive: string;
  readonly files: readonly { readonly name: string; readonly bytes: number }[];
  /** Why the drive could not be listed. */
  readonly failure?: string;
}

/** Resolves with whether each file is wanted, or with another drive to list, or with undefined for neither. */
export type ChooseFiles = (listing: DriveListing) => Promise<readonly boolean[] | string | undefined>;

/** This file cannot be had, though the next may. */
class FileFault extends Error {}

export async function fetchFromCpm(
  console: CpmConsole,
  folder: string,
  wanted: readonly FilePattern[] | ChooseFiles,
  control: TransferControl,
): Promise<TransferOutcome> {
  // The inbox counts what is stored, which is nothing during a first reading and so gives no time left.
  const inbox = await Inbox.open(folder, 'DUMP', { signal: control.signal, progress: () => undefined });
  control.progress({ title: 'Looking at the CP/M disk', done: 0, retries: 0 });
  const cancellable = new TextConsole(console, control.signal);
  let files;
  try {
    files = await withCleanUpTime(console, control.signal, CLEAN_UP_MS, async (seenThrough) => {
      const drive = await new Ccp(cancellable).freshPrompt();
      const ccp = new Ccp(seenThrough);
      const system = await identify(ccp);
      // With its drive, a program is not taken for a built-in command, such as RunCPM's own DUMP.
      const find = async (program: string): Promise<string> => {
        const command = await ccp.findProgram([program], drive, control.signal);
        return command === program ? `${drive}:${program}` : command;
      };
      const dump = await find('DUMP');
      const output = new ProgramOutput(ccp, cancellable, system.stopKey);
      const directory = new Directory(output, system, await find(system.lister));
      const fetcher = new Fetcher({ ccp, output, directory, system, drive, dump, inbox, control });
      const chosen = await (typeof wanted === 'function' ? fetcher.chosen(wanted) : fetcher.matching(wanted));
      await fetcher.fetchAll(chosen ?? []);
      return chosen;
    });
  } catch (error) {
    throw explained(await inbox.failure(error), [...inbox.warnings], control.signal);
  }
  if (!files) return { summary: 'Nothing was fetched.' };
  try {
    return inbox.outcome();
  } catch (error) {
    throw explained(error, [...inbox.warnings], control.signal);
  }
}

interface Plan {
  readonly ccp: Ccp;
  readonly output: ProgramOutput;
  readonly directory: Directory;
  readonly system: System;
  /** The current drive. */
  readonly drive: string;
  /** The command that runs DUMP, which begins with its drive. */
  readonly dump: string;
  readonly inbox: Inbox;
  readonly control: TransferControl;
}

const bytesOf = ({ records }: DiskFile): number => records * RECORD_BYTES;

class Fetcher {
  private done = 0;
  private total = 0;
  private retries = 0;

  constructor(private readonly plan: Plan) {}

  async matching(patterns: readonly FilePattern[]): Promise<DiskFile[]> {
    const { directory, inbox } = this.plan;
    const files = new Map<string, DiskFile>();
    for (const { drive = this.plan.drive, name } of patterns) {
      try {
        const found = await directory.list(drive, name);
        if (found.length === 0) await inbox.leave(`There is no file ${drive}:${name} on CP/M.`);
        for (const file of found) files.set(pathOf(file), file);
      } catch (error) {
        if (!(error instanceof DriveError)) throw error;
        await inbox.leave(`${drive}:${name} could not be listed. ${error.message}`);
      }
    }
    return [...files.values()];
  }

  /** Undefined if the user thinks better of it. */
  async chosen(choose: ChooseFiles): Promise<DiskFile[] | undefined> {
    const { ccp, directory, control } = this.plan;
    for (let { drive } = this.plan; ;) {
      control.progress({ title: `Listing CP/M's drive ${drive}`, done: 0, retries: 0 });
      let files: DiskFile[] = [];
      let failure;
      try {
        files = await directory.list(drive, '*.*');
      } catch (error) {
        if (!(error instanceof DriveError)) throw error;
        failure = error.message;
      }
      const shown = files.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
      control.progress({ title: 'Waiting for the choice of files', done: 0, retries: 0 });
      const choice = await choose({ drive, files: shown, failure });
      control.signal.throwIfAborted();
      // The question also ends when the link is lost, and the machine may have been reset while it was open.
      await ccp.freshPrompt();
      if (choice === undefined) return undefined;
      if (typeof choice !== 'string') return files.filter((_, at) => choice[at]);
      drive = choice;
    }
  }

  async fetchAll(files: readonly DiskFile[]): Promise<void> {
    const { inbox, control } = this.plan;
    if (files.length > MAX_RECEIVED_FILES) {
      throw new Error(
        `That is ${counted(files.length, 'file')}. Fetch ${counted(MAX_RECEIVED_FILES, 'file')} at most.`,
      );
    }
    this.total = files.reduce((sum, file) => sum + bytesOf(file), 0);
    for (const file of files) {
      control.signal.throwIfAborted();
      await inbox.begin({ name: file.name.replace(/[/\\]/g, '_'), path: pathOf(file), size: bytesOf(file) });
      try {
        await this.fetch(file);
        await inbox.end();
      } catch (error) {
        if (!(error instanceof FileFault || error instanceof CpmError)) throw error;
        await inbox.leave(`${quoted(pathOf(file))} was not fetched. ${error.message}`);
      }
      this.done += bytesOf(file);
    }
  }

  private async fetch(file: DiskFile): Promise<void> {
    const { untypable, emptyEveryRecords } = this.plan.system;
    if (!isTypable(file.name, untypable)) throw new FileFault('Its name cannot be typed in a command.');
    if (file.hasTwin)
      throw new FileFault(
        'Two files are listed under that name, since one has a space in its own. Rename the other with REN to fetch it.',
      );
    const seemsEmpty = emptyEveryRecords !== undefined && file.records > 0 && file.records % emptyEveryRecords === 0;
    await (seemsEmpty ? this.readLongerCopy(file) : this.read(file, file));
  }

  /** Reads `file` from the start of `source`. */
  private async read(file: DiskFile, source: DiskFile): Promise<void> {
    const { output, dump, inbox, control } = this.plan;
    const readings = new DumpReadings(source.records);
    const size = bytesOf(file);
    const store = async (leastBytes: number): Promise<void> => {
      const agreed = Math.min(readings.agreedLines * LINE_BYTES, size);
      if (agreed - inbox.position >= leastBytes) await inbox.append(readings.bytes(inbox.position, agreed));
    };
    for (let reading = 1; ; reading++) {
      const extra = reading > READINGS.least;
      // Each of the two readings counts for half, so that the time left allows for both.
      const progress = (): void => {
        const title = `${reading === 1 ? 'Fetching' : 'Checking'} ${plainText(file.name)} from CP/M`;
        const read = Math.min(readings.reached * LINE_BYTES, size) + (reading === 1 ? 0 : size);
        control.progress({ title, done: this.done + read / READINGS.least, total: this.total, retries: this.retries });
      };
      if (extra) this.retries++;
      readings.startReading();
      progress();
      const answer = await output.read(`${dump} ${pathOf(source)}`, async (line): Promise<LineKind> => {
        if (!readings.take(line)) return 'other';
        await store(STORE_BYTES);
        progress();
        return extra && readings.whole ? 'last' : 'data';
      });
      await store(1);
      if (readings.overlong) throw new FileFault('DUMP gave more of it than the directory says there is.');
      if (readings.whole && reading >= READINGS.least) return;
      // A stray key has ended DUMP and is waiting at the prompt, or noise has looked like a prompt.
      if (readings.reached < readings.lines) await output.stop();
      if (reading === READINGS.most) throw shortFault(readings, answer);
    }
  }

  /** The copy goes on the current drive, and on the file's own only if there is no room. */
  private async readLongerCopy(file: DiskFile): Promise<void> {
    const { drive, inbox } = this.plan;
    const reason = `This DUMP takes a file of ${bytesOf(file) / 1024}K for empty, so it needs a longer copy.`;
    try {
      const on = await this.readCopyOn(drive, file).catch((error: unknown) => {
        if (!(error instanceof DiskFull) || file.drive === drive) throw error;
        return this.readCopyOn(file.drive, file);
      });
      inbox.warnings.add(`Drive ${on} was used for a temporary copy, since this DUMP cannot read a multiple of 32K.`);
    } catch (error) {
      if (error instanceof CpmError) error.message = `${reason} ${error.message}`;
      throw error;
    }
  }

  /** Has PIP make a copy with DUMP.COM on its end, which is of a length that DUMP takes. Gives the drive. */
  private async readCopyOn(drive: string, file: DiskFile): Promise<string> {
    const { ccp, directory, dump, inbox, control } = this.plan;
    const pip = await ccp.findProgram(['PIP'], this.plan.drive, control.signal);
    const stem = await ccp.unusedStem([], drive);
    const dumpDrive = dump.charAt(0);
    try {
      const sources = [`${pathOf(file)}[OR]`, `${dumpDrive}:DUMP.COM[OR]`];
      await ccp.join(pip, `${drive}:${stem}.TMP`, sources, bytesOf(file));
      const [copy] = await directory.list(drive, `${stem}.TMP`);
      const [added] = await directory.list(dumpDrive, 'DUMP.COM');
      if (!copy || !added || copy.records !== file.records + added.records)
        throw new CpmError('The copy that PIP made is not of the length that it should be.');
      await this.read(file, copy);
      return drive;
    } finally {
      await ccp.eraseAny(`${drive}:${stem}.*`).catch(() => {
        inbox.warnings.add(`A temporary file may be left: type ERA ${drive}:${stem}.* at CP/M's prompt.`);
      });
    }
  }
}

function shortFault({ agreedLines, reached, lines }: DumpReadings, answer: string): FileFault {
  if (reached === 0) return new FileFault(`DUMP said ${answer === '' ? 'nothing' : quoted(answer)}.`);
  const where = `after ${counted(agreedLines * LINE_BYTES, 'byte')} of ${(lines * LINE_BYTES).toLocaleString('en-US')}`;
  return new FileFault(
    reached === agreedLines
      ? `DUMP ended ${where}. It does so at a key, and at a gap in a random-access file.`
      : `No two of ${READINGS.most} readings agreed ${where}. Check the cable, or try a lower baud rate.`,
  );
}
