// The light that the tube throws on its surround.
import { computed } from '@preact/signals';
import { attributesOf, GLYPH, PHOSPHOR_COLOURS, type RasterPicture } from '../../electron/picture/raster.ts';
import { faceDimmed, picture } from '../backend/picture.ts';
import { currentModel, currentTube, status } from '../backend/session.ts';
import { outlineOfGlass } from '../tube/glass.ts';
import { hexColour } from '../tube/phosphors.ts';
import { FLOOD_COLOUR, HOLD_LIGHT } from '../tube/storage/face.ts';
import { glassOf } from './framing.ts';

/** The share of a cell that a letter lights, and that a reversed letter does. */
const LIT = { letter: 0.2, reversed: 0.8 };
/** A storage tube's whole face glows, about as much as a raster with this share of it lit. */
const FLOOD_LIGHT = 0.35;
/** The light is drawn again only when it has changed by one part in this many. */
const LEVELS = 12;
const BANDS = 14;
const BAND_OPACITY = 0.022;
const SPACE = 0x20;

function litShare({ cells, renditions }: RasterPicture): number {
  let light = 0;
  for (const cell of cells) {
    const { reverse = false, level = 0 } = renditions[attributesOf(cell)] ?? {};
    const glyph = cell & GLYPH;
    light += level * (reverse ? LIT.reversed : glyph === SPACE || glyph === 0 ? 0 : LIT.letter);
  }
  return light / cells.length;
}

/** From 0 to 1, as the eye sees it. */
const level = computed(() => {
  const shown = picture.value;
  if (!shown || shown.kind === 'paper' || !status.power || status.preferences.plain) return 0;
  const light = shown.kind === 'raster' ? litShare(shown) : FLOOD_LIGHT * (faceDimmed.value ? HOLD_LIGHT : 1);
  return Math.round(LEVELS * Math.sqrt(light)) / LEVELS;
});

export function Spill() {
  const [model, tube, { phosphor }] = [currentModel.value, currentTube.value, status.preferences];
  if (level.value === 0) return null;
  const colour =
    tube.kind === 'raster' ? PHOSPHOR_COLOURS[phosphor === 'own' ? tube.phosphor : phosphor] : FLOOD_COLOUR;
  const outline = outlineOfGlass(model.tube.faceplate, glassOf(model));
  return (
    <g class="spill" fill="none" stroke={hexColour(colour)} stroke-opacity={level.value * BAND_OPACITY}>
      {Array.from({ length: BANDS }, (_, band) => (
        <path key={band} d={outline} stroke-width={2 * model.cabinet.surround * ((band + 1) / BANDS) ** 1.4} />
      ))}
    </g>
  );
}
