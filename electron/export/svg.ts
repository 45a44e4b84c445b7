// Writes SVG. Vectors stay vectors, and text stays text with each character in its cell.
import { impressionsOf } from '../picture/ink.ts';
import { INK_COLOUR, PAPER_COLOUR, type Sheet } from '../picture/paper.ts';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import { FACE_HEIGHT, FACE_WIDTH, type StorageTube } from '../picture/storage.ts';
import { TextRuns, type TextRun } from '../picture/stored/text-runs.ts';
import { legibleText } from '../picture/strikes.ts';
import { pathOfGlyph, TYPE } from '../picture/typeface.ts';
import { unmarked } from '../picture/wrapped.ts';
import { decimals, type Digits } from './digits.ts';
import { BAKED_NOTICE, INK, MARGIN, PAPER, SHEET_HEIGHT, SHEET_WIDTH, type HardCopy } from './hard-copy.ts';
import {
  BORDER,
  colourOf,
  lightScreen,
  LINE_PITCH,
  SPOT_INSET,
  SPOT_SIZE,
  type Colour,
  type LitCell,
} from './lit-screen.ts';
import { measureSheet } from './sheet.ts';
import { printable } from './text.ts';
import { Tracer, type PathSyntax } from './traces.ts';

const FONT = `font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace"`;
/** The measures of those fonts, in ems. */
const ADVANCE_EM = 0.602;
const CAPITAL_EM = 0.73;
const UNITS_PER_PIXEL = 4;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const escape = (text: string): string => printable(text).replace(/[&<>]/g, (found) => ENTITIES[found] ?? found);
const css = (colour: Colour): string => `#${Buffer.from(colour).toString('hex')}`;
const grey = (level: number): string => css([level, level, level]);

function opening(width: number, height: number, box: readonly [number, number, number, number], fill: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="${box.join(' ')}">
<rect x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" fill="${fill}"/>
`;
}

interface Lettering {
  readonly advance: number;
  readonly capitalHeight: number;
}

/** Each cell has its own `x`. The letter spacing does the same for viewers that heed only the first. */
function textElement(x: number, y: number, cells: readonly { text: string }[], lettering: Lettering): string {
  const { advance, capitalHeight } = lettering;
  const size = Math.round(Math.min(capitalHeight / CAPITAL_EM, advance / ADVANCE_EM));
  // An underlined letter is two characters in one cell.
  const places = cells.map(({ text }, cell) => `${x + cell * advance} `.repeat(text.length)).join('');
  const spacing = decimals(advance - size * ADVANCE_EM);
  const text = escape(cells.map((cell) => cell.text).join(''));
  return `<text x="${places.trimEnd()}" y="${y}" font-size="${size}" letter-spacing="${spacing}" xml:space="preserve">${text}</text>\n`;
}

function step(path: Digits, command: number, x: number, y: number): void {
  path.byte(command);
  path.pair(x, FACE_HEIGHT - y);
}

const [MOVE_TO, LINE_TO] = [0x4d, 0x4c];
const PATH_SYNTAX: PathSyntax = {
  move: (path, x, y) => step(path, MOVE_TO, x, y),
  line: (path, x, y) => step(path, LINE_TO, x, y),
};
const PATH_END = Buffer.from('"/>\n');

function runElement(tube: StorageTube, { x, y, size, cells }: TextRun): string {
  const box = tube.textSizes[size - 1];
  return box ? textElement(x, FACE_HEIGHT - y, cells, { advance: box.advance, capitalHeight: box.height }) : '';
}

async function bakedElements(baked: Uint8Array): Promise<string> {
  const { drawBaked } = await import('./png.ts');
  const place = `x="-0.5" y="0.5" width="${FACE_WIDTH}" height="${FACE_HEIGHT}"`;
  return `<desc>${BAKED_NOTICE}</desc>
<image ${place} xlink:href="data:image/png;base64,${drawBaked(baked).toString('base64')}"/>
`;
}

export async function* drawHardCopy({ tube, batches, baked }: HardCopy): AsyncGenerator<Uint8Array> {
  const box = [-MARGIN, -MARGIN, SHEET_WIDTH, SHEET_HEIGHT] as const;
  yield Buffer.from(opening(SHEET_WIDTH / UNITS_PER_PIXEL, SHEET_HEIGHT / UNITS_PER_PIXEL, box, grey(PAPER)));
  if (baked) yield Buffer.from(await bakedElements(baked));
  yield Buffer.from(`<g fill="${grey(INK)}" stroke-linecap="round" stroke-linejoin="round" ${FONT}>\n`);

  const texts: string[] = [];
  const runs = new TextRuns(tube, (run) => texts.push(runElement(tube, run)));
  const tracer = new Tracer(tube, PATH_SYNTAX, runs.write);
  for (const marks of batches) {
    const paths = tracer.trace(marks).flatMap(({ width, dashes, path }) => {
      const dashed = dashes.length > 0 ? ` stroke-dasharray="${dashes.join(' ')}"` : '';
      const pen = `fill="none" stroke="${grey(INK)}" stroke-width="${decimals(width)}"${dashed}`;
      return [Buffer.from(`<path ${pen} d="`), path, PATH_END];
    });
    yield Buffer.concat([...paths, Buffer.from(texts.splice(0).join(''))]);
  }
  runs.end();
  yield Buffer.from(`${texts.join('')}</g>\n</svg>\n`);
}

