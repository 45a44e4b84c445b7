// A profile may have any name. This gives it a file name that every system takes.
import { UsageError } from '../terminals/usage-error.ts';

export const MAX_NAME_LENGTH = 64;
const EXTENSION = '.json';
/** What some system keeps out of a file's name, a first character that would hide the file, and the sign that encodes them. */
const UNSAFE = /[<>:"/\\|?*%]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./gi;

/** Without what cannot be seen or would disturb the text around it. */
export function tidyName(name: string): string {
  return name
    .normalize()
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '')
    .trim();
}

/** As it is to be saved. */
export function checkedName(typed: string): string {
  const name = tidyName(typed);
  if (name !== '' && name.length <= MAX_NAME_LENGTH) return name;
  throw new UsageError(`A profile name has from 1 to ${MAX_NAME_LENGTH} characters.`);
}

/** Names that differ only in case are one file on macOS and Windows, so they are one profile everywhere. */
export const sameName = (a: string, b: string): boolean => tidyName(a).toLowerCase() === tidyName(b).toLowerCase();

/** `PDP-11/70` is kept in `PDP-11%2F70.json`. */
export const fileNameOf = (name: string): string =>
  name.replace(UNSAFE, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`) + EXTENSION;

/** Undefined for a file that is not a profile's. */
export function nameOfFile(file: string): string | undefined {
  if (!file.endsWith(EXTENSION) || file.startsWith('.')) return undefined;
  const stem = file.slice(0, -EXTENSION.length);
  const decoded = stem.replace(/%([2-7][\dA-F])/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return tidyName(fileNameOf(decoded) === file ? decoded : stem) || undefined;
}
