// The Teletype Model 33 ASR, as the catalogue lists it.
import type { Model } from '../core.ts';
import { Asr33 } from './asr33.ts';
import { cabinet } from './cabinet.ts';
import { keyboard } from './keyboard.ts';
import { sounds } from './sounds.ts';
import { line, tapeUnit, typingUnit } from './switches.ts';
import { roll } from './typing-unit.ts';

const asr33: Model = {
  descriptor: {
    name: 'asr33',
    maker: 'Teletype',
    title: 'Teletype Model 33 ASR',
    summary: 'The terminal of the PDP-8 and the Altair: capitals on paper at 110 baud, with a tape reader and a punch.',
    otherNames: ['tty33', 'teletype', 'Teletype Model 33', 'Model 33', 'Teletype 33'],
    tube: roll,
    keyboard,
    banks: [line, typingUnit, tapeUnit],
    roles: {
      rate: 'baud',
      parity: 'parity',
      duplex: 'duplex',
      agreed: ['answerback'],
      tape: ['local', 'reader', 'reader-run', 'punch'],
    },
    // It has no lamps. This one shows the knob while that is out of sight.
    lamps: [{ name: 'off-line', legend: 'LOCAL' }],
    sounds,
    cabinet,
    features: ['tape'],
  },
  languages: [{}],
  backspace: { actsAs: 'del', typed: false },
  create: (switches, wiring) => new Asr33(switches, wiring),
};

export const teletypeModels: readonly Model[] = [asr33];
