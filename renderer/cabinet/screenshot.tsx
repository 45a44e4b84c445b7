// Puts a picture of the tube into as much of its cabinet as the view shows.
import { render } from 'preact';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import type { CabinetView } from '../../electron/protocol/preferences.ts';
import { context2d, createCanvas } from '../tube/painter.ts';
import type { Tube } from '../tube/tube.ts';
import { CabinetArt } from './cabinet-art.tsx';
import { glassOf, subjectOf } from './framing.ts';
import { Spill } from './spill.tsx';

/** Enough for whole scan lines on every raster, and for the smallest stored text. A whole terminal is twice as wide as its glass. */
const GLASS_PIXELS: Readonly<Record<CabinetView, number>> = { glass: 2400, close: 2400, whole: 1800 };

export async function screenshotOf(tube: Tube, model: ModelDescriptor, view: CabinetView): Promise<Blob> {
  const shot = await tube.screenshot(GLASS_PIXELS[view]);
  if (view === 'glass') return shot;
  const [lit, glass, part] = [await createImageBitmap(shot), glassOf(model), subjectOf(model, view)];
  const scale = lit.width / glass.width;
  const canvas = createCanvas({ width: Math.round(part.width * scale), height: Math.round(part.height * scale) });

  const holder = document.createElement('div');
  render(
    <CabinetArt model={model} part={part} deck={view === 'whole' ? 'live' : 'none'} fronts>
      <Spill />
    </CabinetArt>,
    holder,
  );
  const svg = holder.firstElementChild ?? holder;
  for (const side of ['width', 'height'] as const) svg.setAttribute(side, String(canvas[side]));
  const art = new Image();
  art.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  render(null, holder);
  await art.decode();

  const context = context2d(canvas);
  // Close up, the art lets the dark room show through it.
  if (view === 'close') context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(art, 0, 0);
  context.drawImage(lit, Math.round((glass.x - part.x) * scale), Math.round((glass.y - part.y) * scale));
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not draw the cabinet. Choose Glass only, and try again.');
  return png;
}
