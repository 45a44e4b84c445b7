// What a seed may choose. There is an entry for every request of the page and every step of a script, which a test
// checks against their own tables. An action is plain data, so a series that fails can be kept as a test.
import fc from 'fast-check';
import { PICTURE_FORMATS, PROFILE_ACTIONS, RECEIVE_METHODS, SEND_METHODS } from '../../electron/protocol/messages.ts';
import { PUNCH_BUTTONS, READER_LEVER } from '../../electron/protocol/tape.ts';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { banksOf } from '../../electron/terminals/named-values.ts';
import { PROMPT } from './host.ts';

const oneOf = (...values) => fc.constantFrom(...values);
const record = (shape = {}) => fc.record(shape, { noNullPrototype: true });
const flag = fc.boolean();
const weighted = (table, weights) =>
  fc.oneof(...Object.entries(table).map(([name, arbitrary]) => ({ arbitrary, weight: weights[name] ?? 1 })));

const model = oneOf(...MODELS.map(({ descriptor }) => descriptor.name), 'vt100', 'h19', 'asr33', 'adm3a');
const ADDRESSES = [
  '/dev/ttyUSB0',
  'tcp://a:1',
  'exec:sh',
  '/dev/ttyUSB1',
  'rfc2217://b:1',
  'ssh://c',
  'telnet://d',
  'demo:',
];
const address = oneOf(...ADDRESSES, '/dev/ttyUSB0', '/dev/ttyUSB0', 'tcp://a:1');

/** Slow rates and long delays only make a run long. */
function valuesOf(setting) {
  if (setting.name === 'prompt') return ['', PROMPT];
  if (setting.name === 'tabs') return ['none', Array.from({ length: 40 }, (_, stop) => 3 * stop + 1).join()];
  if ('maxLength' in setting) return ['', 'HI'];
  if ('min' in setting) return [setting.min, 4, setting.name === 'line-delay' ? 400 : 20].map(String);
  return setting.choices
    .map(({ value }) => value)
    .filter((value) => !(Number(value) < 1200 && setting.name.endsWith('baud')));
}

const settingsOf = (each) => banksOf(each).flatMap(({ settings }) => settings);
const movesOf = (each) =>
  settingsOf(each).flatMap((setting) => valuesOf(setting).map((value) => `${setting.name}=${value}`));
/** Those that change how features meet, and that every model has. */
const TELLING = [
  'flow=xon-xoff',
  'flow=rts-cts',
  'line-delay=400',
  'line-end=crlf',
  `prompt=${PROMPT}`,
  'wait-for-echo=on',
  'wait-for-echo=off',
  'char-delay=4',
  'baud=1200',
  'replies=off',
];
/** The same, for the models that have them. */
const ADDITIONS = ['plots=on', 'later-codes=on', 'reader=auto', 'reader-run=cts', 'punch=auto'];
const move = fc.oneof(oneOf(...new Set(MODELS.flatMap(movesOf))), oneOf(...TELLING, ...ADDITIONS));
const nameAndValue = move.map((text) => ({ name: text.split('=')[0], value: text.split('=')[1] }));

const KEYS = [...new Set(MODELS.flatMap(({ descriptor }) => descriptor.keyboard.rows.flat().map(({ name }) => name)))];
const key = fc.oneof(
  oneOf('NO_SCROLL', 'SET-UP', 'SCROLL', 'RETURN', 'BREAK', 'RESET', 'OFF_LINE', 'PAGE', 'F1', '9', 'C', 'S'),
  oneOf(...KEYS),
);
const rarely = oneOf(false, false, false, true);
const stroke = record({ key, shift: rarely, ctrl: rarely });
const digits = fc.stringMatching(/^[0-9]{1,6}$/);
const listing = record({ lines: fc.integer({ min: 1, max: 6 }), ended: oneOf(true, true, false) });
const size = oneOf(1, 90, 300, 700);
const profileName = oneOf('Attic', 'h89', 'vax', 'simh', 'Cellar');

