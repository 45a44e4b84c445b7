// Control codes as manuals write them, such as ^E, to and from the escapes in which a mapped text is kept.
import { escape } from '../../electron/protocol/escapes.ts';

/** An escape is matched only to be passed over. A backslash begins one, unless it comes last. A small letter counts only by itself. */
const CARET_OR_ESCAPE = /\\.|\^([?@-[\]-_]|(?<=^\^)[a-z]$|\\(?="?$))/gs;

export const readCarets = (written: string): string =>
  written.replace(CARET_OR_ESCAPE, (whole, letter?: string) =>
    letter === undefined ? whole : escape(String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 0x40)),
  );

/** Writes a caret that is meant as itself so that it is not taken for a control code. */
export const escapeCarets = (text: string): string => text.replace(/\^(?=[?@-_])|^\^(?=[a-z]$)/g, '\\x5e');

/** A lone control code is shown with a caret. */
export function inShort(text: string): string {
  const code = Number.parseInt(/^\\x([01][\da-f])$/.exec(text)?.[1] ?? '', 16);
  return Number.isNaN(code) ? escapeCarets(text) : `^${String.fromCharCode(code + 0x40)}`;
}
