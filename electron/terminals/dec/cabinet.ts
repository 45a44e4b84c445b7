// The VT100's monitor and its separate keyboard, which the VT102 shares.
import art from '../../../assets/cabinets/vt100.svg?raw';
import type { Cabinet } from '../../protocol/cabinet.ts';

const LAMPS = { 'on-line': 4.2, local: 5.6, locked: 7.2, l1: 8.7, l2: 9.6, l3: 10.5, l4: 11.4 };

export const cabinetOf = (name: string): Cabinet => ({
  art: art.replace('{name}', name),
  width: 1040,
  height: 830,
  glass: { x: 381, y: 245, width: 470 },
  surround: 22,
  deck: {
    width: 23.6,
    depth: 7.5,
    back: { y: 572, left: 52, right: 936 },
    front: { y: 764, left: 11, right: 977 },
    plates: [
      { x: 0, y: 0, width: 23.6, height: 7.5, radius: 0.25, colour: '#d9d1bd' },
      { x: 0.45, y: 0.3, width: 22.7, height: 6.85, radius: 0.45, colour: '#504947', outline: '#2b2726' },
    ],
    lamps: Object.entries(LAMPS).map(([lamp, x]) => ({ name: lamp, x, y: 1.22 })),
    keys: { x: 1.3, y: 0.8 },
    capRadius: 0.13,
    colours: { caps: '#2f292b', legends: '#f0ead9', lamps: '#ff3b24' },
  },
  sources: `The cabinet is drawn from square-on photographs of VT100s, in the colour of one that has not yellowed. The maker’s emblem is
left out of the badge. The lamps are on the keyboard, SET-UP sets the brightness, and the power switch is at the back.`,
});
