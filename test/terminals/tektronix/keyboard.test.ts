// What keys and typed characters send.
import { expect, test } from 'vitest';
import { MAX_WAITING_KEYS } from '../../../electron/terminals/tektronix/tek4015.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { fed, tekTranscripts, textIn } from './bench.ts';

const { transcript } = tekTranscripts();
const typeOn = (bench, character, ctrl = false) => bench.operate({ type: 'press', stroke: { character, ctrl } });

transcript(
  'the control keys (Table 2-1)',
  `
  press     A SHIFT+A ESC TAB BACK_SPACE LINE_FEED RETURN RUB_OUT CTRL+A CTRL+Z
  sent      0x61 0x41 ESC HT BS LF CR DEL SOH SUB
  press     CTRL+SHIFT+K CTRL+SHIFT+L CTRL+SHIFT+M CTRL+SHIFT+N CTRL+SHIFT+O CTRL+SHIFT+P CTRL+[ CTRL+SPACE
  sent      ESC FS GS RS US NUL ESC NUL
  marks
`,
);

transcript(
  'the backspace setting moves the key, and not CTRL+H',
  { set: { backspace: 'del' } },
  `
  press     BACK_SPACE CTRL+H
  sent      DEL BS
  type      "\\b"
  sent      DEL
`,
);

transcript(
  'TTY LOCK touches letters only, and stays down through a power cycle',
  `
  press     TTY_LOCK
  power
  lamp      tty-lock on
  type      "a1{~"
  sent      "A1{~"
`,
);

transcript(
  'APL is typed as Unicode, overstrikes and look-alikes too',
  `
  type      "⍴⍳←×⋄⌽⍝ρ∈◊−Ⓐ"
  sent      "RI[=" 0x60 O BS M C BS J "RE" 0x60 _ a BS F
`,
);

transcript(
  'by appearance, an APL expression arrives as it was written',
  { set: { 'apl-typing': 'appearance', 'local-line': 'local' } },
  `
  type      "(A+1)"
  wrote     "(A+1)"
  press     ESC CTRL+N
  type      "(A+b)*⍳-2#"
  press     SHIFT+R
  wrote     "(A+B)⋆⍳-2⍴"
`,
);

test('every ASCII character can be typed, and sends itself', () => {
  const bench = fed('');
  const all = Array.from({ length: 128 }, (_, code) => code);
  for (const code of all) typeOn(bench, String.fromCharCode(code));
  expect(bench.out.sent).toEqual(all);
});

test('a character that neither set has sends nothing', () => {
  const bench = fed('');
  for (const character of ['é', '⍨', '😀', '', 'ab']) {
    expect(bench.core.canType(character)).toBe(false);
    typeOn(bench, character);
  }
  expect(bench.out.sent).toEqual([]);
});

test('a key that only transmits says so, even when it ends Hold, so that a password stays out of a recording', () => {
  const bench = fed('');
  bench.wait(100_000);
  expect(typeOn(bench, 'p')).toBe(false);
  expect(bench.core.picture().hold).toBe(false);
});

test('no key is lost, however many are typed during an erase', () => {
  const bench = benchTerminal('tek4015', { 'local-line': 'local' });
  const text = 'abc'.repeat(MAX_WAITING_KEYS / 2);
  for (const character of `\x1b\f${text}`) typeOn(bench, character);
  expect(bench.out.marks).toHaveLength(text.length - MAX_WAITING_KEYS);
  bench.wait(1000);
  expect(textIn(bench.out.marks)).toBe(text);
});
