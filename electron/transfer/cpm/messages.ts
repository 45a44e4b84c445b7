// Turns the error messages of the BDOS, the CCP, PIP, LOAD and HEXCOM into a cause and a remedy.
import { plainText } from '../../system/errors.ts';

/** A longer answer is cut short where it is quoted. */
const MAX_QUOTED_CHARACTERS = 160;

/** CP/M has refused something, and is at its prompt. */
export class CpmError extends Error {}
export class DiskFull extends CpmError {}
/** A drive is not there, or its disk cannot be read. */
export class DriveError extends CpmError {}

/** Each is matched at the start of a line. The first that matches is the cause. */
const CAUSES: readonly (readonly [message: string, cause: string, kind?: typeof CpmError])[] = [
  [
    'BDOS ERR.*: *FILE R/O',
    'The file of that name on the disk is read-only. Free it with STAT NAME $R/W, or send under another name.',
  ],
  [
    'ERROR: NOT RENAMED.*READ ONLY',
    'The file of that name on the disk is read-only. Free it with SET NAME [RW], or send under another name.',
  ],
  [
    'BDOS ERR.*: *R/O|CP/M ERROR ON.*READ.ONLY DISK',
    'The disk is read-only, or was changed. Press CTRL+C at the prompt, and try again.',
  ],
  [
    'BDOS ERR.*: *BAD SECTOR|CP/M ERROR ON.*DISK I/O',
    'The disk could not be read or written. Check that it is in its drive, and not write-protected if it is to be written.',
    DriveError,
  ],
  [
    'BDOS ERR.*: *SELECT|CP/M ERROR ON.*INVALID DRIVE',
    'CP/M could not select the drive. Check that it holds a disk.',
    DriveError,
  ],
  [
    '(ERROR: )?NO (MORE )?DIRECTORY SPACE',
    "The disk's directory is full. Erase some files, or change to another drive.",
  ],
  [
    'DISK WRITE ERROR|ERROR: DISK WRITE',
    'The disk or its directory is full. Erase some files, or change to another drive.',
    DiskFull,
  ],
  ['(ERROR: )?CANNOT CLOSE', 'The file could not be closed. Check that the disk is not write-protected.'],
  ['CHECK SUM ERROR|INVALID HEX DIGIT', 'LOAD found the HEX file damaged. Send it again, or use another disk.'],
];

export function quoted(answer: string): string {
  return `"${plainText(answer.replace(/\s+/g, ' ')).slice(0, MAX_QUOTED_CHARACTERS)}"`;
}

/** Throws if the answer holds an error message that is known. */
export function checkForError(answer: string): void {
  for (const [message, cause, Kind = CpmError] of CAUSES) {
    const [line] = new RegExp(`^(${message}).*`, 'im').exec(answer) ?? [];
    if (line !== undefined) throw new Kind(`CP/M said ${quoted(line)}. ${cause}`);
  }
}

export function unexpectedAnswer(command: string, answer: string): Error {
  return new Error(
    `CP/M answered "${command}" with ${answer.trim() === '' ? 'nothing' : quoted(answer)}, which was not expected. ` +
      'Try that command by hand, and check that the system and its programs are those of CP/M 1.4, 2.2 or 3.',
  );
}
