// Compares the codes that were sent with what the host printed in answer.
import type { Answer } from './answer.ts';

/**
 * - `exact`: the same codes.
 * - `alike`: all of them in their order, but in capitals, with tabs expanded, or among other things.
 * - `short`: the first of them, or none. The rest are late, lost or not echoed, and nothing says which.
 * - `gapped`: a later one has come back without an earlier one, and nothing else has.
 * - `other`: something that was not sent, and not all that was.
 */
export type EchoVerdict = 'exact' | 'alike' | 'short' | 'gapped' | 'other';

export const isEchoed = (verdict: EchoVerdict): boolean => verdict === 'exact' || verdict === 'alike';

type Printed = Pick<Answer, 'codes' | 'text' | 'redraws'>;

function isWithin(characters: string, text: string): boolean {
  let at = 0;
  return Array.from(characters).every((character) => (at = text.indexOf(character, at) + 1) > 0);
}

/** A `prompt` may come before the echo of a line's first keys. */
export function echoVerdict(sent: string, { codes, text, redraws }: Printed, prompt: boolean): EchoVerdict {
  if (codes === sent || (prompt && text.endsWith(sent))) return 'exact';
  const [typed, heard] = [sent.toUpperCase(), codes.toUpperCase()];
  // An editor may move the cursor for a blank, and a host may break a line at one.
  const due = typed.replaceAll('\t', ' ').replace(redraws ? /[\p{Cc} ]/gu : /\p{Cc}/gu, '');
  if (codes !== '' && isWithin(due, text.toUpperCase().replace(/[\t\n]/g, ' '))) return 'alike';
  if (typed.startsWith(heard)) return 'short';
  return isWithin(heard, typed) ? 'gapped' : 'other';
}

/** How many of the first codes were echoed before the first that was not. */
export function echoedCount(sent: string, { codes }: Printed): number {
  const [typed, heard] = [sent.toUpperCase(), codes.toUpperCase()];
  return Array.from(typed).findIndex((code, at) => code !== heard[at]);
}

/**
 * Whether the host has plainly rubbed that character out: from the screen, or as on paper, by a backslash or by printing
 * it again. A backspace alone is what a host that keeps it as data would echo.
 */
export function showsRubbedOut(character: string, { codes }: Printed): boolean {
  return (codes.startsWith('\b') && codes.length > 1) || ['\\', character, `\\${character}`].includes(codes);
}
