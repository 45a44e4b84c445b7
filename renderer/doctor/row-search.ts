// Finds the analyser's rows that hold what the user typed, taken as words, as text, as codes by name and as hex.
import { CONTROL_NAMES } from '../../electron/protocol/control-names.ts';
import { describeBytes, isFlagged, type Passage } from '../../electron/protocol/doctor.ts';

/** Stands for bytes that a row counted and did not keep. Nothing matches it. */
const GAP = -1;

/** Whether a byte of the line is the one sought at that place. */
type ByteTest = (byte: number) => boolean;

const NAMED_CODES = new Map<string, number>([
  ...CONTROL_NAMES.map((name, code) => [name, code] as const),
  ...Object.entries({ SP: 0x20, SPACE: 0x20, DEL: 0x7f, TAB: 0x09, XON: 0x11, XOFF: 0x13, ESCAPE: 0x1b }),
]);
/** One code within a word: `ESC` before a sign, `<CR>`, `^C`, `\e`, `\x1b`, `\033`, or any character. */
const CODE_IN_WORD = /^esc(?![a-z])|<\w+>|\^[@-_a-z]|\\x[\da-f]{2}|\\[0-3][0-7]{2}|\\[ernt]|./gis;
const ESCAPED: Readonly<Record<string, number>> = { e: 0x1b, r: 0x0d, n: 0x0a, t: 0x09 };

export const flagOf = (row: Passage): string => (isFlagged(row) ? `[${row.verdict}] ` : '');

/** Received bytes have their parity in bit 8. */
const isCode =
  (code: number): ByteTest =>
  (byte) =>
    byte !== GAP && (byte === code || (byte & 0x7f) === code);

function isCharacter(character: string, anyCase: boolean): ByteTest {
  const forms = anyCase ? [character.toLowerCase(), character.toUpperCase()] : [character];
  const tests = forms.map((form) => isCode(form.charCodeAt(0)));
  return (byte) => tests.some((test) => test(byte));
}

function codeOf(spelling: string): number | undefined {
  const named = NAMED_CODES.get(spelling.replace(/^<(.+)>$/, '$1').toUpperCase());
  if (named !== undefined) return named;
  if (/^\^.$/.test(spelling)) return spelling.charCodeAt(1) & 0x1f;
  if (/^\\x..$/i.test(spelling)) return parseInt(spelling.slice(2), 16);
  if (/^\\\d{3}$/.test(spelling)) return parseInt(spelling.slice(1), 8);
  return /^\\.$/.test(spelling) ? ESCAPED[spelling.slice(1).toLowerCase()] : undefined;
}

/** `ESC Y`, `ESC[2J`, `~ DC1`. ESC Y and ESC y are two commands, so case counts unless all is in lower case. */
function asCodes(sought: string): ByteTest[] {
  const anyCase = sought === sought.toLowerCase();
  const spellings = sought
    .split(/\s+/)
    .flatMap((word) => (codeOf(word) === undefined ? (word.match(CODE_IN_WORD) ?? []) : [word]));
  if (spellings.every((spelling) => codeOf(spelling) === undefined)) return [];
  return spellings.flatMap((spelling) => {
    const code = codeOf(spelling);
    return code === undefined ? Array.from(spelling, (character) => isCharacter(character, anyCase)) : [isCode(code)];
  });
}

/** `1B59`, `1b 59`, `0x1B, 0x59`. */
function asHex(sought: string): ByteTest[] {
  const words = sought.split(/[\s,:]+/).map((word) => word.replace(/^(0x|\$)|h$/gi, ''));
  if (!words.every((word) => /^([\da-f]{2})+$/i.test(word))) return [];
  return (words.join('').match(/../g) ?? []).map((digits) => isCode(parseInt(digits, 16)));
}

/** With an echoing host each typed character has a row of its own, so a match may run on through the rows of one direction. */
function rowsWith<Row extends Passage>(rows: readonly Row[], readings: readonly ByteTest[][]): Row[] {
  const owners: Row[] = [];
  const bytes: number[] = [];
  for (const row of rows) {
    for (const byte of row.length > row.bytes.length ? [...row.bytes, GAP] : row.bytes) {
      owners.push(row);
      bytes.push(byte);
    }
  }
  return readings.flatMap((tests) =>
    bytes.flatMap((_, start) =>
      tests.every((test, place) => test(bytes[start + place] ?? GAP)) ? owners.slice(start, start + tests.length) : [],
    ),
  );
}

export function searchRows<Row extends Passage>(rows: readonly Row[], typed: string): readonly Row[] {
  const sought = typed.trim();
  if (sought === '') return rows;
  const asText = Array.from(sought, (character) => isCharacter(character, true));
  const readings = [asText, asCodes(sought), asHex(sought)].filter((tests) => tests.length > 0);
  const inDirection = (wanted: Passage['direction']) => rows.filter(({ direction }) => direction === wanted);
  const found = new Set([...rowsWith(inDirection('in'), readings), ...rowsWith(inDirection('out'), readings)]);
  const words = sought.toLowerCase();
  return rows.filter(
    (row) => found.has(row) || `${describeBytes(row)} ${flagOf(row)}${row.meaning}`.toLowerCase().includes(words),
  );
}
