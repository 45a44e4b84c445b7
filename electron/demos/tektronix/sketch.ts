// A page in GIN Mode: the user draws with the crosshair, and a kaleidoscope repeats each line.
import type { DemoTerminal } from '../program.ts';
import { ESC, page, Plot, sample, type Place } from './plot.ts';

const CENTRE: Place = [2048, 1480];
const RADIUS = 1280;
const SECTORS = 6;
const SHOW_CROSSHAIR = `${ESC}\x1a`;
const TERMINATOR_LENGTHS: Readonly<Record<string, number>> = { cr: 1, 'cr-eot': 2 };
/** Longer than a character takes at 110 baud. */
const REPLY_GAP_MS = 500;

function turned([x, y]: Place, turns: number, mirror = 1): Place {
  const [dx, dy] = [mirror * (x - CENTRE[0]), y - CENTRE[1]];
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return [CENTRE[0] + dx * cos - dy * sin, CENTRE[1] + dx * sin + dy * cos];
}

function withinCircle([x, y]: Place): Place {
  const shrink = Math.min(1, RADIUS / Math.hypot(x - CENTRE[0], y - CENTRE[1]));
  return [CENTRE[0] + shrink * (x - CENTRE[0]), CENTRE[1] + shrink * (y - CENTRE[1])];
}

const eachSector = sample(SECTORS, (part) => part).slice(1);

function blankSheet(): Plot {
  const top: Place = [CENTRE[0], CENTRE[1] + RADIUS];
  const plot = page(
    'GRAPHIC INPUT',
    'Move the crosshair with the mouse or the arrow keys. A key sends its position to the host.',
    'SPACE draws to the crosshair, M moves there, E erases, and RETURN starts again.',
  );
  plot.line(...sample(120, (turns) => turned(top, turns))).beam('normal', 'dotted');
  for (const turns of eachSector) plot.line(CENTRE, turned(top, turns));
  return plot.beam('normal');
}

/** Undefined if the key came alone, as it does once PAGE has cancelled the crosshair. */
async function readPlace(terminal: DemoTerminal): Promise<Place | undefined> {
  const fields: number[] = [];
  while (fields.length < 4 + (TERMINATOR_LENGTHS[terminal.switches['gin-terminator'] ?? ''] ?? 0)) {
    const character = await terminal.readWithin(REPLY_GAP_MS);
    if (character === undefined) break;
    fields.push(character.charCodeAt(0) & 0x1f);
  }
  const [highX = 0, lowX = 0, highY = 0, lowY] = fields;
  return lowY === undefined ? undefined : [(highX << 7) | (lowX << 2), (highY << 7) | (lowY << 2)];
}

export async function sketch(terminal: DemoTerminal): Promise<void> {
  let pen = CENTRE;
  for (let plot = blankSheet(); ;) {
    await terminal.send(plot.codes + SHOW_CROSSHAIR);
    const key = (await terminal.read()).toUpperCase();
    const place = await readPlace(terminal);
    if (key === '\r') return;
    plot = key === 'E' || !place ? blankSheet() : new Plot();
    if (key === 'E' || !place) continue;
    const to = withinCircle(place);
    for (const turns of key === 'M' ? [] : eachSector) {
      for (const mirror of [1, -1]) plot.line(turned(pen, turns, mirror), turned(to, turns, mirror));
    }
    pen = to;
  }
}
