// The ADM-3A's clamshell.
import art from '../../../assets/cabinets/adm3a.svg?raw';
import type { Cabinet } from '../../protocol/cabinet.ts';

const NAMEPLATE = { x: 0.35, y: 1.45, width: 1.75, height: 4 };
const KNOB = { x: 16.75, y: 0.2, width: 0.75, height: 0.75 };

export const cabinet: Cabinet = {
  art,
  width: 1100,
  height: 1000,
  glass: { x: 550, y: 348, width: 620 },
  surround: 26,
  deck: {
    width: 18.6,
    depth: 6.7,
    back: { y: 664, left: 78, right: 1022 },
    front: { y: 922, left: 22, right: 1078 },
    plates: [
      { x: 0, y: 0, width: 18.6, height: 6.7, radius: 0.1, colour: '#cfc5b6' },
      { ...NAMEPLATE, radius: 0.04, colour: '#4a5a63', outline: '#ebe5d9' },
      { x: 1.13, y: 2.95, width: 0.2, height: 0.2, radius: 0.1, colour: '#c9c9c4', outline: '#22282b' },
      { x: 0.8, y: 1.7, width: 0.85, height: 0.95, radius: 0.42, colour: '#4a5a63', outline: '#f1efe8' },
      { ...KNOB, y: 0.33, radius: 0.37, colour: '#0006' },
      { ...KNOB, radius: 0.37, colour: '#17191a' },
      { x: 16.92, y: 0.25, width: 0.41, height: 0.41, radius: 0.2, colour: '#a9abab', outline: '#000' },
    ],
    labels: [
      { text: 'LSI', x: 1.225, y: 2.28 },
      { text: 'ADM-3A', x: 1.225, y: 3.95 },
      { text: 'Lear Siegler', x: 1.225, y: 4.9 },
    ],
    controls: [
      { name: 'Nameplate', ...NAMEPLATE, does: { opens: 'switches' } },
      { name: 'Contrast', ...KNOB, does: { opens: 'tube' } },
    ],
    keys: { x: 2.55, y: 1.4 },
    capRadius: 0.16,
    colours: { caps: '#303738', legends: '#f1efe8', lamps: '#ff5a3c' },
  },
  sources: `The cabinet is drawn from two photographs and the manual's sizes, in the cream of the commonest shells. The lettering and the colour of
the nameplate are our own. A Kaypro's picture is shown on the ADM-3A's glass, which is larger than its own.`,
};