/** What a host may print. The escapes are those of several models, and to the others they are noise. */
export const OUTPUTS = {
  text: 'SOME TEXT FROM THE HOST\r\n',
  flood: 'A LINE OF A LONG LISTING\r\n'.repeat(30),
  queries: '\x1b[6n\x1bn~\x05\x1b\x05\r\x1b[c'.repeat(3),
  xoff: '\x13',
  xon: '\x11',
  dash: '\xe2\x80\x93',
  'smooth-scroll': `\x1b[?4h${'\r\nROW'.repeat(36)}`,
  'hold-screen': `\x1b[${'\r\nROW'.repeat(50)}`,
  rate: '\x1brE',
  reset: '\x1bz\x1bc',
  modes: '\x1b[?3h\x1b[20h\x1bx4',
  lock: '\x1b}~\x15\x1b[2h',
  plot: '\x1d,f0@_A\x1fPLOT\x1b\x17\x1b\x0c',
  'whole-plot': `\x1b\x0c${'\x1d,f0@_A!\x7f!B\x1fLABEL\n'.repeat(6)}\x1d l @\x1f$ `,
  'announced-plot': '\x1b[?38h\x1b\x0c\x1d,f0@_A\x1fLABEL\x1b[?38l',
  'later-codes': '\x1b[?1049h\x1b[?25l\x1b[7m\xe2\x94\x80\xe2\x96\x91\x1b[27m\x1b[9G\x1b[2@A',
  crosshair: '\x1b\x1a',
  overprint: 'OOO\r///\r\n\x12PUNCHED\x14',
  print: '\x1b/PRINTED\x1b?\x1b[5iPRINTED\x1b[4i',
  zmodem: 'rz\r**\x18B00000000000000\r\x8a\x11',
  prompt: `${PROMPT}\r\n`,
};

/** For the window to run as its link opens. What they type is in no listing and no run of digits. */
export const LINK_SCRIPTS = {
  login: `key RETURN\nawait ${PROMPT}\nask Password\nkey RETURN`,
  slow: 'wait 3\ntype !\ntimeout 1\nawait NEVER\ntype ?',
  wrong: 'type ?\nawait "\\e"',
};
export const SECRET = '%&%&';

/** What the host and the link do, whoever is at the keys. */
const EVENTS = {
  host: record({ prints: oneOf(...Object.keys(OUTPUTS)) }),
  noise: record({ bytes: fc.array(fc.nat(255), { maxLength: 20 }) }),
  chatter: record({ ms: oneOf(500, 2000) }),
  restart: record({ ms: oneOf(0, 300, 7000) }),
  meddle: record({ how: oneOf('appends', 'replaces') }),
  stall: record({ ms: oneOf(100, 5000) }),
  cts: record({ ms: oneOf(100, 5000) }),
  damage: record({ count: oneOf(1, 3) }),
  unplug: record({ ms: oneOf(50, 3000) }),
  'hang-up': record(),
};

