// What the page asks and offers on the way into an SSH server.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPasswordServer } from '../support/peers/ssh-password.ts';
import { startSshd } from '../support/peers/sshd.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expect, test } from './fixture.ts';

test('an unknown host key is asked about, and then the password', async ({ app, page }) => {
  needs(test, 'ssh-keygen');
  const server = app.stopAfterwards(await startPasswordServer({ password: 'open sesame' }));
  await app.open(['--model', 'h19', '--known-hosts', join(scratchFolder(), 'known_hosts'), server.address]);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('SHA256:');
  await expect(app.button('Cancel')).toBeFocused();
  await app.button('Yes').click();
  await expect(dialog.locator('input[type=password]')).toBeFocused();
  await page.keyboard.type('open sesame\n');
  await expect(app.screen).toContainText('Welcome');
  await expect(app.typingField).toBeFocused();
  await page.keyboard.type('echoed');
  await expect(app.screen).toHaveText(/^Welcome\s+echoed/);
});

test('old algorithms are offered when they are why the link failed', async ({ app, page }) => {
  needs(test, 'sshd', 'ssh-keygen');
  const server = app.stopAfterwards(
    await startSshd({ command: 'echo Welcome; exec cat', config: ['KexAlgorithms diffie-hellman-group14-sha1'] }),
  );
  await app.open(['--model', 'h19']);
  await expect(app.statusLine).toContainText('Connected');
  await app.button('Connect').click();
  for (const [label, text] of [
    ['Key file', server.identity],
    ['Known hosts file', server.knownHosts],
    ['Link address', server.address],
  ]) {
    await app.field(label).fill(text);
    await page.keyboard.press('Enter');
  }
  await app.button('Allow old algorithms').click();
  await expect(app.screen).toContainText('Welcome');
  await expect(app.field('Old algorithms')).toBeChecked();
});

test('options that are changed before the backend has answered do not undo one another', async ({ app, page }) => {
  const last = join(app.config, 'last.json');
  let answered = Promise.resolve();
  await page.routeWebSocket(/socket/, (route) => {
    route.connectToServer().onMessage((message) => answered.then(() => route.send(message)));
  });
  await app.open(['--model', 'h19', '--identity', 'old-key']);
  await app.button('Connect').click();
  let answer;
  answered = new Promise((resolve) => (answer = resolve));
  const options = { 'Key file': '', 'Known hosts file': 'hosts', 'Start-up command': 'stty tab3' };
  for (const [label, text] of Object.entries(options)) {
    await app.field(label).fill(text);
    await page.keyboard.press('Enter');
  }
  await app.field('Old algorithms').click();
  answer();
  // A reload would lose whatever the page had yet to send.
  await expect.poll(() => existsSync(last) && readFileSync(last, 'utf8')).toContain('oldAlgorithms');
  await page.reload();
  await app.button('Connect').click();
  await expect(app.field('Old algorithms')).toBeChecked();
  for (const [label, text] of Object.entries(options)) await expect(app.field(label)).toHaveValue(text);
});
