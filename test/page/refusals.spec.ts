// What is refused, asked twice or replaced in the window sends nothing to the host and loses nothing.
import { expect, test } from './fixture.ts';

test('the correction of a refused text is typed into its field, and never to the host', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt102']);
  for (const [drawer, label, wrong, button] of [
    ['Connect', 'Link address', 'gopher://attic'],
    ['Connect', 'Link address', 'gopher://attic', 'Open'],
    ['Profiles', 'Profile name', 'x'.repeat(300)],
    ['Printer', 'Auxiliary link', 'exec:no-such-program'],
    ['Switches', 'Answerback', 'x'.repeat(30)],
  ]) {
    await app.button(drawer).click();
    await app.field(label).fill(wrong);
    await (button ? app.button(button).click() : page.keyboard.press('Enter'));
    await expect(page.locator('.failure').first()).toBeVisible();
    await expect(app.field(label)).toBeFocused();
    await page.keyboard.type('abc');
    await expect(app.field(label)).toHaveValue('abc');
    await page.keyboard.press('Backspace');
    await app.button('Close').click();
  }
  await page.keyboard.type('!');
  await cable.expectSent('!');
});

test('a text that is taken gives the keys back to the host', async ({ app, page }) => {
  await app.open(['--model', 'h19']);
  const cable = await app.plug();
  await app.button('Connect').click();
  await app.field('Link address').fill(cable.path);
  await page.keyboard.press('Enter');
  const tube = page.locator('#typing-field');
  await expect(tube).toBeFocused();
  await page.keyboard.type('!');
  await cable.expectSent('!');

  await app.button('Profiles').click();
  await app.field('Profile name').fill('Attic');
  await app.button('Save').dblclick({ delay: 120 });
  await expect(tube).toBeFocused();
});

test('a field that is left shows what is in force, and Switches says what overrides it', async ({ app }) => {
  await app.open(['--model', 'vt100', '--set', 'transmit-baud=300']);
  await app.button('Connect').click();
  await app.field('Rate and frame').fill('fast');
  await app.field('Key file').click();
  await expect(app.field('Rate and frame')).toHaveValue('');
  await expect(app.statusLine).toContainText('Rate and frame is as it was');
  await app.field('Rate and frame').fill('7E1');
  await app.button('Switches').click();
  await expect(app.field('Transmit speed')).toHaveAccessibleDescription('9600 in force');
  await expect(app.drawer.getByText('7E1 in force')).toHaveCount(2);
});

test('a double click does not replace a profile, and replacing one can be undone', async ({ app }) => {
  await app.open(['--model', 'h19']);
  const save = async (name) => {
    await app.button('Profiles').click();
    await app.field('Profile name').fill(name);
    await app.button('Save').dblclick();
  };
  await save('Attic');
  await expect(app.button('Attic')).toContainText('H19');
  await app.button('Terminal').click();
  await app.button('DEC VT100').click();
  await save('Cellar');
  await expect(app.button('Cellar')).toContainText('VT100');
  await app.button('Close').click();
  await save('attic');
  await expect(app.button('Attic')).toContainText('H19');
  await app.button('Really replace').click();
  await expect(app.button('attic')).toContainText('VT100');
  await app.button('Undo replacing attic').click();
  await expect(app.button('Attic')).toContainText('H19');
  await expect(app.button('Cellar')).toHaveAttribute('aria-current', 'true');
});

test('on another port, Test again asks first', async ({ app, page }) => {
  await app.openOnCable(['--model', 'h19']);
  const computer = await app.plug();
  await app.button('Connect').click();
  await app.button('Test this adapter').click();
  await app.button('Send the test pattern').click();
  await expect(app.drawer).toContainText('Nothing came back');
  await app.field('Link address').fill(computer.path);
  await page.keyboard.press('Enter');
  await expect(app.statusLine).toContainText(`${computer.path} Connected`);
  await app.button('Test again').click();
  await expect(app.drawer).toContainText('could upset a computer');
  await page.keyboard.type('!');
  await computer.expectSent('!');
});

test('the first-start guide outlasts a reload until it is closed', async ({ app, page }) => {
  await app.open([]);
  await app.button('DEC VT100').click();
  await expect(app.button('DEC VT100')).toHaveAttribute('aria-current', 'true');
  await page.reload();
  await expect(app.drawer).toContainText('2. Choose a port');
  await app.button('Close').click();
  await page.reload();
  await expect(app.statusLine).toBeVisible();
  await expect(app.drawer).toBeHidden();
});
