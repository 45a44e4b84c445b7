// Types text into a file through `PIP NAME=CON:`, and checks every character against its echo.
//
// PIP has no prompt here, and does not read the console while it starts, or while it writes its buffer to the disk. The
// buffer is a whole number of records, and is written just after the echo of the first character that does not fit. So
// the first character of the file, and the second of each record, is sent alone: a serial port can hold one for PIP.
import { SETTLE_MS } from '../wire.ts';
import { type Ccp, ENDINGS } from './ccp.ts';
import { DISK_MS, ECHO_MS, type TextConsole } from './console.ts';
import { unexpectedAnswer } from './messages.ts';
import { RECORD_BYTES } from './prepare.ts';

const END_OF_FILE = '\x1a';
const TAB_COLUMNS = 8;
/** How often a character is repeated to a host that has shown that it keeps nothing while it is busy. */
const QUICK_REPEAT_MS = 1000;

export interface Pace {
  /** The most characters that are sent before their echo is read. */
  readonly burst: number;
  /** How long PIP may be busy before the character that waits for it is taken to be lost, and is sent again. */
  readonly repeatMs: number;
}

/** The file has not arrived as it was sent, but CP/M is at its prompt and another try may succeed. */
export class EchoFault extends Error {}

export class Pip {
  private keepsNothing = false;

  /** `program` is the command that runs PIP. `cancellable` is the CCP's console, with waits that Cancel ends at once. */
  constructor(
    readonly program: string,
    private readonly ccp: Ccp,
    private readonly cancellable: TextConsole,
  ) {}

  /** However it ends, PIP is left, if the host still answers. */
  async create(name: string, text: string, pace: Pace, progress: (done: number) => void): Promise<void> {
    const command = `${this.program} ${name}=CON:`;
    await this.ccp.enter(command);
    await this.ccp.console.readUntil([/\n/], DISK_MS);
    let fault;
    try {
      fault = await this.type(text, pace, progress);
    } catch (error) {
      // The link may be the very thing that failed, and the first error is the one to report.
      await this.breakOff(command, '').catch(() => undefined);
      throw error;
    }
    if (fault) {
      await this.breakOff(command, fault.heard);
      throw new EchoFault(
        `PIP's echo went wrong at line ${text.slice(0, fault.at).split('\n').length}. ` +
          'Check the cable, or try a lower baud rate or a character delay.',
      );
    }
    const answer = await this.ccp.answer(command, await this.endFile());
    // A warm start may print anything. PIP gives the file its name only when all of it has been written.
    if (!(await this.ccp.exists(name))) throw unexpectedAnswer(command, answer);
  }

  /** Stops at the first wrong echo, and gives its place and what was heard there. */
  private async type(
    text: string,
    pace: Pace,
    progress: (done: number) => void,
  ): Promise<{ at: number; heard: string } | undefined> {
    let column = 0;
    for (let at = 0; at < text.length;) {
      const mayBeBusy = at === 0 || at % RECORD_BYTES === 1;
      const burst = burstAt(text, at, mayBeBusy ? 1 : pace.burst);
      const echoes = echoesOf(burst, column);
      await this.cancellable.write(burst);
      const heard = mayBeBusy ? await this.echoAfterDisk(burst, echoes, pace) : await this.echo(echoes, ECHO_MS);
      if (!echoes.includes(heard)) return { at, heard: messageStart(text, at) + heard };
      if (burst === '\r' || burst === '\n' || burst === '\t') column = 0;
      else column = (column + burst.length) % TAB_COLUMNS;
      progress((at += burst.length));
    }
    return undefined;
  }

  /** Reads for as long as what is heard could still become one of `echoes`. */
  private async echo(echoes: readonly string[], firstMs: number): Promise<string> {
    let heard = '';
    while (!echoes.includes(heard) && echoes.some((echo) => echo.startsWith(heard))) {
      const character = await this.cancellable.read(heard === '' ? firstMs : ECHO_MS);
      if (character === undefined) break;
      heard += character;
    }
    return heard;
  }

  private async echoAfterDisk(character: string, echoes: readonly string[], pace: Pace): Promise<string> {
    const repeatMs = this.keepsNothing ? QUICK_REPEAT_MS : pace.repeatMs;
    let heard = await this.echo(echoes, repeatMs);
    if (heard !== '') return heard;
    for (let waitedMs = repeatMs; heard === '' && waitedMs < DISK_MS; waitedMs += repeatMs) {
      await this.cancellable.write(character);
      heard = await this.echo(echoes, repeatMs);
    }
    // A port that kept both copies gives a second echo, which makes this one wrong.
    heard += await this.cancellable.readUntil(ENDINGS, SETTLE_MS);
    this.keepsNothing = echoes.includes(heard);
    return heard;
  }

  /** The BDOS does not echo Ctrl-Z, so it is repeated until something is heard. The CCP's check of its echo clears a spare one. */
  private async endFile(): Promise<string> {
    const { console } = this.ccp;
    for (let waitedMs = 0; waitedMs < DISK_MS; waitedMs += ECHO_MS) {
      await console.write(END_OF_FILE);
      const heard = await console.readUntil(ENDINGS, ECHO_MS);
      if (heard !== '') return heard;
    }
    throw new Error('PIP has stopped answering. Check the machine and the cable.');
  }

  /** PIP may still be reading, or may have stopped with an error of its own, which is then thrown. */
  private async breakOff(command: string, wrongEcho: string): Promise<void> {
    let heard = wrongEcho;
    const ended = (): boolean => ENDINGS.some((ending) => ending.test(heard));
    if (!ended()) heard += await this.ccp.console.readUntil(ENDINGS, SETTLE_MS);
    if (!ended()) heard += await this.endFile();
    await this.ccp.answer(command, heard);
  }
}

/** A control code goes alone, so that no line can reach the CCP if PIP has stopped. A burst ends where PIP may write. */
function burstAt(text: string, at: number, most: number): string {
  const toNextWrite = Math.ceil(at / RECORD_BYTES) * RECORD_BYTES + 1 - at;
  return /^[ -~]+/.exec(text.slice(at, at + Math.min(most, toNextWrite)))?.[0] ?? text.charAt(at);
}

/** An error message of PIP's begins with a new line, and is taken for the echo for as long as the text agrees with it. */
function messageStart(text: string, at: number): string {
  const afterDisk = at <= RECORD_BYTES ? 0 : at - ((at - 1) % RECORD_BYTES);
  const agreed = text.slice(afterDisk, at);
  return /^\r?\n[A-Z ]*$/.test(agreed) ? agreed : '';
}

/** The BDOS echoes a tab as spaces, and an emulator may not. A simulator's pseudo-terminal may put CR before LF. */
function echoesOf(burst: string, column: number): string[] {
  if (burst === '\t') return ['\t', ' '.repeat(TAB_COLUMNS - column)];
  return burst === '\n' ? ['\n', '\r\n'] : [burst];
}
