// The drawers that set the terminal up, and the cabinet's own controls.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, litPixels, test } from './fixture.ts';

test('a first start is typing within three clicks, and the next comes back as it was left', async ({ app, page }) => {
  const server = await app.open([]);
  await expect(app.drawer.locator('.portrait > svg')).toHaveCount(9);
  await expect(app.typingField).toBeFocused();
  await expect(app.screen).toContainText(/\w/);
  await page.getByRole('button', { name: /H19/ }).click();
  await app.button('Demo').click();
  await expect(app.drawer).toBeHidden();
  await expect(app.typingField).toBeFocused();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('H19');

  await server.stop();
  await app.open([]);
  await expect(page.getByRole('heading', { level: 1 })).toContainText('H19');
  await expect(app.drawer).toBeHidden();
});

test('changing the model keeps the link', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await app.button('Terminal').click();
  await page.getByRole('button', { name: /4015/ }).click();
  await expect(app.button('Copies')).toBeVisible();
  await page.keyboard.type('same');
  await cable.expectSent('same');
  cable.send('WIRE');
  await expect(app.screen).toContainText('WIRE');
});

test('poles and words are two views of one state', async ({ app, page }) => {
  await app.openOnCable(['--model', 'hz1500']);
  await app.button('Switches').click();
  await app.field('Baud rate').selectOption('1200');
  await expect(page.getByRole('switch', { name: /1200/ })).toBeChecked();
  await expect(page.getByRole('switch', { name: /9600/ })).not.toBeChecked();
  await page.getByRole('switch', { name: /\b300/ }).click();
  await expect(app.field('Baud rate')).toHaveValue('300');
  await expect(app.statusLine).toContainText('300 7S1');
});

for (const model of ['hz1420', 'h19']) {
  test(`a move is pending on the ${model} until it is applied`, async ({ app }) => {
    await app.openOnCable(['--model', model]);
    await app.button('Switches').click();
    await app.field('Baud rate').selectOption('1200');
    await expect(app.drawer).toContainText('Pending: 9600 in force');
    await expect(app.drawer).toContainText(model === 'h19' ? 'clears the screen' : 'clears nothing');
    await app.button('Apply').click();
    await expect(app.statusLine).toContainText('1200');
    await expect(app.drawer).not.toContainText('Pending');
  });
}

test('the clock is set from the computer’s', async ({ app, page }) => {
  await page.clock.setFixedTime(new Date(2001, 1, 3, 14, 25, 0));
  await app.openOnCable(['--model', 'h19']);
  await app.button('Switches').click();
  await app.button('Set the clock from this computer').click();
  await expect(app.screen).toContainText('14:25:');
});

test('the power switch clears the screen and keeps the link', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  cable.send('GONE SOON');
  await expect(app.screen).toContainText('GONE SOON');
  await app.button('Power').click();
  await expect(app.button('Power')).toHaveAttribute('aria-pressed', 'false');
  await app.button('Power').click();
  await expect(app.button('Power')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.screen).not.toContainText('GONE SOON');
  await expect(app.statusLine).toContainText('Connected');
});

test('the phosphor can be changed, and a screenshot saved', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  cable.send(`\x1bp${' '.repeat(800)}END`);
  await expect(app.screen).toContainText('END');
  await app.button('Tube').click();
  await app.field('Phosphor').selectOption({ label: 'Amber (P3)' });
  await expect(async () => {
    const shot = PNG.sync.read(await app.download('Save screenshot'));
    expect(litPixels(shot, 0)).toBeGreaterThan(10_000);
    expect(litPixels(shot, 2)).toBe(0);
  }).toPass();
  expect((await app.download('Save the picture as SVG')).toString()).toContain('END');
});

test('history is searchable and bounded, and says when lines were dropped', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'h19', '--fast']);
  const lines = (from, count) => Array.from({ length: count }, (_, index) => `line ${from + index}.\r\n`).join('');
  cable.send(lines(1, 123));
  await app.button('History').click();
  await expect(app.drawer).toContainText('100 lines.');
  await app.field('Search').fill('LINE 7.');
  await expect(app.field('Lines that scrolled off')).toHaveText('line 7.');
  await expect(app.drawer).not.toContainText('dropped');

  cable.send(lines(124, 10_000));
  await expect(app.screen).toContainText('line 10123.');
  await expect(app.drawer).toContainText('Found in 0 of 10,000 lines. Older lines were dropped');
  expect((await app.download('Save as text')).toString()).toMatch(/^line 101\.\n[^]*line 10100\.\n$/);
});

