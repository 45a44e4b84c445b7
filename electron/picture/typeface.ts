// The typeface of the paper, as strokes. assets/fonts/typewriter.txt draws it, and says how.
import art from '../../assets/fonts/typewriter.txt?raw';

export type Point = readonly [x: number, y: number];
/** Round-ended, from the top left of a capital's column. */
export type Stroke = readonly Point[];

/** In the typeface's units: ten columns and six lines to the inch, with the capitals so far below the top of their line. */
export const TYPE = { advance: 20, linePitch: 100 / 3, capitalTop: 5, baseline: 18, strokeWidth: 2.35 } as const;

const CURVE_STEPS = 5;
const DOT_RADIUS = 1.05;
const MISSING = '\ufffd';

const mix = ([x0, y0]: Point, [x1, y1]: Point, part: number): Point => [x0 + (x1 - x0) * part, y0 + (y1 - y0) * part];

const curve = (from: Point, control: Point, to: Point): Point[] =>
  Array.from({ length: CURVE_STEPS }, (_, step) => {
    const part = (step + 1) / CURVE_STEPS;
    return mix(mix(from, control, part), mix(control, to, part), part);
  });

/** A ring so small that the stroke fills it. */
const dot = ([x, y]: Point): Point[] =>
  Array.from({ length: 9 }, (_, step) => [
    x + DOT_RADIUS * Math.cos((step * Math.PI) / 4),
    y + DOT_RADIUS * Math.sin((step * Math.PI) / 4),
  ]);

function parseStrokes(drawing: string): Stroke[] {
  const strokes: Point[][] = [];
  for (const [, command, figures = ''] of drawing.matchAll(/([MLQD])([^MLQD]*)/g)) {
    const points = Array.from(figures.matchAll(/(\S+) (\S+)/g), ([, x, y]): Point => [Number(x), Number(y)]);
    const stroke = strokes.at(-1) ?? [];
    if (command === 'M') strokes.push(points);
    else if (command === 'D') strokes.push(...points.map(dot));
    else if (command === 'L') stroke.push(...points);
    else {
      for (let [control, to, ...rest] = points; control && to; [control, to, ...rest] = rest)
        stroke.push(...curve(stroke.at(-1) ?? control, control, to));
    }
  }
  return strokes;
}

let glyphs: ReadonlyMap<string, readonly Stroke[]> | undefined;

export function strokesOf(character: string): readonly Stroke[] {
  glyphs ??= new Map(
    Array.from(art.matchAll(/^([\da-f]+) (.*)/gm), ([, code = '', drawing = '']) => [
      String.fromCodePoint(parseInt(code, 16)),
      parseStrokes(drawing),
    ]),
  );
  return character === ' ' ? [] : (glyphs.get(character) ?? glyphs.get(MISSING) ?? []);
}

/** As an SVG path, to be stroked. */
export const pathOfGlyph = (character: string): string =>
  strokesOf(character)
    .map((stroke) => `M${stroke.flatMap((point) => point.map((at) => Number(at.toFixed(2)))).join(' ')}`)
    .join('');
