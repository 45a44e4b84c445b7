// The script that a window runs as its link opens, against a host on a loopback port.
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { afterglow } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

const LOGIN = ['await "login: "', String.raw`type "guest\r"`, 'await Password:', 'ask Password', 'key RETURN'];

/** `calls` is all that each caller has sent. */
async function startHost(greeting = 'Welcome\r\nlogin: ') {
  const calls = [];
  const server = createServer((socket) => {
    const call = calls.push('') - 1;
    socket.on('error', () => undefined).write(greeting);
    socket.on('data', (data) => (calls[call] += data).endsWith('guest\r') && socket.write('\r\nPassword:'));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { calls, address: `tcp://127.0.0.1:${server.address().port}` };
}

function scriptOf(steps) {
  const path = join(scratchFolder(), 'login.txt');
  writeFileSync(path, steps.join('\n'));
  return path;
}

async function answer(page, text) {
  await expect.poll(() => page.status.question?.input).toBe('secret');
  page.send({ type: 'answer', id: page.status.question.id, text });
}

test('it logs in each time that the link opens, logs from the first byte, and keeps the password to itself', async () => {
  const [{ calls, address }, logs] = [await startHost(), scratchFolder()];
  const script = scriptOf([`capture ${join(logs, '{date}.txt')}`, ...LOGIN]);
  const { page, backend } = await startBackend({ script }, address);
  page.send({ type: 'analyse', on: true });
  await expect.poll(() => page.status.scriptStep).toEqual({ line: 5, text: 'ask Password' });
  await answer(page, 'sesame');
  await expect.poll(() => [calls, page.status.scriptStep]).toEqual([['guest\rsesame\r'], null]);
  page.send({ type: 'reconnect' });
  await answer(page, 'second');
  await expect.poll(() => calls).toEqual(['guest\rsesame\r', 'guest\rsecond\r']);
  await backend.close();

  const sentRows = (view) =>
    page.frames.flatMap((frame) => frame[view]?.rows ?? []).filter((row) => row.direction === 'out');
  for (const view of ['analyser', 'hex']) {
    const listed = String.fromCharCode(...sentRows(view).flatMap(({ bytes }) => bytes));
    expect([listed.includes('t'), /[mcd]/.test(listed)]).toEqual([true, false]);
  }
  const log = readdirSync(logs).map((name) => readFileSync(join(logs, name), 'utf8'));
  expect(log.join('').match(/Welcome/g)).toHaveLength(2);
  expect(page.notices).toEqual([]);
});

test('an await that is not met stops it, so nothing is typed to a host that is logged in already', async () => {
  const { calls, address } = await startHost('$ ');
  const { page } = await startBackend({ script: scriptOf(['timeout 0.2', ...LOGIN]) }, address);
  await expect
    .poll(() => page.notices)
    .toEqual([expect.stringMatching(/stopped.*Line 2: The host did not print "login: "/)]);
  expect([calls, page.status.scriptStep]).toEqual([[''], null]);
});

test('any key takes over and reaches the host, and the question goes with the script', async () => {
  const { calls, address } = await startHost();
  const { page } = await startBackend({ script: scriptOf(LOGIN) }, address);
  await expect.poll(() => page.status.question?.title).toBe('Password');
  page.type('x');
  await expect.poll(() => [calls, page.status.scriptStep, page.status.question]).toEqual([['guest\rx'], null, null]);
  expect(page.notices).toEqual([]);
});

test('a password that is asked for one link is not typed on the next', async () => {
  const [first, second] = [await startHost(), await startHost('$ ')];
  const { page } = await startBackend({ script: scriptOf(LOGIN) }, first.address);
  await expect.poll(() => page.status.question?.title).toBe('Password');
  const { id } = page.status.question;
  page.send({ type: 'connect', address: second.address });
  page.send({ type: 'answer', id, text: 'sesame' });
  await expect.poll(() => page.screen()).toContain('$');
  page.type('.');
  await expect.poll(() => [first.calls, second.calls]).toEqual([['guest\r'], ['.']]);
});

test('it is not run on another computer, whose words stay out of its log', async () => {
  const [first, second, log] = [await startHost(), await startHost('Other\r\nlogin: '), join(scratchFolder(), 'log')];
  const { page, backend } = await startBackend(
    { script: scriptOf([`capture ${log}`, ...LOGIN.slice(0, 3)]) },
    first.address,
  );
  await expect.poll(() => page.screen()).toContain('Password:');
  page.send({ type: 'connect', address: second.address });
  await expect.poll(() => page.screen()).toContain('Other');
  page.type('.');
  await expect.poll(() => second.calls).toEqual(['.']);
  expect([page.notices, page.status.capture, backend.session.remembered.script]).toEqual([
    [expect.stringContaining('is not run here')],
    null,
    undefined,
  ]);
  expect(readFileSync(log, 'utf8')).not.toContain('Other');
});

test('taking over drops what it had still to type, SHIFT takes nothing over, and what it sets is not saved', async () => {
  const { calls, address } = await startHost();
  const { page, backend } = await startBackend(
    { script: scriptOf(['set char-delay=2000', String.raw`type "rm\r"`]) },
    address,
  );
  await expect.poll(() => calls).toEqual(['r']);
  page.send({ type: 'press', stroke: { key: 'SHIFT', shift: false, ctrl: false } });
  expect([backend.script.step?.line, backend.session.line.unwritten]).toEqual([2, 2]);
  page.type('x');
  await expect.poll(() => calls, { timeout: 10_000 }).toEqual(['rx']);
  expect([page.status.switches['char-delay'].value, backend.session.remembered.cable.charDelayMs]).toEqual(['2000', 0]);
});

test('a profile keeps it, and a wrong one is neither taken nor run', async () => {
  const { calls, address } = await startHost();
  const script = scriptOf(LOGIN.slice(0, 2));
  const { page, backend, config } = await startBackend({ model: 'h19' }, address);
  page.send({ type: 'script', path: scriptOf(['type A', 'screen']) });
  await expect.poll(() => page.notices).toEqual([expect.stringContaining('Line 2: "screen" has nowhere to print')]);
  page.send({ type: 'script', path: script });
  await expect.poll(() => page.status.script).toBe(script);
  page.send({ type: 'profile', action: 'save', name: 'Attic' });
  await backend.close();

  const later = await startBackend({ profile: 'Attic' }, undefined, config);
  await expect.poll(() => calls).toEqual(['', 'guest\r']);
  writeFileSync(script, 'type A\nwiat 1');
  later.page.send({ type: 'reconnect' });
  await expect.poll(() => later.page.notices).toEqual([expect.stringContaining('Line 2: There is no step "wiat"')]);
  await expect.poll(() => calls).toEqual(['', 'guest\r', '']);
});

test('a kiosk’s visitor neither sees its steps nor takes over', async () => {
  const { calls, address } = await startHost();
  const { page, backend } = await startBackend({ kiosk: true, script: scriptOf(['await never']) }, address);
  await expect.poll(() => page.status.scriptStep?.text).toContain('getting ready');
  page.type('x');
  await expect.poll(() => page.notices).toEqual([expect.stringContaining('getting ready')]);
  expect([calls, page.status.script, backend.rewind]).toEqual([[''], null, undefined]);
});

test('serve refuses a script that is wrong, or is not there', async () => {
  const wrong = await afterglow(['serve', '--script', scriptOf(['reconnect']), 'demo:']);
  const missing = await afterglow(['serve', '--script', join(scratchFolder(), 'none'), 'demo:']);
  expect([wrong.status, missing.status, missing.stderr]).toEqual([2, 1, expect.stringContaining('read the script')]);
});