test('a profile is saved, opened and deleted, and a damaged one is reported and kept', async ({ app, page }) => {
  await app.open(['--model', 'h19', '--set', 'baud=1200']);
  await app.button('Profiles').click();
  await app.field('Profile name').fill('Attic');
  await app.button('Save').click();
  await expect(app.button('Attic')).toHaveAttribute('aria-current', 'true');

  await page.getByRole('button', { name: /gnuplot/i }).waitFor();
  await app.button('Terminal').click();
  await page.getByRole('button', { name: /1500/ }).click();
  await app.button('Profiles').click();
  await app.button('Attic').click();
  await app.button('Yes').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('H19');
  await expect(app.statusLine).toContainText('1200');

  const saved = readdirSync(app.config, { recursive: true }).find((name) => /attic/i.test(name));
  const damaged = join(app.config, dirname(saved), 'Cellar.json');
  writeFileSync(damaged, '{ "version');
  await app.button('Delete Attic').click();
  await expect(app.button('Attic')).toBeHidden();
  await expect(app.drawer).toContainText(/Cellar.*damaged/);
  expect(readFileSync(damaged, 'utf8')).toBe('{ "version');
});

test('a kiosk offers only the terminal, its keyboard, its switches and its picture', async ({ app, page }) => {
  await app.open(['--model', 'esprit', '--kiosk']);
  await expect(page.getByRole('navigation').getByRole('button')).toHaveText(['Switches', 'Tube', 'Keyboard', 'Power']);
  await page.keyboard.press('Control+Shift+E');
  await page.keyboard.press('Control+Shift+X');
  await expect(app.field('Keys')).toBeVisible();
  await expect(app.drawer).toBeHidden();
  await expect(app.statusLine).toBeHidden();

  await app.button('Tube').click();
  await expect(app.drawer.getByRole('button', { name: /Save/ })).toHaveCount(0);
  await app.field('View').selectOption('whole');
  await expect(page.locator('.over-cabinet')).toBeVisible();
});

test('rockers and straps are a second view of the two-way settings, but not of the cable’s', async ({ app, page }) => {
  await app.open(['--model', 'tek4015']);
  await app.button('Switches').click();
  const part = (name) => page.getByRole('switch', { name });
  await part('LOCAL/LINE').click();
  await expect(app.field('LOCAL/LINE')).toHaveValue('local');
  await expect(part('LOCAL/LINE')).toBeChecked();
  await expect(part('DEL implies LOY')).toBeChecked();
  await app.field('DEL implies LOY').selectOption('off');
  await expect(part('DEL implies LOY')).not.toBeChecked();
  await expect(part('DTR')).toHaveCount(0);
});

test('saving over another profile takes a second press, and over the open one does not', async ({ app }) => {
  await app.open(['--model', 'h19']);
  await app.button('Profiles').click();
  const save = async (name) => {
    await app.field('Profile name').fill(name);
    await app.button('Save').click();
  };
  for (const name of ['Attic', 'Cellar', 'Cellar']) {
    await save(name);
    await expect(app.button(name)).toHaveAttribute('aria-current', 'true');
    await expect(app.button('Really replace')).toBeHidden();
  }
  await save('Attic');
  await expect(app.button('Really replace')).toBeVisible();
  await expect(app.button('Attic')).toHaveAttribute('aria-current', 'false');
  await app.button('Really replace').click();
  await expect(app.button('Attic')).toHaveAttribute('aria-current', 'true');
});

test('a failure outlasts typing, and goes at the next request', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Profiles').click();
  await app.field('Profile name').fill('x'.repeat(65));
  await app.button('Save').click();
  await expect(app.statusLine).toContainText('A profile name has');
  await app.screen.click();
  await page.keyboard.type('x');
  await cable.expectSent('x');
  await expect(app.statusLine).toContainText('A profile name has');
  await app.button('Power').click();
  await expect(app.statusLine).not.toContainText('A profile name has');
});

test('History takes more of the tube’s room only for long lines', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'h19', '--fast']);
  const width = async () => (await app.drawer.boundingBox()).width;
  await app.button('Tube').click();
  const usual = await width();
  await app.button('History').click();
  expect(await width()).toBe(usual);
  cable.send(`${'x'.repeat(70)}${'\r\n'.repeat(30)}`);
  await expect.poll(width).toBeGreaterThan(usual);
});
