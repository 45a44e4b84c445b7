// The still picture of a raster tube.
import { steppedTube, TUBES } from './bench.ts';
import { expect, test } from './one-page.ts';
import { mean, spread } from './photo.ts';
import { filledScreen, NORMAL, overCells, rasterPicture, rowsOf } from './pictures.ts';

const { hz1500, h19 } = TUBES;
const RASTER_MODELS = Object.keys(TUBES).filter((name) => TUBES[name].kind === 'raster');
const MIDDLE = { left: 0.48, top: 0.4, right: 0.52, bottom: 0.6 };
const [RED, GREEN, BLUE] = [0, 1, 2];

async function photoOf(page, tube, picture, options) {
  const stepped = await steppedTube(page, tube, options);
  await stepped.show(picture);
  return stepped.photoAt(0);
}

function smoothed(values, deviation) {
  const reach = Math.ceil(3 * deviation);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, at) => Math.exp(-0.5 * ((at - reach) / deviation) ** 2));
  return values
    .slice(2 * reach)
    .map((_, from) => mean(weights.map((weight, at) => weight * values[from + at])) / mean(weights));
}

/** Moire is what is left of a filled screen once its scan lines are blurred away and its slow shading is taken out. */
function moire(photo, tube) {
  const pitch = Math.max(1, photo.height / 1.12 / (rowsOf(tube) * tube.cell.height));
  const bands = [0.15, 0.3, 0.5].flatMap((left) => {
    const fine = smoothed(photo.rows({ left, right: left + 0.004, top: 0.15, bottom: 0.85 }).map(mean), pitch);
    const broad = smoothed(fine, 10 * pitch);
    return broad.map((level, at) => fine[at + (fine.length - broad.length) / 2] / level);
  });
  return spread(bands);
}

for (const model of RASTER_MODELS) {
  test(`${model} draws each of its own scan lines, and a picture of its own shape`, async ({ page }) => {
    const tube = TUBES[model];
    const photo = await photoOf(page, tube, filledScreen(tube, 0.66), { width: 1600 });
    const down = photo.rows({ left: 0.498, right: 0.502, top: 0, bottom: 1 }).map(mean);
    const crests = down.filter((light, y) => light > 0.2 && light > down[y - 1] && light >= down[y + 1]);
    expect(crests).toHaveLength(rowsOf(tube) * tube.cell.height);

    const lit = (line) => line.findLastIndex((light) => light > 0.15) - line.findIndex((light) => light > 0.15);
    const across = photo.rows({ left: 0, right: 1, top: 0.495, bottom: 0.505 });
    expect(Math.max(...across.map(lit)) / lit(down)).toBeCloseTo(tube.aspect, 1);
  });
}

// A line is two pixels high at a width of 727, and three at 1090: near those, moire is at its worst.
for (const width of [600, 720, 820]) {
  test(`a filled screen ${width} wide is even at 100, 125, 150 and 200%`, async ({ page }) => {
    const tube = await steppedTube(page, h19);
    await tube.show(filledScreen(h19));
    for (const scaling of [1, 1.25, 1.5, 2]) {
      await tube.resize(width * scaling);
      expect(moire(await tube.photoAt(0), h19), `at ${scaling}`).toBeLessThan(0.015);
    }
  });
}

test('a filled screen is even wherever the knobs are', async ({ page }) => {
  const tube = await steppedTube(page, h19, { width: 1090 });
  await tube.show(filledScreen(h19));
  for (const knob of [0.1, 0.65, 0.8, 1]) {
    await tube.adjust({ brightness: knob, contrast: knob });
    expect(moire(await tube.photoAt(1000), h19), `at ${knob}`).toBeLessThan(0.015);
  }
});

