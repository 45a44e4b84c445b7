// Real vim, nano and bash over a paced link, worked with the PC's editing keys and judged by the file that they save.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseChord, withStandIns } from '../../electron/protocol/keyboard.ts';
import { startBackend } from '../backend/start-backend.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { startSshd } from '../support/peers/sshd.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const KEY_MS = 60;

/** `keys` takes text, with the PC's keys in angle brackets. */
async function atShell(model, link, switches = {}) {
  const folder = scratchFolder();
  const shell = `cd ${folder}; HOME=${folder} PS1='$ ' exec bash --norc`;
  const sshd = link === 'ssh' && (await startSshd({ command: shell }));
  if (sshd) onTestFinished(sshd.stop);
  const options = sshd ? { identity: sshd.identity, knownHosts: sshd.knownHosts } : {};
  const { page } = await startBackend({ model, switches, ...options }, sshd ? sshd.address : `exec:${shell}`);
  const { keyboard } = page.welcome.models.find(({ name }) => name === model);
  const shows = (text) => expect.poll(page.screen).toContain(text);
  // A row is padded with spaces, so only the cursor shows that all of the prompt has come.
  await expect.poll(() => [page.text[0]?.trim(), page.picture?.cursor.column]).toEqual(['$', 2]);
  return {
    page,
    shows,
    saved: () => expect.poll(() => readFileSync(join(folder, 'f'), 'latin1')),
    async keys(text) {
      for (const [part, pcKey] of text.matchAll(/<(\w+)>|[^<]+/g)) {
        const chord = withStandIns(keyboard, page.status.standInKeys).pcKeys[pcKey];
        if (chord) page.send({ type: 'press', stroke: parseChord(chord) });
        else if (!pcKey) page.type(part);
        await sleep(KEY_MS);
      }
    },
  };
}

const START = { nano: ['nano f\r', 'GNU nano'], vim: ['vim -u NONE -N f\ri', '-- INSERT --'] };
const SAVE = { nano: '\x0f\r\x18', vim: '\x1b:wq\r' };

async function edit(shell, editor, keys) {
  await shell.keys(START[editor][0]);
  await shell.shows(START[editor][1]);
  await shell.keys(keys);
  await shell.keys(SAVE[editor]);
}

const EDITS = 'abc\rhelo<Backspace>lo\r<ArrowUp><ArrowUp><ArrowRight><Delete>X<ArrowDown>Y';
const EDITED = 'aXc\nheYllo\n\n';

describe.for(['hz1500', 'hz1420', 'esprit', 'h19', 'vt100', 'vt102'])('over exec: on the %s', (model) => {
  test.for(['nano', 'vim'])(
    '%s edits with Backspace, Delete and the arrows, and leaves the shell usable',
    async (editor, context) => {
      needs(context, editor);
      const shell = await atShell(model, 'exec');
      await edit(shell, editor, EDITS);
      await shell.saved().toBe(EDITED);
      await expect.poll(() => shell.page.text.some((row) => row.trim() === '$')).toBe(true);
      expect(shell.page.screen()).not.toContain('2004');
      await shell.keys('seq 40; echo DO""NE\r');
      await shell.shows('DONE');
    },
  );

  test('bash recalls and edits a line', async () => {
    const shell = await atShell(model, 'exec');
    await shell.keys('echo onx<Backspace>e>f\r');
    await shell.saved().toBe('one\n');
    await shell.keys(`<ArrowUp>\x01${'<ArrowRight>'.repeat(5)}<Delete>a\r`);
    await shell.saved().toBe('ane\n');
  });
});

const MOVES = '<End><PageDown><PageUp><Home><ArrowDown><ArrowRight><ArrowRight><ArrowLeft><ArrowUp><ArrowDown>';

describe.for([
  ['hz1500', {}],
  ['hz1500', { backspace: 'del' }],
  ['hz1420', {}],
  ['hz1420', { 'lead-in': 'tilde' }],
  ['esprit', {}],
  ['esprit', { emulation: 'adm3a' }],
  ['esprit', { emulation: 'regent25' }],
  ['h19', {}],
  ['h19', { mode: 'ansi' }],
  ['vt100', {}],
  ['vt102', {}],
  ['adm3a', {}],
  ['adm3a', { emulation: 'kaypro84' }],
])('the moving keys of a PC, over exec: on the %s with %j,', ([model, switches]) => {
  test.for([
    ['nano', 'nano', ''],
    ['vim in insert mode', 'vim', ''],
    ['vim in normal mode', 'vim', 'i'],
  ])('only move in %s', async ([, editor, insert], context) => {
    needs(context, editor);
    const shell = await atShell(model, 'exec', switches);
    await shell.keys(
      `printf 'one\\ntwo\\n' >f; ${editor === 'vim' ? `vim -u NONE -N f\r${insert ? '' : 'i'}` : 'nano f\r'}`,
    );
    await expect.poll(() => shell.page.text.some((row) => row.trim() === 'two')).toBe(true);
    await shell.keys(`${MOVES}${insert}X${SAVE[editor]}`);
    await shell.saved().toBe('one\ntXwo\n');
    expect(shell.page.status.doctor.hint).toBeNull();
  });
});

