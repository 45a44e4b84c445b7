// The Model 33 ASR from the operator's chair, at 60 units to the inch.
import art from '../../../assets/cabinets/asr33.svg?raw';
import type { Cabinet } from '../../protocol/cabinet.ts';

export const cabinet: Cabinet = {
  art,
  width: 1400,
  height: 1090,
  glass: { x: 660, y: 196, width: 636 },
  surround: 8,
  deck: {
    width: 17.4,
    depth: 6.5,
    back: { y: 596, left: 284, right: 1036 },
    front: { y: 888, left: 252, right: 1068 },
    plates: [{ x: 0, y: 0, width: 17.4, height: 6.5, radius: 0.25, colour: '#a9a392', outline: '#5d594e' }],
    keys: { x: 1.75, y: 0.6 },
    capRadius: 0.5,
    colours: { caps: '#6c6a65', legends: '#fbfaf5', lamps: '#f0b865' },
  },
  knob: {
    x: 1268,
    y: 966,
    radius: 19,
    positions: [
      { name: 'LINE', degrees: -90, sets: { local: 'off' } },
      { name: 'OFF', degrees: 0 },
      { name: 'LOCAL', degrees: 90, sets: { local: 'on' } },
    ],
  },
  tapeUnit: {
    tapeWidth: 60,
    punch: { x: 140, from: 562, to: 668 },
    reader: { x: 122, from: 684, head: 756, to: 1040 },
    lever: { x: 58, y: 806, width: 22, height: 78 },
    buttons: {
      release: { x: 112, y: 392 },
      off: { x: 192, y: 392 },
      'back-space': { x: 104, y: 456 },
      on: { x: 186, y: 456 },
    },
  },
  sources: `The cabinet is drawn from five photographs of one machine, and the sizes in the bulletin (574-100-101, 6.03). The paper lies against the
copyholder, which was an accessory, and the maker's emblem is left as its name alone. In the Whole terminal view the knob, the reader's
lever and the punch's buttons can be clicked, and a file can be dropped on the reader.`,
};
