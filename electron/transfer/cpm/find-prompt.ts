// Finds out whether CP/M is at its prompt, by looking alone, since any key could change a document in an editor.
import { SETTLE_MS } from '../wire.ts';
import { PROMPT } from './ccp.ts';
import { ECHO_MS, type TextConsole } from './console.ts';

/** What the terminal has been told so far. */
export interface Shown {
  /** The last that the host sent, which the terminal may not have caught up with. */
  readonly heardBefore: string;
  /** What is to the left of the cursor. */
  cursorLine(): string;
}

export async function isAtPrompt(console: TextConsole, shown: Shown): Promise<boolean> {
  let heard = await console.readUntil([], SETTLE_MS);
  const showsPrompt = (): boolean =>
    PROMPT.test(`\n${shown.heardBefore}${heard}`) || (heard === '' && PROMPT.test(`\n${shown.cursorLine()}`));
  if (showsPrompt()) return true;
  // It may be starting, or finishing a command.
  heard += await console.readUntil([PROMPT], ECHO_MS);
  return showsPrompt();
}
