// Which programs draw the hint about the keypad.
import { expect, test } from 'vitest';
import { EditingKeys } from '../../electron/analysis/editing-keys.ts';
import { traitsOf } from '../../electron/links/traits.ts';
import { terminalSetup } from './terminal-setup.ts';

test.for([
  ['nano', 'GNU nano 7.2', ['application keypad']],
  ['EDT', 'EDIT X.TXT\r\n\x1b[1;1H[EOB]', []],
])('a keypad digit in %s', ([, screen, hints]) => {
  const [keys, setup] = [
    new EditingKeys(traitsOf('telnet://attic')),
    { ...terminalSetup('vt100'), applicationKeypad: true },
  ];
  for (const text of ['$ ', screen]) keys.received(text);
  keys.pressed({ key: 'KP1', shift: false, ctrl: false }, setup);
  expect(keys.findings(setup).map(({ id }) => id)).toEqual(hints);
});
