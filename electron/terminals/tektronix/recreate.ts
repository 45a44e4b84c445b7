// Writes a stored picture and the terminal's modes back out as the codes that would make them.
import {
  beamOf,
  BEAMS,
  CHARACTER,
  forEachMark,
  LINE_STYLES,
  POINT,
  shapeOf,
  styleOf,
  type Beam,
  type LineStyle,
} from '../../picture/storage.ts';
import { BEL, CAN, code, ESC, FF, FS, GS, LF, RS, SI, SO, SPACE, SUB, US } from '../ascii.ts';
import { addressCodes } from './address.ts';
import { APL_GLYPHS } from './characters.ts';
import type { Control, Mode } from './control.ts';
import { focusedIntensityFor } from './intensity.ts';
import { HOME_Y, MARGIN_2_X, tube } from './tube.ts';

const selectBeam = (beam: Beam, style: LineStyle): number[] => [
  ESC,
  code('`') + 8 * BEAMS.indexOf(beam) + LINE_STYLES.indexOf(style),
];
const selectText = (size: number, apl: boolean): number[] => [ESC, code('8') + size - 1, ESC, apl ? SO : SI];
/** By way of Alpha, from which every mode can be reached. */
const moveTo = (x: number, y: number): number[] => [US, GS, ...addressCodes(x, y)];

function pageCodes(marks: Int16Array): number[] {
  const codes: number[] = [];
  /** What the next mark must be like to carry on from the last with no preparation. */
  let continuation = '';
  forEachMark(marks, (type, x, y, a, b) => {
    const prepare = (wanted: string, preparation: () => number[]): void => {
      if (wanted !== continuation) codes.push(...selectBeam(beamOf(type), styleOf(type)), ...preparation());
    };
    if (shapeOf(type) === POINT) {
      prepare(String(type), () => [US, ESC, FS]);
      codes.push(focusedIntensityFor(a), ...addressCodes(x, y));
      continuation = String(type);
    } else if (shapeOf(type) === CHARACTER) {
      const apl = a >= APL_GLYPHS;
      prepare([type, x, y, b, apl].join(), () => [...selectText(b, apl), ...moveTo(x, y), US]);
      codes.push(a % APL_GLYPHS);
      continuation = [type, x + (tube.textSizes[b - 1]?.advance ?? 0), y, b, apl].join();
    } else {
      prepare([type, x, y].join(), () => moveTo(x, y));
      codes.push(...addressCodes(a, b));
      continuation = [type, a, b].join();
    }
  });
  return codes;
}

export const pictureCodes = (pages: readonly Int16Array[]): number[] =>
  pages.map(pageCodes).reduce((codes, page, index) => codes.concat(index > 0 ? [ESC, FF] : [], page), []);

/** From Graph Mode, with the next vector dark. */
const INTO: Readonly<Record<Mode, readonly number[]>> = {
  alpha: [US],
  graph: [],
  point: [FS],
  'special-point': [ESC, FS],
  incremental: [RS],
  gin: [ESC, SUB],
};

const steps = (count: number, forward: string, backward: string): number[] =>
  new Array<number>(Math.abs(count)).fill(code(count > 0 ? forward : backward));

/** Leaves the beam, the margin, the address memory and the mode as they are in `control`. */
function positionCodes({ writer: { x, y }, carriage, address, mode }: Control, pen: number): number[] {
  const loadMemory = [GS, ...address.contents(), GS];
  if (carriage.margin === 1) return [...moveTo(x, y), ...loadMemory, ...INTO[mode]];
  // Any address would select Margin 1, so the beam runs off the page and then walks.
  const walk = [RS, SPACE, ...steps(x - MARGIN_2_X, 'A', 'B'), ...steps(y - HOME_Y, 'D', 'H'), pen];
  const back = mode === 'incremental' ? [] : [US, GS, ...INTO[mode]];
  return [...moveTo(0, 0), US, LF, ...loadMemory, ...walk, ...back];
}

export function modeCodes(control: Control): number[] {
  const { writer, mode } = control;
  const pen = control.penDown ? code('P') : SPACE;
  const codes = [US, ESC, FS, writer.intensity, RS, pen, ...positionCodes(control, pen)];
  if (mode === 'graph' && !control.dark) codes.push(BEL);
  if (mode === 'special-point' && !control.intensityDue) codes.push(writer.intensity);
  if (control.addressing) codes.push(...control.address.progress());
  if (control.bypass) codes.push(ESC, CAN);
  return [...codes, ...selectBeam(writer.beam, writer.style), ...selectText(writer.size, writer.apl)];
}