/** The fields of each request. A `listing`, a `size` and the like stand for text and files that the run makes. */
export const REQUESTS = {
  press: record({ stroke }),
  'mapped-key': record({ text: digits }),
  lift: record({ key }),
  set: nameAndValue,
  flip: record({ name: oneOf('baud', 'parity', 'duplex', 'wrap', 'word'), pole: fc.nat(1) }),
  'read-switches': record(),
  power: record({ on: oneOf(true, true, false) }),
  crosshair: record({ x: fc.nat(4095), y: fc.nat(3000) }),
  'show-plot': record({ on: flag }),
  clock: record({ secondsSinceMidnight: fc.nat(86_399) }),
  'tear-off': record(),
  'tape-rows': record({ rows: fc.constant([65]) }),
  'load-tape': record({ size: oneOf(null, 1, 20, 90, 90), starts: flag }),
  reader: record({ lever: oneOf('start', ...READER_LEVER) }),
  'pull-tape': record({ position: fc.nat(30) }),
  punch: record({ button: oneOf('on', ...Object.keys(PUNCH_BUTTONS)) }),
  'punch-to': record(),
  'torn-tape': record({ action: oneOf('read', 'trim') }),
  ack: record(),
  repaint: record(),
  'view-page': record({ page: oneOf(null, 1, 2) }),
  answer: record({ accepts: flag }),
  model: record({ name: model }),
  connect: record({ address }),
  release: record(),
  reconnect: record(),
  ssh: record({ changes: record({ startup: oneOf('', 'stty tab3') }) }),
  line: record({ text: oneOf('', '115200', '2400,7E1', '9600,8N1', '7N2') }),
  'map-key': record({ key: oneOf('F1', 'UP', 'RETURN'), text: oneOf('\\e:\\r', null) }),
  'check-adapter': record(),
  'end-check': record(),
  'pulse-dtr': record(),
  script: record({ what: oneOf(null, ...Object.keys(LINK_SCRIPTS)) }),
  'stop-script': record(),
  fast: record({ on: flag }),
  aux: record({ address: oneOf(null, 'tcp://printer:1', 'exec:lpr') }),
  'watch-ports': record({ on: flag }),
  paste: record({ listing }),
  send: record({ by: oneOf('raw', 'raw', ...SEND_METHODS), size, answered: oneOf(true, true, false) }),
  receive: record({ by: oneOf(...RECEIVE_METHODS), size, answered: oneOf(true, true, false) }),
  'go-on': record(),
  'finish-kermit': record(),
  'decline-zmodem': record(),
  'cancel-transfer': record(),
  'pause-transfer': record({ on: flag }),
  'dismiss-transfer': record(),
  capture: record({ on: flag, raw: flag, rewind: flag }),
  play: record({ what: oneOf('text', 'plot', 'rate', 'recording'), atOnce: flag }),
  piece: record({ offset: fc.nat(9), bytes: fc.constant(null) }),
  record: record({ on: flag, unechoed: flag }),
  replay: record({ paused: flag, positionMs: fc.nat(100) }),
  'close-replay': record(),
  export: record({ copy: oneOf(null, 1, 'printout'), format: fc.constant(PICTURE_FORMATS[0]) }),
  'discard-copy': record({ copy: fc.constant(1) }),
  'tear-off-printout': record(),
  analyse: record({ on: flag }),
  hint: record({ action: oneOf('take', 'dismiss') }),
  'find-baud': record({ sendReturn: flag }),
  'end-find-baud': record({ take: flag }),
  prefer: record({ preferences: record({ brightness: oneOf(0.2, 0.9), view: oneOf('close', 'whole', 'glass') }) }),
  profile: record({ action: oneOf('open', 'save', ...PROFILE_ACTIONS), name: profileName }),
  'rename-profile': record({ name: profileName, to: profileName }),
};

const sending = record({ size, answered: oneOf(true, true, true, false) });
export const STEPS = {
  type: record({ text: digits }),
  key: record({ name: oneOf('RETURN', 'BREAK', 'POWER', 'CTRL+C', 'CTRL+S', 'NO_SCROLL', 'SCROLL', 'PAGE') }),
  set: record({ move: oneOf(...TELLING, 'flow=none', 'duplex=half', 'parity=even') }),
  expect: record({ text: oneOf('', '', 'TEXT') }),
  await: record({ text: oneOf('', '', PROMPT) }),
  wait: record({ seconds: oneOf(0.01, 0.3, 4) }),
  screen: record(),
  ask: record({ text: fc.constant('Password') }),
  timeout: record({ seconds: oneOf(2, 5) }),
  'send-hex': record({ size: oneOf(1, 20) }),
  'await-hex': record({ bytes: oneOf('0d', '4f 6b') }),
  save: record({ extension: oneOf('svg', 'txt') }),
  show: record({ which: oneOf('plot', 'text') }),
  crosshair: record({ x: fc.nat(4095), y: fc.nat(3000) }),
  paste: record({ listing }),
  send: record({ size }),
  ...Object.fromEntries(
    ['cpm', 'xmodem', 'xmodem-1k', 'ymodem', 'zmodem', 'kermit'].map((by) => [`${by}-send`, sending]),
  ),
  'cpm-replace': sending,
  ...Object.fromEntries(['cpm', 'xmodem', 'ymodem', 'zmodem', 'kermit'].map((by) => [`${by}-receive`, sending])),
  'kermit-get': sending,
  'kermit-finish': record(),
  capture: record({ on: flag }),
  'capture-raw': record({ on: flag }),
  'tape-load': record({ size: oneOf(1, 20) }),
  'tape-start': record(),
  'tape-stop': record(),
  'tape-wait': record(),
  punch: record({ on: flag }),
  release: record(),
  reconnect: record(),
};

