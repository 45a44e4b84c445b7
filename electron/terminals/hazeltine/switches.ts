// The three models' switch banks, built from the switches that they share.
import type { SwitchRoles } from '../../protocol/model.ts';
import type { Choice, ChoiceSetting, Pole, SwitchBank } from '../../protocol/switches.ts';

/** Values that are written in capitals wherever they are shown. */
const INITIALS = ['eia', 'esc', 'cr', 'etx', 'eot', 'nul'];
const choice = (given: string | number): Choice => {
  const value = String(given);
  return INITIALS.includes(value) ? { value, label: value.toUpperCase() } : { value };
};

type Legend = Omit<Pole, 'number'>;

/** One setting and the neighbouring poles that it takes. Unused poles have no setting. */
interface Group {
  readonly poles: readonly Legend[];
  readonly setting?: ChoiceSetting;
}

/** A setting, before it is laid out on poles. */
type Selection = Omit<ChoiceSetting, 'choices' | 'poles'>;

function bank(label: string, ...groups: Group[]): SwitchBank {
  const poles: Pole[] = [];
  const settings: ChoiceSetting[] = [];
  for (const group of groups) {
    const first = poles.length;
    poles.push(...group.poles.map((legend, place) => ({ ...legend, number: first + place + 1 })));
    if (group.setting) settings.push({ ...group.setting, poles: group.poles.map((_, place) => first + place) });
  }
  return { label, poles, settings };
}

const unused = (count: number): Group => ({ poles: Array<Legend>(count).fill({ name: 'Unused', on: '' }) });

/** One pole for each value, of which one is on. */
const oneOf = (selection: Selection, values: readonly (readonly [Choice, Legend])[]): Group => ({
  poles: values.map(([, legend]) => legend),
  setting: {
    ...selection,
    choices: values.map(([choice], place) => ({
      ...choice,
      poles: '1'.padStart(place + 1, '0').padEnd(values.length, '0'),
    })),
  },
});

/** Values in the binary order of the poles, the first pole lowest. */
function binary(selection: Selection, legend: string, values: readonly Choice[]): Group {
  const places = Array.from({ length: Math.log2(values.length) }, (_, place) => place);
  const range =
    values.length > 4 ? '' : ` (${[...new Set(values.map(({ label, value }) => label ?? value))].join(', ')})`;
  return {
    poles: places.map((place) => ({
      name: `${selection.label}${range}, switch ${place + 1}`,
      on: `${legend} ${place + 1}`,
    })),
    setting: {
      ...selection,
      choices: values.map((choice, index) => ({
        ...choice,
        poles: places.map((place) => (index >> place) & 1).join(''),
      })),
    },
  };
}

/** One pole, or several that move together. */
const twoWay = (selection: Selection, on: string, off: string, ...poles: Legend[]): Group => ({
  poles,
  setting: {
    ...selection,
    choices: [
      { ...choice(on), poles: '1'.repeat(poles.length) },
      { ...choice(off), poles: '0'.repeat(poles.length) },
    ].sort((a, b) => Number(b.value === selection.default) - Number(a.value === selection.default)),
  },
});

const values = (...all: (string | number)[]): Choice[] => all.map(choice);
const select = (name: string, label: string, initial: string, help: string, readAt?: string): Selection => ({
  name,
  label,
  default: initial,
  help,
  ...(readAt && { readAt }),
});

/** Seven bits and a zero are the same on the wire as eight bits with no parity. */
const ZERO = { value: 'zero', aliases: ['space', 'none'] };
const ONE = { value: 'one', aliases: ['mark'] };
const EVEN = { value: 'even' };
const ODD = { value: 'odd' };

const baud = (section: string, readAt?: string) =>
  select('baud', 'Baud rate', '9600', `The speed of the line, both ways (${section}).`, readAt);
const parity = (section: string, readAt?: string) =>
  select(
    'parity',
    'Parity',
    'zero',
    `Bit 8 of what is sent. Even and odd are checked on receipt (${section}).`,
    readAt,
  );
const lineInterface = (section: string) =>
  select('interface', 'Interface', 'eia', `A current loop has no modem lines to wait for (${section}).`);
const letterCase = (section: string) =>
  select('case', 'Case', 'both', `Upper turns letters to capitals, both keyed and received (${section}).`);

const duplex = (section: string) =>
  twoWay(
    select('duplex', 'Duplex', 'full', `Half displays what is keyed, without an echo (${section}).`),
    'half',
    'full',
    {
      name: 'Half duplex',
      on: 'HALF DUP',
      off: 'FULL',
    },
  );
const autoLineFeed = (section: string) =>
  twoWay(select('auto-lf', 'Auto LF', 'off', `CR also feeds a line, and LF is ignored (${section}).`), 'on', 'off', {
    name: 'Auto LF',
    on: 'AUTO LF',
    off: 'CR',
  });
const leadIn = (section: string, readAt?: string) =>
  twoWay(select('lead-in', 'Lead-in', 'esc', `The code that starts a command (${section}).`, readAt), 'esc', 'tilde', {
    name: 'ESC lead-in',
    on: 'ESC',
    off: '~',
  });