test('a chequered screen is even where its dots are the size of the pixels', async ({ page }) => {
  const chequer = String.fromCharCode(h19.glyphText.indexOf('▒'));
  const tube = await steppedTube(page, h19);
  await tube.show(rasterPicture(h19, [[0, 0, chequer.repeat(2000)]]));
  for (const width of [700, 760, 950]) {
    await tube.resize(width);
    const rows = (await tube.photoAt(1000)).rows({ left: 0.35, right: 0.65, top: 0.2, bottom: 0.24 });
    const across = rows[0].map((_, x) => mean(rows.map((row) => row[x])));
    expect(mean(across)).toBeGreaterThan(0.3);
    expect(spread(smoothed(across, 2)), `at ${width}`).toBeLessThan(0.03);
  }
});

test('dots merge along a line, and the spot widens with brightness', async ({ page }) => {
  const depthOfLines = (photo) => spread(photo.rows(MIDDLE).map(mean));
  const dim = await photoOf(page, h19, filledScreen(h19, 0.3), { width: 1500 });
  const bright = await photoOf(page, h19, filledScreen(h19, 0.8), { width: 1500 });
  expect(depthOfLines(bright)).toBeGreaterThan(0.3);
  expect(depthOfLines(bright)).toBeLessThan(0.8 * depthOfLines(dim));
  const rows = bright.rows(MIDDLE);
  expect(spread(rows[0].map((_, x) => mean(rows.map((row) => row[x]))))).toBeLessThan(0.02);
});

test('the glass is curved, faintly lit where it is dark, and haloed round what is bright', async ({ page }) => {
  const dark = await photoOf(page, h19, rasterPicture(h19));
  expect(dark.mean(MIDDLE)).toBeGreaterThan(0.001);
  expect(dark.mean(MIDDLE)).toBeLessThan(0.01);
  expect(dark.data[3], 'the corner is cut away').toBe(0);

  const bar = await photoOf(page, h19, rasterPicture(h19, [[0, 0, ' '.repeat(80), true]]));
  const topAt = (left) =>
    bar.rows({ left, right: left + 0.002, top: 0, bottom: 0.2 }).findIndex(([light]) => light > 0.3);
  expect(topAt(0.1) - topAt(0.5)).toBeGreaterThanOrEqual(2);
  const [near, far] = [overCells(h19, 1.2, 30, 0.3, 20), overCells(h19, 5, 30, 1, 20)];
  expect(bar.mean(near)).toBeGreaterThan(1.5 * dark.mean(near));
  expect(bar.mean(far)).toBe(dark.mean(far));
});

test('a model starts with its own phosphor, and can be given another', async ({ page }) => {
  const hue = async (tube, phosphor) => {
    const photo = await photoOf(page, tube, filledScreen(tube, 0.6), { phosphor, width: 240 });
    return [RED, BLUE].map((channel) => photo.mean(MIDDLE, channel) / photo.mean(MIDDLE, GREEN));
  };
  const near = (...ratios) => ratios.map((ratio) => expect.closeTo(ratio, 0.6));
  // Red and blue against green, in linear light: of DDEEFF, 33FF77, 33FF33 and FFB000.
  expect(await hue(hz1500, 'own')).toEqual(near(0.85, 1.16));
  expect(await hue(TUBES.esprit, 'own')).toEqual(near(0.03, 0.19));
  expect(await hue(hz1500, 'P1')).toEqual(near(0.03, 0.03));
  const [red, blue] = await hue(hz1500, 'P3');
  expect(red).toBeGreaterThan(1.9);
  expect(blue).toBeLessThan(0.2);
});

test('contrast works on what is lit, and brightness on the empty raster too', async ({ page }) => {
  const picture = rasterPicture(h19, [[12, 30, ' '.repeat(20), true]]);
  const lights = async (knobs) => {
    const photo = await photoOf(page, h19, picture, knobs);
    return { lit: photo.mean(overCells(h19, 12.2, 35, 0.6, 10)), dark: photo.mean(overCells(h19, 18, 35, 1, 10)) };
  };
  const usual = await lights({});
  const [flat, bright, dull] = [
    await lights({ contrast: 0 }),
    await lights({ brightness: 1 }),
    await lights({ brightness: 0 }),
  ];
  expect(flat.lit).toBeLessThan(0.6 * usual.lit);
  expect(flat.dark).toBe(usual.dark);
  expect(bright.dark).toBeGreaterThan(3 * usual.dark);
  expect(dull.lit).toBeLessThan(0.85 * usual.lit);
});

