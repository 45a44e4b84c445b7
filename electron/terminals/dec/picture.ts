// The tube, and how the video circuit lights each combination of attributes.
import font from '../../../assets/fonts/vt100.txt?raw';
import { glassAspect } from '../../picture/faceplate.ts';
import {
  BLINK,
  BOLD,
  renditionsBy,
  REVERSE,
  UNDERLINE,
  type Lighting,
  type RasterPicture,
  type RasterTube,
  type Rendition,
} from '../../picture/raster.ts';
import type { StorageTube } from '../../picture/storage.ts';
import type { CellScreen } from '../cell-screen.ts';
import { tube as storageTube } from '../tektronix/tube.ts';
import { GLYPH_TEXT } from './character-sets.ts';
import type { LogicBoard } from './logic-board.ts';
import { SCAN_LINES } from './scroller.ts';
import { MAX_BRIGHTNESS, MAX_COLUMNS } from './switches.ts';

export const tube: RasterTube = {
  kind: 'raster',
  cell: { width: 10, height: SCAN_LINES },
  cellWidths: { [MAX_COLUMNS]: 9 },
  font,
  glyphOrigin: { x: 0, y: 0 },
  extendsLastDot: true,
  stretchesDots: true,
  glyphText: GLYPH_TEXT,
  underlineRow: 8,
  aspect: 1.5,
  faceplate: { fill: { x: 0.82, y: 0.8 }, bow: 0.008, corner: 0.045, colour: 0x141316, gloss: 1 },
  spotLines: 0.28,
  phosphor: 'P4',
};

const { fill } = storageTube.faceplate;

/** The Tektronix's tube, behind this one's glass. */
export const plotTube: StorageTube = {
  ...storageTube,
  faceplate: {
    ...storageTube.faceplate,
    fill: { x: (fill.y * storageTube.aspect) / glassAspect(tube), y: fill.y },
    bow: tube.faceplate.bow,
    corner: tube.faceplate.corner,
  },
};

/** The three levels of the video signal. Their ratios are our choice. */
const LEVELS = { dim: 0.48, normal: 0.7, bold: 1 };
/** The share of the drive that is left at the lowest brightness, at which SET-UP can still be read. */
const LEAST_GAIN = 0.35;
const FRAMES = { blink: 53, cursorLit: 40, cursorDark: 20 };

function renditionsOf({ modes, switches, frameMs }: LogicBoard): Rendition[] {
  const gain = LEAST_GAIN + ((1 - LEAST_GAIN) * Number(switches.read('brightness'))) / MAX_BRIGHTNESS;
  const blinkMs = Math.round(FRAMES.blink * frameMs);
  return renditionsBy((attributes) => {
    const [full, lowered] = attributes & BOLD ? [LEVELS.bold, LEVELS.normal] : [LEVELS.normal, LEVELS.dim];
    const underline = (attributes & UNDERLINE) !== 0;
    const lit = (level: number, reverse: boolean): Lighting => ({
      level: gain * level,
      reverse,
      underline,
      concealed: false,
    });
    const reverse = ((attributes & REVERSE) !== 0) !== modes.lightScreen;
    const [on, off] = reverse ? [lit(lowered, true), lit(full, false)] : [lit(full, false), lit(lowered, false)];
    return attributes & BLINK ? { ...on, blink: { onMs: blinkMs, offMs: blinkMs, off } } : on;
  });
}

/** `screen` is the display's own, or that of SET-UP. */
export function pictureOf(board: LogicBoard, screen: CellScreen): RasterPicture {
  const { switches, frameMs, scroller, display } = board;
  const hidden = board.modes.cursorHidden && screen === display.screen;
  const cursor = {
    row: screen.row,
    column: screen.column,
    shape: hidden ? 'none' : switches.read('cursor') === 'block' ? 'block' : 'underline',
    blinkMs: Math.round(FRAMES.cursorLit * frameMs),
    darkMs: Math.round(FRAMES.cursorDark * frameMs),
  } as const;
  const smooth = screen === display.screen ? scroller.smooth : undefined;
  return { ...screen.picture(), cursor, renditions: renditionsOf(board), smooth };
}