const wrap = (section: string, legend: Legend) =>
  twoWay(
    select('wrap', legend.name, 'on', `A character in column 79 starts a new row (${section}).`),
    'on',
    'off',
    legend,
  );
const foregroundLook = (name: string, label: string, initial: string, section: string) =>
  twoWay(select(name, label, initial, `How foreground is shown (${section}).`), 'on', 'off', {
    name: label,
    on: label.toUpperCase(),
  });
/** Two poles that must agree. */
const eiaOrCurrentLoop = (section: string) =>
  twoWay(
    lineInterface(section),
    'eia',
    'current-loop',
    ...[1, 2].map((place) => ({ name: `EIA interface, switch ${place}`, on: 'EIA', off: 'CUR LOOP' })),
  );

export const ROLES: SwitchRoles = { rate: 'baud', parity: 'parity', duplex: 'duplex', autoLf: 'auto-lf' };

/** The order of the first two banks is MAME's. On is the manual's "forward". */
export const BANKS_1500: readonly SwitchBank[] = [
  bank(
    'Speed',
    oneOf(
      baud('3.1.2a'),
      values(110, 300, 1200, 1800, 2400, 4800, 9600, 19200).map((rate) => [
        rate,
        { name: `${rate.value} baud`, on: rate.value },
      ]),
    ),
  ),
  bank(
    'Operation',
    oneOf(parity('3.1.2b'), [
      [EVEN, { name: 'Even parity', on: 'EVEN' }],
      [ODD, { name: 'Odd parity', on: 'ODD' }],
      [ONE, { name: 'One parity (mark)', on: '1' }],
      [ZERO, { name: 'Zero parity (space)', on: '0' }],
    ]),
    duplex('3.1.2c'),
    autoLineFeed('3.1.2d'),
    twoWay(letterCase('3.1.2e'), 'both', 'upper', { name: 'Upper and lower case', on: 'U/L CASE', off: 'UP' }),
    twoWay(select('video', 'Video', 'standard', 'Reverse is black on white (3.1.2f).'), 'standard', 'reverse', {
      name: 'Standard video',
      on: 'STD VIDEO',
      off: 'REV',
    }),
  ),
  bank('Line', eiaOrCurrentLoop('3.1.2g'), unused(6)),
];

/** Figure 3-1 is missing from the scan, so the places and codings are MAME's. */
export const BANKS_1420: readonly SwitchBank[] = [
  bank(
    'Left',
    unused(2),
    binary(baud('3.1.1', 'BREAK'), 'BAUD', values(9600, 4800, 2400, 1800, 1200, 600, 300, 110)),
    leadIn('3.1.6'),
    binary(parity('3.1.2', 'BREAK'), 'PARITY', [ZERO, ONE, EVEN, ODD]),
  ),
  bank(
    'Right',
    unused(1),
    wrap('3.1.7', { name: 'Wraparound', on: 'WRAP', off: 'NO WRAP' }),
    unused(1),
    twoWay(letterCase('3.1.5'), 'upper', 'both', { name: 'Upper case only', on: 'UP', off: 'U/L CASE' }),
    duplex('3.1.3'),
    autoLineFeed('3.1.4'),
    unused(2),
  ),
  {
    label: 'Circuit board',
    poles: [],
    twoWays: 'straps',
    settings: [{ ...lineInterface('5.5'), choices: values('eia', 'current-loop') }],
  },
];

const SHIFT_BREAK = 'SHIFT+BREAK';

/** The manual counts the eighteen switches (4.2), but Figure 4-2 is missing: every place and coding is our choice. */
export const BANKS_ESPRIT: readonly SwitchBank[] = [
  bank(
    'Communication',
    binary(baud('4.2.5', SHIFT_BREAK), 'BAUD', values(110, 300, 600, 1200, 2400, 3600, 4800, 9600)),
    binary(parity('4.2.4', SHIFT_BREAK), 'PARITY', [ZERO, ONE, EVEN, ODD]),
    duplex('4.2.2'),
    binary(
      select('eom', 'End of message', 'cr', 'Ends each reply and block, before a NUL (4.2.6).'),
      'EOM',
      values('cr', 'etx', 'eot', 'nul'),
    ),
    eiaOrCurrentLoop('4.2.9'),
  ),
  bank(
    'Screen',
    foregroundLook('high-intensity', 'High intensity', 'on', '4.2.11'),
    foregroundLook('underline', 'Underline', 'off', '4.2.10'),
    foregroundLook('reverse', 'Reverse video', 'off', '4.2.12'),
    autoLineFeed('4.2.1'),
    wrap('4.2.3', { name: 'Auto new line (wrap)', on: 'NEW LINE', off: 'TRUNCATE' }),
    leadIn('4.2.8', SHIFT_BREAK),
    binary(select('emulation', 'Emulation', 'hazeltine', 'Whose commands it obeys (4.2.7).', SHIFT_BREAK), 'EMUL', [
      { value: 'hazeltine', label: 'Hazeltine' },
      { value: 'adm3a', label: 'ADM-3A' },
      { value: 'regent25', label: 'Regent 25' },
      { value: 'hazeltine', label: 'Hazeltine' },
    ]),
  ),
];
