// A tube on the test bench, in a real browser under the page's own content security policy.
// It is run from the top of the repository.
import { build, buildSync } from 'esbuild';
import { Photo } from './photo.ts';

const POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; style-src 'self'; img-src 'self' blob: data:";
/** Answered from memory: nothing listens there. */
const ORIGIN = 'http://localhost';

const bundling = {
  bundle: true,
  write: false,
  loader: { '.txt': 'text', '.svg': 'text', '.glsl': 'text', '.vert': 'text', '.frag': 'text' },
};

/** The catalogue imports its fonts as text, which only a bundler can do. */
const catalogue = buildSync({
  ...bundling,
  entryPoints: ['electron/terminals/catalogue.ts'],
  format: 'esm',
});
const { MODELS } = await import(
  `data:text/javascript;base64,${Buffer.from(catalogue.outputFiles[0].contents).toString('base64')}`
);
export const TUBES = Object.fromEntries(MODELS.map(({ descriptor }) => [descriptor.name, descriptor.tube]));

let script;

export async function openBench(page) {
  script ??= build({ ...bundling, entryPoints: ['test/tube/bench-page.ts'] });
  const body = (await script).outputFiles[0].text;
  await page.route(`${ORIGIN}/bench.js`, (route) => route.fulfill({ contentType: 'text/javascript', body }));
  await page.route(`${ORIGIN}/`, (route) =>
    route.fulfill({
      contentType: 'text/html',
      headers: { 'content-security-policy': POLICY },
      body: '<!doctype html><body><script src="bench.js"></script>',
    }),
  );
  await page.goto(`${ORIGIN}/`);
}

/** A tube whose clock is turned by hand. `options` are its width in pixels, `cold`, and any of its settings. */
export async function steppedTube(page, tube, options = {}) {
  if (!page.url().startsWith(ORIGIN)) await openBench(page);
  await page.evaluate((given) => bench.step(...given), [tube, { width: 480, ...options }]);
  const photo = async () => {
    const url = await page.evaluate(() => bench.canvas.toDataURL());
    return new Photo(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
  };
  /** Returns when the next frame is due. */
  const paint = (nowMs) => page.evaluate((at) => bench.painter.paint(at), nowMs);

  return {
    paint,
    photo,
    async photoAt(nowMs) {
      await paint(nowMs);
      return photo();
    },
    show: (picture, nowMs = 0) => page.evaluate((given) => bench.show(...given), [picture, nowMs]),
    setPower: (on, nowMs) => page.evaluate((given) => bench.scene.power.set(...given), [on, nowMs]),
    select: (selection, nowMs) => page.evaluate((given) => bench.scene.select(...given), [selection, nowMs]),
    /** Replaces parts of the scene, such as its `view`. */
    set: (parts) => page.evaluate((given) => void Object.assign(bench.scene, given), parts),
    adjust: (settings) =>
      page.evaluate((given) => void (bench.scene.look = { ...bench.scene.look, ...given }), settings),
    resize: (width) => page.evaluate((given) => bench.resize(given), width),
    catchUp: (nowMs) => page.evaluate((at) => bench.catchUp(at), nowMs),
    takeCounts: () => page.evaluate(() => bench.takeCounts()),
  };
}