function cellDefinition(tube: RasterTube, { id, light, stretches }: LitCell): string {
  const path = stretches.map(
    ([line, from, to]) => `M${decimals(from + SPOT_INSET, line + 0.5)}H${decimals(to - SPOT_INSET)}`,
  );
  return `<path id="c${id}" stroke="${css(colourOf(tube.phosphor, light))}" d="${path.join('')}"/>\n`;
}

/** The model's own dots are what is seen. The text lies over them, clear, to be selected and searched. */
export function* drawScreen(tube: RasterTube, picture: RasterPicture): Generator<Uint8Array> {
  const { width, height, dotWidth, dotsToACell, cellWidth, cellHeight, rows } = lightScreen(tube, picture);
  const isLit = ({ stretches }: LitCell): boolean => stretches.length > 0;
  const definitions = [...new Set(rows.flat())].filter(isLit).map((cell) => cellDefinition(tube, cell));
  const dots = rows.flatMap((cells, row) =>
    cells.map((cell, column) =>
      isLit(cell)
        ? `<use xlink:href="#c${cell.id}" x="${column * cell.span * dotsToACell}" y="${row * tube.cell.height}"/>\n`
        : '',
    ),
  );
  const texts = rows.map((cells, row) => {
    const written = cells.slice(0, cells.findLastIndex(({ text }) => text !== ' ') + 1);
    const baseline = BORDER + Math.round((row + 0.75) * cellHeight);
    const lettering = { advance: (cells[0]?.span ?? 1) * cellWidth, capitalHeight: cellHeight };
    return written.length > 0 ? textElement(BORDER, baseline, written, lettering) : '';
  });
  const dotsToPixels = `matrix(${dotWidth.toFixed(6)} 0 0 ${LINE_PITCH} ${BORDER} ${BORDER})`;
  yield Buffer.from(`${opening(width, height, [0, 0, width, height], css(colourOf(tube.phosphor, 0)))}<defs>
${definitions.join('')}</defs>
<g transform="${dotsToPixels}" fill="none" stroke-width="${SPOT_SIZE}" stroke-linecap="round">
${dots.join('')}</g>
<g fill-opacity="0" ${FONT}>
${texts.join('')}</g>
</svg>
`);
}

/** Each strike is drawn, so that they add up. The text lies over them, clear, to be selected and searched. */
export function* drawSheet(sheet: Sheet): Generator<Uint8Array> {
  const { width, height, left, top } = measureSheet(sheet, sheet.rows.length);
  const drawn = new Set<string>();
  const pen = `fill="none" stroke="${css(INK_COLOUR)}" stroke-width="${TYPE.strokeWidth}" stroke-linecap="round" stroke-linejoin="round"`;
  yield Buffer.from(`${opening(width / 2, height / 2, [0, 0, width, height], css(PAPER_COLOUR))}<g ${pen} ${FONT}>\n`);
  for (const [index, row] of sheet.rows.entries()) {
    const rowTop = top + index * TYPE.linePitch;
    const strikes = impressionsOf(sheet.first + index, row).map(({ character, x, y, density }) => {
      const id = `t${character.codePointAt(0)}`;
      const definition = drawn.has(id) ? '' : `<defs><path id="${id}" d="${pathOfGlyph(character)}"/></defs>\n`;
      drawn.add(id);
      return `${definition}<use xlink:href="#${id}" x="${(left + x).toFixed(1)}" y="${(rowTop + y).toFixed(1)}" stroke-opacity="${density.toFixed(2)}"/>\n`;
    });
    if (strikes.length === 0) continue;
    const cells = Array.from(unmarked(legibleText(row)), (text) => ({ text }));
    const baseline = Math.round(rowTop + TYPE.capitalTop + TYPE.baseline);
    const text = textElement(left, baseline, cells, { advance: TYPE.advance, capitalHeight: TYPE.linePitch });
    yield Buffer.from(`${strikes.join('')}<g stroke="none" fill="#000" fill-opacity="0">${text}</g>\n`);
  }
  yield Buffer.from('</g>\n</svg>\n');
}
