// The escapes of a quoted text: JSON's, and also \xNN, octal \NNN and \e.

const NAMED: Readonly<Record<string, string>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{2}|[0-7]{1,2})|(.?))/gs;

/** The first escape that is none of those, as it is written. */
export function unknownEscape(text: string): string | undefined {
  return Array.from(text.matchAll(ESCAPE)).find(([, , , , letter]) => letter !== undefined && !(letter in NAMED))?.[0];
}

/** Undefined if there is an unknown escape. */
export function unescape(text: string): string | undefined {
  if (unknownEscape(text) !== undefined) return undefined;
  return text.replace(ESCAPE, (_, unit?: string, byte?: string, octal?: string, letter?: string) =>
    letter === undefined
      ? String.fromCharCode(parseInt(unit ?? byte ?? octal ?? '', octal ? 8 : 16))
      : (NAMED[letter] ?? ''),
  );
}

/** Writes control codes and backslashes so that `unescape` gives them back. */
export function escape(text: string): string {
  return text.replace(/[\p{Control}\\]/gu, (character) => {
    const [letter] = Object.entries(NAMED).find(([, meant]) => meant === character) ?? [];
    return `\\${letter ?? `x${character.charCodeAt(0).toString(16).padStart(2, '0')}`}`;
  });
}
