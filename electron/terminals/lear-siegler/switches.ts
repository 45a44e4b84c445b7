// The twenty switches under the nameplate (1.5.5) and the thirteen inside (table 2-1). A pole that is on lies to the left.
import type { Choice, Pole, SwitchBank } from '../../protocol/switches.ts';
import { answerBack, onePole } from '../switch-kinds.ts';

const ANSWER_BACK_CODES = 32;
/** From the front to the back. */
const BAUD_RATES = ['75', '110', '150', '300', '600', '1200', '1800', '2400', '4800', '9600', '19200'];
const POLES_A_BANK = 7;

const numbered = (poles: Omit<Pole, 'number'>[]): Pole[] =>
  poles.map((pole, index) => ({ number: 1 + (index % POLES_A_BANK), ...pole }));

/** The choices of a setting that has a pole for each value, of which one at most may be on. */
const onlyOne = (values: readonly string[]): Choice[] =>
  values.map((value) => ({ value, poles: values.map((each) => Number(each === value)).join('') }));

// prettier-ignore
const wordFormat: SwitchBank = {
  label: 'Under the nameplate: back',
  poles: numbered([
    { name: 'Lower case from the keyboard', on: 'LC EN', off: 'UC' },
    { name: 'Odd parity, or even', on: 'PAR-ODD', off: 'EVEN' },
    { name: 'Seven data bits', on: 'DATA-7', off: '8' },
    { name: 'One stop bit', on: 'STOP-1', off: '2' },
    { name: 'Parity enabled', on: 'PARITY', off: 'INH' },
    { name: 'Bit 8 is 0', on: 'BIT 8-0', off: '1' },
  ]),
  settings: [
    onePole(0, 'lc-en', 'Lower-case keys', ['on', 'off'], 'on', 'Off, the letter keys always send capitals. SHIFT still works on the others.'),
    {
      name: 'parity', label: 'Parity', default: 'none', poles: [1, 4],
      help: 'A parity bit follows the word, so a 7E1 host needs word=7 as well.',
      choices: [{ value: 'none', poles: '00' }, { value: 'none', poles: '10' }, { value: 'even', poles: '01' }, { value: 'odd', poles: '11' }],
    },
    onePole(2, 'word', 'Word length', ['8', '7'], '7', 'Data bits. A Kaypro ’84’s graphics need 8.'),
    onePole(3, 'stop', 'Stop bits sent', ['1', '2'], '1', 'The number of stop bits.'),
    onePole(5, 'bit-8', 'Bit 8', ['0', '1'], '0', 'The eighth bit that is sent, when there are eight and no parity.'),
  ],
};

// prettier-ignore
const line: SwitchBank = {
  label: 'Under the nameplate: front and middle',
  poles: numbered([
    ...BAUD_RATES.map((rate) => ({ name: `${rate} baud`, on: rate })),
    { name: 'Half duplex', on: 'HDX', off: 'FDX' },
    { name: 'RS-232, or current loop', on: 'RS232', off: 'CL' },
    { name: 'Automatic new line', on: 'AUTO NL', off: 'OFF' },
  ]),
  settings: [
    { name: 'baud', label: 'Baud rate', help: 'Only one of the eleven is on.', default: '9600', poles: [...BAUD_RATES.keys()], choices: onlyOne(BAUD_RATES) },
    onePole(11, 'duplex', 'Duplex', ['full', 'half'], 'half', 'In half duplex, what is typed also goes to the screen.'),
    onePole(12, 'interface', 'Interface', ['rs232', 'current-loop'], 'rs232', 'A current loop has no modem lines to raise or to wait for.'),
    onePole(13, 'auto-nl', 'Auto new line', ['on', 'off'], 'on', 'The 80th character starts a new line. Off, each further one takes its place.'),
  ],
};

