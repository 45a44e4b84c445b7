// Puts a tube into an element and keeps it there: the canvas, its size, the choice of painter, and a lost GL context.
import type { Medium } from '../../electron/protocol/model.ts';
import type { Preferences } from '../../electron/protocol/preferences.ts';
import { Frames } from './frames.ts';
import type { Point } from './glass.ts';
import { createCanvas, NEVER, sameSize, type Painter, type Look, type Size } from './painter.ts';
import { createScene } from './painters.ts';
import { PaperScene } from './paper/scene.ts';
import { measurePixels, watchPixels } from './pixel-size.ts';
import { screenshotSize, takeScreenshot } from './screenshot.ts';
import { StorageScene } from './storage/scene.ts';
import { panned, sameView, WHOLE_FACE, zoomed, type View } from './storage/view.ts';
import type { Tube, TubeEvents } from './tube.ts';

/** Time for the browser to start its graphics process again. */
const CONTEXT_RETRY_MS = 500;

export function mountTube(
  element: HTMLElement,
  descriptor: Medium,
  preferences: Preferences,
  events: TubeEvents,
): Tube {
  const motion = matchMedia('(prefers-reduced-motion: reduce)');
  const lookFor = (chosen: Preferences): Look => ({ ...chosen, reducedMotion: motion.matches });
  const { scene, createPainter } = createScene(descriptor, lookFor(preferences), () => events.needsRepaint());
  let shooting: Promise<Blob> | undefined;
  const frames = new Frames(
    (nowMs) => (shooting ? NEVER : paint(nowMs, size)),
    () => fallBack('This computer draws the full tube too slowly.'),
  );

  // The canvas is replaced with its painter, since it can never change its kind of context. The holder stays.
  const holder = element.appendChild(document.createElement('div'));
  Object.assign(holder.style, { width: '100%', height: '100%', contain: 'size' });
  let size = measurePixels(holder);
  let canvas = createCanvas(size);
  let painter: Painter | undefined;
  let plain = preferences.plain;
  let retry: number | undefined;

  function release(): void {
    clearTimeout(retry);
    canvas.removeEventListener('webglcontextlost', contextLost);
    painter?.dispose();
    painter = undefined;
  }

  function install(): void {
    release();
    canvas = createCanvas(size);
    Object.assign(canvas.style, { display: 'block', width: '100%', height: '100%' });
    canvas.dataset.tube = plain ? 'plain' : 'full';
    canvas.addEventListener('webglcontextlost', contextLost);
    holder.replaceChildren(canvas);
    try {
      painter = createPainter(canvas, plain);
      if (painter) frames.wake();
      else fallBack('WebGL is not available here.');
    } catch (error) {
      failed(error);
    }
  }

  /** A driver may refuse a shader or a texture. A lost context also makes regl throw, but has its own remedy. */
  function failed(error: unknown): void {
    if (plain) throw error;
    if (canvas.getContext('webgl')?.isContextLost()) return;
    console.warn(error);
    fallBack('WebGL has failed to draw the full tube.');
  }

  function fallBack(reason: string): void {
    if (plain) return;
    plain = true;
    install();
    // Not before mountTube has returned.
    queueMicrotask(() => events.fellBack(reason));
  }

  function contextLost(event: Event): void {
    event.preventDefault();
    release();
    retry = setTimeout(install, CONTEXT_RETRY_MS);
  }

  function paint(nowMs: number, wanted: Size): number {
    if (!painter || wanted.width === 0 || wanted.height === 0) return NEVER;
    if (!sameSize(canvas, wanted)) Object.assign(canvas, wanted);
    try {
      return painter.paint(nowMs);
    } catch (error) {
      failed(error);
      return NEVER;
    }
  }

  function adjust(chosen: Preferences): void {
    // After a fall back, only a fresh choice tries WebGL again.
    const choseAnew = chosen.plain !== scene.look.plain && chosen.plain !== plain;
    scene.look = lookFor(chosen);
    if (choseAnew) {
      plain = chosen.plain;
      install();
    }
    frames.wake();
  }

  /** From CSS pixels to fractions of the glass. */
  function across(dx: number, dy: number): Point {
    const { width, height } = holder.getBoundingClientRect();
    return { x: dx / (width || 1), y: dy / (height || 1) };
  }

  function placeOf(clientX: number, clientY: number): Point {
    const { left, top } = holder.getBoundingClientRect();
    return across(clientX - left, clientY - top);
  }

  function viewOf(storage: StorageScene): Tube['view'] {
    const look = (view: View): void => {
      storage.view = view;
      events.viewChanged?.(view.zoom);
      frames.wake();
    };
    return {
      zoom: (factor, clientX, clientY) => look(zoomed(storage.view, factor, placeOf(clientX, clientY))),
      pan: (dx, dy) => look(panned(storage.view, across(dx, dy))),
      reset: () => look(WHOLE_FACE),
      revealCrosshair() {
        const { hiddenCrosshair: place, view } = storage;
        const centred = place ? panned(view, { x: 0.5 - place.x, y: 0.5 - place.y }) : view;
        if (sameView(centred, view)) return false;
        look(centred);
        return true;
      },
    };
  }

  function rollOf(paper: PaperScene): Tube['roll'] {
    const rollTo = (row: number): void => {
      paper.rollTo(row);
      events.rolled?.(paper.rolledTo !== undefined);
      frames.wake();
    };
    const now = (): number => paper.rolledTo ?? paper.paper.last;
    return {
      by(amount, unit) {
        const rowsAPixel = paper.size.height / (holder.clientHeight || 1) / paper.layout.row;
        rollTo(now() + amount * { pixels: rowsAPixel, rows: 1, pages: Math.floor(paper.rowsAbove) - 1 }[unit]);
      },
      reveal(row) {
        if (row > now() || row < now() - paper.rowsAbove + 1) rollTo(row + Math.floor(paper.rowsAbove / 2));
      },
    };
  }

  const motionChanged = (): void => adjust(scene.look);
  motion.addEventListener('change', motionChanged);
  const stopWatching = watchPixels(holder, (resized) => {
    size = resized;
    frames.wake();
  });
  install();

  return {
    ...('select' in scene && {
      select(selection) {
        scene.select(selection, performance.now());
        frames.wake();
      },
    }),
    ...(scene instanceof PaperScene && { roll: rollOf(scene) }),
    ...(scene instanceof StorageScene && { view: viewOf(scene) }),
    adjust,
    show(picture) {
      scene.show(picture, performance.now());
      if (scene instanceof PaperScene) events.rolled?.(scene.rolledTo !== undefined);
      frames.wake();
    },
    setPower(on) {
      scene.power.set(on, performance.now());
      frames.wake();
    },
    locate: (clientX, clientY) => scene.locate(placeOf(clientX, clientY), plain),
    screenshot(leastWidth) {
      const large = screenshotSize(size, scene.glass.aspect, leastWidth);
      scene.setForScreenshot(true);
      shooting ??= takeScreenshot(() => {
        paint(performance.now(), large);
        return painter && !painter.behind?.() ? canvas : undefined;
      }).finally(() => {
        shooting = undefined;
        scene.setForScreenshot(false);
        frames.wake();
      });
      return shooting;
    },
    dispose() {
      release();
      frames.dispose();
      stopWatching();
      motion.removeEventListener('change', motionChanged);
      holder.remove();
    },
  };
}
