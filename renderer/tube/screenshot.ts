// Takes a picture of a tube at a size of its own, however small the window is.
import type { Size } from './painter.ts';

/** A crowded page takes many frames to store again. After this long the screenshot is given up. */
const PATIENCE_MS = 30_000;

export function screenshotSize(onShow: Size, aspect: number, leastWidth: number): Size {
  const width = Math.max(onShow.width, leastWidth);
  return { width, height: Math.round(width / aspect) };
}

/** `paint` draws some more, and gives the canvas once the picture on it is whole. */
export async function takeScreenshot(paint: () => HTMLCanvasElement | undefined): Promise<Blob> {
  const untilMs = performance.now() + PATIENCE_MS;
  while (performance.now() < untilMs) {
    const canvas = paint();
    if (canvas) {
      const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (png) return png;
      break;
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
  throw new Error('The browser could not draw the screenshot. Save the picture without the glass instead.');
}
