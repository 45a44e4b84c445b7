// Keeps from a kiosk's host the codes that leave an exhibit for the computer that it runs on.

/** Ctrl+E stops SIMH at its own prompt, Ctrl+\ stops z80pack, and Ctrl+] gives telnet's prompt. */
const ESCAPE_CODES = [0x05, 0x1c, 0x1d];
const SPACE = 0x20;

export const KEY_WITHHELD = 'That key is turned off here, since its code could stop the exhibit.';

/** Many hosts take no notice of bit 8. */
export const isEscapeCode = (code: number): boolean => ESCAPE_CODES.includes(code & 0x7f);

/** For a report or a form, which keeps its length, since the host is waiting for all of it. */
export const blankEscapeCodes = (codes: readonly number[]): number[] =>
  codes.map((code) => (isEscapeCode(code) ? SPACE : code));
