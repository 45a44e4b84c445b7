// The cabinets as data: how large the text is in them, whether their legends can be read, and whether their parts fit.
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { frame, glassOf } from '../../renderer/cabinet/framing.ts';
import { placeCaps } from '../../renderer/keys/layout.ts';

/** The room beside the toolbar in a window of 640 by 480, beside a drawer, and at 720, 1080 and 2160 lines. */
const STAGES = [
  [574, 444],
  [761, 724],
  [1214, 684],
  [1854, 1044],
  [3774, 2124],
];
/** The size of the picture on each of those, measured in Chromium in the release that had one cabinet for all models. */
// prettier-ignore
const RELEASED = {
  hz1500: [[464, 309], [629, 419], [758, 505], [1197, 798], [2624, 1749]],
  hz1420: [[457, 309], [628, 424], [747, 505], [1179, 798], [2586, 1749]],
  esprit: [[433, 309], [626, 447], [706, 504], [1117, 798], [2449, 1749]],
  h19: [[411, 308], [623, 467], [672, 504], [1063, 797], [2333, 1749]],
  vt100: [[447, 308], [627, 433], [732, 505], [1157, 798], [2537, 1749]],
  tek4015: [[421, 321], [640, 487], [688, 524], [1086, 827], [2382, 1814]],
};

/** WCAG 2.2, relative luminance and contrast ratio. */
function contrast(...colours) {
  const linear = (byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const [darker, lighter] = colours
    .map((css) => [...Buffer.from(css.slice(1), 'hex')].map(linear))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue)
    .sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

const covers = (box, x, y) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

describe.for(MODELS.map(({ descriptor }) => descriptor))('the cabinet of $name', (model) => {
  const { cabinet, keyboard, tube } = model;
  const { deck } = cabinet;

  test('close up, all of the picture shows, and it is no smaller than it was', () => {
    for (const [index, [width, height]] of STAGES.entries()) {
      const { glass } = frame(model, 'close', { width, height });
      const picture = [glass.width * tube.faceplate.fill.x, glass.height * tube.faceplate.fill.y];
      const [left, top] = [glass.x + (glass.width - picture[0]) / 2, glass.y + (glass.height - picture[1]) / 2];
      expect(Math.min(left, top, width - left - picture[0], height - top - picture[1])).toBeGreaterThan(10);
      const before = (RELEASED[model.name] ?? RELEASED.vt100)[index];
      expect(
        Math.min(picture[0] / before[0], picture[1] / before[1]),
        `on ${width} by ${height}`,
      ).toBeGreaterThanOrEqual(1);
    }
  });

  test('the whole of it fits on every stage', () => {
    for (const [width, height] of STAGES) {
      const { x, y, scale } = frame(model, 'whole', { width, height });
      expect(Math.min(x, y, width - x - cabinet.width * scale, height - y - cabinet.height * scale)).toBeGreaterThan(0);
    }
  });

  test('every legend has a contrast of 4.5 with what it is on', () => {
    const { caps, namedCaps = caps, legends } = deck.colours;
    const lettered = [...(deck.labels ?? []), ...(deck.lamps ?? [])];
    const grounds = [
      ...keyboard.rows.flat().map((cap) => cap.colour ?? (cap.prints ? caps : namedCaps)),
      ...lettered.map(({ x, y }) => deck.plates.findLast((plate) => covers(plate, x, y)).colour),
    ];
    expect(Math.min(...grounds.map((ground) => contrast(ground, legends)))).toBeGreaterThan(4.5);
  });

  test('its keys lie on the deck, clear of its lamps and controls, which are the model’s own', () => {
    const caps = placeCaps(keyboard).map(({ x, y, width }) => ({
      x: deck.keys.x + x,
      y: deck.keys.y + y,
      width,
      height: 1,
    }));
    expect(caps.filter(({ x, y, width }) => x + width > deck.width || y + 1 > deck.depth)).toEqual([]);
    const { lamps = [], controls = [] } = deck;
    const places = [...lamps, ...controls.map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }))];
    expect(places.filter(({ x, y }) => caps.some((cap) => covers(cap, x, y)))).toEqual([]);
    expect(model.lamps.map(({ name }) => name)).toEqual(expect.arrayContaining(lamps.map(({ name }) => name)));
    const settings = model.banks.flatMap((bank) => bank.settings);
    for (const { moves, positions } of controls.map(({ does }) => does).filter((does) => does.moves)) {
      const { choices } = settings.find(({ name }) => name === moves);
      expect(positions.toSorted()).toEqual(choices.map(({ value }) => value).sort());
    }
  });

  test('its art is its own: no picture, script or style sheet, and no blank left unfilled', () => {
    expect(cabinet.art).toContain(`viewBox="0 0 ${cabinet.width} ${cabinet.height}"`);
    expect(cabinet.art).not.toMatch(/<(image|script|style)|href=|[{}]/);
  });
});

// Read from photographs, as shares of the front's width. The VT100's front runs from 50 to 936, the H19's from 84 to 1176.
test.for([
  ['vt100', [50, 936], [0.11, 0.64]],
  ['h19', [84, 1176], [0.11, 0.66]],
  ['hz1500', [48, 1052], [0.18, 0.82]],
])('the glass of the %s is where it is in the photographs', ([name, [left, right], wanted]) => {
  const { x, width } = glassOf(MODELS.find(({ descriptor }) => descriptor.name === name).descriptor);
  for (const [side, at] of [x, x + width].entries())
    expect(Math.abs((at - left) / (right - left) - wanted[side])).toBeLessThan(0.03);
});
