// The settings that every model has and no real one did, as typed fields. One table says how each is spelt as
// name=value, and what its limits are, for the command line, scripts, the page, profiles and recordings.
import type { Frame } from '../protocol/framing.ts';
import { FRAMES, frameValue } from '../protocol/line-setting.ts';
import type { ModelDescriptor } from '../protocol/model.ts';
import type { Choice, Setting, SwitchBank, SwitchValues } from '../protocol/switches.ts';

export interface Cable {
  /** These two override the terminal's own. */
  readonly frame: Frame | undefined;
  readonly stopBits: 1 | 2 | undefined;
  readonly flow: 'none' | 'rts-cts' | 'xon-xoff';
  readonly dtr: boolean;
  readonly rts: boolean;
  readonly charDelayMs: number;
  readonly lineDelayMs: number;
  readonly waitForEcho: 'auto' | 'on' | 'off';
  readonly lineEnd: 'cr' | 'crlf' | 'lf' | 'keep';
  readonly prompt: string;
  readonly implicitCr: boolean;
  readonly tty: 'unix' | 'raw';
  readonly backspace: 'bs' | 'del';
  readonly arrows: 'own' | 'wordstar';
  readonly pcKeypad: 'terminal' | 'digits';
  readonly replies: boolean;
  readonly captureTimes: boolean;
  readonly periodFaults: boolean;
}

/** `read` is given only values that the setting has allowed. */
interface Spelling<T> {
  readonly setting: Setting;
  read(value: string): T;
  write(field: T): string;
}

type Words = readonly [name: string, label: string, help: string];

const named = ([name, label, help]: Words) => ({ name, label, help });

/** The first is the default. */
function oneOf<const T>(words: Words, ...choices: readonly (readonly [field: T, choice: Choice])[]): Spelling<T> {
  const write = (field: T): string => choices.find(([each]) => each === field)?.[1].value ?? '';
  return {
    setting: { ...named(words), default: choices[0]?.[1].value ?? '', choices: choices.map(([, choice]) => choice) },
    read: (value) => choices.find(([, choice]) => choice.value === value)?.[0] as T,
    write,
  };
}

const word = <const T extends string>(value: T, label?: string, ...aliases: string[]): readonly [T, Choice] => [
  value,
  { value, label, ...(aliases.length > 0 && { aliases }) },
];
const ON = [true, { value: 'on' }] as const;
const OFF = [false, { value: 'off' }] as const;

const delay = (words: Words): Spelling<number> => ({
  setting: { ...named(words), default: '0', min: 0, max: 10_000, unit: 'ms' },
  read: Number,
  write: String,
});

