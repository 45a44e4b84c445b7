// The Esprit's demonstration: a form that the terminal edits by itself in block mode, and what it then transmits.
import type { DemoTerminal } from '../program.ts';
import { bright, codesFor, EMULATIONS, isPrinting, NUL, styled, type Codes } from './codes.ts';

const FIELDS = [
  { row: 3, column: 2, label: 'CUSTOMER', width: 28, value: '' },
  { row: 3, column: 48, label: 'ACCOUNT', width: 8, value: '' },
  { row: 5, column: 2, label: 'SHIP TO', width: 28, value: 'Greenlawn, N.Y.' },
  { row: 5, column: 48, label: 'ZIP', width: 8, value: '11740' },
  { row: 7, column: 2, label: 'ITEM', width: 28, value: 'Esprit display terminal' },
  { row: 7, column: 48, label: 'QUANTITY', width: 8, value: '1' },
] as const;
const LABEL_WIDTH = 10;

const REPORT = { row: 17, column: 2, rows: 5, width: 76 };
/** A message that goes on past this is shown in parts. */
const MAX_MESSAGE_LENGTH = 2048;
/** Longer than a character takes at 110 baud. */
const END_OF_MESSAGE_MS = 300;
const NAMES: Readonly<Record<string, string>> = { 0: 'NUL', 3: 'ETX', 4: 'EOT', 13: 'CR', 27: 'ESC' };

/** Spaces show as dots so that they can be counted, and a tilde in hex, since it may be the lead-in. */
function visible(character: string): string {
  if (isPrinting(character) && character !== '~') return character === ' ' ? '.' : character;
  const code = character.charCodeAt(0);
  return `<${NAMES[code] ?? code.toString(16).toUpperCase().padStart(2, '0')}>`;
}

const lines = ({ at }: Codes, row: number, ...texts: string[]) =>
  texts.map((text, place) => at(row + place, 2) + text).join('');
const RULE = '-'.repeat(REPORT.width);

function report(codes: Codes, heading: string, message: string): string {
  const { row, rows, width } = REPORT;
  const text = Array.from(message, visible)
    .join('')
    .slice(-rows * width);
  const body = Array.from({ length: rows }, (_, place) => text.slice(place * width, (place + 1) * width).padEnd(width));
  return lines(codes, row - 2, heading.padEnd(width), '', ...body);
}

function form(codes: Codes): string {
  const { leadIn, at, background } = codes;
  const leadInKey = leadIn === '~' ? 'Tilde' : 'ESC';
  return [
    // Home, then clear to background: the whole screen is protected until the fields are written.
    `${leadIn}\x15${leadIn}\x12${leadIn}\x17${background}`,
    lines(codes, 0, `Hazeltine Esprit${'ORDER ENTRY IN BLOCK MODE'.padStart(60)}`, RULE),
    ...FIELDS.map(
      ({ row, column, label, width, value }) =>
        `${at(row, column)}${label.padEnd(LABEL_WIDTH - 1)}[${bright(value.padEnd(width))}]`,
    ),
    lines(
      codes,
      10,
      'TAB, SHIFT+TAB  next field, last field    ENTER (pad, or F9)  send the page',
      `CLEAR FLD       empty this field          SHIFT+ENTER         send the field`,
      `${`${leadInKey}, R`.padEnd(16)}start again`,
      RULE,
    ),
    report(codes, 'Nothing reaches the host until you press ENTER.', ''),
    `${leadIn}#${leadIn}\x06`,
  ].join('');
}

/** A block ends with a NUL. Outside block mode keys come one by one, and only a pause ends them. */
async function readMessage(terminal: DemoTerminal): Promise<string> {
  const ending = terminal.switches.eom === 'nul' ? NUL + NUL : NUL;
  let message = await terminal.read();
  while (!message.endsWith(ending) && message.length < MAX_MESSAGE_LENGTH) {
    const next = await terminal.readWithin(END_OF_MESSAGE_MS);
    if (next === undefined) break;
    message += next;
  }
  return message;
}

/** The emulations have no block mode, so there the host lists keys as they come. */
async function listKeys(terminal: DemoTerminal, codes: Codes): Promise<void> {
  const prompt = codes.at(6, 2);
  const introduction = lines(
    codes,
    0,
    `Hazeltine Esprit${`EMULATING ${terminal.type.toUpperCase()}`.padStart(60)}`,
    RULE,
    '',
    'The emulations have no block mode. Press any keys to see what they send.',
  );
  await terminal.send(codes.clear + introduction + prompt);
  for (let keys = ''; ;) {
    keys = (keys + (await terminal.read())).slice(-REPORT.width);
    await terminal.send(
      lines(codes, 8, RULE, '', Array.from(keys, visible).join('').slice(-REPORT.width).padEnd(REPORT.width)) + prompt,
    );
  }
}

export async function orderForm(terminal: DemoTerminal): Promise<void> {
  const codes = codesFor(terminal);
  if (terminal.type in EMULATIONS) return listKeys(terminal, codes);
  const [first] = FIELDS;
  let screen = form(codes);
  for (;;) {
    await terminal.send(styled(codes, screen) + codes.at(first.row, first.column + LABEL_WIDTH));
    const message = await readMessage(terminal);
    const again = message.toUpperCase().startsWith(`${codes.leadIn}R`);
    screen = again ? form(codes) : report(codes, `The terminal transmitted ${message.length} characters:`, message);
  }
}
