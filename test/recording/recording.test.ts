// Recording a live run, and reading it back.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readEntries } from '../../electron/recording/read.ts';
import { Timeline } from '../../electron/recording/timeline.ts';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { startBackend } from '../backend/start-backend.ts';
import { afterglow, BIN, script, start } from '../support/command.ts';
import { lacking, needs } from '../support/programs.ts';
import { recorded } from '../support/json-lines.ts';
import { scratchFolder } from '../support/scratch.ts';

const NAMES = MODELS.map(({ descriptor }) => descriptor.name);
const newPath = () => join(scratchFolder(), 'run.jsonl');
const render = (path, ...words) => afterglow(['render', ...words, path]);
const HEADER =
  '{"format":"afterglow-recording","version":1}\n{"ms":0,"kind":"terminal","model":"hz1500","switches":{}}\n';
const received = (ms, text) => `{"ms":${ms},"kind":"received","bytes":"${Buffer.from(text).toString('hex')}"}\n`;

function fileOf(content) {
  const path = newPath();
  writeFileSync(path, content);
  return path;
}

const typedIn = (path) => Buffer.from(recorded(readFileSync(path, 'utf8'), 'sent').join(''), 'hex').toString();

describe('a replay ends on the very screen of the live run', () => {
  test.for(NAMES)('%s, through the commands', async (model) => {
    const path = newPath();
    const steps = [
      'expect READY',
      'type lost',
      'expect lost',
      'key POWER',
      model === 'vt100' ? 'set local=on' : 'set duplex=half',
      'key POWER',
      'type x\x07',
      'key RETURN',
      'type END',
      'expect END',
      'wait 0.3',
      'screen',
    ];
    const [live] = await script(['--model', model, '--baud', '9600', '--record', path, 'exec:echo READY; cat'], steps);
    expect(JSON.parse((await render(path, '--format', 'json')).stdout)).toEqual(live);
  });

  test.for(MODELS)(
    '$descriptor.name, at random, with its period delays and begun in mid-session',
    async ({ descriptor }) => {
      const keys = descriptor.keyboard.rows.flat().map(({ name }) => name);
      const settings = descriptor.banks.flatMap(({ settings }) => settings);
      const moves = settings.flatMap(({ name, choices = [] }) =>
        choices.map(({ value }) => ({ type: 'set', name, value })),
      );
      const step = fc.oneof(
        { weight: 4, arbitrary: fc.uint8Array({ maxLength: 60, size: 'max' }) },
        { weight: 4, arbitrary: fc.record({ key: fc.constantFrom(...keys), shift: fc.boolean(), ctrl: fc.boolean() }) },
        fc.constantFrom(...moves, { type: 'power', on: false }, { type: 'power', on: true }),
      );
      const run = async (before, steps) => {
        const { backend } = await startBackend({ model: descriptor.name, baud: 1e7 }, 'exec:sleep 60');
        const { session } = backend;
        const path = newPath();
        session.emulator.receive(Buffer.from(before.join('\r\n')));
        backend.commands.record(path, { unechoed: false, replace: false });
        for (const each of steps) {
          if (each instanceof Uint8Array) session.line.arrive(each);
          else if ('type' in each) session.operate(each);
          else
            for (const operation of [
              { type: 'press', stroke: each },
              { type: 'lift', key: each.key },
            ])
              session.operate(operation);
          await new Promise((resolve) => setTimeout(resolve));
        }
        backend.commands.stopRecording();
        const live = session.emulator.snapshot();
        await backend.close();

        const timeline = await Timeline.open(readEntries(path, expect.fail), {
          name: 'run',
          model: MODELS[0],
          switches: {},
        });
        for (const positionMs of [Infinity, 0, Infinity]) timeline.seek(positionMs);
        expect(timeline.emulator.snapshot()).toEqual(live);
        timeline.close();
      };
      await fc.assert(
        fc.asyncProperty(fc.array(fc.lorem(), { maxLength: 3 }), fc.array(step, { minLength: 30, maxLength: 40 }), run),
        { numRuns: 8, endOnFailure: true },
      );
    },
  );
});

