// JSON as people edit it, with comments and trailing commas.
import { isDeepStrictEqual } from 'node:util';
import {
  applyEdits,
  modify,
  parse,
  printParseErrorCode,
  stripComments,
  type JSONPath,
  type ParseError,
} from 'jsonc-parser';

export type JsonObject = Readonly<Record<string, unknown>>;

/** By the library's name for each fault. */
const FAULTS: Readonly<Record<string, string>> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the closing }',
  UnexpectedEndOfString: 'a closing " is missing',
  UnexpectedEndOfComment: 'a comment is not closed',
  InvalidSymbol: 'a name or a text needs straight double quotes',
  InvalidEscapeCharacter: 'a backslash must be doubled, or begin an escape such as \\r or \\u001b',
  InvalidUnicode: '\\u needs four hex digits',
  InvalidCharacter: 'a control code must be written as an escape',
};
const LAYOUT = { formattingOptions: { insertSpaces: true, tabSize: 2 } };

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Throws an Error whose message says where the first fault is, to follow the file's name. */
export function parseEdited(text: string): unknown {
  const errors: ParseError[] = [];
  let json: unknown;
  try {
    json = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw new Error('is damaged: its brackets are nested too deeply.', { cause: error });
  }
  const [first] = errors;
  if (!first) return json;
  const lines = text.slice(0, first.offset).split(/\r\n?|\n/);
  const fault = FAULTS[printParseErrorCode(first.error)] ?? 'this is not JSON';
  throw new Error(`is damaged at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${fault}.`);
}

function amend(text: string, path: JSONPath, before: unknown, after: unknown): string {
  if (isDeepStrictEqual(before, after)) return text;
  if (!isObject(before) || !isObject(after)) return applyEdits(text, modify(text, path, after, LAYOUT));
  const names = [...new Set([...Object.keys(after), ...Object.keys(before)])];
  return names.reduce((edited, name) => amend(edited, [...path, name], before[name], after[name]), text);
}

/** `fresh` is plain JSON. Where the `old` text has comments, it is edited to say the same, so that they are kept. */
export function keepingComments(old: string, fresh: string): string {
  if (stripComments(old) === old) return fresh;
  const wanted = parseEdited(fresh);
  try {
    const edited = amend(old, [], parseEdited(old), wanted);
    return isDeepStrictEqual(parseEdited(edited), wanted) ? edited : fresh;
  } catch {
    // The library can leave a trailing comma with nothing before it.
    return fresh;
  }
}
