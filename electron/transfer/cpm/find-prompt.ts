// Finds out whether CP/M is at its prompt, without typing anything that would change a document in an editor.
import { SETTLE_MS } from '../wire.ts';
import { PROMPT } from './ccp.ts';
import { ECHO_MS, type TextConsole } from './console.ts';

/** What the terminal has been told so far. */
export interface Shown {
  /** The last that the host sent, which the terminal may not have caught up with. */
  readonly heardBefore: string;
  /** What is to the left of the cursor, or undefined if the screen is blank. */
  cursorLine(): string | undefined;
}

/** A command may have been half typed. */
const AT_PROMPT = new RegExp(`${PROMPT.source.slice(0, -1)}[ -~\b]*$`);
const RETYPE_LINE = '\x12';
/**
 * The BDOS answers with a hash, and then on a new line the prompt's width in spaces and what has been typed. RunCPM's
 * leaves out the spaces, and one that lacks the command shows the code.
 */
const RETYPED = /^(#\r+\n {2,4}(?! )|#[\b]\r?\n)[ -~]*$|^\^R$/;

export async function isAtPrompt(console: TextConsole, shown: Shown): Promise<boolean> {
  let heard = await console.readUntil([], SETTLE_MS);
  const showsPrompt = (): boolean =>
    AT_PROMPT.test(`\n${shown.heardBefore}${heard}`) ||
    (heard === '' && AT_PROMPT.test(`\n${shown.cursorLine() ?? ''}`));
  if (showsPrompt()) return true;
  // It may be starting, or finishing a command.
  heard += await console.readUntil([PROMPT], ECHO_MS);
  if (showsPrompt()) return true;
  if (shown.heardBefore + heard !== '' || shown.cursorLine() !== undefined) return false;
  // The link has just been opened, and the prompt may have been printed long before.
  await console.write(RETYPE_LINE);
  const first = await console.read(ECHO_MS);
  return first !== undefined && RETYPED.test(first + (await console.readUntil([], SETTLE_MS)));
}
