// Turns cells back into the codes that would write them, for the transmit commands.
import { GLYPH, REVERSE } from '../../picture/raster.ts';
import { codes, ESC } from '../ascii.ts';
import { codeFor, isGraphic } from './cells.ts';

export const escape = (sequence: string): number[] => [ESC, ...codes(sequence)];

const EMBEDDED = {
  heath: { graphics: escape('F'), text: escape('G'), reverse: escape('p'), normal: escape('q') },
  ansi: { graphics: escape('[10m'), text: escape('[11m'), reverse: escape('[7m'), normal: escape('[m') },
};

/** It starts as plain text, and closes nothing at the end. */
export function transmissionOf(cells: Int16Array, language: keyof typeof EMBEDDED): number[] {
  const embedded = EMBEDDED[language];
  const transmission: number[] = [];
  let graphics = false;
  let reversed = false;
  for (const cell of cells) {
    if (isGraphic(cell & GLYPH) !== graphics) {
      graphics = !graphics;
      transmission.push(...(graphics ? embedded.graphics : embedded.text));
    }
    if (((cell & REVERSE) !== 0) !== reversed) {
      reversed = !reversed;
      transmission.push(...(reversed ? embedded.reverse : embedded.normal));
    }
    transmission.push(codeFor(cell & GLYPH));
  }
  return transmission;
}
