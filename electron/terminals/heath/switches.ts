// S401 and S402 on the terminal logic board. The booklet charts S401; S402 is as in Heath's stock ROM.
// A pole that is on is the booklet's 1.
import type { ChoiceSetting, Pole, SwitchBank } from '../../protocol/switches.ts';
import { onePole as anyOnePole } from '../switch-kinds.ts';

/** By the code that S401, ESC r and ESC [ r all use. */
export const BAUD_RATES = [
  75, 110, 150, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200, 38400, 134.5,
] as const;

const readAt = 'SHIFT+RESET';
const BAUD_POLES = [0, 1, 2, 3];

const numbered = (poles: Omit<Pole, 'number'>[]): Pole[] => poles.map((pole, number) => ({ number, ...pole }));

const onePole = (...words: Parameters<typeof anyOnePole>): ChoiceSetting => ({ ...anyOnePole(...words), readAt });

export const s401: SwitchBank = {
  label: 'S401',
  poles: numbered([
    ...BAUD_POLES.map((pole) => ({ name: `Baud rate, weight ${1 << pole}`, on: `BAUD ${1 << pole}` })),
    { name: 'Parity enabled', on: 'PARITY', off: 'NO PARITY' },
    { name: 'Even parity, or odd', on: 'EVEN', off: 'ODD' },
    { name: '7-bit word', on: '7 BITS', off: '8 BITS' },
    { name: 'Full duplex', on: 'FULL', off: 'HALF' },
  ]),
  settings: [
    {
      name: 'baud',
      label: 'Baud rate',
      help: 'The rate after a reset; an escape can select another. There are two stop bits at 110 baud, otherwise one.',
      readAt,
      poles: BAUD_POLES,
      default: '9600',
      choices: BAUD_RATES.map((rate, code) => ({
        value: String(rate),
        poles: BAUD_POLES.map((pole) => (code >> pole) & 1).join(''),
      })).sort((a, b) => Number(a.value) - Number(b.value)),
    },
    {
      name: 'parity',
      label: 'Parity',
      help: 'A parity bit follows the word, so a 7E1 host needs word=7 as well.',
      readAt,
      poles: [4, 5],
      default: 'none',
      choices: [
        { value: 'none', poles: '00' },
        { value: 'none', poles: '01' },
        { value: 'even', poles: '11' },
        { value: 'odd', poles: '10' },
      ],
    },
    onePole(6, 'word', 'Word length', ['8', '7'], '7', 'Data bits. The native keyboard and transparent modes need 8.'),
    onePole(7, 'duplex', 'Duplex', ['full', 'half'], 'full', 'In half duplex, what is typed also goes to the screen.'),
  ],
};

export const s402: SwitchBank = {
  label: 'S402',
  poles: numbered([
    { name: 'Block cursor', on: 'BLOCK', off: 'UNDERLINE' },
    { name: 'No key click', on: 'NO CLICK', off: 'CLICK' },
    { name: 'Wrap at end of line', on: 'WRAP', off: 'NO WRAP' },
    { name: 'Auto LF (line feed on carriage return)', on: 'AUTO LF' },
    { name: 'Auto CR (carriage return on line feed)', on: 'AUTO CR' },
    { name: 'ANSI mode', on: 'ANSI', off: 'HEATH' },
    { name: 'Keypad shifted', on: 'KEYPAD SHIFTED', off: 'NORMAL' },
    { name: '50 Hz refresh', on: '50 HZ', off: '60 HZ' },
  ]),
  settings: [
    onePole(0, 'cursor', 'Cursor', ['underline', 'block'], 'block', 'The shape of the cursor.'),
    onePole(1, 'key-click', 'Key click', ['on', 'off'], 'off', 'A tick from the speaker for each key.'),
    onePole(2, 'wrap', 'Wrap', ['on', 'off'], 'on', 'Wrap at end of line. Heath shipped it off; terminfo needs it on.'),
    onePole(3, 'auto-lf', 'Auto LF', ['off', 'on'], 'on', 'A line feed after each carriage return received.'),
    onePole(4, 'auto-cr', 'Auto CR', ['off', 'on'], 'on', 'A carriage return with each line feed received.'),
    onePole(5, 'mode', 'Mode', ['heath', 'ansi'], 'ansi', 'Which escape sequences apply: terminfo h19 or h19-a.'),
    onePole(6, 'keypad', 'Keypad', ['normal', 'shifted'], 'shifted', 'Shifted, it gives its arrows without SHIFT.'),
    onePole(7, 'refresh', 'Refresh', ['60', '50'], '50', 'Frames a second, which set the pace of the cursor blink.'),
  ],
};