describe('what is typed and not echoed', () => {
  test('a mapped password is left out, whatever codes are around it', async () => {
    const path = join(scratchFolder(), 'mapped.jsonl');
    const map = ['--map', String.raw`F1=\x15hunter2\r`, '--map', String.raw`F2=\e[1~`];
    await script(
      [...map, '--record', path, 'exec:stty -echo; echo READY; cat >/dev/null'],
      ['expect READY', 'key F1', 'key F2'],
    );
    const text = readFileSync(path, 'utf8');
    expect(recorded(text, 'sent')).toEqual(['15', '0d', '1b5b317e']);
    expect(text).not.toContain('hunter2');
  });

  test('a VT100 with many tab stops can be read back', async () => {
    const path = join(scratchFolder(), 'tabs.jsonl');
    const tabs = Array.from({ length: 40 }, (_, stop) => 5 + 3 * stop).join();
    await script(['--model', 'vt100', '--record', path, 'exec:cat'], [`set tabs=${tabs}`, 'type "\\tx"', 'expect x']);
    expect((await afterglow(['render', path])).stdout.trimEnd()).toBe('    x');
  });

  const LOGIN = `exec:printf 'Name: '; read n; stty -echo; printf 'Password: '; read p; printf '\\nLogin incorrect'; sleep 9`;
  const STEPS = [
    'expect Name:',
    'type "ada\\r"',
    'expect Password:',
    'type Login',
    'key Q',
    'key RETURN',
    'expect incorrect',
  ];

  test.for(NAMES)('is left out on the %s, even when the host goes on to say the same', async (model) => {
    const path = newPath();
    await script(['--model', model, '--record', path, LOGIN], STEPS);
    expect(typedIn(path)).toBe(model === 'asr33' ? 'ADA\r\r' : 'ada\r\r');
    expect(readFileSync(path, 'utf8')).not.toMatch(/"character"|"key":"Q"/);
  });

  test('does not include a name typed while the prompt is still being played out', async () => {
    const path = newPath();
    await script(['--set', 'baud=300', '--record', path, LOGIN], ['expect Na', ...STEPS.slice(1)]);
    expect(typedIn(path)).toBe('ada\r\r');
  });

  test('is kept when the user asks for it', async () => {
    const path = newPath();
    await script(['--record', path, '--record-unechoed', LOGIN], STEPS);
    expect(typedIn(path)).toBe('ada\rLoginq\r');
  });
});

test.for([
  [1, 'adm3a', 'esprit'],
  [1, 'lsi-adm3a', 'esprit'],
  [2, 'adm3a', 'adm3a'],
])('in version %d, a recording that names the %s is of the %s', async ([version, name, model]) => {
  const header = HEADER.replace('"version":1', `"version":${version}`).replace('hz1500', name);
  const shown = JSON.parse((await render(fileOf(header + received(1, '\x1b=!!A')), '--format', 'json')).stdout);
  expect([shown.model, shown.lines[1].trimEnd()]).toEqual([model, ' A']);
});

