// Each file is read back by programs that are not ours: librsvg, libxml2, Poppler and qpdf.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { exportPicture } from '../../electron/export/picture.ts';
import { FACE_HEIGHT, FACE_WIDTH } from '../../electron/picture/storage.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { RasterSurface } from '../../electron/terminals/surfaces/raster.ts';
import { expectSample, samplePicture } from '../picture/sample.ts';
import { address, APL, polyline, storageBench, tube } from '../picture/stored/bench.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const FORMATS = ['svg', 'pdf', 'png'];
const HOSTILE = '</text><script>&amp; ]]> (a\\) Tj >';

const run = (program, ...args) => execFileSync(program, args, { maxBuffer: 1e8 });
const hardCopy = (stream) => ({ kind: 'storage', tube, page: storageBench(stream).stored.live });

function screen(model, stream, switches = {}) {
  const { terminal, core, receive } = benchTerminal(model, switches, { fast: true });
  receive(stream);
  return { kind: 'raster', tube: terminal.model.descriptor.tube, picture: core.picture() };
}

async function save(picture, format) {
  const path = join(scratchFolder(), `picture.${format}`);
  writeFileSync(path, await exportPicture(picture, format));
  return path;
}

/** The picture as a viewer draws it, at the size of our own PNG. */
async function view(context, picture, format) {
  const ours = await exportPicture(picture, 'png');
  if (format === 'png') return PNG.sync.read(ours);
  needs(context, 'rsvg-convert', 'pdftoppm');
  const [path, width, height] = [await save(picture, format), `${ours.readUInt32BE(16)}`, `${ours.readUInt32BE(20)}`];
  return PNG.sync.read(
    format === 'svg'
      ? run('rsvg-convert', '-w', width, '-h', height, path)
      : run('pdftoppm', '-png', '-scale-to-x', width, '-scale-to-y', height, path),
  );
}

/** The mean of one colour over a rectangle of pixels. */
function mean({ data, width }, left, top, across, down, channel = 1) {
  let sum = 0;
  for (let y = top; y < top + down; y++) {
    for (let x = left; x < left + across; x++) sum += data[4 * (y * width + x) + channel];
  }
  return sum / (across * down);
}

/** How much of a square of a hard copy is ink, given its centre and side in address units. */
const inkAt = (image, x, y, side = 4) =>
  1 - mean(image, (48 + x - side / 2) / 2, (3168 - y - side / 2) / 2, side / 2, side / 2) / 255;

async function readText(context, picture, format) {
  needs(context, 'xmllint', 'pdftotext', 'qpdf');
  const path = await save(picture, format);
  if (format === 'svg') {
    expect(`${run('xmllint', '--xpath', 'count(//*[local-name()="script"])', path)}`.trim()).toBe('0');
    return `${run('xmllint', '--xpath', 'string(/)', path)}`;
  }
  run('qpdf', '--check', path);
  return `${run('pdftotext', '-layout', path, '-')}`;
}

describe.for(FORMATS)('a hard copy as %s', (format) => {
  test('has each vector and point in its place, with the origin at the bottom left', async (context) => {
    const points = `\x1b\x1c\x77${address(3000, 400)}\x57${address(3200, 400)}`;
    const stream = `${polyline([200, 200], [1000, 200], [1000, 2800])}\x1bh${polyline([2000, 0], [2000, 900])}\x1b\``;
    const image = await view(context, hardCopy(stream + points), format);
    for (const place of [
      [600, 200],
      [1000, 2600],
      [3000, 400],
    ])
      expect(inkAt(image, ...place)).toBeGreaterThan(0.7);
    for (const place of [
      [600, 2920],
      [600, 1500],
      [1000, 2820],
    ])
      expect(inkAt(image, ...place)).toBe(0);
    expect(inkAt(image, 2000, 500, 16) / inkAt(image, 1000, 500, 16)).toBeCloseTo(2, 0);
    expect(inkAt(image, 3200, 400, 24)).toBeGreaterThan(0.01);
    expect(inkAt(image, 3000, 400, 24)).toBeGreaterThan(2 * inkAt(image, 3200, 400, 24));
  });

  test('restarts the dashes with each vector', async (context) => {
    // Long dashes are 72 on and 24 off.
    const image = await view(context, hardCopy(`\x1bd${polyline([0, 100], [60, 100], [400, 100])}`), format);
    expect([84, 144, 180, 240].map((x) => inkAt(image, x, 100) > 0.5)).toEqual([true, false, true, false]);
  });

  test('has each character in its cell', async (context) => {
    const image = await view(context, hardCopy(`${polyline([0, 1000])}${'H '.repeat(36)}`), format);
    const cells = [0, 1, 68, 69, 70, 71].map((cell) => inkAt(image, 56 * cell + 26, 1028, 40) > 0.1);
    expect(cells).toEqual([true, false, true, false, true, false]);
  });

  test('shows the part that is baked, under the marks', async (context) => {
    const baked = new Uint8Array((FACE_WIDTH * FACE_HEIGHT) / 8);
    for (let row = 100; row < 200; row++) baked.fill(0xff, row * 512 + 100, row * 512 + 110);
    const { page } = hardCopy(polyline([100, 100], [300, 100]));
    const image = await view(context, { kind: 'storage', tube, page: { ...page, baked } }, format);
    const places = [
      [840, 2970],
      [200, 100],
      [840, 150],
      [900, 2970],
    ];
    expect(places.map((place) => inkAt(image, ...place) > 0.5)).toEqual([true, true, false, false]);
  });
});

