// Every panel of every model: to a screen reader, to the keyboard alone, in a small window, and at rest.
import AxeBuilder from '@axe-core/playwright';
import { expect, MODELS, test } from './fixture.ts';

const drawerButtons = (page) => page.getByRole('navigation').locator('[aria-expanded]').all();

async function seriousFindings(page, within = 'html') {
  const { violations } = await new AxeBuilder({ page }).include(within).setLegacyMode().analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const model of MODELS) {
  test(`the ${model} has one Screen, one Switches, and nothing serious for axe`, async ({ app, page }) => {
    await app.open(['--model', model]);
    await app.button('Keyboard').click();
    await page.getByRole('button', { name: 'Switches' }).click();
    await expect(app.field('Keys')).toBeVisible();
    await expect(page.getByLabel('Screen')).toHaveCount(1);
    await expect(page.getByRole('button', { name: 'Switches' })).toHaveCount(1);
    expect(await seriousFindings(page)).toEqual([]);
  });
}

// Between them these have every drawer.
for (const model of ['esprit', 'tek4015', 'asr33']) {
  test(`every drawer of the ${model} passes axe, and works by keyboard alone`, async ({ app, page }) => {
    await app.open(['--model', model]);
    for (const [place, button] of (await drawerButtons(page)).entries()) {
      await page.keyboard.press(place % 2 === 0 ? 'Control+Shift+B' : 'F10');
      for (let step = 0; step < place; step++) await page.keyboard.press('Tab');
      await expect(button).toBeFocused();
      await page.keyboard.press('Enter');
      await expect(app.drawer).toBeFocused();
      expect(await seriousFindings(page, 'aside')).toEqual([]);

      const controls = app.drawer.locator('button, input, select, [tabindex]');
      for (let left = await controls.count(); left > 0; left--) await page.keyboard.press('Tab');
      await expect(controls.last()).toBeFocused();
      await page.keyboard.press('Escape');
      await expect(app.drawer).toBeHidden();
      await expect(app.typingField).toBeFocused();
    }
  });
}

test('Space flips the focused pole, and any letter goes back to the terminal', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await page.keyboard.press('Control+Shift+S');
  const pole = page.getByRole('switch', { name: /1200/ });
  await pole.focus();
  await page.keyboard.press('Space');
  await expect(pole).toBeChecked();
  await page.keyboard.type('a b');
  await cable.expectSent('a b');
});

test('a drawer never covers the tube, even in a small window', async ({ app, page }) => {
  await app.open(['--model', 'esprit']);
  for (const viewport of [
    { width: 1400, height: 700 },
    { width: 760, height: 480 },
    { width: 520, height: 700 },
  ]) {
    await page.setViewportSize(viewport);
    for (const name of ['Switches', 'History']) {
      await app.button(name).click();
      await expect(app.screen).toBeInViewport({ ratio: 1 });
      const [tube, drawer] = [await app.screen.boundingBox(), await app.drawer.boundingBox()];
      expect(tube.width).toBeGreaterThan(250);
      expect(tube.x >= drawer.x + drawer.width || tube.y + tube.height <= drawer.y).toBe(true);
    }
  }
});

test('the smallest window keeps a useful tube and a whole cabinet beside a drawer and the keyboard', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 640, height: 480 });
  await app.open(['--model', 'esprit']);
  await app.button('Keyboard').click();
  await app.button('Switches').click();
  await expect(app.field('Keys')).toBeVisible();
  const [tube, power] = [await app.screen.boundingBox(), await app.button('Power').boundingBox()];
  expect(tube.width).toBeGreaterThan(250);
  expect(power.x + power.width).toBeLessThan(tube.x + tube.width + 6);
});

test('at rest the page neither changes nor animates', async ({ app, page }) => {
  await page.clock.install();
  await app.openOnCable(['--model', 'hz1500']);
  await app.button('Keyboard').click();
  await app.button('Switches').click();
  await expect(app.field('Keys')).toBeVisible();
  await page.clock.runFor(20_000);
  await page.evaluate(() => {
    window.changes = 0;
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(() => window.changes++).observe(document, everything);
  });
  await page.clock.runFor(20_000);
  expect(await page.evaluate(() => [window.changes, document.getAnimations().length])).toEqual([0, 0]);
});
