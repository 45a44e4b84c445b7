// Gives commands to CP/M's console command processor. None is entered until all of it has been echoed correctly.
import { CPM_DRIVES } from '../../protocol/status.ts';
import { SETTLE_MS } from '../wire.ts';
import { DISK_MS, ECHO_MS, type TextConsole } from './console.ts';
import { checkForError, CpmError, DriveError, quoted, unexpectedAnswer } from './messages.ts';

/** `A>`, or with a user number or a directory's name: `A0>`, `0A>`, `A0:WORK>`. */
export const PROMPT = /[\r\n]\d{0,2}([A-P])\d{0,2}(?::\w{0,8})?>$/;
/** The BDOS now waits for a key. */
const BDOS_ERROR = /(?:^|[\r\n])BDOS ERR.*: *(BAD SECTOR|SELECT|R\/O|FILE R\/O)$/i;
/** What may follow a command: its end, or a wait for the operator. */
export const ENDINGS = [PROMPT, BDOS_ERROR];

/** CP/M 3 asks before it erases by a wildcard, and offers to erase a file that is in the way of a new name. */
const QUESTIONS: readonly (readonly [question: RegExp, key: string])[] = [
  [/[\r\n]ERASE \S+ \(Y\/N\)\? $/, 'Y'],
  [/, delete \(Y\/N\)\?$/, 'N'],
];
/** A program that copies a file in silence is allowed this much more time for each byte. */
export const DISK_MS_A_BYTE = 5;
/** How many temporary names are tried before the transfer fails. */
const MAX_TEMPORARY_NAMES = 20;

const WARM_START = '\x03';
const ERASE_LINE = '\x15';
/** How often a command is typed before the line is given up as too noisy. */
const MAX_TRIES = 3;

/** CP/M 3's prompt outside user area 0. */
const USER_PROMPT = /[\r\n][1-9]\d?[A-P]>$/;

export class Ccp {
  private inUserArea = false;

  constructor(readonly console: TextConsole) {}

  /** Gets a fresh prompt, without running anything that was half typed, and gives the letter of the current drive. */
  async freshPrompt(): Promise<string> {
    const { console } = this;
    await console.write(ERASE_LINE);
    // A slow console would miss the RETURN while it prints its answer to the first code.
    await console.readUntil([], SETTLE_MS);
    await console.write('\r');
    const heard = (await console.readUntil([PROMPT], ECHO_MS)) + (await console.readUntil([], SETTLE_MS));
    const [, drive] = PROMPT.exec(heard.trimEnd()) ?? [];
    if (drive !== undefined) return drive;
    throw new Error(
      heard === ''
        ? 'The host did not answer RETURN. Check the cable and the baud rate, and that CP/M is at its prompt.'
        : `The host answered RETURN with ${quoted(heard)}, not with a prompt such as A>. Leave the program that is running, or start CP/M.`,
    );
  }

  /** Types a command and RETURN. */
  async enter(command: string): Promise<void> {
    for (let tries = 1; !(await this.typeEchoed(command)); tries++) {
      await this.freshPrompt();
      if (tries === MAX_TRIES) {
        throw new Error(`CP/M did not echo "${command}" correctly. Check the cable, the baud rate and the parity.`);
      }
    }
    await this.console.write('\r');
  }

  /** Reads on from what was `heard` to the prompt, and gives what came before it. Throws for a known error message. */
  async answer(command: string, heard: string, silenceMs = DISK_MS): Promise<string> {
    const { console } = this;
    let whole = heard;
    if (!ENDINGS.some((ending) => ending.test(whole)))
      whole += await console.readUntil([...ENDINGS, ...QUESTIONS.map(([question]) => question)], silenceMs);
    const [, key] = QUESTIONS.find(([question]) => question.test(whole)) ?? [];
    if (key !== undefined) {
      await console.write(key);
      whole += await console.readUntil(ENDINGS, silenceMs);
    }
    if (BDOS_ERROR.test(whole)) {
      // After "Bad Sector", any other key would tell the BDOS to carry on as if all were well.
      await console.write(WARM_START);
      whole += await console.readUntil([PROMPT], DISK_MS);
    }
    checkForError(whole);
    this.inUserArea = USER_PROMPT.test(whole);
    if (PROMPT.test(whole)) return whole.replace(PROMPT, '').trim();
    throw new Error(`CP/M did not come back to its prompt after "${command}". Check the machine and the cable.`);
  }

