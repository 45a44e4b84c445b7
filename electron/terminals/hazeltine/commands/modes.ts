// The commands that set a mode, and the alarm.
import type { Command } from '../dialect.ts';
import { BACKGROUND, FOREGROUND, type ForegroundStyle, type KeypadMode, type Modes } from '../machine.ts';

const sets = (name: string, does: string, modes: Partial<Modes>): Command => ({
  name,
  does,
  run: (machine) => Object.assign(machine.modes, modes),
});

export const soundAlarm: Command = {
  name: 'Sound alarm',
  does: 'Beeps.',
  run: (machine) => machine.soundAlarm(),
};

export const backgroundFollows = sets(
  'Background follows',
  'Enters what follows as background, at low intensity. This is the state at power-on.',
  { mark: BACKGROUND },
);
export const foregroundFollows = sets('Foreground follows', 'Enters what follows as foreground.', { mark: FOREGROUND });

const selects = (style: ForegroundStyle, effect: string): Command => ({
  name: `Select ${style} foreground`,
  does: `Enters what follows as foreground, and makes all foreground on the screen ${effect}.`,
  run({ modes }) {
    modes.mark = FOREGROUND;
    modes.foregroundStyle = style;
  },
});

export const selectForeground: Readonly<Record<ForegroundStyle, Command>> = {
  'high-intensity': selects('high-intensity', 'bright'),
  blinking: selects('blinking', 'blink'),
  blank: selects('blank', 'invisible; it stays in memory, and in text snapshots'),
};

export const keyboardLock = sets('Keyboard lock', 'Locks the keyboard out.', { locked: true });
export const keyboardUnlock = sets('Keyboard unlock', 'Frees the keyboard.', { locked: false });

const keypad = (name: string, does: string, mode: KeypadMode) => sets(name, does, { keypad: mode });

export const selectKeypad: Readonly<Record<KeypadMode, Command>> = {
  numeric: keypad('Exit function mode', 'The numeric pad sends its own characters again.', 'numeric'),
  function: {
    ...keypad('Enter function mode', 'Keys f0 to f11 send ESC, their character and CR, until the exit.', 'function'),
    choice: 'The other keys still work, as they do not after the FCTN key.',
  },
  'mode-1': keypad('Enter keypad mode 1', 'Digits, comma and period send the lead-in and themselves.', 'mode-1'),
  'mode-2': keypad('Enter keypad mode 2', 'Digits, comma and period send STX, themselves and CR.', 'mode-2'),
  'mode-3': keypad('Enter keypad mode 3', 'Each pad key sends the lead-in, ? and its code plus 64.', 'mode-3'),
};

/** Block and local modes can be left for normal mode only (Esprit 6.1.3, 6.1.4). */
const enters = (name: string, does: string, operating: Modes['operating']): Command => ({
  ...sets(name, does, { operating }),
  barred: ({ modes }) =>
    modes.operating !== operating && (modes.operating === 'block' || modes.operating === 'local')
      ? `${modes.operating} mode leads to normal mode only`
      : undefined,
});

export const setBlockMode: Command = {
  ...enters('Set block mode', 'Keys edit the screen, which does not scroll, and ENTER transmits.', 'block'),
  choice: 'Keyed characters are foreground. They pass over background to the next field, or sound the alarm.',
};
export const setLineMode: Command = {
  ...enters('Set line mode', "Keys edit the screen, and RETURN or ENTER sends the row's foreground.", 'line'),
  choice: 'Keyed characters are foreground, and trailing foreground spaces are sent.',
};
export const setLocalMode = enters('Set local mode', 'Keys write on the screen, and the line is ignored.', 'local');
export const resetBlockMode = sets('Reset block mode', 'Returns to normal mode.', { operating: 'normal' });

const aux = (name: string, does: string, modes: Partial<Modes>): Command => ({ ...sets(name, does, modes), aux: true });

export const auxWithDisplay = aux(
  'Enable auxiliary port, with display',
  'What is received goes to the screen and the port. This is the state at power-on.',
  { printing: true, transparent: false },
);
export const auxWithoutDisplay = aux(
  'Enable auxiliary port, no display',
  "What is received goes to the port alone. Only the port's own commands are obeyed.",
  { transparent: true },
);
export const auxOff = aux('Disable auxiliary port', 'Nothing goes to the port. Its input stays enabled.', {
  printing: false,
  transparent: false,
});
export const transparentPrintOff: Command = {
  ...aux('Transparent print off', 'What is received is displayed again.', { transparent: false }),
  choice: 'The port is left on or off, as it was before.',
};
