// The Key map drawer, and what the Profiles drawer does beyond saving and opening.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './fixture.ts';

const expectAccessible = async (page) => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test('a key is mapped by pressing it or by clicking its cap, and the cap shows it', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  const map = async (choose, text) => {
    await app.button('Map a key').click();
    await choose();
    await expect(app.field('Text to send')).toBeFocused();
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
    await expect(app.field('Text to send')).toBeHidden();
  };
  await app.button('Key map').click();
  await app.field('Arrows send').selectOption('wordstar');
  await map(() => page.keyboard.press('F10'), 'DIR\\r');
  await map(() => app.button('HOME').click(), '\\x11s');
  await map(() => page.keyboard.press('Control+q'), 'q!');
  await expect(app.button('HOME')).toContainText('\\x11s');
  await expect(app.button('LINE FEED')).toHaveAttribute('title', /SHIFT\+LINE FEED sends \\x05/);
  await expectAccessible(page);

  for (const key of ['F10', 'Home', 'Control+q', 'q', 'ArrowLeft', 'Backspace']) await page.keyboard.press(key);
  await app.button('Remove HOME').click();
  await expect(app.button('HOME')).not.toContainText('\\x11s');
  await app.button('HOME').click();
  await cable.expectSent('DIR\r\x11sq!q\x13\b~\x12');
});

test('profiles are renamed, duplicated, reverted, deleted and brought back', async ({ app, page }) => {
  mkdirSync(join(app.config, 'profiles'));
  writeFileSync(join(app.config, 'profiles', 'Cellar.json'), '{ "version');
  writeFileSync(
    join(app.config, 'profiles', 'Shed.json'),
    '{"format":"afterglow-profile","version":1,"model":"h19","parity":"odd"}',
  );
  await app.open(['--model', 'hz1500', 'exec:cat']);
  await app.button('Profiles').click();
  await app.field('Profile name').fill('PDP-11/70');
  await app.button('Save').click();
  await app.button('Duplicate PDP-11/70').click();
  await app.button('Rename PDP-11/70 copy').click();
  await page.keyboard.type("Bob's Altair\n");
  await app.button("Delete Bob's Altair").dblclick();
  await expect(app.button("Bob's Altair")).toBeHidden();

  await app.button('Terminal').click();
  await page.getByRole('button', { name: /H19/ }).click();
  await expect(app.statusLine).toContainText('TERM=h19');
  await expect(app.button('Reconnect')).toBeVisible();
  await app.button('Profiles').click();
  await expect(app.drawer).toContainText('Unsaved changes to the model');
  await expectAccessible(page);
  await app.button('PDP-11/70').click();
  await app.button('Cancel').click();
  await app.button('Revert').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('1500');
  await expect(app.button('Reconnect')).toBeHidden();

  await app.button("Undo deleting Bob's Altair").click();
  await expect(app.button("Bob's Altair")).toBeVisible();
  await app.button('Delete Cellar').click();
  await expect(app.drawer).not.toContainText('damaged');
});

test('the key editor cancels on Esc, reads carets, closes on an equal text and frees the label', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'hz1500', '--map', 'F2=^A']);
  const field = app.field('Text to send');
  const enter = async (text) => {
    await field.fill(text);
    await page.keyboard.press('Enter');
    await expect(field).toBeHidden();
  };
  await app.button('Key map').click();
  await app.button('Map a key').click();
  await page.keyboard.press('Escape');
  await app.button('Map a key').click();
  await page.keyboard.press('F1');
  await expect(field).toBeFocused();
  await page.keyboard.press('Escape');

  await expect(app.button('CLEAR')).toContainText('F1');
  await app.button('Map a key').click();
  await page.keyboard.press('F1');
  await enter('^C^KD^foo^[^?\\x5eB^\\');
  await expect(app.button('CLEAR')).not.toContainText('F1');
  await app.button('Change F1').click();
  await enter('"\\003\\013D^foo\\e\\177\\136B\\034"');
  await app.button('Change F2').click();
  await enter(await field.inputValue());
  for (const key of ['F1', 'F2']) await page.keyboard.press(key);
  await cable.expectSent('\x03\x0bD^foo\x1b\x7f^B\x1c^A');
});

test('over exec: a Hazeltine takes CTRL+B for Left, and nothing for End', async ({ app, page }) => {
  await app.open(['--model', 'hz1420', 'exec:stty raw -echo; echo ready; cat -v']);
  await expect(app.screen).toContainText('ready');
  for (const key of ['a', 'End', 'ArrowLeft', 'z']) await page.keyboard.press(key);
  await expect(app.screen).toContainText('a^Bz');
});
