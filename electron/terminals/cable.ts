// The settings that every model has, and that no real one did. Each model's banks end with this one.
import type { Framing } from '../protocol/framing.ts';
import { FRAMES, frameValue } from '../protocol/line-setting.ts';
import type { Choice, SwitchBank } from '../protocol/switches.ts';
import type { Switchboard } from './switchboard.ts';

const choices = (...values: string[]): Choice[] => values.map((value) => ({ value }));
const delay = { min: 0, max: 10_000, unit: 'ms', default: '0' };

/** A terminal's own framing, with the cable's settings laid over it. */
export function overCable(own: Framing, switches: Switchboard): Framing {
  const stopBits = ([1, 2] as const).find((count) => String(count) === switches.read('stop-bits'));
  return { ...own, ...FRAMES.get(switches.read('frame')), stopBits: stopBits ?? own.stopBits };
}

export const cable: SwitchBank = {
  label: 'Cable',
  poles: [],
  settings: [
    {
      name: 'frame',
      label: 'Data bits and parity',
      help: 'Overrides the terminal’s own switches, until one of them is moved.',
      default: 'auto',
      overrides: ['parity', 'word'],
      choices: [
        { value: 'auto', label: 'As switched' },
        ...[...FRAMES.values()].map(frameValue).map((value) => ({ value, label: value.toUpperCase() })),
      ],
    },
    {
      name: 'stop-bits',
      label: 'Stop bits',
      help: 'Overrides the number that the terminal itself sends.',
      default: 'auto',
      choices: [{ value: 'auto', label: 'The terminal’s own' }, ...choices('1', '2')],
    },
    {
      name: 'flow',
      label: 'Flow control',
      help: 'How the host asks the terminal to stop sending.',
      default: 'none',
      choices: [{ value: 'none' }, { value: 'rts-cts', label: 'RTS/CTS' }, { value: 'xon-xoff', label: 'XON/XOFF' }],
    },
    { name: 'dtr', label: 'DTR', help: 'Data Terminal Ready.', default: 'on', choices: choices('on', 'off') },
    {
      name: 'rts',
      label: 'RTS',
      help: 'Off holds Request To Send down.',
      default: 'on',
      choices: choices('on', 'off'),
    },
    { name: 'char-delay', label: 'Character delay', help: 'A pause after each character sent.', ...delay },
    { name: 'line-delay', label: 'Line delay', help: 'A pause after each line end sent.', ...delay },
    {
      name: 'wait-for-echo',
      label: 'Wait for echo',
      help: 'Sends each character only when the host has echoed the last.',
      default: 'off',
      choices: choices('off', 'on'),
    },
    {
      name: 'line-end',
      label: 'Line end',
      help: 'What the end of a pasted line sends.',
      default: 'cr',
      choices: [
        { value: 'cr', label: 'CR' },
        { value: 'crlf', label: 'CR LF', aliases: ['cr-lf'] },
        { value: 'lf', label: 'LF' },
        { value: 'keep', label: 'As in the file' },
      ],
    },
    {
      name: 'prompt',
      label: 'Wait for prompt',
      help: 'After each pasted line, waits for this text from the host.',
      default: '',
      maxLength: 64,
    },
    {
      name: 'implicit-cr',
      label: 'Implicit CR',
      help: 'A received line feed also returns the carriage.',
      default: 'off',
      choices: choices('off', 'on'),
    },
    {
      name: 'tty',
      label: 'Pseudo-terminal',
      help: 'On exec: and ssh://, raw stops the pseudo-terminal from expanding tabs and line feeds.',
      default: 'unix',
      choices: [
        { value: 'unix', label: 'Unix' },
        { value: 'raw', label: 'Raw' },
      ],
    },
    {
      name: 'backspace',
      label: 'Backspace sends',
      help: 'What the BACK SPACE key sends.',
      default: 'bs',
      choices: [
        { value: 'bs', label: 'BS' },
        { value: 'del', label: 'DEL' },
      ],
    },
    {
      name: 'arrows',
      label: 'Arrows send',
      help: 'WordStar moves up, down, left and right by ^E, ^X, ^S and ^D.',
      default: 'own',
      choices: [
        { value: 'own', label: 'The terminal’s own' },
        { value: 'wordstar', label: 'WordStar’s' },
      ],
    },
    {
      name: 'period-faults',
      label: 'Period faults',
      help: 'Loses data wherever the real terminal did.',
      default: 'off',
      choices: choices('off', 'on'),
    },
  ],
};
