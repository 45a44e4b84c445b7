// Streams that are written as period programs write them, judged by the screen that their author meant.
import { expect, test } from 'vitest';
import { Diagnosis } from '../../electron/analysis/diagnosis.ts';
import { candidatesOf, identify } from '../../electron/analysis/identify.ts';
import { startBackend } from '../backend/start-backend.ts';
import { shown } from './shown.ts';
import { SAMPLE_BYTES, seeded, words } from './streams.ts';
import { terminalSetup } from './terminal-setup.ts';

const codes = String.fromCharCode;
const bytesOf = (text) => Buffer.from(text, 'latin1');
const candidates = (text) => candidatesOf(identify(bytesOf(text)));

/** How each clears, addresses and marks. An ADM-3A shows the digit of a Kaypro's attribute, so that goes before the address. */
const WRITERS = {
  kaypro: {
    clear: '\x1a',
    at: (row, column) => `\x1b=${codes(32 + row, 32 + column)}`,
    marks: ['\x1bB1', '\x1bC1', '\x1bB0\x1bB3'],
  },
  'tilde from 00': { clear: '~\x1c', at: (row, column) => `~\x11${codes(column, row)}`, marks: ['~\x1f', '~\x19'] },
  'ESC from 00': {
    clear: '\x1b\x1c',
    at: (row, column) => `\x1b\x11${codes(column, row)}`,
    marks: ['\x1b\x1f', '\x1b\x19'],
  },
  heath: { clear: '\x1bE', at: (row, column) => `\x1bY${codes(32 + row, 32 + column)}`, marks: ['\x1bp', '\x1bq'] },
};

/** A form with a phrase on each of some rows. */
function formBy({ clear, at, marks }, seed) {
  const below = seeded(seed);
  const phrases = Array.from({ length: 24 }, (_, row) => [row, below(3) ? below(20) : 0, words(below, 2 + below(5))]);
  const kept = phrases.filter(([row]) => row < 3 || below(3));
  const mark = (row) => (below(2) ? at(row, 70) + marks[below(marks.length)] + marks[below(marks.length)] : '');
  return { kept, text: clear + kept.map(([row, column, phrase]) => mark(row) + at(row, column) + phrase).join('') };
}

test.for(Object.keys(WRITERS))('the first answer shows each of 25 forms by a %s program', (name) => {
  for (let seed = 0; seed < 25; seed++) {
    const { kept, text } = formBy(WRITERS[name], Number(process.env.FIRST_STREAM ?? 9000) + seed);
    const { lines } = shown(candidates(text.slice(0, SAMPLE_BYTES))[0], bytesOf(text));
    expect(kept.map(([row, column, { length }]) => lines[row].slice(column, column + length))).toEqual(
      kept.map(([, , phrase]) => phrase),
    );
  }
});

test.for(['h19', 'adm3a'])('a Kaypro gets its own console, and draws that hint on an %s', (model) => {
  const { text } = formBy(WRITERS.kaypro, 1);
  expect(candidates(text)).toMatchObject([{ model: 'adm3a', set: { emulation: 'kaypro84' } }]);
  const diagnosis = new Diagnosis(terminalSetup(model, {}));
  diagnosis.examine(bytesOf(text), []);
  expect(diagnosis.findings[0].fix.switches).toMatchObject({ emulation: 'kaypro84' });
});

test('a few erasures among many addresses draw the hint for a Kaypro II, and graphics draw none on an ’84', () => {
  const { at } = WRITERS.kaypro;
  const hints = (set, text) => {
    const diagnosis = new Diagnosis(terminalSetup('adm3a', set));
    diagnosis.examine(bytesOf(text), []);
    return diagnosis.findings.map(({ fix }) => fix?.switches);
  };
  const rows = (row) => Array.from({ length: 24 }, (_, number) => at(number, 3) + row(number)).join('');
  const below = seeded(1);
  const blocks = rows(() => codes(...Array.from({ length: 60 }, () => 128 + below(128))));
  expect(
    hints(
      {},
      rows((row) => `Drive A${row % 6 ? '' : codes(0x18)}`),
    ),
  ).toEqual([{ emulation: 'kaypro2' }]);
  expect(hints({ emulation: 'kaypro84' }, blocks)).toEqual([]);
});

