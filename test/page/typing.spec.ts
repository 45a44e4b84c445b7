// The computer's keyboard in its many layouts, the drawn keyboard, the clipboard and the bell.
import { decodeMessage } from '../../electron/protocol/codec.ts';
import { expect, test } from './fixture.ts';
import { strike } from './strike.ts';

test('typing follows the layout: AltGr, dead keys, input methods and Cyrillic', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await strike(page, { key: 'z', code: 'KeyY' });
  await strike(page, { key: '[', code: 'Digit8', ctrlKey: true, altKey: true });
  await strike(page, { key: 'с', code: 'KeyC', ctrlKey: true });
  await strike(page, { key: 'Dead', code: 'BracketRight' });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text: '˜', selectionStart: 1, selectionEnd: 1 });
  await devtools.send('Input.insertText', { text: '~' });
  await page.keyboard.insertText('ok');
  await cable.expectSent('z[\x03~ok');
});

test('on a Mac, Option chooses a character and Cmd makes a shortcut', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'userAgent', { value: 'Macintosh' }));
  const cable = await app.openOnCable(['--model', 'h19']);
  await strike(page, { key: '[', code: 'Digit5', altKey: true });
  await page.keyboard.press('Meta+s');
  await expect(app.button('Switches')).toHaveAttribute('aria-expanded', 'true');
  await page.keyboard.type('.');
  await cable.expectSent('[.');
});

test('control keys, Tab and the special keys go to the host', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  for (const key of [
    'Control+w',
    'Control+r',
    'Control+q',
    'Control+c',
    'Tab',
    'Escape',
    'Backspace',
    'ArrowUp',
    'F1',
  ]) {
    await page.keyboard.press(key);
  }
  await cable.expectSent('\x17\x12\x11\x03\t\x1b\b\x1bA\x1bS');
  await expect(app.typingField).toBeFocused();
});

test('a chord that the model claims is its own, and Caps Lock does not make one', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'tek4015']);
  // 4015 manual, Table 2-1: CTRL SHIFT M is GS.
  await page.keyboard.press('Control+Shift+M');
  await strike(page, { key: 'M', code: 'KeyM', ctrlKey: true });
  await cable.expectSent('\x1d\r');
});

for (const [model, delayMs, perSecond] of [
  ['hz1500', 750, 15],
  ['tek4015', 500, 10],
]) {
  test(`a held key on the ${model} repeats ${perSecond} times a second after ${delayMs} ms`, async ({ app, page }) => {
    await page.clock.install();
    const cable = await app.openOnCable(['--model', model]);
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.keyboard.down('a');
    await page.clock.runFor(delayMs - 50);
    // The computer's own repeat counts for nothing.
    await page.keyboard.down('a');
    await page.keyboard.up('a');
    await page.keyboard.down('b');
    await page.clock.runFor(delayMs + 1010);
    await page.evaluate(() => window.dispatchEvent(new Event('blur')));
    await page.clock.runFor(1000);
    await page.keyboard.type('.');
    await cable.expectSent(`a${'b'.repeat(2 + perSecond)}.`);
  });
}

test('the drawn keyboard types, with sticky SHIFT and CTRL, a latching key and APL legends', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'tek4015']);
  await app.button('Keyboard').click();
  const cap = (name) => app.field('Keys').getByRole('button', { name, exact: true }).first();
  await expect(page.locator('svg text', { hasText: '⍴' })).toBeVisible();
  await expect(cap('RUB OUT')).toContainText('Del');
  for (const name of ['A', 'SHIFT', 'A', 'A', 'CTRL', 'G', 'RETURN', 'TTY LOCK', 'B']) await cap(name).click();
  await expect(cap('TTY LOCK')).toHaveAttribute('aria-pressed', 'true');
  await cable.expectSent('aAa\x07\rB');

  await cap('Q').focus();
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
  await cable.expectSent('aAa\x07\rBW');
});

test('BREAK stays down while it is held, never repeats, and comes up when the window is left', async ({
  app,
  page,
}) => {
  // A pseudo-terminal cannot carry a break, so this listens to what the page asks of the host.
  const asked = [];
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const { type, key, stroke } = decodeMessage(payload);
      if (type !== 'ack' && type !== 'prefer') asked.push(`${type} ${key ?? stroke?.key}`);
    }),
  );
  await page.clock.install();
  await app.open(['--model', 'hz1500']);
  await app.button('Keyboard').click();
  await app.button('BREAK').hover();
  await page.mouse.down();
  await page.clock.runFor(2000);
  await page.keyboard.press('Shift');
  await page.mouse.up();
  await page.keyboard.down('Pause');
  await page.evaluate(() => window.dispatchEvent(new Event('blur')));
  await expect
    .poll(() => asked)
    .toEqual(['press BREAK', 'press SHIFT', 'lift SHIFT', 'lift BREAK', 'press BREAK', 'lift BREAK']);
});

