// The Plain storage tube: green lines on a dark face, with no flash, no flood and no WebGL.
import type { Pen } from '../../../electron/picture/strokes.ts';
import { pathOfGlass } from '../glass.ts';
import { context2d, createCanvas, NEVER, type Painter, type Size } from '../painter.ts';
import { colourOf, HOLD_LIGHT, knobs } from './face.ts';
import type { StorageScene } from './scene.ts';
import { Target, type Plate } from './target.ts';
import { projectionOf } from './view.ts';

interface CanvasPlate extends Plate {
  readonly canvas: HTMLCanvasElement;
}

function penOn(context: CanvasRenderingContext2D): Pen {
  return (x0, y0, x1, y1, width) => {
    context.lineCap = 'round';
    context.lineWidth = Math.max(1, width);
    context.beginPath();
    context.moveTo(x0, y0);
    // A canvas draws no line of no length.
    context.lineTo(x1 + 0.01, y1);
    context.stroke();
  };
}

function canvasPlate({ width, height }: Size): CanvasPlate {
  const canvas = createCanvas({ width, height });
  const context = context2d(canvas);
  return {
    canvas,
    width,
    height,
    reset: (image) => (image ? context.putImageData(image, 0, 0) : context.clearRect(0, 0, width, height)),
    pen: penOn(context),
    flush: () => undefined,
    dispose: () => (canvas.width = 0),
  };
}

export function plainStoragePainter(canvas: HTMLCanvasElement, scene: StorageScene): Painter {
  const context = context2d(canvas);
  const pen = penOn(context);
  const target = new Target(scene, canvasPlate);

  return {
    paint(nowMs) {
      const { width, height } = canvas;
      const { plate, placed, behind } = target.update(canvas, scene.page.end);
      const glowing = scene.beam.advance(nowMs);
      const { trace, background } = knobs(scene.look);
      const lit = Number(scene.power.on) * (scene.dimming(Infinity) > 0 ? HOLD_LIGHT : 1);

      context.reset();
      if (scene.power.on) {
        context.drawImage(plate.canvas, placed.x * width, placed.y * height, placed.zoom * width, placed.zoom * height);
        context.globalCompositeOperation = 'source-in';
        context.fillStyle = colourOf(trace * lit);
        context.fillRect(0, 0, width, height);
      }
      context.globalCompositeOperation = 'destination-over';
      const { origin, scale } = projectionOf(scene.glass, scene.view, canvas);
      scene.eachUnstored(nowMs, ({ x0, y0, x1, y1, width: units }, light) => {
        context.strokeStyle = colourOf(lit * (background + trace * light));
        const [x, y] = [origin.x, origin.y];
        pen(x + x0 * scale.x, y + y0 * scale.y, x + x1 * scale.x, y + y1 * scale.y, units * scale.x);
      });
      context.fillStyle = colourOf((lit * background) / 8);
      context.fillRect(0, 0, width, height);
      context.globalCompositeOperation = 'destination-in';
      context.fill(pathOfGlass(scene.glass, canvas));

      // The cursor comes back when an erase is over.
      return behind || glowing || scene.progress('erase', nowMs) !== undefined ? nowMs : NEVER;
    },
    behind: () => target.behind,
    dispose: () => undefined,
  };
}
