// The Heath H19 with the Watzman/HUG ROM, as the catalogue lists it.
import type { Model } from '../core.ts';
import { cabinet } from './cabinet.ts';
import { H19 } from './h19.ts';
import { keyboard } from './keyboard.ts';
import { tube } from './picture.ts';
import { s401, s402 } from './switches.ts';

const h19: Model = {
  descriptor: {
    name: 'h19',
    maker: 'Heathkit',
    title: 'Heath H19',
    summary: 'The terminal of the H8 and H89, with the Watzman/HUG ROM: graphics, a 25th line and a clock.',
    servesAs: [{ title: 'Zenith Z19' }, { title: 'Heath H89’s terminal', names: ['h89', 'z89'] }],
    tube,
    keyboard,
    banks: [s401, s402],
    roles: { rate: 'baud', parity: 'parity', word: 'word', duplex: 'duplex', autoLf: 'auto-lf', autoCr: 'auto-cr' },
    resetClears: 'the screen, the clock and any modes that the host has set',
    // The H19 has no lamps. These show its two latching keys, and that it is waiting for SCROLL.
    lamps: [
      { name: 'off-line', legend: 'OFF LINE', stop: { reason: 'Off line', remedies: { 'Go on line': 'OFF_LINE' } } },
      { name: 'caps-lock', legend: 'CAPS LOCK' },
      {
        name: 'held',
        legend: 'HELD',
        stop: {
          reason: 'Held until SCROLL',
          remedies: { 'Next page': 'SHIFT+SCROLL', 'Reset terminal': 'SHIFT+RESET' },
        },
      },
    ],
    // As MAME has them.
    sounds: { bell: { hertz: 1000, ms: 200 }, click: { hertz: 1000, ms: 6 } },
    cabinet,
    features: ['clock'],
  },
  languages: [{}, { mode: 'ansi' }],
  backspace: { actsAs: 'del', typed: true },
  create: (switches, wiring) => new H19(switches, wiring),
};

export const heathModels: readonly Model[] = [h19];
