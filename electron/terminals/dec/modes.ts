// The modes that a host can change. A reset takes those that SET-UP has from its switches, and clears the rest.
import type { Switchboard } from '../switchboard.ts';

/** Each mode's switch, and the values that mean reset and set. */
export const SWITCHED_MODES = {
  ansi: ['mode', 'vt52', 'ansi'],
  smoothScroll: ['scroll', 'jump', 'smooth'],
  lightScreen: ['screen', 'dark', 'light'],
  autoWrap: ['wrap', 'off', 'on'],
  autoRepeat: ['auto-repeat', 'off', 'on'],
  interlace: ['interlace', 'off', 'on'],
  newLine: ['new-line', 'off', 'on'],
  localEcho: ['duplex', 'full', 'half'],
  printFullScreen: ['print-extent', 'region', 'screen'],
  printFormFeed: ['print-form-feed', 'off', 'on'],
} as const;

export type SwitchedMode = keyof typeof SWITCHED_MODES;

const OTHER_MODES = {
  cursorKeys: false,
  applicationKeypad: false,
  origin: false,
  insert: false,
  cursorHidden: false,
  keyboardLocked: false,
  autoPrint: false,
  printerController: false,
};

export type Mode = SwitchedMode | keyof typeof OTHER_MODES;
export type Modes = Record<Mode, boolean>;

export function powerUpModes(switches: Switchboard): Modes {
  const switched = Object.entries(SWITCHED_MODES).map(([mode, [name, , set]]) => [mode, switches.read(name) === set]);
  return { ...OTHER_MODES, ...(Object.fromEntries(switched) as Record<SwitchedMode, boolean>) };
}
