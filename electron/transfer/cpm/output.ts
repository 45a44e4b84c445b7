// Reads what a program prints, a line at a time, and stops a program whose output is no longer wanted.
import { MAX_NOISE_BYTES } from '../wire.ts';
import { type Ccp, ENDINGS, PROMPT } from './ccp.ts';
import { ECHO_MS, type TextConsole } from './console.ts';

/** CP/M 3's DUMP says this after each screenful. */
const PAUSE = /Press RETURN to continue $/;
/** A program that has only to read the disk is not silent for this long, unless its prompt or its pause was damaged. */
const SILENCE_MS = 30_000;
/** Past this many lines in a row that are not what was asked for, the program is stopped. */
const MAX_OTHER_LINES = 64;
/** How often the stop key is pressed, since a machine may miss it while it reads the disk. */
const MAX_STOP_KEYS = 3;

/** `data` is a line of the kind that was asked for, and `last` is one after which no more is wanted. */
export type LineKind = 'data' | 'last' | 'other';
type TakeLine = (line: string) => LineKind | Promise<LineKind>;

export class ProgramOutput {
  /** `cancellable` is the CCP's console, with waits that Cancel ends at once. */
  constructor(
    private readonly ccp: Ccp,
    private readonly cancellable: TextConsole,
    private readonly stopKey: string,
  ) {}

  /**
   * Runs a command, and gives the lines that followed the last of its data. Throws for a known error message. However
   * it ends, the program is left, if the host still answers.
   */
  async read(command: string, take: TakeLine): Promise<string> {
    await this.ccp.enter(command);
    const others: string[] = [];
    let ending;
    try {
      ending = await this.readLines(take, others);
    } catch (error) {
      // The link may be the very thing that failed, and the first error is the one to report.
      await this.stop().catch(() => {
        if (error instanceof Error) error.message += ` "${command}" may still be running on CP/M.`;
      });
      throw error;
    }
    if (ending !== undefined) return this.ccp.answer(command, others.join('\n') + ending);
    await this.stop();
    return others.join('\n').trim();
  }

  /** Gets a fresh prompt, whether or not a program is still printing. */
  async stop(): Promise<void> {
    for (let keys = 0; keys < MAX_STOP_KEYS; keys++) {
      await this.ccp.console.write(this.stopKey);
      if (await this.comesToRest()) break;
    }
    await this.ccp.freshPrompt();
  }

  /** Gives the prompt or the BDOS's question that the output ended with, or undefined if the program must be stopped. */
  private async readLines(take: TakeLine, others: string[]): Promise<string | undefined> {
    while (others.length < MAX_OTHER_LINES) {
      const heard = await this.cancellable.readUntil([/\n$/, PAUSE, ...ENDINGS], SILENCE_MS, '\r');
      if (ENDINGS.some((ending) => ending.test(heard))) return heard;
      if (PAUSE.test(heard)) {
        others.push('');
        await this.cancellable.write('\r');
        continue;
      }
      if (!heard.endsWith('\n')) break;
      const line = heard.replace(/[\r\n]/g, '');
      const kind = await take(line);
      if (kind === 'other') others.push(line);
      else others.length = 0;
      if (kind === 'last') break;
    }
    return undefined;
  }

  /** Whether the printing ends. A fast link may hold much that was printed before the key was seen. */
  private async comesToRest(): Promise<boolean> {
    const { console } = this.ccp;
    const endMs = console.clock.nowMs() + ECHO_MS;
    let heard;
    do heard = await console.readUntil([PROMPT], ECHO_MS);
    while (heard.length === MAX_NOISE_BYTES && console.clock.nowMs() < endMs);
    return heard === '' || PROMPT.test(heard);
  }
}