  async run(command: string, silenceMs = DISK_MS): Promise<string> {
    await this.enter(command);
    return this.answer(command, '', silenceMs);
  }

  /** The name may have a drive, and a wildcard for its type. */
  async exists(name: string): Promise<boolean> {
    const command = `DIR ${name}`;
    const answer = await this.run(command);
    if (/^(NO FILE|(FILE )?NOT FOUND)/im.test(answer)) return false;
    // For a system file, CP/M 2.2 prints nothing, and CP/M 3 only that there is one.
    if (
      /^(SYSTEM FILE\(S\) EXIST)?$/.test(answer) ||
      (answer.includes(name.replace(/^.:|\..*/g, '')) && !answer.endsWith('?'))
    )
      return true;
    throw unexpectedAnswer(command, answer);
  }

  async rename(from: string, to: string): Promise<void> {
    const command = `REN ${to}=${from}`;
    const answer = await this.run(command);
    if (answer !== '') throw unexpectedAnswer(command, answer);
  }

  /** The name may have a wildcard for its type. */
  async erase(name: string): Promise<void> {
    const command = `ERA ${name}`;
    const answer = await this.run(command);
    if (await this.exists(name)) throw unexpectedAnswer(command, answer);
  }

  /** As `erase`, for files that may not be there. */
  async eraseAny(name: string): Promise<void> {
    if (await this.exists(name)) await this.erase(name);
  }

  /** Has PIP put files end to end in a new one, which it names only when all `bytes` have been written. */
  async join(pip: string, name: string, sources: readonly string[], bytes: number): Promise<void> {
    const command = `${pip} ${name}=${sources.join(',')}`;
    const answer = await this.run(command, DISK_MS + bytes * DISK_MS_A_BYTE);
    if (!(await this.exists(name))) throw unexpectedAnswer(command, answer);
  }

  /** A name that no file has with any type, and that is not among `coming`. PIP and LOAD add types of their own. */
  async unusedStem(coming: readonly string[], drive?: string): Promise<string> {
    const prefix = drive === undefined ? '' : `${drive}:`;
    for (let number = 1; number <= MAX_TEMPORARY_NAMES; number++) {
      const stem = `AGTMP${number}`;
      if (!coming.some((name) => name.split('.')[0] === stem) && !(await this.exists(`${prefix}${stem}.*`)))
        return stem;
    }
    throw new CpmError(
      `The temporary names AGTMP1 to AGTMP${MAX_TEMPORARY_NAMES} are all in use. Erase some of those files.`,
    );
  }

  /**
   * Gives the command that runs any one of some programs. The current drive and A are tried first, since only they are
   * sure to be there. Any other may answer with an error, from which a warm start comes back to the current drive.
   */
  async findProgram(programs: readonly string[], current: string, cancel: AbortSignal): Promise<string> {
    for (const drive of new Set([current, ...CPM_DRIVES])) {
      try {
        for (const program of programs) {
          cancel.throwIfAborted();
          const command = drive === current ? program : `${drive}:${program}`;
          if ((await this.exists(`${command}.COM`)) || (await this.isShared(command, program))) return command;
        }
      } catch (error) {
        if (drive === current || !(error instanceof DriveError)) throw error;
      }
    }
    throw new CpmError(
      `There is no ${programs.map((program) => `${program}.COM`).join(' or ')} on drive ${current} or any other. ` +
        'Put in a disk that has it, or change to a user area that has it.',
    );
  }

  /** Stops at the first character that is not echoed. */
  async typeEchoed(text: string): Promise<boolean> {
    for (const character of text) {
      await this.console.write(character);
      if ((await this.console.read(ECHO_MS)) !== character) return false;
    }
    return true;
  }

  /** CP/M 3 runs the system files of user area 0 from any other, where its own DIR does not show them. */
  private async isShared(command: string, program: string): Promise<boolean> {
    return (
      this.inUserArea &&
      new RegExp(`^${program} +COM .* Sys `, 'm').test(await this.run(`DIR ${command}.COM[USER=0,FULL]`))
    );
  }
}