describe('faults', () => {
  test('a run that is killed has already written all that it showed', async () => {
    const path = newPath();
    const { child, ended } = start(['script', '--record', path, 'exec:echo BEFORE THE CRASH; cat']);
    child.stdin.write('expect CRASH\nscreen\n');
    await new Promise((resolve) => child.stdout.once('data', resolve));
    child.kill('SIGKILL');
    await ended;
    expect((await render(path)).stdout).toContain('BEFORE THE CRASH');
  });

  test('when the disk fills, the session goes on and the file plays up to the cut', async (context) => {
    needs(context, 'prlimit');
    const path = newPath();
    const words = [
      '--fsize=1500',
      process.execPath,
      BIN,
      'script',
      '--record',
      path,
      'exec:echo FIRST; sleep 0.3; printf %01000d 300; cat',
    ];
    const live = spawnSync('prlimit', words, { input: 'expect 300\nscreen', encoding: 'utf8' });
    expect(live).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('300'),
      stderr: expect.stringContaining('recording has stopped'),
    });
    expect(await render(path)).toMatchObject({ status: 0, stdout: expect.stringContaining('FIRST') });
  });

  test('a disk that is full from the start is named', async (context) => {
    if (!existsSync('/dev/full')) lacking(context, '/dev/full');
    expect(await afterglow(['script', '--record', '/dev/full', 'demo:'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('disk is full'),
    });
  });

  test('an earlier recording is never overwritten', async () => {
    const path = fileOf(HEADER);
    expect(await afterglow(['script', '--record', path, 'demo:'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('already exists'),
    });
    expect(readFileSync(path, 'utf8')).toBe(HEADER);
  });

  test('a last line that is cut short is left out, with a warning', async () => {
    const path = fileOf(HEADER + received(1, 'WHOLE') + received(2, 'TORN').slice(0, -6));
    expect(await render(path)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^WHOLE\s*$/),
      stderr: expect.stringContaining('line 4'),
    });
  });

  test.for([
    [
      'a newer version',
      HEADER.replace('"version":1', '"version":7'),
      /line 1\. .*newer Afterglow \(afterglow-recording version 7/,
    ],
    ['a broken line', `${HEADER}{"ms":\n${received(1, 'A')}`, /line 3\. .*not valid JSON/],
    ['bad hex', HEADER + received(1, 'A').replace('41', '4x'), /line 3\. .*hex/],
    ['time going back', HEADER + received(9, 'A') + received(8, 'B'), /line 4\. .*time/],
    ['an unknown model', HEADER.replace('hz1500', 'wyse60'), /line 2\. .*no model "wyse60"/],
    [
      'an unknown switch',
      `${HEADER}{"ms":1,"kind":"operation","operation":{"type":"set","name":"x","value":"y"}}\n`,
      /line 3\. .*no switch/,
    ],
    ['an oversized line', HEADER + received(1, 'A'.repeat(600_000)), /line 3\. .*1048576 bytes/],
  ])('%s is refused with its line number', async ([, content, message]) => {
    expect(await render(fileOf(content))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('reading', () => {
  test.for([
    ['CR LF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['gzip', gzipSync],
    ['no last line end', (text) => text.trimEnd()],
  ])('a recording may be saved with %s', async ([, saved]) => {
    expect(await render(fileOf(saved(HEADER + received(1, 'SAME'))))).toMatchObject({
      stdout: expect.stringMatching(/^SAME\s*$/),
      stderr: '',
    });
  });

  test("--set and --model overrule the recording's own", async () => {
    const path = fileOf(HEADER + received(1, 'a~bc'));
    expect((await render(path)).stdout.trim()).toBe('ac');
    expect((await render(path, '--set', 'case=upper')).stdout.trim()).toBe('AC');
    expect((await render(path, '--model', 'h19')).stdout.trim()).toBe('a~bc');
  });

  test('a file from the real ttyrec shows what its program wrote', async (context) => {
    needs(context, 'ttyrec');
    const path = newPath();
    spawnSync('ttyrec', ['-e', "printf 'ONE '; sleep 0.2; printf TWO; sleep 0.2", path], {
      timeout: 20_000,
      // Its writer outlives it, and is waited for only by way of its output.
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    expect((await render(path)).stdout.trim()).toBe('ONE TWO');
  });

  test('NUL padding at the start of a plain stream is not taken for a ttyrec header', async () => {
    expect((await render(fileOf(`${'\0'.repeat(48)}PLAIN`))).stdout.trim()).toBe('PLAIN');
  });
});

test('a page replays a recording in front of the live link, with pause and seek', async () => {
  const { page } = await startBackend({ model: 'h19' }, 'exec:echo LIVE; cat');
  await expect.poll(page.screen).toContain('LIVE');
  const bytes = Buffer.from(HEADER + received(0, 'EARLY ') + received(3_600_000, 'LATE'));
  page.send({ type: 'play', file: { name: 'hour.jsonl', bytes }, atOnce: false });
  await expect.poll(() => page.screen().trim()).toBe('EARLY');
  expect(page.status).toMatchObject({
    model: 'hz1500',
    replay: { durationMs: 3_600_000, paused: false },
    link: { state: 'open' },
  });

  page.type('unseen');
  page.send({ type: 'replay', positionMs: 3_590_000, speed: 1000 });
  await expect.poll(() => [page.screen().trim(), page.status.replay.paused]).toEqual(['EARLY LATE', true]);
  page.send({ type: 'replay', positionMs: 5 });
  await expect.poll(() => page.screen().trim()).toBe('EARLY');
  page.send({ type: 'close-replay' });
  await expect.poll(() => [page.status.model, page.text[0].trim(), page.text[1].trim()]).toEqual(['h19', 'LIVE', '']);
});
