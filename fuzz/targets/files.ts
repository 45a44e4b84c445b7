// What users and pages hand us: recordings, casts, ttyrec files, profiles, scripts and page messages. A script's steps
// and a page's requests are parsed and not carried out, since they can start programs.
import assert from 'node:assert/strict';
import { parseRequest } from '../../electron/backend/request-schema.ts';
import { resolveChord } from '../../electron/terminals/key-names.ts';
import { linesOf, parseStep, textOf, wordsOf } from '../../electron/backend/script/parse.ts';
import { encodeMessage } from '../../electron/protocol/codec.ts';
import { castVersion, parseCast } from '../../electron/recording/asciicast.ts';
import { parseRecording } from '../../electron/recording/parse.ts';
import { Playback } from '../../electron/recording/playback.ts';
import { isTtyrec, parseTtyrec } from '../../electron/recording/ttyrec.ts';
import { formatProfile, parseProfile } from '../../electron/settings/profile.ts';
import { READY_MADE } from '../../electron/settings/ready-made.ts';
import { decodeText } from '../../electron/system/text-file.ts';
import { findModel, MODELS } from '../../electron/terminals/catalogue.ts';
import { perform, terminalWith } from '../../electron/terminals/named-values.ts';
import { Terminal, UNPLUGGED } from '../../electron/terminals/terminal.ts';
import { inPieces, refusal, unlessRefused } from '../oracles.ts';

const H19 = findModel('h19');
const OPERATIONS = [
  { type: 'press', stroke: { key: 'BREAK', shift: false, ctrl: true } },
  { type: 'press', stroke: { character: 'a', ctrl: false } },
  { type: 'lift', key: 'BREAK' },
  { type: 'set', name: 'duplex', value: 'half' },
  { type: 'flip', name: 'baud', pole: 1 },
  { type: 'crosshair', x: 1, y: 2 },
  { type: 'clock', secondsSinceMidnight: 3 },
  { type: 'power', on: false },
];
const JSON_WORDS = [
  'null',
  'true',
  '-1',
  '0.5',
  '1e9',
  '1e999',
  '""',
  '[]',
  '{}',
  '"__proto__"',
  '"constructor"',
  '\\u0000',
  '\\ud800',
];
const MODEL_WORDS = MODELS.map(({ descriptor }) => descriptor.name);

/** All that a reader gives, and last its refusal if it has one. */
async function readAll(reader) {
  const items = [];
  try {
    for await (const item of reader) items.push(item);
  } catch (error) {
    return { items, refused: refusal(error) };
  }
  return { items };
}

async function replay(parse, pieces) {
  const warnings = [];
  const { items, refused } = await readAll(parse(pieces, 'input', (text) => warnings.push(text)));
  const playback = new Playback(H19, {}, (model, switches, paced) => terminalWith(model, switches, paced(UNPLUGGED)));
  for (const entry of items) {
    assert(entry.timeMs >= playback.nowMs, 'Time went back.');
    playback.apply(entry);
  }
  return { shown: playback.terminal.core.snapshot(), refused, warnings };
}

const replaysAlike = async (parse, input) =>
  assert.deepEqual(await replay(parse, inPieces(input, 11)), await replay(parse, [input]));

function profile(input) {
  const parsed = unlessRefused(() => parseProfile(decodeText(input)).settings);
  if (parsed) assert.equal(formatProfile(parseProfile(formatProfile(parsed)).settings), formatProfile(parsed));
}

async function script(input) {
  const whole = await readAll(linesOf([input]));
  assert.deepEqual(await readAll(linesOf(inPieces(input, 1))), whole, 'Chunking changed the lines.');
  for (const { rest } of whole.items.map(parseStep).filter(Boolean)) {
    for (const text of [textOf(rest, () => undefined), ...wordsOf(rest)]) assert.equal(typeof text, 'string');
    unlessRefused(() => resolveChord(H19.descriptor.keyboard, rest));
  }
}

/** An input that starts with a brace is given its length: JSON, then a NUL and the arrays. Any other goes as it is. */
function pageMessage(input) {
  const [json, ...arrays] = input.toString('latin1').split('\0');
  const framed = Buffer.from(`....${json}${arrays.join('\0')}`, 'latin1');
  framed.writeUInt32LE(json.length);
  const request = unlessRefused(() => parseRequest(json.startsWith('{') ? framed : input));
  if (!request) return;
  assert.deepEqual(encodeMessage(parseRequest(encodeMessage(request))), encodeMessage(request));
  if (!OPERATIONS.some(({ type }) => type === request.type)) return;
  for (const model of MODELS) unlessRefused(() => perform(new Terminal(model, {}, UNPLUGGED), request));
}

const recordingOf = (model) =>
  [
    { format: 'afterglow-recording', version: 1 },
    { ms: 0, kind: 'terminal', model, switches: { baud: '300' } },
    { ms: 0, kind: 'pace', fast: false },
    ...['restore', 'received', 'aux', 'sent'].map((kind) => ({ ms: 1, kind, bytes: '411b0c42' })),
    ...OPERATIONS.map((operation) => ({ ms: 20, kind: 'operation', operation })),
    { ms: 300, kind: 'end' },
  ]
    .map((line) => JSON.stringify(line))
    .join('\n');

export const targets = {
  recording: {
    run: async (input) => replaysAlike(parseRecording, input),
    seeds: MODEL_WORDS.map(recordingOf),
    words: [...JSON_WORDS, ...MODEL_WORDS],
  },
  cast: {
    async run(input) {
      castVersion(input);
      await replaysAlike(parseCast, input);
    },
    seeds: [
      '{"version":2,"width":80,"height":24,"idle_time_limit":2}\n[0.5,"o","hi"]\n[9,"r","9x9"]\n[9.5,"o","\\u001bE!"]',
      '{"version":3,"term":{"cols":80,"rows":24}}\n# note\n[0.5,"o","hi"]\n[0.1,"x","0"]',
    ],
    words: JSON_WORDS,
  },
  ttyrec: {
    async run(input) {
      isTtyrec(input, true);
      await replaysAlike(parseTtyrec, input);
    },
    seeds: ['\x01\0\0\0\0\0\0\0\x02\0\0\0hi\x02\0\0\0\x10\0\0\0\x03\0\0\0\x1bE!'],
  },
  profile: {
    run: profile,
    seeds: READY_MADE.map((each) => formatProfile(each.profile).replace(/\s/g, '')),
    words: [...JSON_WORDS, ...MODEL_WORDS, '"baud":', '"ssh":', '\xff\xfe', '\xef\xbb\xbf'],
  },
  script: {
    run: script,
    seeds: ['# note\r\ntype "A\\r"\nkey ctrl + c\rkermit-send "a b" c', 'type "\\-"', '\xff\xfek\0e\0y\0\r\0'],
    words: ['\r\n', '\r\0\n\0', '\xfe\xff', '\xef\xbb\xbf', 'SHIFT+', '\\"'],
  },
  'page-message': {
    run: pageMessage,
    seeds: [
      ...OPERATIONS.map((operation) => JSON.stringify(operation)),
      '{"type":"send","by":"kermit","files":[{"name":"a","bytes":{"$array":[1,0,2]}}]}\0hi',
      '{"type":"prefer","preferences":{"volume":0.5}}',
      '\x0e\0\0\0{"type":"ack"}',
    ],
    words: [...JSON_WORDS, '{"$array":[2,0,2]}'],
  },
};
