// Reads a script: its lines, as they arrive, and the words of a step.
import { existsSync } from 'node:fs';
import { unescape, unknownEscape } from '../../protocol/escapes.ts';
import { expandHome } from '../../system/home.ts';
import { UsageError } from '../../terminals/usage-error.ts';

/** A longer line is refused. */
export const MAX_LINE_CHARACTERS = 1024 * 1024;

function withinBound(line: string): string {
  if (line.length <= MAX_LINE_CHARACTERS) return line;
  throw new UsageError(`A script line may have ${MAX_LINE_CHARACTERS} characters at most.`);
}

/** Takes UTF-8 or, after its byte-order mark, UTF-16, with any kind of line end. */
export async function* linesOf(input: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let pending = '';
  let afterReturn = false;
  for await (const chunk of input) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8');
    const text = decoder.decode(chunk, { stream: true });
    if (text === '') continue;
    const lines = (pending + (afterReturn ? text.replace(/^\n/, '') : text)).split(/\r\n|\r|\n/);
    afterReturn = text.endsWith('\r');
    pending = lines.pop() ?? '';
    for (const line of lines) yield withinBound(line);
    withinBound(pending);
  }
  if (pending !== '') yield pending;
}

/** Undefined for a blank line or a comment. */
export function parseStep(line: string): { verb: string; rest: string } | undefined {
  const [, verb, rest = ''] = /^\s*([^\s#]\S*)(?:\s(.*))?$/s.exec(line) ?? [];
  return verb === undefined ? undefined : { verb: verb.toLowerCase(), rest };
}

/** A comment may follow the closing quote. */
const QUOTED = /^\s*"((?:[^"\\]|\\.)*)"(?:\s+#.*|\s*)$/s;

/** The rest of the line as it stands, unless all of it is in quotes, with escapes that are known. */
export function textOf(rest: string, warn: (text: string) => void): string {
  const [, quoted] = QUOTED.exec(rest) ?? [];
  if (quoted === undefined) return rest;
  const unknown = unknownEscape(quoted);
  if (unknown !== undefined)
    warn(`${unknown} is not an escape, so the text is taken as it stands, quotes and all. Write \\\\ for a backslash.`);
  return unescape(quoted) ?? rest;
}

/** As `textOf`, but a backslash that starts no escape shows that the path is one of Windows's. */
function nameOf(rest: string): string {
  const [, quoted] = QUOTED.exec(rest) ?? [];
  return quoted === undefined ? rest.trim() : (unescape(quoted) ?? quoted);
}

/** The name of a file or a folder on this computer. */
export function pathOf(rest: string): string {
  const path = expandHome(nameOf(rest));
  if (path === '') throw new UsageError('This step needs the name of a file or folder.');
  // A file or a folder would be made under that name, and nothing else would show the slip.
  if (/^[^"]*\s#(\s|$)/.test(rest) && !existsSync(path))
    throw new UsageError(
      'A comment may follow a name only if the name is in double quotes, which also keep a # in it.',
    );
  return path;
}

/** Words apart, where one with spaces in it is in quotes. */
export function wordsOf(rest: string): string[] {
  return (rest.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? []).map(nameOf);
}

export function numberOf(word: string | undefined, max: number, what: string): number {
  const value = word?.trim() ? Number(word) : NaN;
  if (value >= 0 && value <= max) return value;
  throw new UsageError(`${what} must be a number from 0 to ${max}.`);
}
