// A small picture of a model, drawn from its descriptor: its cabinet, its keys, and its name in its own dots.
import './portrait.css';
import { useMemo } from 'preact/hooks';
import { parseFont } from '../../electron/picture/font.ts';
import { PHOSPHOR_COLOURS } from '../../electron/picture/raster.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { CabinetArt } from '../cabinet/cabinet-art.tsx';
import { glassOf } from '../cabinet/framing.ts';
import { outlineOfGlass } from '../tube/glass.ts';
import { hexColour } from '../tube/phosphors.ts';
import { FLOOD_COLOUR } from '../tube/storage/face.ts';

/** The middle of the glass and its width, and the lettering's box on it, in the units of what is drawn there. */
const GLASS = { x: 60, y: 33, width: 78 };
const LETTERING = { x: 29, y: 15, width: 62, columns: 9 };

/** A damped wave on its axes, as a storage tube would show it. */
const PLOT = `M30 28V53M30 41H90M${Array.from({ length: 61 }, (_, step) => {
  const y = 41 - 13 * Math.exp(-step / 28) * Math.sin(step / 2.6);
  return `${30 + step} ${y.toFixed(1)}`;
}).join('L')}`;

/** What each kind of tube shows, given the words of the model's title. */
function subjectOf(tube: ModelDescriptor['tube'], words: readonly string[]) {
  switch (tube.kind) {
    case 'raster':
      return {
        lines: [...words, '>_'].slice(0, 3),
        drawing: '',
        light: hexColour(PHOSPHOR_COLOURS[tube.phosphor]),
        face: 0.1,
      };
    case 'storage':
      return { lines: words.slice(-1), drawing: PLOT, light: hexColour(FLOOD_COLOUR), face: 0.3 };
  }
}

function lettering(tube: ModelDescriptor['tube'], lines: readonly string[]): string {
  const font = parseFont(tube.font);
  const columns = Math.max(LETTERING.columns, ...lines.map(({ length }) => length));
  const advance = LETTERING.width / columns;
  const dotWidth = advance / (font.width + 1.5);
  const dotHeight = 11 / font.height;
  return lines
    .flatMap((line, row) =>
      Array.from(line).flatMap((character, column) =>
        (font.glyphs.get(tube.glyphText.indexOf(character)) ?? []).map(([x, y]) => {
          const left = LETTERING.x + column * advance + x * dotWidth;
          const top = LETTERING.y + row * 13 + y * dotHeight;
          return `M${left.toFixed(2)} ${top.toFixed(2)}h${dotWidth.toFixed(2)}`;
        }),
      ),
    )
    .join('');
}

export function Portrait({ model }: { model: ModelDescriptor }) {
  const { tube, title, cabinet } = model;
  const { lines, drawing, light, face } = subjectOf(tube, title.toUpperCase().split(' '));
  const trace = useMemo(() => lettering(tube, lines) + drawing, [model]);
  const glass = glassOf(model);
  const scale = glass.width / GLASS.width;
  return (
    <span class="portrait">
      <CabinetArt model={model} part={{ x: 0, y: 0, width: cabinet.width, height: cabinet.height }} deck="still">
        <path d={outlineOfGlass(tube.faceplate, glass)} fill={light} fill-opacity={face} />
        <path
          d={trace}
          transform={`translate(${glass.x + glass.width / 2} ${glass.y + glass.height / 2}) scale(${scale}) translate(${-GLASS.x} ${-GLASS.y})`}
          fill="none"
          stroke={light}
          stroke-linecap="round"
        />
      </CabinetArt>
    </span>
  );
}
