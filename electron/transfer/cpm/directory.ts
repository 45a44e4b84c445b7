// Lists a CP/M disk with the length of each file. A listing has no checksum, so it is believed only when it is repeated.
import { unexpectedAnswer } from './messages.ts';
import type { ProgramOutput } from './output.ts';
import type { System } from './systems.ts';

/** A longer listing is refused. The answer to the window's question has room for this many. */
const MAX_LISTED_FILES = 4096;
const MAX_LISTINGS = 5;
/** The largest file that CP/M 3 can hold is 32 MB. */
const MAX_RECORDS = 2 ** 18;
/** The STAT of CP/M 2.2 has room for 512 names. It says this when it has thrown those away, and lists the rest. */
const TOO_MANY = /Too Many Files/i;
const NO_FILE = /^(NO FILE|FILE NOT FOUND)/im;

export interface DiskFile {
  readonly drive: string;
  /** As the far end gave it, which may be nothing that a command can hold. */
  readonly name: string;
  readonly records: number;
  /** Another file was listed under the same name. STAT leaves out the spaces within a name. */
  readonly hasTwin?: boolean;
}

export const pathOf = ({ drive, name }: DiskFile): string => `${drive}:${name}`;

function withTwinsMarked(files: readonly DiskFile[]): DiskFile[] {
  const names = files.map(({ name }) => name);
  return files.map((file) =>
    names.indexOf(file.name) === names.lastIndexOf(file.name) ? file : { ...file, hasTwin: true },
  );
}

export class Directory {
  /** `lister` is the command that runs the system's lister. */
  constructor(
    private readonly output: ProgramOutput,
    private readonly system: System,
    private readonly lister: string,
  ) {}

  /** The name may hold wildcards. */
  async list(drive: string, name: string): Promise<DiskFile[]> {
    const command = `${this.lister} ${drive}:${name}${this.system.listerOptions}`;
    const seen = new Set<string>();
    let answer = '';
    for (let listings = 0; listings < MAX_LISTINGS; listings++) {
      const files: DiskFile[] = [];
      answer = await this.output.read(command, (line) => {
        const found = this.filesIn(line, drive);
        if (files.push(...found) <= MAX_LISTED_FILES && !TOO_MANY.test(line))
          return found.length > 0 ? 'data' : 'other';
        throw new Error(
          `${drive}:${name} is too many files to list at once. Use the step cpm-receive with names such as ${drive}:A*.*.`,
        );
      });
      if (files.length === 0 && !NO_FILE.test(answer)) {
        await this.output.stop();
        continue;
      }
      const listing = JSON.stringify(files);
      if (seen.has(listing)) return withTwinsMarked(files);
      seen.add(listing);
    }
    if (seen.size === 0) throw unexpectedAnswer(command, answer);
    throw new Error(`CP/M never answered "${command}" twice alike. Check the cable, or try a lower baud rate.`);
  }

  private filesIn(line: string, drive: string): DiskFile[] {
    const matches = this.system.entries.map((entry) => [...line.matchAll(entry)]).find(({ length }) => length > 0);
    return (matches ?? [])
      .map(({ groups: { name = '', type = '', records } = {} }) => ({
        drive,
        name: [name.trimEnd(), type.trimEnd()].filter(Boolean).join('.'),
        records: Number(records),
      }))
      .filter(({ records }) => records <= MAX_RECORDS);
  }
}
