// Casts, written as asciinema's manual gives them, and ttyrec files that are damaged.
import { expect, test } from 'vitest';
import { entriesOf } from '../../electron/recording/read.ts';
import { startBackend } from '../backend/start-backend.ts';
import { afterglow } from '../support/command.ts';

async function read(content, warn = expect.fail) {
  const entries = [];
  const source = (async function* () {
    yield Buffer.from(content);
  })();
  for await (const { timeMs, bytes } of entriesOf(source, 'input', warn)) {
    if (bytes.length > 0) entries.push([timeMs, Buffer.from(bytes).toString('latin1')]);
  }
  return entries;
}

const V2 = '{"version": 2, "width": 80, "height": 24}\n';
const V3 = '{"term": {"cols": 80, "rows": 24}, "version": 3}\n';
const CAST_2 = `${V2}[0.25, "o", "ONE "]\n[1, "i", "secret"]\n[1.5, "r", "90x30"]\n[2.0, "o", "TWO"]\n`;
const CAST_3 = `${V3}# a note\n[0.25, "o", "ONE "]\n[1.25, "m", ""]\n[0.5, "o", "TWO"]\n[1, "x", "0"]\n`;

test.for([
  ['version 2, whose times count from the start', CAST_2],
  ['version 3, whose times are intervals', CAST_3],
  ['CR LF and a byte-order mark', `\ufeff${CAST_3.replaceAll('\n', '\r\n')}`],
  ['a limit on pauses', `${V2.replace('}', ', "idle_time_limit": 1.75}')}[0.25, "o", "ONE "]\n[60, "o", "TWO"]`],
])('a cast is read with %s', async ([, cast]) => {
  expect(await read(cast)).toEqual([
    [250, 'ONE '],
    [2000, 'TWO'],
  ]);
});

test('a cast is played by the commands and by the window', async () => {
  expect((await afterglow(['render', '-'], { input: CAST_3 })).stdout.trim()).toBe('ONE TWO');
  expect((await afterglow(['explain', '-'], { input: CAST_2 })).stdout).toMatch(/0\.250 .*ONE/);
  const { page } = await startBackend({}, 'demo:');
  page.send({ type: 'play', file: { name: 'a.cast', bytes: Buffer.from(CAST_3) }, atOnce: true });
  await expect.poll(() => [page.screen().trim(), page.status.replay?.durationMs]).toEqual(['ONE TWO', 3000]);
});

test('a cast that is cut short plays up to there', async () => {
  const warnings = [];
  expect(await read(CAST_2.slice(0, -4), (text) => warnings.push(text))).toEqual([[250, 'ONE ']]);
  expect(warnings).toEqual([expect.stringContaining('cut short at line 5')]);
});

test.for([
  [`${V2}[1, "o"]\n`, /line 2\. .*a time, a code and text/],
  [`${V3}[1e99, "o", ""]\n`, /line 2\. .*over a year/],
  [V3.replace('3', '4'), /version 4/],
  ['{\n "version": 1,\n "width": 80,\n "stdout": [[0.1, "A"]]\n}', /version 1.*asciinema convert/],
])('a cast is refused in words (%#)', async ([cast, message]) => {
  await expect(read(cast)).rejects.toThrow(message);
});

function frame(seconds, microseconds, text, length = text.length) {
  const header = Buffer.alloc(12);
  for (const [index, word] of [seconds, microseconds, length].entries()) header.writeUInt32LE(word, 4 * index);
  return Buffer.concat([header, Buffer.from(text)]);
}

test.for(
  [0, 1, 2].flatMap((before) => [17 * 2 ** 20, 2 ** 30, 2 ** 31 - 1, 2 ** 32 - 1].map((length) => [before, length])),
)('after %i ttyrec frames, one of %i bytes is refused', async ([before, length]) => {
  const frames = Array.from({ length: before }, () => frame(1_700_000_000, 0, 'GOOD'));
  const file = Buffer.concat([...frames, frame(1_700_000_000, 500, 'BAD', length)]);
  await expect(read(file)).rejects.toThrow(`frame ${before + 1} is damaged`);
});

test.for([
  '{"version": 2, "name": "not a cast"}\n',
  '\x1bH\x1bJ\0\0\0\0Welcome',
  '\x1bH\x1bJ\0\0\0\0\0\0\0Welcome',
  '\x1bH\x1bJ\0\0\0\0\x1bY  Welcome',
  '\x1bH\x1bJ\0\0\0\0a\xe2\x94\x80\xe2\x94\x80',
  '\x1bH\x1b\xca\0\0\0\0\x8d\x0a\xd7e',
  `\x1a${'\0'.repeat(19)}Welcome`,
  '\xff\xfe\xfd\xfc\0\0\0\0\xff\xff\xff\xffWelcome',
])('the plain stream %j is left as it is', async (text) => {
  expect(await read(Buffer.from(text, 'latin1'))).toEqual([[undefined, text]]);
});