// prettier-ignore
const display: SwitchBank = {
  label: 'Inside: left',
  poles: numbered([
    { name: 'Twelve lines', on: '12 LINE', off: '24 LINE' },
    { name: '50 Hz refresh', on: '50 HZ', off: '60 HZ' },
    { name: 'Clearing disabled', on: 'DISABLE', off: 'CLR SCRN' },
    { name: 'Keyboard lock disabled', on: 'DISABLE', off: 'KB LOCK' },
    { name: 'Only capitals shown', on: 'UC DISP', off: 'U/L DISP' },
    { name: 'A space always erases', on: 'SPACE', off: 'ADV' },
  ]),
  settings: [
    onePole(0, 'lines', 'Lines', ['24', '12'], '12', 'Twelve lie on alternate rows of the tube. A move of this switch clears the screen.'),
    onePole(1, 'refresh', 'Refresh', ['60', '50'], '50', 'Frames a second. Nothing on an ADM-3A blinks, so the picture is the same.'),
    onePole(2, 'clr-scrn', 'Clearing', ['on', 'off'], 'off', 'Whether SUB and the CLEAR key clear the screen.'),
    onePole(3, 'kb-lock', 'Keyboard lock', ['off', 'on'], 'off', 'Whether the host can lock the keyboard with SI.'),
    onePole(4, 'display', 'Letters shown', ['upper-lower', 'upper'], 'upper', 'Without the lower-case option, small letters are shown as capitals.'),
    onePole(5, 'space', 'Space', ['space', 'adv'], 'space', 'At adv, a space only moves the cursor from a CR until the next LF.'),
  ],
};

// prettier-ignore
const control: SwitchBank = {
  label: 'Inside: right',
  poles: numbered([
    { name: 'EOT turns the line round', on: 'EOT', off: 'OFF' },
    { name: 'ETX turns the line round', on: 'ETX', off: 'OFF' },
    { name: 'Turnaround by a code', on: 'CODE', off: 'SEC CHAN' },
    { name: '202 modem', on: '202', off: 'OFF' },
    { name: '103 modem', on: '103', off: 'OFF' },
    { name: 'Local computer', on: 'LOCAL', off: 'OFF' },
    { name: 'Cursor control', on: 'CUR CTL', off: 'OFF' },
  ]),
  settings: [
    {
      name: 'turnaround-code', label: 'Turnaround code', default: 'none', poles: [0, 1],
      help: 'With modem=202 and turnaround=code, RTS falls after this code has been sent (3.3.1).',
      choices: [{ value: 'none', poles: '00' }, ...onlyOne(['eot', 'etx'])],
    },
    onePole(2, 'turnaround', 'Turnaround', ['sec-chan', 'code'], 'code', 'A serial adapter has no secondary channel, so with sec-chan RTS stays up.'),
    {
      name: 'modem', label: 'Modem', default: '103', poles: [3, 4, 5],
      help: 'RTS is always up at 103, rises for each character at local and for each message at 202. With none, nothing can be sent (3.3).',
      choices: [...onlyOne(['202', '103', 'local']), { value: 'none', poles: '000' }],
    },
    onePole(6, 'cur-ctl', 'Cursor control', ['on', 'off'], 'on', 'Off, the cursor is an underline that keeps to the bottom row, and cannot be addressed.'),
  ],
};

// prettier-ignore
const options: SwitchBank = {
  label: 'Options',
  poles: [],
  settings: [
    {
      name: 'emulation', label: 'Emulation', default: 'adm3a',
      help: 'The terminal itself, or the console of a Kaypro, which ignores the switches that concern the screen. A change clears the screen.',
      choices: [{ value: 'adm3a', label: 'ADM-3A' }, { value: 'kaypro2', label: 'Kaypro II' }, { value: 'kaypro84', label: 'Kaypro ’84', aliases: ['kaypro'] }],
    },
    { name: 'beep', label: 'Beep', help: 'Off is the beep defeat of option 7.', default: 'on', choices: [{ value: 'on' }, { value: 'off' }] },
    answerBack('Answer back', ANSWER_BACK_CODES, 'Without one, nothing is sent.'),
  ],
};

export const banks = [wordFormat, line, display, control, options];
