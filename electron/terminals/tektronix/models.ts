// The Tektronix family, which has one member.
import type { Model } from '../core.ts';
import { cabinet } from './cabinet.ts';
import { keyboard } from './keyboard.ts';
import { banks } from './switches.ts';
import { Tek4015 } from './tek4015.ts';
import { tube } from './tube.ts';

export const tek4015: Model = {
  descriptor: {
    name: 'tek4015',
    maker: 'Tektronix',
    title: 'Tektronix 4015-1',
    summary: 'Storage-tube graphics and APL, with the Enhanced Graphics Module.',
    servesAs: ['4010', '4012', '4013', '4014'].map((number) => ({
      title: `Tektronix ${number}`,
      names: [`tek${number}`, `tek${number}-1`],
    })),
    tube,
    keyboard,
    faceKeys: { erase: 'PAGE', copy: 'COPY', wake: 'SHIFT' },
    banks,
    roles: { rate: 'baud', parity: 'parity', duplex: 'duplex', autoLf: 'cr-effect', autoCr: 'lf-effect' },
    lamps: [
      { name: 'power', legend: 'POWER', usuallyOn: true },
      { name: 'apl', legend: 'APL' },
      {
        name: 'full',
        legend: 'FULL',
        stop: { reason: 'The page is full', remedies: { 'Next page': 'PAGE', 'Write over it': 'RELEASE' } },
      },
    ],
    // The pitch of the bell is our choice.
    sounds: { bell: { hertz: 1200, ms: 200 } },
    cabinet,
    features: [],
  },
  languages: [{}],
  backspace: { actsAs: 'del', typed: true },
  create: (switches, wiring) => new Tek4015(switches, wiring),
};

export const tektronixModels: readonly Model[] = [tek4015];
