// Reaches CP/M over a borrowed line: makes sure of the prompt, and chooses what goes in bit 8.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { characterMs, toWire } from '../../protocol/framing.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { CR, DEL, isFiller, LF } from '../../terminals/ascii.ts';
import { checkFolder } from '../inbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { Ccp } from './ccp.ts';
import { type CpmConsole, TextConsole } from './console.ts';
import { type ChooseFiles, fetchFromCpm } from './fetch.ts';
import { isAtPrompt, type Shown } from './find-prompt.ts';
import { filePattern } from './names.ts';
import { prepareFiles } from './prepare.ts';
import { sendToCpm } from './send.ts';

/** Longer than any prompt of the CCP's. */
const MAX_PROMPT_BYTES = 8;
/** One letter has an even number of bits and the other an odd, so any parity sets bit 8 in one of them. */
const PARITY_PROBE = 'AC';

/** The terminal, and whoever is at it. */
export interface CpmOperator extends Pick<Shown, 'cursorLine'> {
  mayReplace(name: string): Promise<boolean>;
  mayTypeWithoutPrompt(): Promise<boolean>;
}

export async function sendCpm(
  line: BorrowedLine,
  files: readonly NamedFile[],
  operator: CpmOperator,
  control: TransferControl,
): Promise<TransferOutcome> {
  const prepared = prepareFiles(files);
  return atPrompt(line, operator, control, (console) =>
    sendToCpm(console, prepared, (name) => operator.mayReplace(name), control),
  );
}

/** `wanted` is the names of the files, which may hold a drive and wildcards, or a way to choose from a listing. */
export async function fetchCpm(
  line: BorrowedLine,
  folder: string,
  wanted: readonly string[] | ChooseFiles,
  operator: CpmOperator,
  control: TransferControl,
): Promise<TransferOutcome> {
  const choice = typeof wanted === 'function' ? wanted : wanted.map(filePattern);
  await checkFolder(folder);
  return atPrompt(line, operator, control, (console) => fetchFromCpm(console, folder, choice, control));
}

async function atPrompt(
  line: BorrowedLine,
  operator: CpmOperator,
  control: TransferControl,
  work: (console: CpmConsole) => Promise<TransferOutcome>,
): Promise<TransferOutcome> {
  control.progress({ title: "Looking for CP/M's prompt", done: 0, retries: 0 });
  await checkPrompt(line, operator, control.signal);
  let lastLine: number[] = [];
  const heard = (byte: number): void => {
    lastLine = (byte & DEL) === CR || (byte & DEL) === LF ? [] : [...lastLine, byte].slice(-MAX_PROMPT_BYTES);
  };
  try {
    const parity = await needsParity(line, control.signal);
    return await work(consoleOn(line, parity, heard));
  } finally {
    // The terminal has seen none of the talk, and is left with the prompt that it ended on.
    if (lastLine.length > 0 && lastLine.length < MAX_PROMPT_BYTES)
      line.putBack(Uint8Array.from([CR, LF, ...lastLine], (byte) => toWire(byte & DEL, line.framing)));
  }
}

async function checkPrompt(line: BorrowedLine, operator: CpmOperator, signal: AbortSignal): Promise<void> {
  const heard: number[] = [];
  const console = new TextConsole(
    consoleOn(line, true, (byte) => heard.push(byte)),
    signal,
  );
  const heardBefore = String.fromCharCode(
    ...line.heardBefore.map((byte) => byte & DEL).filter((code) => !isFiller(code)),
  );
  try {
    if (await isAtPrompt(console, { heardBefore, cursorLine: () => operator.cursorLine() })) return;
    if (await operator.mayTypeWithoutPrompt()) return;
    signal.throwIfAborted();
    throw new Error(
      'There is no CP/M prompt such as A> at the cursor, so nothing was sent. ' +
        'Leave the program that is running, or press RETURN for a fresh prompt.',
    );
  } catch (error) {
    line.putBack(Uint8Array.from(heard));
    throw error;
  }
}

/**
 * A BIOS that does not clear bit 8 hands PIP the parity, which spoils the file and hides its closing Ctrl-Z. So parity
 * is left off for any host that hears as well without it.
 */
async function needsParity(line: BorrowedLine, signal: AbortSignal): Promise<boolean> {
  if (Buffer.from(PARITY_PROBE).every((code) => toWire(code, line.framing) === code)) return false;
  const ccp = (parity: boolean): Ccp => new Ccp(new TextConsole(consoleOn(line, parity), signal));
  await ccp(true).freshPrompt();
  return !(await ccp(false).typeEchoed(PARITY_PROBE));
}

function consoleOn(line: BorrowedLine, parity: boolean, heard?: (byte: number) => void): CpmConsole {
  return {
    characterMs: characterMs(line.framing),
    clock: line.clock,
    write: (codes) => line.write(parity ? codes.map((code) => toWire(code, line.framing)) : codes),
    async read(timeoutMs, signal) {
      const byte = await line.read(timeoutMs, signal);
      if (byte === undefined) return undefined;
      heard?.(byte);
      return byte & DEL;
    },
  };
}
