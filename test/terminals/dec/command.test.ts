// The VT100 through the built command: its demonstration, smooth scroll on a real link, and the ready-made profiles.
import { expect, test } from 'vitest';
import { script } from '../../support/command.ts';

test.for([
  ['vt100', 'mode=ansi'],
  ['vt102', 'mode=vt52'],
])('the four pages of the demonstration on the %s with %s', async ([model, setting]) => {
  const [welcome, ledger, keypad] = await script(
    ['--fast', '--timeout', '40', '--model', model, '--set', setting, 'demo:'],
    [
      ...['expect owners did', 'screen', 'key PF2', 'expect 110.62', 'screen', 'key PF3', 'expect 1979 is prime'],
      ...['key PF4', 'expect With no keypad', 'key KP7', 'expect ESC O w', 'screen'],
    ],
  );
  expect([welcome.lines[1].trim(), welcome.sizes[1]]).toEqual([model.toUpperCase(), 'top']);
  expect([ledger.columns, keypad.columns]).toEqual([132, 80]);
});

test('a script waits for what is still scrolling when the program has ended', async () => {
  const program = String.raw`exec:printf '\033[24H\n\n\n\nLAST'`;
  await script(['--model', 'vt100', '--set', 'scroll=smooth', program], ['expect LAST']);
});

test.for([
  ['vax', '7f'],
  ['rc2014', '08'],
])('the profile %s is a VT100, whose SET-UP a script can work', async ([profile, backSpace]) => {
  const steps = ['key BACK_SPACE', 'key SETUP', 'type 5', 'expect SET-UP B', 'screen'];
  const [{ sent }] = await script(['--profile', profile, 'exec:cat'], steps);
  expect(sent).toBe(backSpace);
});
