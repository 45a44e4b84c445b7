// How a Model 33 was wired and which of its clips were taken out. It has no DIP switches.
import type { Choice, ChoiceSetting, SwitchBank } from '../../protocol/switches.ts';
import { answerBack } from '../switch-kinds.ts';

/** The drum has one row more, which is always silent (574-100-201, 2.06). */
export const DRUM_ROWS = 20;

/** The first value is the default. */
function choice(name: string, label: string, values: Readonly<Record<string, string>>, help: string): ChoiceSetting {
  const choices = Object.entries(values).map(([value, words]): Choice => ({ value, label: words }));
  return { name, label, help, choices, default: choices[0]?.value ?? '' };
}

// prettier-ignore
export const line: SwitchBank = {
  label: 'Line',
  poles: [],
  settings: [
    choice('local', 'Knob', { off: 'LINE', on: 'LOCAL' },
      'In LOCAL the keyboard and the reader drive the printer and the punch, and nothing is sent or received. OFF is the power.'),
    choice('baud', 'Baud rate', { 110: '110' },
      'Ten characters a second, with two stop bits. Another rate, as by --baud, runs the whole machine at that rate.'),
    choice('duplex', 'Duplex', { full: 'Full', half: 'Half' },
      'In half duplex, what the set sends also drives its own printer (574-100-101, 3.07).'),
    {
      name: 'parity', label: 'Keyboard parity', default: 'zero',
      help: 'Bit 8 from the keyboard. DEC’s machines want one. The reader and the drum send their eight bits as they are (574-100-101, 4.02).',
      choices: [
        { value: 'zero', label: 'Always 0', aliases: ['space', '0'] },
        { value: 'one', label: 'Always 1', aliases: ['mark', '1'] },
        { value: 'even', label: 'Even' },
      ],
    },
    answerBack('Answer-back drum', DRUM_ROWS, `An uncoded drum sends ${DRUM_ROWS} NULs.`),
  ],
};

// prettier-ignore
export const typingUnit: SwitchBank = {
  label: 'Typing unit',
  poles: [],
  settings: [
    choice('wheel', 'Type wheel', { 1963: '1963, with ↑ and ←', 1967: '1967, with ^ and _' },
      'The edition of ASCII that the wheel was cut for (574-100-201, figure 6).'),
    choice('spacing', 'Line spacing', { single: 'Single', double: 'Double' },
      'Six lines to the inch, or three (574-100-101, 3.02).'),
    choice('auto-crlf', 'Automatic CR and LF', { off: 'Off', on: 'On' },
      'Starts a new line after the 72nd character. Off, as it was shipped, the rest pile up there (574-100-101, 3.03).'),
    choice('margin-bell', 'Margin bells', { on: 'On', off: 'Off' },
      'The bell rings at the 61st character of a line and at the 71st (574-100-101, 3.04).'),
  ],
};

// prettier-ignore
export const tapeUnit: SwitchBank = {
  label: 'Tape',
  poles: [],
  settings: [
    choice('reader', 'Reader', { manual: 'Manual', auto: 'Automatic' },
      'An automatic reader is also started by X-ON, and stopped by X-OFF and WRU (574-100-104, 2.67).'),
    choice('reader-run', 'Reader run', { off: 'Off', cts: 'By CTS' },
      'DEC’s relay, by which a program asks for each row. With cts the tape moves only while CTS is up.'),
    choice('punch', 'Punch', { manual: 'Manual', auto: 'Automatic' },
      'An automatic punch is also turned on by DC2 and off by DC4 (574-125-100, 1.04).'),
  ],
};
