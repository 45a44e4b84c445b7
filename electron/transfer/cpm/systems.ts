// How the versions of CP/M differ in what a transfer needs of them. Each row is as that system's own programs behave.
import type { Ccp } from './ccp.ts';

/** The programs that make a file of Intel HEX, with the most bytes that each is given. They take the same command. */
export const LOADERS = [
  // It counts on past a file's end to empty its buffer, and its 16-bit address overflows if that end is past FF00.
  { program: 'LOAD', mostBytes: 0xff00 - 0x100 },
  // CP/M 3's was seen to load 48K, and to fail with "DISK WRITE" at 60K on a disk that had room.
  { program: 'HEXCOM', mostBytes: 48 * 1024 },
] as const;

/** What fetching needs. */
export interface System {
  /** The program that gives the length of a file, and what follows the file's name in its command. */
  readonly lister: string;
  readonly listerOptions: string;
  /** Finds each file in a line of the lister's, as the groups `name` and `records`, and perhaps `type`. */
  readonly entries: readonly RegExp[];
  /** What a command cannot hold in the name or type of a file, since it would end the name or be changed. */
  readonly untypable: RegExp;
  /** Ends the lister or DUMP early. */
  readonly stopKey: string;
  /** DUMP takes a file for empty if its records are a multiple of this, since it looks at one byte of their number. */
  readonly emptyEveryRecords?: number;
}

/** Also CP/M 1.4, whose STAT has no column for access. A stop key is left for the CCP, where RETURN does no harm. */
const CPM_2: System = {
  lister: 'STAT',
  listerOptions: '',
  entries: [
    // A system file is in brackets.
    /^ *(?<records>\d+) +\d+K +\d+ R\/[OW] [A-P]:\((?<name>.+)\)$/gi,
    /^ *(?<records>\d+) +\d+K +\d+ (?:R\/[OW] )?[A-P]:(?<name>.+)$/gi,
  ],
  untypable: /[^!-~]|[a-z<>.,;:=?*[\]_]/,
  stopKey: '\r',
};

const CPM_3: System = {
  lister: 'DIR',
  listerOptions: '[FULL,NOPAGE]',
  entries: [/(?<name>.{8}) (?<type>.{3})[ \d]{6}k(?<records>[ \d]{7}) (?:Dir|Sys) /g],
  untypable: /[^!-~]|[a-z<>.,;:=?*[\]|!]/,
  stopKey: '\x03',
  emptyEveryRecords: 256,
};

/** Only CP/M 3 has DIRSYS built in. */
export async function identify(ccp: Ccp): Promise<System> {
  return /^NO FILE/im.test(await ccp.run('DIRSYS AGTMP.$$$')) ? CPM_3 : CPM_2;
}