test('a drag or a double click selects, and the shortcuts copy and paste', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const cable = await app.openOnCable(['--model', 'h19']);
  const word = 'W'.repeat(40);
  cable.send(`${`${'a'.repeat(19)} ${word} ${'b'.repeat(9)}\r\n`.repeat(22)}END`);
  await expect(app.screen).toContainText('END');

  await app.screen.dblclick();
  await page.keyboard.press('Control+Shift+C');
  await expect.poll(clipboard).toBe(word);
  await page.keyboard.press('Control+Shift+V');
  await cable.expectSent(word);

  const { x, y, width, height } = await app.screen.boundingBox();
  await page.mouse.move(x + 2, y + height * 0.3);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + height * 0.4);
  await page.mouse.up();
  await page.keyboard.press('Control+Shift+C');
  await expect.poll(clipboard).toMatch(/^(a{19} W{40} b{9}\n){2,3}a{19} W{40} b{9}$/);
});

test('the bell has the model’s pitch and length, never piles up, and obeys the volume', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.tones = [];
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) {
      this.startedAt = at;
      start.call(this, at);
    };
    // A tone sounds until the test ends it.
    OscillatorNode.prototype.stop = function (at) {
      window.tones.push({ hertz: this.frequency.value, ms: Math.round((at - this.startedAt) * 1000) });
      window.endTone = () => this.dispatchEvent(new Event('ended'));
    };
  });
  const tones = () => page.evaluate(() => window.tones);
  const cable = await app.openOnCable(['--model', 'h19']);
  const ring = async (marker) => {
    cable.send(`${'\x07'.repeat(100)}${marker}`);
    await expect(app.screen).toContainText(marker);
  };
  await ring('ONE');
  await ring('TWO');
  // MAME's figures.
  expect(await tones()).toEqual([{ hertz: 1000, ms: 200 }]);
  await page.evaluate(() => window.endTone());
  await ring('THREE');
  expect(await tones()).toHaveLength(2);

  await page.evaluate(() => window.endTone());
  await app.button('Tube').click();
  await app.field('Volume').fill('0');
  await app.button('Connect').click();
  await app.button('Tube').click();
  await expect(app.field('Volume')).toHaveValue('0');
  await ring('FOUR');
  expect(await tones()).toHaveLength(2);
});

test('keys typed before the first frame are kept, up to a bound', async ({ app, page }) => {
  const cable = await app.plug();
  const server = await app.serve(['--model', 'h19', '--fast', cable.path]);
  let connect;
  const typed = new Promise((resolve) => (connect = resolve));
  await page.routeWebSocket(/socket/, async (socket) => {
    await typed;
    socket.connectToServer();
  });
  await page.goto(server.url);
  await page.keyboard.type('aB\n');
  await page.evaluate(() => {
    for (let count = 0; count < 300; count++) dispatchEvent(new KeyboardEvent('keydown', { key: 'x', code: 'KeyX' }));
  });
  connect();
  await expect(app.typingField).toBeFocused();
  await page.keyboard.type('.');
  await cable.expectSent(`aB\r${'x'.repeat(253)}.`);
});

test('after a click on a drawer’s button, a pole or a list, the moving keys still reach the host', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Switches').click();
  await page.keyboard.press('Escape');
  await page.getByRole('switch').first().click();
  for (const key of ['ArrowUp', 'Tab']) await page.keyboard.press(key);
  await app.field('Baud rate').dispatchEvent('pointerdown');
  await app.field('Baud rate').focus();
  await app.field('Baud rate').selectOption('1200');
  await page.keyboard.press('ArrowDown');
  await cable.expectSent('\x1b\x1bA\t\x1bB');
  await expect(app.drawer).toBeVisible();
});

test('Enter in a field sets its value and returns to the tube, sending nothing itself', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Connect').click();
  await app.field('Rate and frame').fill('0');
  await page.keyboard.press('Enter');
  await expect(app.field('Rate and frame')).toBeFocused();
  await app.field('Rate and frame').fill('115200');
  await page.keyboard.type('\n12');
  await expect(app.statusLine).toContainText('115200 ');
  await app.button('Profiles').click();
  await app.field('Profile name').fill('Attic');
  await page.keyboard.press('Enter');
  await expect(app.field('Profile name')).not.toBeFocused();
  await page.keyboard.type('34');
  await expect(app.button('Attic')).toBeVisible();
  await cable.expectSent('1234');
});
