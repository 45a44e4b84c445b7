// The full raster tube. Dots and their decay are worked out here, and the beam, the halation and the glass in shaders.
import type { Regl } from 'regl';
import { sameGrid } from '../../../electron/picture/raster.ts';
import deflection from '../../../shaders/deflection.glsl?raw';
import gather from '../../../shaders/raster-gather.frag?raw';
import beam from '../../../shaders/raster.frag?raw';
import { EVERYWHERE, grow, isEmpty, NOWHERE, toFractions } from '../box.ts';
import { Halation } from '../gl/halation.ts';
import { closeGl, glassPass, surfacePass } from '../gl/passes.ts';
import { glassOver } from '../glass.ts';
import { NEVER, type Painter } from '../painter.ts';
import { COATINGS, decayOf } from '../phosphors.ts';
import { ease } from '../ramp.ts';
import { Afterglow } from './afterglow.ts';
import { BORDER_TEXELS, DotTexture } from './dot-texture.ts';
import type { RasterScene } from './scene.ts';
import { supplyAt } from './supply.ts';
import { beamLight, Video } from './video.ts';

/** Full drive, against the display's white. Where scan lines show, their middles need room to be brighter than that. */
const EXPOSURE = { withoutLines: 0.95, withLines: 0.8 };
/** Pixels too coarse for scan lines blur the dots enough by themselves, so the spot is made narrower along the line. */
const SPOT_WIDTH = { withoutLines: 0.55, withLines: 1 };
/** Scan lines start to show at the first of these, in pixels to a line, and are whole at the second. */
const LINES_FADE_PIXELS = [2.15, 3.1] as const;

/** All that depends on the number of columns and rows. */
function newRaster(regl: Regl, scene: RasterScene): { video: Video; afterglow: Afterglow; dots: DotTexture } {
  const video = new Video(scene, scene.grid);
  return { video, afterglow: new Afterglow(video), dots: new DotTexture(regl, video) };
}

export function rasterPainter(regl: Regl, scene: RasterScene): Painter {
  const { canvas } = regl._gl;
  const { glass, power, tube } = scene;
  let raster = newRaster(regl, scene);
  const halation = new Halation(regl, glass.aspect, surfacePass(regl, deflection, gather));
  const drawGlass = glassPass(regl, glass, deflection, beam);
  let drawnFor = '';

  return {
    paint(nowMs) {
      if (!sameGrid(raster.video.grid, scene.grid)) {
        raster.dots.texture.destroy();
        raster = newRaster(regl, scene);
      }
      const { video, afterglow, dots } = raster;
      const { look } = scene;
      const decay = decayOf(scene.phosphor, look.persistence);
      // The picture that dies away is the one that was there when the power went.
      if (power.on) {
        video.scan(nowMs, canvas, (index, light) =>
          afterglow.drive(index, light, Math.max(scene.changedAtMs, video.blinkedAtMs), decay),
        );
      }
      const changedDots = afterglow.advance(nowMs, decay);
      let changed = NOWHERE;
      if (!isEmpty(changedDots)) {
        dots.update(afterglow.light, changedDots);
        changed = glassOver(glass, toFractions(grow(changedDots, 3, 2), video));
      }

      const supply = supplyAt(power, nowMs, look.reducedMotion);
      const wanted = JSON.stringify([canvas.width, canvas.height, video.grid, look, supply]);
      // A raster that has shrunk or swollen is not where `glassOver` looks for it, but then the supply is changing too.
      if (wanted !== drawnFor) changed = EVERYWHERE;
      drawnFor = wanted;

      if (!isEmpty(changed)) {
        const fill = [glass.fill.x * supply.deflection.x, glass.fill.y * supply.deflection.y] as const;
        const pixelsToALine = (canvas.height * fill[1]) / video.height;
        const lineContrast = ease(...LINES_FADE_PIXELS, pixelsToALine);
        const blend = ({ withoutLines, withLines }: typeof EXPOSURE): number =>
          withoutLines + (withLines - withoutLines) * lineContrast;
        const dotsToALinePitch = video.width / (tube.aspect * video.height);
        const spot = tube.spotLines * supply.spot;
        // Turned up past the display's white, the lines swell into each other. Clipping them instead would make moire.
        const swelling = Math.max(1, beamLight(1, look)) ** 0.7;
        const layout = {
          dots: dots.texture,
          rasterSize: [video.width, video.height],
          border: BORDER_TEXELS,
          fill: [...fill],
          bulge: [glass.bulge.x, glass.bulge.y],
        };
        drawGlass(halation.update(changed, layout), {
          ...layout,
          halation: halation.texture,
          phosphor: COATINGS[scene.phosphor].colour,
          pixel: [video.width / (canvas.width * fill[0]), 1 / pixelsToALine],
          spot: [spot * dotsToALinePitch * blend(SPOT_WIDTH), spot * swelling],
          lineContrast,
          emission: blend(EXPOSURE) * supply.emission,
          lastSpot: supply.lastSpot,
        });
      }

      if (afterglow.fading || power.moving(nowMs)) return nowMs;
      return power.on ? video.blinksAtMs : NEVER;
    },
    dispose: () => closeGl(regl),
  };
}
