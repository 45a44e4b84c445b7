// Plot files as they are found: with parity, padding, mangled line ends and the wrappers of later terminals.
import { expect, test } from 'vitest';
import { withParity } from '../../../electron/protocol/framing.ts';
import { MAX_IGNORED_BYTES } from '../../../electron/terminals/tektronix/foreign.ts';
import { fed, textIn } from './bench.ts';

const ESC = '\x1b';
const ERASE = `${ESC}\f`;
const TEXT = `Title\r\n${ESC}:small\r\n`;
const PLOT = `\x1d\x07,f0@_${ESC}a!o\x7f"A\x1c#d$E${ESC}\x1cw%e&F\x1ePAD\x1f`;
const CLEAN = ERASE + TEXT + PLOT + TEXT;

const map = (text, change) => Array.from(text, change).join('');
const inParity = (parity, text) => map(text, (each) => String.fromCharCode(withParity(each.charCodeAt(0), parity)));
const drawn = (text, switches = {}) => fed(text, switches).out.marks;
const written = (text, switches = {}) => textIn(drawn(text, switches));

test('the clean form has text, vectors and points', () => {
  expect(drawn(CLEAN)).toHaveLength(20 + 3 + 4);
});

test.for([
  ['even parity', inParity('even', CLEAN)],
  ['odd parity', inParity('odd', CLEAN)],
  ['mark parity', inParity('one', CLEAN)],
  ['NUL anywhere', map(CLEAN, (each) => `${each}\0\0`)],
  ['SYN anywhere but after ESC', map(CLEAN, (each) => (each === ESC ? each : `${each}\x16`))],
  ['DEL in Alpha Mode', map(ERASE + TEXT, (each) => `${each}\x7f`) + PLOT + TEXT],
  ['CR CR LF', CLEAN.replaceAll('\r\n', '\r\r\n')],
  ['no erase at the start', TEXT + PLOT + TEXT],
  ['an erase at the end', CLEAN + ERASE],
  ["xterm's wrappers", `${ESC}[?38h${CLEAN}${ESC}[?38l${ESC}\x03`],
  ['title strings', `${ESC}]0;user@host: ~\x07${CLEAN}${ESC}]2;done${ESC}\\`],
  ['a title in UTF-8', Buffer.from(`${ESC}]0;Ç — ✓ ě\x07`).toString('latin1') + CLEAN],
  [
    'wrappers with parity and padding',
    inParity(
      'even',
      map(`${ESC}[?38h${ESC}]0;a\x07${CLEAN}`, (each) => `${each}\0`),
    ),
  ],
  ['a colour in mid-vector', CLEAN.replace(',f', `,f${ESC}[0;31m`)],
  ['a title that never ends', `${ESC}]0;oops${CLEAN}`],
])('%s', ([, text]) => {
  expect(drawn(text)).toEqual(drawn(CLEAN));
  expect(fed(text).out.sounds).toEqual(['bell']);
});

test('a bare LF, with the LF strap', () => {
  expect(drawn(CLEAN.replaceAll('\r\n', '\n'), { 'lf-effect': 'lf-cr' })).toEqual(drawn(CLEAN));
});

test('DEL anywhere, with the DEL strap off', () => {
  const padded = map(CLEAN.replace('\x7f', `${ESC}?`), (each) => `${each}\x7f`);
  expect(drawn(padded, { 'del-implies-loy': 'off' })).toEqual(drawn(CLEAN));
});

test('the wrong parity, with the parity switch set', () => {
  expect(drawn(inParity('even', CLEAN), { parity: 'odd' })).toEqual(drawn(CLEAN));
});

test('with period faults, the tails of the wrappers are written', () => {
  expect(written(`${ESC}[?38h${ESC}]0;title\x07`, { 'period-faults': 'on' })).toBe('?38h0;title');
});

test('no more than the bound is swallowed', () => {
  expect(written(`${ESC}]${'x'.repeat(MAX_IGNORED_BYTES)}seen`)).toBe('seen');
  expect(written(`${ESC}[${'1'.repeat(MAX_IGNORED_BYTES)}23`)).toBe('23');
});

test.for([`${ESC}%!0`, `${ESC}LV0${ESC}LF,f0@${ESC}LG,f0_`])(
  'a 4100-series stream is named once a power-on',
  (text) => {
    const bench = fed(text.repeat(3));
    expect(bench.out.advice).toEqual([expect.stringContaining('4100')]);
    for (const on of [false, true]) bench.operate({ type: 'power', on });
    bench.receive(text);
    expect(bench.out.advice).toHaveLength(2);
  },
);

test("other terminals' escapes are not taken for the 4100 series", () => {
  expect(fed(`${CLEAN}${ESC}%G${ESC}MTop${ESC}Lline${ESC}1${ESC}"LF LG MT %!0`).out.advice).toEqual([]);
});