describe.for(FORMATS)('a raster screen as %s', (format) => {
  const cellLight = (image, rows, row, column, channel = 1) => {
    const [across, down] = [(image.width - 80) / 80, (image.height - 80) / rows];
    return mean(image, 40 + column * across, 40 + row * down, across, down, channel);
  };

  test('lights foreground brighter than background, in the right cells', async (context) => {
    const image = await view(context, screen('hz1500', '~\x11\x4e\x17H~\x11\x02\x01~\x1fH~\x12'), format);
    const [foreground, background, dark] = [
      [1, 2],
      [23, 78],
      [12, 40],
    ].map((cell) => cellLight(image, 24, ...cell));
    expect(dark).toBeLessThan(20);
    expect(background).toBeGreaterThan(dark + 10);
    expect(foreground).toBeGreaterThan(background + 5);
    // The 1500's picture is 9 by 6 inches.
    expect((image.width - 80) / (image.height - 80)).toBeCloseTo(1.5, 1);
  });

  test('fills reversed cells, in the colour of the phosphor', async (context) => {
    const { tube, picture } = screen('h19', '\x1bp   \x1bq\r\n');
    const image = await view(context, { kind: 'raster', tube: { ...tube, phosphor: 'P3' }, picture }, format);
    const [red, green, blue] = [0, 1, 2].map((channel) => cellLight(image, 25, 0, 1, channel));
    expect(red).toBeGreaterThan(190);
    expect(green).toBeGreaterThan(2 * blue);
    expect(green).toBeLessThan(0.8 * red);
  });
});

describe.for(['svg', 'pdf'])('text in %s', (format) => {
  test('stays text on a hard copy, APL and overstrikes too', async (context) => {
    const text = await readText(context, hardCopy(`${HOSTILE}\r\n\r\n${APL}a[O\bMI10`), format);
    expect(text).toContain(HOSTILE);
    expect(text).toContain('A←⌽⍳10');
  });

  test('is whole with every character in every size', async (context) => {
    const line = String.fromCharCode(...Array.from({ length: 70 }, (_, place) => 0x39 + place));
    const stream = Array.from('89:;', (size) => `\x1b${size}${line}\r\n\r\n`).join('');
    expect((await readText(context, hardCopy(stream), format)).split(line)).toHaveLength(5);
  });

  test('stays text on a raster screen, graphics too', async (context) => {
    const text = await readText(context, screen('h19', `${HOSTILE}\r\n\x1bFfaac\x1bG`), format);
    expect(text).toContain(HOSTILE);
    expect(text).toContain('┌──┐');
  });

  test('says when part of a page is an image', async (context) => {
    needs(context, 'pdfinfo');
    const picture = {
      kind: 'storage',
      tube,
      page: { marks: new Int16Array(), baked: new Uint8Array((FACE_WIDTH * FACE_HEIGHT) / 8) },
    };
    const words =
      format === 'svg' ? await readText(context, picture, format) : run('pdfinfo', await save(picture, format));
    expect(`${words}`).toContain('are an image');
  });
});

test('a PNG is antialiased, and no darker where lines cross', async () => {
  const stream = polyline([0, 0], [2000, 700]) + polyline([3000, 0], [3000, 200]) + polyline([2900, 100], [3100, 100]);
  const image = PNG.sync.read(await exportPicture(hardCopy(stream), 'png'));
  expect(new Set(image.data).size).toBeGreaterThan(10);
  expect(inkAt(image, 3000, 100)).toBe(inkAt(image, 3000, 40));
});

test('a screen is exported as it was at the call', async () => {
  const { core, receive } = benchTerminal('hz1500');
  receive('BEFORE');
  const exported = exportPicture(new RasterSurface(core, 24).feed().still({ phosphor: 'own' }), 'svg');
  receive('~\x1c');
  expect(`${await exported}`).toContain('BEFORE');
});

describe('132 columns, with every attribute and size of row', () => {
  const sample = { kind: 'raster', tube: findModel('h19').descriptor.tube, picture: samplePicture() };

  test.for(FORMATS)('are drawn in %s', async (format, context) => {
    const image = await view(context, sample, format);
    const [across, down] = [(image.width - 80) / 132, (image.height - 80) / 24];
    const linear = { width: image.width, data: Float32Array.from(image.data, (value) => (value / 255) ** 2.2) };
    expectSample(expect, (row, column, rows, columns) => {
      const box = [40 + column * across, 40 + row * down, columns * across, rows * down].map(Math.round);
      return mean(linear, ...box);
    });
  });

  test('keep their text', async (context) => {
    needs(context, 'pdftotext', 'xmllint');
    const texts = [
      run('pdftotext', await save(sample, 'pdf'), '-'),
      run('xmllint', '--xpath', 'string(/)', await save(sample, 'svg')),
    ];
    for (const text of texts.map(String)) {
      expect([text.includes('789END'), text.match(/Sizes/g).length, text.match(/HIDDEN/g).length]).toEqual([
        true,
        4,
        1,
      ]);
    }
  });
});
