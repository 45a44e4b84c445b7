// A small picture of a model, drawn from its descriptor: its cabinet, its keys, and its name in its own dots.
import './portrait.css';
import { useMemo } from 'preact/hooks';
import { parseFont } from '../../electron/picture/font.ts';
import { INK_COLOUR, PAPER_COLOUR } from '../../electron/picture/paper.ts';
import { PHOSPHOR_COLOURS, type RasterTube } from '../../electron/picture/raster.ts';
import type { StorageTube } from '../../electron/picture/storage.ts';
import { strokesOf, TYPE, type Point } from '../../electron/picture/typeface.ts';
import type { Rectangle } from '../../electron/protocol/cabinet.ts';
import type { Medium, ModelDescriptor } from '../../electron/protocol/model.ts';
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

function lettering(tube: RasterTube | StorageTube, lines: readonly string[]): string {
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

function typing(lines: readonly string[]): string {
  const scale = (0.86 * LETTERING.width) / LETTERING.columns / TYPE.advance;
  const place = (row: number, column: number, [x, y]: Point): string =>
    `${(LETTERING.x + 7 + (column * TYPE.advance + x) * scale).toFixed(1)} ${(LETTERING.y + row * 11 + y * scale).toFixed(1)}`;
  return lines
    .flatMap((line, row) =>
      Array.from(line).flatMap((character, column) =>
        strokesOf(character).map((stroke) => `M${stroke.map((point) => place(row, column, point)).join(' ')}`),
      ),
    )
    .join('');
}

/** What each kind of surface shows, given the words of the model's title. Its `face` is a colour, and how opaque that is. */
function subjectOf(tube: Medium, words: readonly string[], glass: Rectangle) {
  const outline = outlineOfGlass(tube.faceplate, glass);
  switch (tube.kind) {
    case 'raster': {
      const colour = hexColour(PHOSPHOR_COLOURS[tube.phosphor]);
      return { outline, trace: lettering(tube, [...words, '>_'].slice(0, 3)), colour, face: [colour, 0.1] as const };
    }
    case 'storage': {
      const colour = hexColour(FLOOD_COLOUR);
      return { outline, trace: lettering(tube, words.slice(-1)) + PLOT, colour, face: [colour, 0.3] as const };
    }
    case 'paper': {
      const width = glass.width * tube.faceplate.fill.x;
      return {
        outline: `M${glass.x + (glass.width - width) / 2} ${glass.y}h${width}v${0.86 * glass.height}h${-width}Z`,
        trace: typing([...words.slice(0, 2), words.slice(2).join(' ')]),
        colour: `rgb(${INK_COLOUR.join(' ')})`,
        face: [`rgb(${PAPER_COLOUR.join(' ')})`, 1] as const,
      };
    }
  }
}

export function Portrait({ model }: { model: ModelDescriptor }) {
  const { tube, title, cabinet } = model;
  const glass = glassOf(model);
  const { outline, trace, colour, face } = useMemo(
    () => subjectOf(tube, title.toUpperCase().split(' '), glass),
    [model],
  );
  const scale = glass.width / GLASS.width;
  return (
    <span class="portrait">
      <CabinetArt model={model} part={{ x: 0, y: 0, width: cabinet.width, height: cabinet.height }} deck="still">
        <path d={outline} fill={face[0]} fill-opacity={face[1]} />
        <path
          d={trace}
          transform={`translate(${glass.x + glass.width / 2} ${glass.y + glass.height / 2}) scale(${scale}) translate(${-GLASS.x} ${-GLASS.y})`}
          fill="none"
          stroke={colour}
          stroke-linecap="round"
        />
      </CabinetArt>
    </span>
  );
}
