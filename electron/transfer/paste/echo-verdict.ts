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

/** Fewer than this may be among other text by chance. */
const TELLING_CHARACTERS = 4;

type Printed = Pick<Answer, 'codes' | 'text' | 'redraws'>;

function isWithin(characters: string, text: string): boolean {
  let at = 0;
  return Array.from(characters).every((character) => (at = text.indexOf(character, at) + 1) > 0);
}

/** Commands that leave the cursor where it is are passed over. */
export function echoVerdict(sent: string, { codes, text, redraws }: Printed): EchoVerdict {
  if (codes === sent || (text === sent && !redraws)) return 'exact';
  const [typed, heard] = [sent.toUpperCase(), text.toUpperCase()];
  // An editor may move the cursor for a blank, and a host may break a line at one.
  const due = typed.replaceAll('\t', ' ').replace(redraws ? /[\p{Cc} ]/gu : /\p{Cc}/gu, '');
  if (codes !== '' && isWithin(due, heard.replace(/[\t\n]/g, ' '))) return 'alike';
  // A host rings for a key that it will not take.
  if (redraws || codes.includes('\x07')) return 'other';
  if (typed.startsWith(heard)) return 'short';
  return isWithin(heard, typed) ? 'gapped' : 'other';
}

/** To vi, a first letter that is not echoed is the command to insert the rest. */
export const isInsertCommand = (sent: string, { text }: Printed): boolean =>
  /^[aAiIoO]/.test(sent) && text === sent.slice(1);

/** What has come since the host was taken for silent: none of what was sent, some of it, or its start with gaps after. */
export function lateEcho(sent: string, { text, redraws }: Printed): 'none' | 'some' | 'gapped' {
  const visible = (each: string): string => each.toUpperCase().replace(/[\p{Cc} ]/gu, '');
  const heard = visible(text.slice(-sent.length * 2));
  if (heard.length < TELLING_CHARACTERS) return 'none';
  const typed = visible(sent);
  const fromStart = heard.startsWith(typed.slice(0, TELLING_CHARACTERS));
  if (fromStart && !redraws && heard.length < typed.length && isWithin(heard, typed)) return 'gapped';
  return typed.includes(heard.slice(-TELLING_CHARACTERS)) ? 'some' : 'none';
}

/** How many of the first codes were echoed before the first that was not. */
export function echoedCount(sent: string, { text }: Printed): number {
  const [typed, heard] = [sent.toUpperCase(), text.toUpperCase()];
  return Array.from(typed).findIndex((code, at) => code !== heard[at]);
}

/**
 * Whether the host has plainly rubbed that character out: from the screen, or as on paper, by a backslash or by printing
 * it again. A backspace alone is what a host that keeps it as data would echo.
 */
export function showsRubbedOut(character: string, { codes }: Printed): boolean {
  return (codes.startsWith('\b') && codes.length > 1) || ['\\', character, `\\${character}`].includes(codes);
}
