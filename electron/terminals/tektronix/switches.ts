// The rockers above the keyboard, the straps in the pedestal, and the settings of the interface card.
import type { Choice, SwitchBank } from '../../protocol/switches.ts';

const choices = (labels: Readonly<Record<string, string>>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

const panel: SwitchBank = {
  label: 'Keyboard panel',
  poles: [],
  twoWays: 'rockers',
  settings: [
    {
      name: 'local-line',
      label: 'LOCAL/LINE',
      help: 'LOCAL cuts the terminal off from the host, and has it act on its own keys (Fig. 2-2).',
      default: 'line',
      choices: choices({ line: 'LINE', local: 'LOCAL' }),
    },
    {
      name: 'character-set',
      label: 'ASCII/APL',
      help: 'Which set is written; in the centre position the host chooses. The keys send the same either way (Fig. 2-2).',
      default: 'program',
      choices: choices({ program: 'Program select', ascii: 'ASCII', apl: 'APL' }),
    },
    {
      name: 'margin-control',
      label: 'Margin control',
      help: 'Page Full stops the host after one column of text, or after two, until PAGE or RELEASE (Fig. 2-2).',
      default: 'off',
      choices: [{ value: 'off' }, { value: '1' }, { value: '2' }],
    },
    {
      name: 'auto-print',
      label: 'Auto print',
      help: 'Page Full makes a hard copy, erases and goes on (Fig. 2-2).',
      default: 'off',
      choices: [{ value: 'off' }, { value: 'on' }],
    },
    {
      name: 'write-thru-intensity',
      label: 'Write-Thru Intensity',
      help: 'The brightness of what is written without storing (Fig. 2-1).',
      default: '50',
      min: 0,
      max: 100,
      unit: '%',
    },
  ],
};

const straps: SwitchBank = {
  label: 'Straps',
  poles: [],
  twoWays: 'straps',
  settings: [
    {
      name: 'lf-effect',
      label: 'LF effect',
      help: 'Whether a line feed also returns the carriage, and so ends a plot mode (Table A-2).',
      default: 'lf',
      choices: choices({ lf: 'LF', 'lf-cr': 'LF→CR' }),
    },
    {
      name: 'cr-effect',
      label: 'CR effect',
      help: 'Whether a carriage return also feeds a line (Table A-2).',
      default: 'cr',
      choices: choices({ cr: 'CR', 'cr-lf': 'CR→LF' }),
    },
    {
      name: 'del-implies-loy',
      label: 'DEL implies LOY',
      help: 'Off, DEL is padding even in an address, and the host sends ESC ? for that Low Y (Table A-2).',
      default: 'on',
      choices: [{ value: 'on' }, { value: 'off' }],
    },
    {
      name: 'gin-terminator',
      label: 'GIN terminators',
      help: 'What follows an address sent to the host (Table A-2).',
      default: 'cr',
      choices: choices({ cr: 'CR', 'cr-eot': 'CR and EOT', none: 'None' }),
    },
  ],
};

const interfaceCard: SwitchBank = {
  label: 'Interface',
  poles: [],
  twoWays: 'straps',
  settings: [
    {
      name: 'baud',
      label: 'Baud rate',
      help: 'The speed of the line, with two stop bits at 110 (Appendix D).',
      default: '9600',
      choices: [110, 150, 300, 600, 1200, 1800, 2400, 4800, 9600].map((baud) => ({ value: String(baud) })),
    },
    {
      name: 'parity',
      label: 'Parity',
      help: 'Bit 8 of what is sent. Bit 8 of what is received is never checked (Appendix D).',
      default: 'zero',
      choices: [
        { value: 'zero', aliases: ['space', 'none'] },
        { value: 'one', aliases: ['mark'] },
        { value: 'even' },
        { value: 'odd' },
      ],
    },
    {
      name: 'duplex',
      label: 'Duplex',
      help: 'In half duplex the terminal acts on its own keys and reports as well as sending them (Appendix D, ECHO).',
      default: 'full',
      choices: [{ value: 'full' }, { value: 'half' }],
    },
  ],
};

const typing: SwitchBank = {
  label: 'PC keyboard',
  poles: [],
  settings: [
    {
      name: 'apl-typing',
      label: 'APL typing',
      help: 'While APL is selected, an ASCII character presses the key that bears it, or sends the APL one that looks like it.',
      default: 'position',
      choices: choices({ position: 'By key position', appearance: 'By appearance' }),
    },
  ],
};

export const banks: readonly SwitchBank[] = [panel, straps, interfaceCard, typing];
