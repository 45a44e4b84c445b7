// What is seen of a typing unit through its window: the platen, the carriage with its type wheel, and the ribbon.
// Measures are in columns, from the left of the glass and the top of the row that is being printed.
import type { Layout } from './scene.ts';

/** Where the paper goes out of sight under the platen. */
export const PAPER_ENDS = 6;
const PLATEN_TOP = -6.7;
const SPOOL = { apart: 10.6, y: 13.4, width: 10, depth: 4.4 };

type Context = CanvasRenderingContext2D;

function shaded(context: Context, [x0, y0, x1, y1]: readonly number[], ...colours: string[]): CanvasGradient {
  const gradient = context.createLinearGradient(x0 ?? 0, y0 ?? 0, x1 ?? 0, y1 ?? 0);
  colours.forEach((colour, index) => gradient.addColorStop(index / (colours.length - 1), colour));
  return gradient;
}

function inColumns(context: Context, { column, printLine }: Layout, draw: (width: number) => void): void {
  context.setTransform(column, 0, 0, column, 0, printLine);
  draw(context.canvas.width / column);
  context.resetTransform();
}

function fill(context: Context, style: string | CanvasGradient, path: string): void {
  context.fillStyle = style;
  context.fill(new Path2D(path));
}

function ellipse(context: Context, style: string | CanvasGradient, x: number, y: number, across: number, down: number) {
  context.fillStyle = style;
  context.beginPath();
  context.ellipse(x, y, across, down, 0, 0, 2 * Math.PI);
  context.fill();
}

/** Behind the paper. */
export function drawPlaten(context: Context, layout: Layout): void {
  inColumns(context, layout, (width) => {
    const [from, height] = [layout.left / layout.column - 2.5, PAPER_ENDS - PLATEN_TOP];
    const round = (...colours: string[]) => shaded(context, [0, PLATEN_TOP, 0, PAPER_ENDS], ...colours);
    context.fillStyle = round('#0000', '#5d5d5a', '#c9c9c3', '#4a4a47', '#0000');
    context.fillRect(0, PLATEN_TOP + 4.6, width, height - 9.2);
    context.fillStyle = round('#151515', '#44433f', '#2b2a28', '#171716', '#060606');
    context.fillRect(from, PLATEN_TOP, width - 2 * from, height);
  });
}

function drawSpool(context: Context, x: number): void {
  const { y, width, depth } = SPOOL;
  ellipse(context, '#040404', x, y + 0.9, width, depth);
  ellipse(context, '#55534e', x, y - 0.15, width, depth);
  ellipse(context, shaded(context, [x - width, 0, x + width, 0], '#131313', '#34332f', '#101010'), x, y, width, depth);
  ellipse(context, '#0b0b0b', x, y, width * 0.72, depth * 0.72);
  ellipse(context, '#22211f', x, y + 0.1, width * 0.68, depth * 0.68);
  ellipse(context, '#85827a', x, y - 0.3, 1, 0.5);
}

function drawTypeWheel(context: Context, top: number): void {
  const metal = shaded(context, [-2.4, 0, 2.4, 0], '#2e2c28', '#8f8a7c', '#d8d2c0', '#7c776b', '#292723');
  fill(context, '#191816', `M-1 ${top + 5}h2V12h-2Z`);
  fill(context, metal, `M-2.4 ${top + 0.8}v4.6a2.4 .9 0 0 0 4.8 0v-4.6Z`);
  // Its four rows of type.
  context.fillStyle = '#1e1b16b0';
  for (let row = 0; row < 4; row++) {
    for (const turn of [-1.2, -0.8, -0.4, 0, 0.4, 0.8, 1.2]) {
      const [x, across] = [2.3 * Math.sin(turn), 0.52 * Math.cos(turn)];
      context.fillRect(x - across / 2, top + 1.1 + row * 1.08 + 0.85 * Math.cos(turn), across, 0.68);
    }
  }
  ellipse(context, '#b5af9f', 0, top + 0.8, 2.4, 0.9);
  ellipse(context, '#4b4841', 0, top + 0.75, 0.85, 0.33);
}

/** In front of the paper. `lift` is how far the type wheel has risen to strike. */
export function drawMechanism(context: Context, layout: Layout, column: number, lift: number): void {
  inColumns(context, layout, (width) => {
    const [left, paperWidth] = [layout.left / layout.column, layout.width / layout.column];
    context.fillStyle = shaded(context, [0, 1.4, 0, PAPER_ENDS], '#1a120800', '#1a120840', '#0d0a06f0');
    context.fillRect(left, 1.4, paperWidth, PAPER_ENDS - 1.3);
    context.fillStyle = shaded(context, [0, 8.6, 0, 10], '#1a1a19', '#77766f', '#121211');
    context.fillRect(0, 8.6, width, 1.4);

    context.save();
    context.translate(layout.textLeft / layout.column + column + 0.5, 0);
    const [rise, { apart, y }] = [-1.9 * lift, SPOOL];
    fill(context, '#3a3833', `M-6 6.8h12L${apart + 5} ${y}H${-apart - 5}Z`);
    for (const side of [-1, 1]) {
      const far = side * (apart + 8.6);
      fill(context, '#0c0b0b', `M${side * 4} ${2.6 + rise}L${far} ${y - 3.4}v2.2L${side * 4} ${5 + rise}Z`);
      drawSpool(context, side * apart);
    }
    fill(context, '#171413', `M-4.1 ${2.6 + rise}h8.2v2.4h-8.2Z`);
    fill(context, '#9b978b', `M-4.5 ${2.2 + rise}h.6v5h-.6ZM3.9 ${2.2 + rise}h.6v5h-.6Z`);
    fill(context, '#b3271b', `M0 ${1.55 + rise}l.6 1.1h-1.2Z`);
    drawTypeWheel(context, 3 + rise);
    context.restore();

    // The window, and the edge that the paper is torn against.
    context.fillStyle = '#8f969c17';
    context.fillRect(0, PLATEN_TOP, width, 21);
    context.fillStyle = shaded(context, [0, PLATEN_TOP - 0.15, 0, PLATEN_TOP + 0.2], '#00000038', '#ffffff70');
    context.fillRect(0, PLATEN_TOP - 0.15, width, 0.35);
  });
}

/** Shades any paper that has reached the top of the glass, where it curls back over the copyholder. */
export function drawCurl(context: Context, { left, width, column }: Layout): void {
  context.globalCompositeOperation = 'source-atop';
  context.fillStyle = shaded(context, [0, 0, 0, 2.2 * column], '#2b2013a0', '#2b201330', '#2b20130c', '#2b201300');
  context.fillRect(left, 0, width, 2.2 * column);
  context.globalCompositeOperation = 'source-over';
}
