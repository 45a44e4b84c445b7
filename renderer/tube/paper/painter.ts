// Draws the paper that is in sight. Each row is inked once and kept, so a frame costs the same however long the roll is.
import { Inker } from '../../../electron/picture/ink.ts';
import { INK_COLOUR, PAPER_COLOUR } from '../../../electron/picture/paper.ts';
import { context2d, createCanvas, NEVER, type Painter } from '../painter.ts';
import { drawCurl, drawMechanism, drawPlaten, PAPER_ENDS } from './mechanism.ts';
import type { Layout, PaperScene } from './scene.ts';

/** The blank rows between the torn edge and the first that is printed. */
const LEADER_ROWS = 7;
const SELECTED = 'rgb(214 140 30 / 45%)';

export function paperPainter(canvas: HTMLCanvasElement, scene: PaperScene): Painter {
  const context = context2d(canvas);
  let inker = new Inker(0);
  let inked = new Map<number, { readonly text: string; readonly image: HTMLCanvasElement }>();

  function inkRow(number: number, text: string, { textLeft, left, width }: Layout): HTMLCanvasElement {
    const image = new ImageData(Math.ceil(width), inker.height);
    inker.row(number, text, textLeft - Math.round(left), image.width).forEach((ink, at) => {
      if (ink === 0) return;
      image.data.set(INK_COLOUR, 4 * at);
      image.data[4 * at + 3] = ink;
    });
    const row = createCanvas(image);
    context2d(row).putImageData(image, 0, 0);
    return row;
  }

  function drawSheet({ left, width, column, printLine }: Layout, edge: number): void {
    const bottom = scene.roll.mechanism ? printLine + PAPER_ENDS * column : canvas.height;
    const top = scene.roll.mechanism ? Math.max(-column, edge) : -column;
    context.beginPath();
    // The window's edge has torn it, not quite straight.
    for (let step = 0; step <= 60; step++)
      context.lineTo(left + (width * step) / 60, top + column * 0.09 * Math.sin(step * step + scene.paper.first));
    context.lineTo(left + width, bottom);
    context.lineTo(left, bottom);
    context.fillStyle = `rgb(${PAPER_COLOUR.join(' ')})`;
    context.fill();
  }

  function drawSelection(number: number, y: number, { textLeft, column, row }: Layout): void {
    const [{ from, to } = { from: 0, to: 0 }, { columns }] = [scene.selection, scene.paper];
    const [start, end] = [Math.max(0, from - number * columns), Math.min(columns, to - number * columns)];
    context.fillStyle = SELECTED;
    if (end > start) context.fillRect(textLeft + start * column, y, (end - start) * column, Math.round(y + row) - y);
  }

  /** While it is rolled back, a mark on its edge says how far. */
  function drawPlace(at: number, { left, width, column, printLine }: Layout): void {
    const { first, last } = scene.paper;
    const length = Math.max(3 * column, (printLine * scene.rowsAbove) / (last - first + 1));
    const part = Math.max(0, at - first - scene.rowsAbove) / Math.max(1, last - first - scene.rowsAbove);
    context.fillStyle = 'rgb(38 27 18 / 35%)';
    context.fillRect(left + width - column, Math.max(0, printLine - length) * part, column / 2, length);
  }

  return {
    paint(nowMs) {
      scene.size = { width: canvas.width, height: canvas.height };
      const { layout, paper, roll } = scene;
      if (inker.columnPixels !== layout.column) {
        inker = new Inker(layout.column);
        inked = new Map();
      }
      const at = scene.rowAt(nowMs);
      const topOf = (number: number): number => Math.round(layout.printLine + (number - at) * layout.row);
      context.clearRect(0, 0, canvas.width, canvas.height);
      if (roll.mechanism) drawPlaten(context, layout);
      drawSheet(layout, topOf(paper.first - LEADER_ROWS));

      const inSight: typeof inked = new Map();
      const [first, last] = [Math.floor(at - scene.rowsAbove), Math.min(paper.last, Math.ceil(at) + 1)];
      for (let number = Math.max(paper.first, first); number <= last; number++) {
        const [text = '', known] = [paper.row(number), inked.get(number)];
        drawSelection(number, topOf(number), layout);
        if (text === '') continue;
        const row = known?.text === text ? known : { text, image: inkRow(number, text, layout) };
        inSight.set(number, row);
        context.drawImage(row.image, Math.round(layout.left), topOf(number));
      }
      inked = inSight;

      if (roll.mechanism) drawMechanism(context, layout, scene.columnAt(nowMs), scene.liftAt(nowMs));
      if (roll.mechanism) drawCurl(context, layout);
      if (scene.rolledTo !== undefined) drawPlace(at, layout);
      return scene.moving(nowMs) ? nowMs : NEVER;
    },
    dispose: () => inked.clear(),
  };
}
