// The real Electron window: the packaged app that AFTERGLOW_APP names, or else this checkout under its own Electron.
// These are the only tests that may be skipped under CI=true.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { scratchFolder } from '../support/scratch.ts';

const packaged = process.env.AFTERGLOW_APP && resolve(process.env.AFTERGLOW_APP);

test('the desktop window answers typing, is sandboxed, and leaves Ctrl+W to the host', async () => {
  test.skip(!packaged && !existsSync('node_modules/electron/path.txt'), 'needs the Electron binary');
  const app = await _electron.launch({
    executablePath: packaged,
    args: [...(packaged ? [] : ['.']), '--model', 'hz1500', '--fast', 'demo:'],
    env: { ...process.env, AFTERGLOW_CONFIG: scratchFolder() },
    chromiumSandbox: Boolean(packaged),
  });
  try {
    const page = await app.firstWindow();
    const screen = page.getByLabel('Screen', { exact: true });
    await expect(screen).toContainText(/hazeltine/i);
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);

    await page.keyboard.type('PACKAGED');
    await expect(screen).toContainText('PACKAGED');
    await page.keyboard.press('Control+w');
    await page.getByRole('button', { name: 'Switches' }).click();
    const pole = page.getByRole('switch', { name: /even parity/i });
    await pole.click();
    await expect(pole).toBeChecked();
    expect(app.windows()).toHaveLength(1);
    await page.screenshot({ path: test.info().outputPath('window.png') });
  } finally {
    await app.close();
  }
});

test('the packaged app runs commands, with its serial module', () => {
  test.skip(!packaged, 'needs a packaged app');
  const run = (...words) => execFileSync(packaged, words, { encoding: 'utf8' });
  expect(run('--help')).toContain('Usage: afterglow');
  expect(run('models')).toContain('Hazeltine 1500');
  expect(() => run('script', process.platform === 'win32' ? 'COM99' : '/dev/ttyNONE')).toThrow('no serial port');
});