// prettier-ignore
const SPELLINGS: { readonly [Field in keyof Cable]: Spelling<Cable[Field]> } = {
  frame: {
    ...oneOf<Frame | undefined>(['frame', 'Data bits and parity', 'Overrides the terminal’s own switches, until one of them is moved.'],
      [undefined, { value: 'auto', label: 'As switched' }],
      ...[...FRAMES.values()].map((frame) => [frame, { value: frameValue(frame), label: frameValue(frame).toUpperCase() }] as const)),
    write: (frame) => (frame ? frameValue(frame) : 'auto'),
  },
  stopBits: oneOf(['stop-bits', 'Stop bits', 'Overrides the number that the terminal itself sends.'],
    [undefined, { value: 'auto', label: 'The terminal’s own' }], [1, { value: '1' }], [2, { value: '2' }]),
  flow: oneOf(['flow', 'Flow control', 'How the host asks the terminal to stop sending.'],
    word('none'), word('rts-cts', 'RTS/CTS'), word('xon-xoff', 'XON/XOFF')),
  dtr: oneOf(['dtr', 'DTR', 'Data Terminal Ready.'], ON, OFF),
  rts: oneOf(['rts', 'RTS', 'Off holds Request To Send down.'], ON, OFF),
  charDelayMs: delay(['char-delay', 'Character delay', 'A pause after each character sent.']),
  lineDelayMs: delay(['line-delay', 'Line delay', 'A pause after each line end sent.']),
  waitForEcho: oneOf(['wait-for-echo', 'Wait for echo', 'Auto paces a paste by the host’s echo, and checks it. On sends each key only when the host has echoed the last.'],
    word('auto'), word('on'), word('off')),
  lineEnd: oneOf(['line-end', 'Line end', 'What the end of a pasted line sends.'],
    word('cr', 'CR'), word('crlf', 'CR LF', 'cr-lf'), word('lf', 'LF'), word('keep', 'As in the file')),
  prompt: {
    setting: { ...named(['prompt', 'Wait for prompt', 'After each pasted line, waits for this text from the host.']), default: '', maxLength: 64 },
    read: String,
    write: String,
  },
  implicitCr: oneOf(['implicit-cr', 'Implicit CR', 'A received line feed also returns the carriage.'], OFF, ON),
  tty: oneOf(['tty', 'Pseudo-terminal', 'On exec: and ssh://, raw stops the pseudo-terminal from expanding tabs and line feeds.'],
    word('unix', 'Unix'), word('raw', 'Raw')),
  backspace: oneOf(['backspace', 'Backspace sends', 'What the BACK SPACE key sends.'], word('bs', 'BS'), word('del', 'DEL')),
  arrows: oneOf(['arrows', 'Arrows send', 'WordStar moves up, down, left and right by ^E, ^X, ^S and ^D.'],
    word('own', 'The terminal’s own'), word('wordstar', 'WordStar’s')),
  pcKeypad: oneOf(['pc-keypad', 'PC keypad', 'With digits, the keypad of this computer types what its caps show, whatever mode the host has set.'],
    word('terminal', 'The terminal’s own'), word('digits', 'Digits')),
  replies: oneOf(['replies', 'Replies', 'Off, the terminal sends nothing but keys: no report, answerback or XOFF.'], ON, OFF),
  captureTimes: oneOf(['capture-times', 'Time on each captured line', 'Starts each captured line with the local time of its first character.'], OFF, ON),
  periodFaults: oneOf(['period-faults', 'Period faults', 'Loses data wherever the real terminal did.'], OFF, ON),
};

const ENTRIES = Object.entries(SPELLINGS) as [keyof Cable, Spelling<unknown>][];

/** As the page and `afterglow models` list them, after a model's own banks. */
export const CABLE_BANK: SwitchBank = {
  label: 'Cable',
  poles: [],
  settings: ENTRIES.map(([, { setting }]) => setting),
};

/** The fields that are among `values`, which a switchboard has checked. */
export function readCable(values: SwitchValues): Partial<Cable> {
  return Object.fromEntries(
    ENTRIES.flatMap(([field, spelling]) => {
      const value = values[spelling.setting.name];
      return value === undefined ? [] : [[field, spelling.read(value)]];
    }),
  );
}

/** The fields that `cable` has. With `unlike`, only those that differ from it. */
export function spellCable(cable: Partial<Cable>, unlike?: Cable): SwitchValues {
  return Object.fromEntries(
    ENTRIES.filter(([field]) => field in cable).flatMap(([field, spelling]) => {
      const value = spelling.write(cable[field]);
      return unlike && spelling.write(unlike[field]) === value ? [] : [[spelling.setting.name, value]];
    }),
  );
}

export const DEFAULT_CABLE = readCable(
  Object.fromEntries(CABLE_BANK.settings.map((setting) => [setting.name, setting.default])),
) as Cable;

/** An override of the frame ends when the terminal reads a move of a switch that it overrides. */
export function afterReading(cable: Cable, { roles }: ModelDescriptor, name: string): Cable {
  return cable.frame && (name === roles.parity || name === roles.word) ? { ...cable, frame: undefined } : cable;
}
