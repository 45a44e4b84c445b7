// Lists a CP/M disk with the length of each file. A listing has no checksum, so it is believed only when it is repeated.
import { counted } from '../transfer.ts';
import { unexpectedAnswer } from './messages.ts';
import type { ProgramOutput } from './output.ts';
import type { System } from './systems.ts';

/** A longer listing is refused. The answer to the window's question has room for this many. */
const MAX_LISTED_FILES = 4096;
const MAX_LISTINGS = 5;
/** The largest file that CP/M 3 can hold is 32 MB. */
const MAX_RECORDS = 2 ** 18;
const NO_FILE = /^(NO FILE|FILE NOT FOUND)/im;

export interface DiskFile {
  readonly drive: string;
  /** As the far end gave it, which may be nothing that a command can hold. */
  readonly name: string;
  readonly records: number;
}

export const pathOf = ({ drive, name }: DiskFile): string => `${drive}:${name}`;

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
        if (files.push(...found) <= MAX_LISTED_FILES) return found.length > 0 ? 'data' : 'other';
        throw new Error(`Drive ${drive} lists more than ${counted(MAX_LISTED_FILES, 'file')}. Fetch them by name.`);
      });
      if (files.length === 0 && !NO_FILE.test(answer)) {
        await this.output.stop();
        continue;
      }
      const listing = JSON.stringify(files);
      if (seen.has(listing)) return files;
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
