// Keys of your own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { startBackend } from '../backend/start-backend.ts';
import { afterglow, script } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const NAMES = MODELS.map(({ descriptor }) => descriptor.name);

/** `press` names keys as a script does, and gives what each transmit held. */
async function keyboard(options) {
  const started = await startBackend({ fast: true, ...options }, 'exec:sleep 60');
  const { session } = started.backend;
  const sent = [];
  session.on('queued', (codes) => sent.push(String.fromCharCode(...codes)));
  const press = (...names) => {
    for (const name of names) session.operate({ type: 'press', stroke: session.keys.chordNamed(name) });
    return sent.splice(0);
  };
  const receive = (text) => session.emulator.receive(Buffer.from(text));
  return { ...started, session, press, receive, topRow: () => session.emulator.text()[0].trim() };
}

test.for(NAMES)("the %s's arrows can be WordStar's, and its other keys stay", async (model) => {
  const { press } = await keyboard({ model, set: ['arrows=wordstar'] });
  expect(press('UP', 'DOWN', 'LEFT', 'RIGHT', 'BACK_SPACE', 'LINE_FEED')).toEqual([
    ...`\x05\x18\x13\x04${model === 'asr33' ? '\x7f' : '\b'}\n`,
  ]);
});

test.for(NAMES)('on the %s a mapped key sends exactly its text, in one piece', async (model) => {
  const map = ['F1=\\e[a\\b\\x7f\\0\\r', 'Control-A=" x=y "', '==eq', 'UP=up', 'SHIFT+PAGE_UP=top', 'TAB='];
  const { press } = await keyboard({ model, map, set: ['backspace=del', 'arrows=wordstar'] });
  const { rows } = MODELS.find(({ descriptor }) => descriptor.name === model).descriptor.keyboard;
  const capsLock = rows.flat().find(({ name }) => /CAPS|TTY/.test(name));
  if (capsLock) press(capsLock.name);
  expect(press('F1', 'CTRL+A', '=', 'UP', 'SHIFT+PAGEUP', 'TAB', capsLock ? 'A' : 'SHIFT+1')).toEqual([
    '\x1b[a\b\x7f\0\r',
    ' x=y ',
    'eq',
    'up',
    'top',
    capsLock ? 'A' : '!',
  ]);
});

test.for([
  ['hz1500', 'SHIFT+LINE_FEED'],
  ['h19', 'SHIFT+KP8'],
])('the up arrow of the %s is also %s', async ([model, chord]) => {
  expect((await keyboard({ model, set: ['arrows=wordstar'] })).press(chord)).toEqual(['\x05']);
});

test.for([
  ['hz1500', 'half duplex', ['duplex=half'], '', [], ['HI'], 'HI'],
  ['h19', 'half duplex', ['duplex=half'], '', [], ['HI'], 'HI'],
  ['tek4015', 'half duplex', ['duplex=half'], '', [], ['HI'], 'HI'],
  ['hz1500', 'a locked keyboard', ['duplex=half'], '~\x15', [], [], ''],
  ['h19', 'a locked keyboard', ['duplex=half'], '\x1b}', [], [], ''],
  ['h19', 'OFF LINE', [], '', ['OFF_LINE'], [], 'HI'],
  ['esprit', 'local mode', [], '', ['SHIFT+LOCAL'], [], 'HI'],
])('a mapped key on the %s obeys %s', async ([model, , set, received, keys, sent, shown]) => {
  const { press, receive, topRow } = await keyboard({ model, set, map: ['F1=HI'] });
  receive(received);
  expect([press(...keys, 'F1'), topRow()]).toEqual([sent, shown]);
});

test('the arrows aim the crosshair for as long as it is up', async () => {
  const { press, receive, session } = await keyboard({ model: 'tek4015', set: ['arrows=wordstar'] });
  receive('\x1b\x1a');
  const { y } = session.terminal.core.picture().cursor;
  expect([press('UP'), session.terminal.core.picture().cursor.y]).toEqual([[], y + 4]);
});

test("the VT100's SET-UP keeps its keys", async () => {
  const { press, session } = await keyboard({ model: 'vt100', map: ['5=five'] });
  expect(press('SET-UP', '5')).toEqual([]);
  expect(session.emulator.text()[0]).toContain('SET-UP B');
  expect(press('SET-UP', '5')).toEqual(['five']);
});

test('a map outlasts a change of model, is kept in a profile, and leaves a paste alone', async () => {
  const { backend, page, press, config, session } = await keyboard({ model: 'h19', map: ['BLUE=b', 'A=x', 'CR=1'] });
  page.send({ type: 'map-key', key: 'RETURN', text: '\\r\\n' });
  page.send({ type: 'model', name: 'esprit' });
  await backend.commands.transfers.paste('a');
  expect(press('A', 'RETURN')).toEqual(['a', 'x', '\r\n']);
  await backend.profiles.handle({ type: 'profile', action: 'save', name: 'Mine' });
  page.send({ type: 'map-key', key: 'A', text: null });
  expect([session.chosen.keys, backend.status().unsaved]).toEqual([{ BLUE: 'b', RETURN: '\r\n' }, ['the key map']]);
  const again = await startBackend({ profile: 'Mine', map: ['A=y'] }, undefined, config);
  expect(again.page.status.keyMap).toEqual([
    { key: 'BLUE', text: 'b', chords: [], own: true },
    { key: 'RETURN', text: '\\r\\n', chords: ['RETURN'], own: true },
    { key: 'A', text: 'y', chords: ['A'], own: true },
  ]);
});

test('a recording ends on the same screen, and holds no mapped text that was not shown', async () => {
  const path = join(scratchFolder(), 'keys.jsonl');
  const { backend, page, press, session } = await keyboard({
    model: 'h19',
    record: path,
    map: ['F1=sesame\\r', 'F2=\\epHI'],
  });
  press('F1');
  page.send({ type: 'set', name: 'duplex', value: 'half' });
  page.send({ type: 'read-switches' });
  press('F2');
  const { lines, marked } = session.terminal.core.snapshot();
  await backend.close();
  expect([lines[0].trim(), marked[0].trim()]).toEqual(['HI', '##']);
  expect(JSON.parse((await afterglow(['render', '--format', 'json', path])).stdout)).toMatchObject({ lines, marked });
  expect(readFileSync(path, 'utf8')).not.toMatch(/sesame|736573616d65/);
});

test('--map is repeatable, and a script presses what it names', async () => {
  const options = ['--map', 'F1=\\x03', '--map', 'LEFT=\\023', 'exec:sleep 5'];
  const [screen] = await script(['--set', 'char-delay=1', ...options], ['key LEFT', 'key BS', 'key F1', 'screen']);
  expect(screen.sent).toBe('13 08 03');
});

test.for([
  ['F1', 2, 'Write KEY=TEXT'],
  ['FROB=x', 2, 'no key "FROB"'],
  ['SHIFT=x', 2, 'cannot be mapped'],
  ['F1=\\x9b', 2, 'only ASCII'],
  [`F1=${'x'.repeat(257)}`, 2, 'up to 256 characters'],
  ['F1=C:\\DOS', 0, '\\D is not an escape'],
])('wrong --map %# is named', async ([map, status, words]) => {
  expect(await afterglow(['render', '--map', map, '-'])).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
