// What today's programs send: harmless by default, and with period faults as the firmware took it.
import { expect, test } from 'vitest';
import { MAX_STRING_CODES } from '../../../electron/terminals/dec/modern.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { FAULTS, suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt100');

for (const [what, input, kind, firmware] of [
  ['a title', 'ESC "]2;hi" ESC \\', 'line 0 "x"', 'line 0 "2;hix"'],
  ['a title that ends with BEL', 'ESC "]0;hi" BEL', 'line 0 "x"', 'bell\nline 0 "0;hix"'],
  ['other strings', 'ESC "Pa" ESC \\ ESC "_b" ESC \\ ESC "^c" ESC \\', 'line 0 "x"', 'line 0 "abcx"'],
  ['a colour by number', 'ESC "[38;5;1;4m"', 'attributes 0 "2"', 'attributes 0 "7"'],
  ['a colour by parts', 'ESC "[1;48;2;7;0;4m"', 'attributes 0 "1"', 'attributes 0 "2"'],
  ['a cursor shape', 'ESC "[2 q"', 'line 0 "x"', 'line 0 "qx"'],
  ['key modifiers', 'ESC "[>4;1m" ESC "[?4m"', 'attributes 0 ""', 'attributes 0 "3"'],
  ['a dash in UTF-8', '0xe2 0x80 0x93 ESC "[5n"', 'sent ESC "[0n"', 'sent'],
]) {
  transcript(`${what} does no harm`, `receive ${input} "x"\n${kind}`);
  transcript(`${what} with period faults`, FAULTS, `receive ${input} "x"\n${firmware}`);
}

transcript(
  'UTF-8 in a title does not end it',
  `receive ESC "]0;" 0xc3 0x87 0xc3 0x9b "a" BEL "x"
   line    0 "x"`,
);

test('a string that never ends does not silence the terminal', () => {
  const { terminal, core } = benchTerminal('vt100');
  terminal.receive(Buffer.from(`\x1bP${'a'.repeat(MAX_STRING_CODES)}shown`));
  expect(core.snapshot().lines[0].trimEnd()).toBe('shown');
});
