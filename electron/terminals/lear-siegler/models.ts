// The Lear Siegler ADM-3A, as the catalogue lists it.
import type { Model } from '../core.ts';
import { Adm3a } from './adm3a.ts';
import { cabinet } from './cabinet.ts';
import { keyboard } from './keyboard.ts';
import { banks } from './switches.ts';
import { otherTubes, tube } from './tubes.ts';

const adm3a: Model = {
  descriptor: {
    name: 'adm3a',
    maker: 'Lear Siegler',
    title: 'Lear Siegler ADM-3A',
    summary: 'The “dumb terminal” that vi was written on, and that much CP/M software is installed for.',
    otherNames: ['lsi-adm3a', 'adm3', 'Siegler ADM-3A'],
    servesAs: [
      { title: 'Kaypro II', names: ['kaypro2', 'kaypro4'], switches: { emulation: 'kaypro2' } },
      { title: 'Kaypro ’84', names: ['kaypro84', 'kaypro', 'kaypro10'], switches: { emulation: 'kaypro84' } },
    ],
    tube,
    otherTubes,
    keyboard,
    banks,
    roles: {
      rate: 'baud',
      parity: 'parity',
      word: 'word',
      bit8: 'bit-8',
      duplex: 'duplex',
      agreed: ['answerback', 'stop', 'bit-8', 'interface', 'modem', 'turnaround', 'turnaround-code', 'lines'],
    },
    lamps: [],
    // Our choice. No source gives the beep's pitch or length.
    sounds: { bell: { hertz: 1000, ms: 150 } },
    cabinet,
    features: ['aux-port'],
  },
  languages: [{}, { emulation: 'kaypro2' }, { emulation: 'kaypro84' }],
  backspace: { actsAs: 'del', typed: false },
  create: (switches, wiring) => new Adm3a(switches, wiring),
};

export const learSieglerModels: readonly Model[] = [adm3a];
