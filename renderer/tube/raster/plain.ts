// The Plain raster tube: the model's own dots on a flat, dark face, with no effects and no WebGL.
import { sameGrid } from '../../../electron/picture/raster.ts';
import { pathOfGlass } from '../glass.ts';
import { context2d, createCanvas, NEVER, type Painter } from '../painter.ts';
import { COATINGS, toByte, type Light } from '../phosphors.ts';
import type { RasterScene } from './scene.ts';
import { Video } from './video.ts';

const FACE_LIGHT = 0.001;

export function plainRasterPainter(canvas: HTMLCanvasElement, scene: RasterScene): Painter {
  const context = context2d(canvas);
  let video = new Video(scene, scene.grid);
  let image = new ImageData(video.width, video.height);
  const dots = context2d(createCanvas(video));
  const enlarged = context2d(createCanvas(video));
  let drawnFor = '';

  function writeCell(index: number, light: Float32Array): void {
    const { colour } = COATINGS[scene.phosphor];
    const { cell } = video;
    const corner = video.cornerOf(index);
    let [last, bytes] = [NaN, [0]];
    light.forEach((strength, dot) => {
      if (strength !== last) [last, bytes] = [strength, pixel(colour, strength)];
      image.data.set(bytes, 4 * (corner + Math.floor(dot / cell.width) * video.width + (dot % cell.width)));
    });
    drawnFor = '';
  }

  // Enlarging by a whole number keeps the dots square-edged, and smoothing only the rest of the way keeps them even.
  function drawDots(): void {
    const width = Math.round(canvas.width * scene.glass.fill.x);
    const height = Math.round(canvas.height * scene.glass.fill.y);
    dots.putImageData(image, 0, 0);
    enlarged.canvas.width = video.width * Math.ceil(width / video.width);
    enlarged.canvas.height = video.height * Math.ceil(height / video.height);
    enlarged.imageSmoothingEnabled = false;
    enlarged.drawImage(dots.canvas, 0, 0, enlarged.canvas.width, enlarged.canvas.height);
    context.drawImage(enlarged.canvas, (canvas.width - width) >> 1, (canvas.height - height) >> 1, width, height);
  }

  return {
    paint(nowMs) {
      if (!sameGrid(video.grid, scene.grid)) {
        video = new Video(scene, scene.grid);
        image = new ImageData(video.width, video.height);
        Object.assign(dots.canvas, { width: video.width, height: video.height });
      }
      const { on } = scene.power;
      if (on) video.scan(nowMs, canvas, writeCell);
      const wanted = [canvas.width, canvas.height, on].join();
      if (wanted !== drawnFor) {
        drawnFor = wanted;
        context.clearRect(0, 0, canvas.width, canvas.height);
        context.fillStyle = `rgb(${pixel([0, 0, 0], 0).slice(0, 3).join(' ')})`;
        context.fill(pathOfGlass(scene.glass, canvas));
        if (on) drawDots();
      }
      return on ? video.blinksAtMs : NEVER;
    },
    dispose: () => undefined,
  };
}

function pixel(colour: Light, strength: number): number[] {
  return [...colour.map((channel) => toByte(FACE_LIGHT + channel * Math.min(1, strength))), 255];
}
