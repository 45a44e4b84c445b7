// The cabinets of the three Hazeltines. The 1500 and the 1420 have one shape.
import espritArt from '../../../assets/cabinets/esprit.svg?raw';
import art from '../../../assets/cabinets/hazeltine.svg?raw';
import type { Cabinet } from '../../protocol/cabinet.ts';

const LEGENDS = { legends: '#f1ece0', lamps: '#ff3b24' };

interface Trim {
  readonly name: string;
  /** The colours of the shell, of the line under the band, and of the caps. */
  readonly shell: string;
  readonly line: string;
  readonly caps: string;
  /** Of the keyboard, in keys. */
  readonly columns: number;
  readonly rows: number;
  readonly sources: string;
}

function funnelled({ name, shell, line, caps, columns, rows, sources }: Trim): Cabinet {
  const [width, depth] = [columns + 1.2, rows + 2.1];
  const panel = { x: 0.6, y: 0.2, width: columns, height: 1.05 };
  return {
    art: art.replace('{name}', name).replace('{shell}', shell).replace('{line}', line),
    width: 1100,
    height: 1060,
    glass: { x: 550, y: 335, width: 640 },
    surround: 40,
    deck: {
      width,
      depth,
      back: { y: 724, left: 60, right: 1040 },
      front: { y: 982, left: 26, right: 1074 },
      plates: [
        { x: 0, y: 0, width, height: depth, radius: 0.05, colour: '#413a35' },
        { ...panel, radius: 0.06, colour: '#2b2623', outline: '#6f675f' },
        // The catches by which the panel lifts off (1500 manual, 3.1.1).
        ...[panel.x + 0.12, panel.x + columns - 0.32].map((x) => ({
          x,
          y: 0.45,
          width: 0.2,
          height: 0.55,
          colour: '#5c554e',
        })),
      ],
      lamps: [{ name: 'power', x: 2.1, y: 0.92 }],
      controls: [{ ...panel, name: 'Lift the access panel', does: { opens: 'switches' } }],
      keys: { x: 0.6, y: 1.65 },
      capRadius: 0.16,
      colours: { caps, ...LEGENDS },
    },
    sources: `${sources} The access panel above the keys, with its POWER ON lamp, is from the manual. Clicking it opens the Switches drawer.`,
  };
}

export const CABINET_1500 = funnelled({
  name: 'Hazeltine 1500',
  shell: '#d3c9b1',
  line: '#3c3631',
  caps: '#27221f',
  columns: 19,
  rows: 5,
  sources:
    'The cabinet is drawn from a small monochrome advertisement of 1979, so its cream and brown-black are our guess.',
});

export const CABINET_1420 = funnelled({
  name: 'Hazeltine 1420',
  shell: '#3d3630',
  line: '#a39b8f',
  caps: '#2c2621',
  columns: 20,
  rows: 6,
  sources:
    'No picture of a 1420 was found. The cabinet is drawn from a monochrome advertisement for the 1410, and its hues are our guess.',
});

export const CABINET_ESPRIT: Cabinet = {
  art: espritArt,
  width: 1200,
  height: 1020,
  glass: { x: 600, y: 340, width: 660 },
  surround: 26,
  deck: {
    width: 22,
    depth: 7.4,
    back: { y: 698, left: 78, right: 1122 },
    front: { y: 964, left: 9, right: 1191 },
    plates: [
      { x: 0, y: 0, width: 22, height: 7.4, radius: 0.1, colour: '#d6ceb9' },
      { x: 0.55, y: 0.35, width: 20.9, height: 6.7, radius: 0.25, colour: '#4a443d', outline: '#8d846f' },
    ],
    lamps: [
      { name: 'power', x: 2.1, y: 1.2 },
      { name: 'block', x: 4.3, y: 1.2 },
    ],
    keys: { x: 1, y: 0.8 },
    capRadius: 0.12,
    colours: { caps: '#302c28', ...LEGENDS },
  },
  sources: `No photograph of an Esprit was found. The manual gives its size, its attached keyboard and its two lamps, and puts the power
switch, the contrast control and the DIP switches at the back. Its outline, its colours and its name plate are our guess.`,
};
