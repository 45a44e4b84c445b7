// How much of a cabinet each view shows, and at what size.
import { glassAspect } from '../../electron/picture/faceplate.ts';
import { clamp } from '../../electron/picture/clamp.ts';
import type { Rectangle } from '../../electron/protocol/cabinet.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import type { CabinetView } from '../../electron/protocol/preferences.ts';
import type { Size } from '../tube/painter.ts';

/** The room that is left round the whole terminal, as a share of its size. */
const WHOLE_MARGIN = 0.02;

const grown = ({ x, y, width, height }: Rectangle, by: number): Rectangle => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export function glassOf({ cabinet: { glass }, tube }: ModelDescriptor): Rectangle {
  const height = glass.width / glassAspect(tube);
  return { x: glass.x - glass.width / 2, y: glass.y - height / 2, width: glass.width, height };
}

/** What a view must show, in the units of the art. */
export function subjectOf(model: ModelDescriptor, view: CabinetView): Rectangle {
  const { width, height, surround } = model.cabinet;
  if (view === 'whole') return grown({ x: 0, y: 0, width, height }, WHOLE_MARGIN * height);
  return grown(glassOf(model), view === 'close' ? surround : 0);
}

/**
 * Close up, the picture takes at least this much of the stage. Where a tube has broad blank borders, the surround and then
 * those borders give way, so that the text stays large. The figures are fitted to the sizes in test/tube/cabinets.test.ts.
 */
function roomForPicture({ width, height }: Size): Size {
  const least = Math.min(width, height);
  return {
    width: 0.96 * (width - Math.min(0.1 * least, 130)),
    height: 0.9 * (height - Math.min(0.08 * least, 85) - Math.min(0.11 * height, 55)),
  };
}

/** Pixels to a unit of the art, and where the art's corner and the glass lie on the stage. */
export interface Framing {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
  /** In whole pixels, so that its scan lines stay even. */
  readonly glass: Rectangle;
}

export function frame(model: ModelDescriptor, view: CabinetView, stage: Size): Framing {
  const [glass, subject, { fill }] = [glassOf(model), subjectOf(model, view), model.tube.faceplate];
  const fit = (size: Size, room: Size): number => Math.min(room.width / size.width, room.height / size.height);
  const picture = { width: glass.width * fill.x, height: glass.height * fill.y };
  const wanted = Math.max(fit(subject, stage), view === 'close' ? fit(picture, roomForPicture(stage)) : 0);
  const scale = Math.max(2, 2 * Math.floor((wanted * glass.width) / 2)) / glass.width;

  // A tube that is off centre in its cabinet stays so, as far as the stage has room.
  const slack = Math.max(0, stage.width / scale - subject.width) / 2;
  const middle = subject.x + subject.width / 2;
  const { back } = model.cabinet.deck;
  const centre = view === 'close' ? clamp((back.left + back.right) / 2, middle - slack, middle + slack) : middle;
  const left = Math.round(stage.width / 2 + (glass.x - centre) * scale);
  const top = Math.round(stage.height / 2 + (glass.y - subject.y - subject.height / 2) * scale);
  return {
    scale,
    x: left - glass.x * scale,
    y: top - glass.y * scale,
    glass: { x: left, y: top, width: Math.round(glass.width * scale), height: Math.round(glass.height * scale) },
  };
}
