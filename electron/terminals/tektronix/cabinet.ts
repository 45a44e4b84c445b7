// The 4015's display unit and keyboard panel, with the top of its pedestal.
import art from '../../../assets/cabinets/tek4015.svg?raw';
import type { Cabinet, Control } from '../../protocol/cabinet.ts';

const rocker = (name: string, x: number, moves: string, ...positions: string[]) => ({
  label: { text: name, x, y: 0.86 },
  control: { name: `${name} switch`, x: x - 0.55, y: 1.02, width: 1.1, height: 0.42, does: { moves, positions } },
});

/** In the order of Fig. 2-2. */
const ROCKERS = [
  rocker('LOCAL / LINE', 3.5, 'local-line', 'local', 'line'),
  rocker('ASCII / APL', 5.4, 'character-set', 'ascii', 'program', 'apl'),
  rocker('MARGIN 1 / OFF / 2', 10.6, 'margin-control', '1', 'off', '2'),
  rocker('AUTO PRINT', 17.8, 'auto-print', 'off', 'on'),
];

const WHEELS = {
  across: { x: 17.55, y: 5, width: 1.9, height: 0.5 },
  upright: { x: 18.25, y: 2.6, width: 0.5, height: 1.8 },
};
const RIDGES = [1, 2, 3, 4, 5, 6].map((ridge) => ridge / 7);

const turning = (presses: string, place: Omit<Control, 'name' | 'does'>): Control => ({
  ...place,
  name: `Thumbwheel ${presses.toLowerCase()}`,
  does: { presses },
});
const { across, upright } = WHEELS;

export const cabinet: Cabinet = {
  art,
  width: 1100,
  height: 1130,
  glass: { x: 550, y: 367, width: 740 },
  surround: 17,
  deck: {
    width: 21,
    depth: 7.7,
    back: { y: 762, left: 74, right: 1026 },
    front: { y: 1018, left: 12, right: 1088 },
    plates: [
      { x: 0, y: 0, width: 21, height: 7.7, radius: 0.08, colour: '#d6d3cb' },
      { x: 0.6, y: 0.3, width: 19.8, height: 6.9, radius: 0.15, colour: '#4f4d4a', outline: '#33322f' },
      { x: 17.1, y: 2.2, width: 2.8, height: 3.8, radius: 0.15, colour: '#4f4d4a', outline: '#c9c6be' },
      ...[across, upright].map((wheel) => ({ ...wheel, radius: 0.08, colour: '#c9c6be', outline: '#1c1c1b' })),
      ...RIDGES.map((at) => ({ ...across, x: across.x + at * across.width, width: 0.04, colour: '#6a6863' })),
      ...RIDGES.map((at) => ({ ...upright, y: upright.y + at * upright.height, height: 0.05, colour: '#6a6863' })),
    ],
    labels: ROCKERS.map(({ label }) => label),
    lamps: [
      { name: 'power', x: 1.7, y: 1.22 },
      { name: 'apl', x: 6.9, y: 1.22 },
      { name: 'full', x: 12.6, y: 1.22 },
    ],
    controls: [
      ...ROCKERS.map(({ control }) => control),
      turning('LEFT', { ...across, width: across.width / 2 }),
      turning('RIGHT', { ...across, x: across.x + across.width / 2, width: across.width / 2 }),
      turning('UP', { ...upright, height: upright.height / 2 }),
      turning('DOWN', { ...upright, y: upright.y + upright.height / 2, height: upright.height / 2 }),
    ],
    keys: { x: 1.1, y: 0.85 },
    capRadius: 0.17,
    colours: { caps: '#6c6a65', namedCaps: '#3b3a38', legends: '#ffffff', lamps: '#7dff6a' },
  },
  sources: `No photograph of a 4014 or a 4015 was found. The shell, the grey funnel and the caps follow photographs of the 4054, which has the
same size of tube, and the keyboard panel follows Fig. 2-2 of the manual. Its switches and thumbwheels work. The power switch is on the pedestal, out of the picture.`,
};
