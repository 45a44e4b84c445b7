// Opens the page in Chromium against a real `afterglow serve`, with the test as the computer at the end of the cable.
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { plugCable } from '../support/cable.ts';
import { serve } from '../support/command.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

export { expect };

export const MODELS = ['hz1500', 'hz1420', 'esprit', 'h19', 'tek4015', 'vt100', 'vt102', 'adm3a', 'asr33'];

/** Software WebGL is slow, so the page is left to fall back on its Plain tube unless a test is about the light. */
function withoutWebGl() {
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

export const test = base.extend({
  app: async ({ page }, use) => {
    const endings = [];
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) faults.push(message.text());
    });

    const button = (name) => page.getByRole('button', { name, exact: true });
    const app = {
      button,
      config: scratchFolder(),
      screen: page.getByLabel('Screen', { exact: true }),
      typingField: page.getByLabel('Type here'),
      drawer: page.getByRole('complementary'),
      statusLine: page.getByRole('contentinfo'),
      field: (label) => page.getByLabel(label, { exact: true }),

      stopAfterwards(server) {
        endings.push(() => server.stop());
        return server;
      },

      /** With a home of its own, so that it meets nobody's SSH keys. */
      async serve(args) {
        const env = { AFTERGLOW_CONFIG: app.config, HOME: scratchFolder(), SSH_AUTH_SOCK: '' };
        return app.stopAfterwards(await serve(args, { env }));
      },

      async open(args, { webGl = false } = {}) {
        const server = await app.serve(args);
        if (!webGl) await page.addInitScript(withoutWebGl);
        await page.goto(server.url);
        await expect(app.screen).toBeVisible();
        return server;
      },

      async plug(options) {
        needs(test, 'socat');
        const cable = await plugCable(options);
        endings.push(cable.unplug);
        return { ...cable, expectSent: (text) => expect.poll(() => cable.received().toString('latin1')).toBe(text) };
      },

      async openOnCable(args, options) {
        const cable = await app.plug();
        await app.open([...args, cable.path], options);
        await expect(app.statusLine).toContainText('Connected');
        return cable;
      },

      rows: async () => (await app.screen.textContent()).split('\n'),
      glass: async () => PNG.sync.read(await app.screen.screenshot()),

      /** Reloads the page once the tube has settled, and waits for the very same pixels. */
      async expectSamePictureAfterReload() {
        const pixels = () => app.screen.locator('canvas').evaluate((canvas) => canvas.toDataURL());
        let before;
        await expect.poll(async () => before === (before = await pixels()), { intervals: [500] }).toBe(true);
        await page.reload();
        await expect.poll(async () => (await pixels()) === before).toBe(true);
      },

      async choose(buttonName, files) {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(buttonName).click()]);
        await chooser.setFiles(files);
      },

      async download(buttonName) {
        const [download] = await Promise.all([page.waitForEvent('download'), button(buttonName).click()]);
        return readFileSync(await download.path());
      },

      async answer(text) {
        await page.getByRole('dialog').getByRole('textbox').fill(text);
        await page.keyboard.press('Enter');
      },
    };

    await use(app);
    for (const end of endings.reverse()) await end();
    expect(faults).toEqual([]);
  },
});

/** How many pixels are clearly lit, in the channel given: 0 red, 1 green, 2 blue. */
export function litPixels({ data }, channel = 1) {
  let count = 0;
  for (let at = channel; at < data.length; at += 4) if (data[at] > 110) count++;
  return count;
}

export const textFile = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text, 'latin1') });
