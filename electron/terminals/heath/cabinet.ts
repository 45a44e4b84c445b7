// The H19's one-piece cabinet.
import art from '../../../assets/cabinets/h19.svg?raw';
import type { Cabinet } from '../../protocol/cabinet.ts';

export const cabinet: Cabinet = {
  art,
  width: 1260,
  height: 1000,
  glass: { x: 498, y: 319, width: 588 },
  surround: 22,
  deck: {
    width: 21,
    depth: 7.1,
    back: { y: 616, left: 112, right: 1148 },
    front: { y: 880, left: 34, right: 1226 },
    plates: [{ x: 0, y: 0, width: 21, height: 7.1, radius: 0.05, colour: '#6b645b' }],
    keys: { x: 0.9, y: 0.62 },
    capRadius: 0.15,
    colours: { caps: '#1d1a16', legends: '#f3f0e6', lamps: '#ff5a3c' },
  },
  sources: `The cabinet is drawn from one square-on photograph of an unlit H19, with the warmth of its lighting taken out. It has no lamp
or knob on the front, so the status line shows OFF LINE, CAPS LOCK and a screen that is being held.`,
};
