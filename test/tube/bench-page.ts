// The browser's half of the tube bench: a tube whose frames are stepped by hand, and one mounted as the page mounts it.
import { DEFAULT_PREFERENCES } from '../../electron/protocol/preferences.ts';
import { glassAspect } from '../../electron/picture/faceplate.ts';
import { mountTube } from '../../renderer/tube/mount.ts';
import { createCanvas } from '../../renderer/tube/painter.ts';
import { createScene } from '../../renderer/tube/painters.ts';

/** Every draw call and every request for a frame, whoever makes it. */
const counts = { draws: 0, frames: 0, vertices: 0, canvasPixels: 0 };

const gl = WebGLRenderingContext.prototype;
for (const [name, countAt] of Object.entries({ drawArrays: 2, drawElements: 1 })) {
  const draw = gl[name];
  gl[name] = function (...given) {
    counts.draws++;
    counts.vertices += given[countAt];
    if (this.getParameter(this.FRAMEBUFFER_BINDING) === null) {
      const [, , width, height] = this.getParameter(this.SCISSOR_BOX);
      counts.canvasPixels += width * height;
    }
    draw.apply(this, given);
  };
}
const requestFrame = window.requestAnimationFrame;
window.requestAnimationFrame = (callback) => {
  counts.frames++;
  return requestFrame(callback);
};

const bench = {
  takeCounts() {
    const taken = { ...counts };
    for (const name in counts) counts[name] = 0;
    return taken;
  },

  /** Switched on long before time 0, unless `cold`. */
  step(tube, { width, cold, ...look }) {
    this.painter?.dispose();
    this.repaints = 0;
    const { scene, createPainter } = createScene(
      tube,
      { ...DEFAULT_PREFERENCES, reducedMotion: false, ...look },
      () => this.repaints++,
    );
    this.scene = scene;
    if (!cold) this.scene.power.set(true, -10_000);
    this.canvas = createCanvas({ width: 1, height: 1 });
    this.resize(width);
    this.painter = createPainter(this.canvas, this.scene.look.plain);
  },

  /** A diff follows on from the last, unless it gives its own offset. */
  show(picture, nowMs) {
    this.scene.show({ offset: picture.restart ? 0 : this.scene.page?.end, ...picture }, nowMs);
  },

  resize(width) {
    Object.assign(this.canvas, { width, height: Math.round(width / this.scene.glass.aspect) });
  },

  /** Paints at one time until nothing is left waiting to be stored. */
  catchUp(nowMs) {
    let frames = 1;
    while (this.painter.paint(nowMs) === nowMs) frames++;
    return frames;
  },

  /** Waits for the drawing to be done, which `finish` does not. */
  finish() {
    const context = this.canvas.getContext('webgl');
    context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
  },

  mount(tube, preferences, width) {
    this.heard = [];
    this.preferences = { ...DEFAULT_PREFERENCES, ...preferences };
    this.element = document.body.appendChild(document.createElement('div'));
    this.tube = mountTube(this.element, tube, this.preferences, {
      needsRepaint: () => this.heard.push('needsRepaint'),
      fellBack: (reason) => this.heard.push(reason),
    });
    Object.assign(document.body.style, { margin: '0', background: '#000' });
    Object.assign(this.element.style, { width: `${width}px`, aspectRatio: String(glassAspect(tube)) });
    this.tube.setPower(true);
  },
};

Object.assign(window, { bench });