for (const plain of [false, true]) {
  test.describe(plain ? 'the Plain tube' : 'the full tube', () => {
    const cell = (column) => overCells(hz1500, 12.1, column + 0.2, 0.8, 0.6);
    const lowest = (column) => overCells(hz1500, 12.9, column, 0.1);
    const options = { plain, width: 800 };

    test('shows two intensities, reverse, underline and a blanked field', async ({ page }) => {
      const tube = await steppedTube(page, hz1500, options);
      const photoWith = async (rendition, nowMs) => {
        const lit = [NORMAL, { ...NORMAL, ...rendition }];
        await tube.show(rasterPicture(hz1500, [[12, 40, 'H   ', true]], { lit }), nowMs);
        return tube.photoAt(nowMs + 100);
      };
      const usual = await photoWith({}, 0);
      expect(usual.mean(cell(40))).toBeGreaterThan(0.08);
      expect(usual.peak(lowest(42))).toBeLessThan(0.02);
      const dim = (await photoWith({ level: 0.66 }, 200)).mean(cell(40)) / usual.mean(cell(40));
      expect(dim).toBeGreaterThan(0.4);
      expect(dim).toBeLessThan(0.7);
      expect((await photoWith({ concealed: true }, 400)).peak(cell(40))).toBeLessThan(0.02);
      const underlined = await photoWith({ underline: true }, 600);
      expect(underlined.peak(lowest(42))).toBeGreaterThan(0.3);
      expect(underlined.peak(overCells(hz1500, 12, 42, 0.6))).toBeLessThan(0.05);
      const reversed = await photoWith({ reverse: true }, 800);
      expect(reversed.mean(cell(42))).toBeGreaterThan(0.6);
      expect(reversed.mean(cell(40))).toBeLessThan(0.9 * reversed.mean(cell(42)));
    });

    test('inverts what is under the cursor and the selection', async ({ page }) => {
      const tube = await steppedTube(page, hz1500, options);
      const photoWith = async (shape, column, nowMs) => {
        const cursor = { row: 12, column, shape, blinkMs: 0 };
        await tube.show(rasterPicture(hz1500, [[12, 44, '   ', true]], { cursor }), nowMs);
        return tube.photoAt(nowMs + 100);
      };
      expect((await photoWith('block', 40, 0)).mean(cell(40))).toBeGreaterThan(0.6);
      expect((await photoWith('block', 45, 200)).mean(cell(45))).toBeLessThan(0.15);
      const underline = await photoWith('underline', 40, 400);
      expect(underline.peak(lowest(40))).toBeGreaterThan(0.3);
      expect(underline.peak(overCells(hz1500, 12, 40, 0.6))).toBeLessThan(0.05);

      await tube.select({ from: 12 * 80 + 30, to: 12 * 80 + 33 }, 500);
      const selected = await tube.photoAt(600);
      expect([29, 30, 32, 33].map((column) => selected.mean(cell(column)) > 0.3)).toEqual([false, true, true, false]);
    });
  });
}

test('the Plain tube is flat and even, with no halo', async ({ page }) => {
  const filled = await photoOf(page, h19, filledScreen(h19, 0.8), { plain: true, width: 777 });
  expect(spread(filled.rows({ left: 0.08, right: 0.92, top: 0.08, bottom: 0.92 }).map(mean))).toBe(0);
  expect(filled.peak(overCells(h19, -0.6, 0, 0.4, 80))).toBeLessThan(0.002);
});