test('in block mode the PC has the keys with which an Esprit edits its own screen', async () => {
  const shell = await atShell('esprit', 'exec');
  await shell.keys('<F5>');
  await expect.poll(() => shell.page.status.standInKeys).toEqual({});
});

test.for(['exec', 'ssh'])('over %s the H19 moves left in vim without leaving insert mode', async (link, context) => {
  needs(context, 'vim', 'sshd', 'ssh-keygen');
  const shell = await atShell('h19', link);
  shell.page.send({ type: 'line', text: '1200' });
  await shell.keys('vim -u NONE -N --cmd "set ttimeout ttimeoutlen=0" f\ri');
  await shell.shows('-- INSERT --');
  await shell.keys('helo there<Backspace><ArrowLeft><ArrowLeft>X');
  await shell.keys(SAVE.vim);
  await shell.saved().toBe('helo thXer\n');
});

test.for(['hz1500', 'esprit'])(
  'over SSH the %s gets a hint in nano, whose remedy makes Backspace rub out',
  async (model, context) => {
    needs(context, 'nano', 'sshd', 'ssh-keygen');
    const shell = await atShell(model, 'ssh');
    await shell.keys(START.nano[0]);
    await shell.shows('GNU nano');
    await shell.keys('helo<Backspace>');
    shell.page.send({ type: 'hint', action: 'take', id: shell.page.status.doctor.hint.id });
    await shell.keys(`\x05<Backspace>lo${SAVE.nano}`);
    await shell.saved().toBe('hello\n');
  },
);

test.for([
  ['esprit', 'ssh', 'ab<ArrowLeft>', 'CTRL+B'],
  ['hz1500', 'exec', '<ArrowDown>', 'CTRL+N'],
  ['hz1500', 'exec', 'cd ~/src', '$HOME'],
  ['hz1500', 'ssh', '<ArrowRight>', 'CTRL+F'],
  ['esprit', 'ssh', 'ab<Delete>', 'CTRL+D'],
  ['hz1420', 'ssh', '<ArrowUp>', 'afterglow terminfo hz1420'],
  ['h19', 'ssh', '<Delete>', 'afterglow terminfo h19'],
])('the %s over %s, given %s, hints at %s', async ([model, link, keys, words], context) => {
  needs(context, 'sshd', 'ssh-keygen');
  const shell = await atShell(model, link);
  await shell.keys(keys);
  await expect.poll(() => shell.page.status.doctor.hint?.text).toContain(words);
});

test.for([
  ['hz1500', 'AB[?20C', 'A[?2004hB[?20C'],
  ['esprit', 'AB?20C', 'A?2004hB?20C'],
  ['h19', 'AB?20C', 'A?2004hB?20C'],
])('the %s drops whole bracketed-paste codes, unless period faults are on', ([model, lenient, faithful]) => {
  const shown = (faults) => {
    const bench = benchTerminal(model, { 'period-faults': faults });
    for (const byte of Buffer.from('A\x1b[?2004hB\x1b[?20C')) bench.receive([byte]);
    return bench.core.snapshot().lines[0].trimEnd();
  };
  expect([shown('off'), shown('on')]).toEqual([lenient, faithful]);
});

describe.for(['vt100', 'vt102'])('daily work on the %s', (model) => {
  test('nano shows a line rightly after two edits in column 80', async (context) => {
    needs(context, 'nano');
    const shell = await atShell(model, 'exec');
    const line = `echo start ${'x'.repeat(100)}`;
    await shell.keys(`echo '${line}' >f; echo '${line}' >>f; nano f\r`);
    await shell.shows('GNU nano');
    await shell.keys('a<Backspace>b<Backspace><ArrowDown>c');
    await expect.poll(() => shell.page.text.slice(1, 3)).toEqual([`${line.slice(0, 79)}>`, `c${line.slice(0, 78)}>`]);
  });

  test.for(['nano', 'vim'])('the keypad types digits in %s', async (editor, context) => {
    needs(context, editor);
    const shell = await atShell(model, 'exec');
    await edit(shell, editor, '<Numpad1><Numpad9><Numpad7><Numpad8><NumpadDecimal><NumpadEnter>x');
    await shell.saved().toBe('1978.\nx\n');
  });
});

test('over SSH, where nano has the application keypad, a hint offers digits', async (context) => {
  needs(context, 'nano', 'sshd', 'ssh-keygen');
  const shell = await atShell('vt100', 'ssh');
  await shell.keys(START.nano[0]);
  await shell.shows('GNU nano');
  await shell.keys('<Numpad1>');
  shell.page.send({ type: 'hint', action: 'take', id: shell.page.status.doctor.hint.id });
  await expect.poll(() => shell.page.status.switches['pc-keypad'].value).toBe('digits');
  expect(shell.page.status.doctor.hint).toBeNull();
});

test.for(['exec', 'ssh'])('over %s NO SCROLL does not make nano save', async (link, context) => {
  needs(context, 'nano', 'sshd', 'ssh-keygen');
  const shell = await atShell('vt100', link);
  await shell.keys(`echo kept >f; ${START.nano[0]}`);
  await shell.shows('GNU nano');
  await shell.keys('one<F6>two<F6>three');
  await shell.shows('onetwothreekept');
  await shell.saved().toBe('kept\n');
});
