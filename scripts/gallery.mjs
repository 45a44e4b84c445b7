// Takes the README's pictures from the real page, with each model running its demo. Arguments name the ones to take.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from '@playwright/test';

const PICTURES = [
  { name: 'window', model: 'hz1500', drawer: 'Switches' },
  { name: 'hz1500', model: 'hz1500' },
  { name: 'hz1420', model: 'hz1420', typed: 'Night operator\t1420\tComputer room\tGreenlawn, N.Y.' },
  { name: 'esprit', model: 'esprit', typed: 'The museum\t1981', key: 'F9' },
  { name: 'h19', model: 'h19' },
  { name: 'tek4015', model: 'tek4015' },
  { name: 'vt100', model: 'vt100' },
  { name: 'adm3a', model: 'adm3a', typed: 'jjjj' },
  { name: 'kaypro84', model: 'kaypro84' },
  { name: 'asr33', model: 'asr33', options: ['--baud', '2400'] },
];
/** Long enough for the longest demo to draw at 9600 baud, and for its glow to settle. */
const SETTLE_MS = 25_000;
const ANSWER_MS = 4000;

const isWanted = ({ name }) => process.argv.length === 2 || process.argv.includes(name);
const config = mkdtempSync(join(tmpdir(), 'afterglow-'));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
mkdirSync('docs/pictures', { recursive: true });
for (const { name, model, drawer, typed, key, options = [] } of PICTURES.filter(isWanted)) {
  const env = { ...process.env, AFTERGLOW_CONFIG: config };
  const server = spawn(process.execPath, ['dist/afterglow.js', 'serve', '--model', model, ...options, 'demo:'], {
    env,
  });
  const [url] = await once(createInterface(server.stdout), 'line');
  const page = await browser.newPage({
    viewport: drawer ? { width: 1440, height: 820 } : { width: 1100, height: 1000 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(url);
  await page.getByRole('button', { name: 'Tube', exact: true }).click();
  await page.getByLabel('View').selectOption(drawer ? 'close' : 'whole');
  await page.getByRole('button', { name: drawer ?? 'Tube', exact: true }).click();
  await page.waitForTimeout(SETTLE_MS);
  if (typed) {
    for (const character of typed) await page.keyboard.press(character === '\t' ? 'Tab' : character);
    if (key) await page.keyboard.press(key);
    await page.waitForTimeout(ANSWER_MS);
  }
  await (drawer ? page : page.locator('.stage')).screenshot({ path: `docs/pictures/${name}.jpg`, quality: 90 });
  await page.close();
  server.kill();
}
await browser.close();
rmSync(config, { recursive: true });