/** After an action, this much time passes before the next. */
const thenMs = oneOf(0, 0, 1, 8, 40, 200, 700, 4000);
const tagged = (kind, table) =>
  Object.fromEntries(
    Object.entries(table).map(([name, fields]) => [
      name,
      fc.tuple(fields, thenMs).map(([rest, ms]) => ({ [kind]: name, ...rest, thenMs: ms })),
    ]),
  );

const event = weighted(tagged('event', EVENTS), { host: 12, unplug: 2, restart: 3, meddle: 2 });
const OFTEN = {
  press: 12,
  set: 6,
  model: 5,
  connect: 4,
  release: 4,
  reconnect: 5,
  paste: 8,
  send: 8,
  receive: 3,
  'go-on': 7,
  'cancel-transfer': 7,
  'pause-transfer': 3,
  'close-replay': 3,
  power: 2,
  profile: 3,
  answer: 2,
  prefer: 2,
  'load-tape': 7,
  reader: 5,
  punch: 3,
};
const windowAction = fc.oneof(
  { weight: 14, arbitrary: weighted(tagged('request', REQUESTS), OFTEN) },
  { weight: 5, arbitrary: event },
  {
    weight: 3,
    arbitrary: weighted(tagged('user', { types: record({ text: digits }), reloads: record() }), { types: 6 }),
  },
);
const scriptAction = fc.oneof(
  {
    weight: 3,
    arbitrary: weighted(tagged('step', STEPS), {
      type: 14,
      key: 6,
      screen: 10,
      paste: 5,
      send: 5,
      set: 4,
      wait: 3,
      'tape-load': 3,
      release: 3,
      reconnect: 4,
    }),
  },
  { weight: 1, arbitrary: event },
);

const launch = model.chain((name) => {
  const moves = movesOf(MODELS.find(({ descriptor }) => descriptor.name === name));
  const set = fc.array(
    fc.oneof(
      oneOf(...moves),
      oneOf(...TELLING),
      oneOf(...TELLING, ...ADDITIONS.filter((each) => moves.includes(each)).flatMap((each) => Array(9).fill(each))),
    ),
    { maxLength: 3 },
  );
  return record({
    model: fc.constant(name),
    set,
    baud: oneOf(undefined, undefined, 115_200),
    fast: oneOf(undefined, undefined, true),
  });
});

const common = {
  launch,
  link: address,
  host: record({
    echoes: flag,
    deafMs: oneOf(0, 0, 300),
    promptless: flag,
    readMs: oneOf(0, 0, 15),
    room: oneOf(0, 1, 16),
    obeysXoff: flag,
    lagMs: oneOf(1, 1, 16),
    loopsBack: rarely,
  }),
  recorded: flag,
};
const series = (action, maxLength) => fc.array(action, { maxLength, size: 'max' });

/** A window may be started `bare`, with options over what is remembered (`apart`), or as a `kiosk`. */
export const scenario = fc.oneof(
  {
    weight: 3,
    arbitrary: record({
      shell: oneOf('bare', 'bare', 'bare', 'bare', 'apart', 'apart', 'apart', 'kiosk'),
      betweenVisitors: oneOf(undefined, 'hang-up', 'stay'),
      ...common,
      actions: series(windowAction, 50),
    }),
  },
  { weight: 1, arbitrary: record({ shell: fc.constant('script'), ...common, actions: series(scriptAction, 16) }) },
);