test('coordinates from 00 are not given to the Esprit, which skips them', () => {
  expect(candidates('~\x1c~\x11\0\0TOP~\x11\0\x05LEFT~\x11\x05\0RIGHT').map(({ model }) => model)).toEqual([
    'hz1500',
    'hz1420',
  ]);
});

// The stock entries: the Esprit's sends rows from 00, and the 1420's from 20 hex.
test.for([
  ['\x1b\x1c\x1b\x11\x05\x03ONE\x1b\x11\x80\x07TWO', 'esprit'],
  ['\x1b\x1c\x1b\x11\x05\x23ONE\x1b\x11\x80\x27TWO', 'hz1420'],
])('%j, which both know, is from the entry of the %s', ([text, model]) => {
  expect(candidates(text)[0].model).toBe(model);
});

test("grep's colours draw no hint", () => {
  for (const model of ['hz1500', 'h19']) {
    const diagnosis = new Diagnosis(terminalSetup(model, {}));
    diagnosis.examine(bytesOf('a \x1b[01;31m\x1b[Kmatch\x1b[m\x1b[K here\r\n'.repeat(20)), []);
    expect(diagnosis.findings).toEqual([]);
  }
});

test('the hint about another terminal goes when TERM is set', async () => {
  const { page } = await startBackend(
    { model: 'hz1500' },
    String.raw`exec:printf '\033[H\033[2J\033[5;5HA\033[6;5HB\033[7;5HC\033[8;5HD'; cat`,
  );
  await expect.poll(() => page.status.doctor.hint?.text).toContain('writing for');
  page.type('TERM=hz1500; export TERM\r');
  await expect.poll(() => page.status.doctor.hint).toBeNull();
});

// An H19 and a VT52 have the same commands for graphics, and different characters.
test('of two terminals that are level, both screens are offered and either can be taken', async () => {
  const stream = String.raw`\033H\033J\033Y\045\045ONE\033Y\046\045TWO\033Y\047\045THREE\033Y\050\045\033Ff\033G\033K`;
  const { page } = await startBackend({ model: 'hz1500' }, `exec:printf '${stream}'; cat`);
  await expect.poll(() => page.status.doctor.hint?.choices).toHaveLength(2);
  const [first, second] = page.status.doctor.hint.choices;
  expect([first.screen[5].trim(), second.screen[5].trim(), first.screen[8] === second.screen[8]]).toEqual([
    'ONE',
    'ONE',
    false,
  ]);
  page.send({ type: 'hint', action: 'take', id: second.id });
  await expect.poll(() => page.status.model).toBe('vt100');
});

test('bit 8 is taken for a Kaypro’s graphics only where it is neither UTF-8 nor parity', () => {
  const { at } = WRITERS.kaypro;
  const rows = (row) => Array.from({ length: 20 }, (_, number) => row(number)).join('');
  const hints = (set, bytes) => {
    const diagnosis = new Diagnosis({ ...terminalSetup('adm3a', set), hasRate: true });
    diagnosis.examine(bytes, []);
    return diagnosis.findings.map(({ id, fix }) => fix?.switches ?? id);
  };
  const below = seeded(2);
  const picture = (width) =>
    bytesOf(`\x1a${rows(() => `${codes(...Array.from({ length: width }, () => 128 + below(128)))}\r\n`)}`);
  const utf8 = Buffer.from(rows((row) => `${at(row, 0)}Line — “quoted” ├── file`));
  const marked = bytesOf(rows((row) => `${at(row, 2)}\x1bB0Menu\x1bC0 of the disk\x18`)).map((byte) => byte | 0x80);
  const kaypro84 = { emulation: 'kaypro84' };
  expect([hints({}, utf8), hints(kaypro84, picture(60)), hints(kaypro84, picture(79))]).toEqual([[], [], []]);
  expect(hints(kaypro84, marked)).toEqual([{ 'bit-8': '1' }]);
  expect(
    hints(
      kaypro84,
      Uint8Array.from({ length: 400 }, () => [0, 0x80, 0xf8, 0x78, 0xfe][below(5)]),
    ),
  ).toEqual(['baud']);
  expect([utf8, marked].map((bytes) => candidatesOf(identify(bytes))[0].set)).toEqual([
    {},
    { ...kaypro84, 'bit-8': '1' },
  ]);
});
