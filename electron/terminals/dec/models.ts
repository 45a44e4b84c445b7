// The DEC VT100 and VT102, as the catalogue lists them.
import type { Lamp } from '../../protocol/model.ts';
import type { SwitchBank } from '../../protocol/switches.ts';
import type { Model } from '../core.ts';
import { tek4015 } from '../tektronix/models.ts';
import { cabinetOf } from './cabinet.ts';
import { LED_NUMBERS } from './commands.ts';
import type { Dialect } from './dialect.ts';
import { keyboard } from './keyboard.ts';
import { plotTube, tube } from './picture.ts';
import { additions, BIT_GROUPS, setUpA, setUpB, vt102Features } from './switches.ts';
import { vt100Dialect } from './vt100-dialect.ts';
import { VT100 } from './vt100.ts';
import { vt102Dialect } from './vt102-dialect.ts';

/** The real ones are on the keyboard. NO SCROLL is our own. */
const lamps: Lamp[] = [
  { name: 'on-line', legend: 'ON LINE', usuallyOn: true },
  { name: 'local', legend: 'LOCAL' },
  { name: 'locked', legend: 'KBD LOCKED' },
  ...LED_NUMBERS.map((number) => ({ name: `l${number}`, legend: `L${number}` })),
  { name: 'no-scroll', legend: 'NO SCROLL', stop: { reason: 'Held by NO SCROLL', remedies: { 'Go on': 'NO_SCROLL' } } },
];

function model(dialect: Dialect, summary: string, ...ownBanks: SwitchBank[]): Model {
  return {
    descriptor: {
      name: dialect.title.toLowerCase(),
      maker: 'Digital Equipment Corporation',
      title: `DEC ${dialect.title}`,
      summary,
      servesAs: [{ title: 'DEC VT52', switches: { mode: 'vt52' } }],
      tube,
      plotter: { name: tek4015.descriptor.name, tube: plotTube },
      keyboard,
      banks: [setUpA, setUpB, ...BIT_GROUPS, ...ownBanks, additions],
      roles: {
        rate: 'baud',
        transmitRate: 'transmit-baud',
        parity: 'parity',
        word: 'word',
        duplex: ownBanks.includes(vt102Features) ? 'duplex' : undefined,
        autoCr: 'new-line',
        plots: 'plots',
        laterCodes: 'later-codes',
        agreed: ['auto-xon-xoff', 'transmit-baud', 'answerback'],
      },
      xoffRemedy: 'If none follows, press SET-UP twice.',
      lamps,
      // The bell lasts four frames. The pitch, and the length of the click, are from memory.
      sounds: { bell: { hertz: 787, ms: 67 }, click: { hertz: 787, ms: 3 } },
      cabinet: cabinetOf(dialect.title),
      features: 'i' in dialect.finals ? ['aux-port'] : [],
    },
    languages: [{}, { mode: 'vt52' }],
    backspace: { actsAs: 'del', typed: false },
    create: (switches, wiring) => new VT100(dialect, switches, wiring),
  };
}

export const decModels: readonly Model[] = [
  model(
    vt100Dialect,
    'What a VAX, RT-11 or a BBS expects, with the Advanced Video Option: 132 columns, four attributes and SET-UP.',
  ),
  model(vt102Dialect, 'The VT100 with commands to insert and delete, and a printer port.', vt102Features),
];
