// The real backend with a page that needs no browser, and a user who acts on what that page shows.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { Backend } from '../../electron/backend/backend.ts';
import { describeForVisitors } from '../../electron/backend/visitor-switches.ts';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { formatProfile } from '../../electron/settings/profile.ts';
import { resolveLaunch } from '../../electron/settings/launch.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { Terminal, UNPLUGGED } from '../../electron/terminals/terminal.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { LINK_SCRIPTS, SECRET } from './actions.ts';
import { XOFF, XON } from './host.ts';
import { checkSaved } from './saved.ts';
import { checkPicture, checkReplay, checkStatus } from './seen.ts';
import { checkTyped, ExpectedPaste, expectRaw, expectTape } from './sent.ts';

/** Once the faults stop, a job that is cancelled ends within the first, and a key then waits no longer than the rest. */
const ALIVE_WITHIN_MS = { cancel: 20_000, backlog: 120_000, eachQueuedByte: 3500 };
/** Send to CP/M sees a command through after Cancel, and cannot tell a host that has gone from one that is at its disk. */
const CPM_SEND_CANCEL_MS = 35_000;
/** An XON that is due is given this long. */
const FREE_FOR_MS = 2000;
/** The user takes this long over a list of files, and other actions may come first. */
const TICK_AFTER_MS = 500;
const REMEMBERED = { model: 'vt102', set: ['columns=132', 'answerback=HOME'], map: ['F2=KEPT'], baud: 57_600 };

export class Window {
  /** The links on which typing was reported lost, and by link the keys that went with no word against them. */
  #reportedLost = new Set();
  #typed = new Map();
  /** Checks the report of the job in hand. */
  #check;
  #paste;
  /** The tape in the reader, and the check of how far it has got. */
  #tape;
  #reported;
  #sendingToCpm = false;
  /** The last list of files that the user has seen. */
  #list;
  /** Period faults have been on, with which a terminal must send XOFF on every link. */
  #hadOverruns = false;

  static async open(world, { shell, betweenVisitors, launch, link, recorded }) {
    const given = Object.fromEntries(
      Object.entries(launch).filter(([, value]) => value !== undefined && value !== null),
    );
    const store = new ProfileStore((process.env.AFTERGLOW_CONFIG = world.path('config')));
    // A tape that is punched unasked goes there.
    process.env.HOME = world.freshFolder();
    const left = await (shell === 'bare'
      ? resolveLaunch(given, link, assert.fail)
      : resolveLaunch(REMEMBERED, 'tcp://left:1', assert.fail));
    await store.keepAsLast(left);
    const options = {
      ...(shell !== 'bare' && given),
      ...(shell === 'kiosk' && { kiosk: true, betweenVisitors }),
      ...(recorded && { record: world.path('recording') }),
    };
    const backend = await Backend.create(
      options,
      shell === 'bare' ? undefined : link,
      undefined,
      world.network.environment,
    );
    world.session = backend.session;
    assert.deepEqual(asSaved(backend.session.remembered), asSaved(left), 'Saved: starting changed what is remembered.');
    const window = new Window(world, backend, store);
    await world.clock.finish(backend.start(), 1000, 'starting');
    await world.clock.pass(0);
    return window;
  }

  constructor(world, backend, store) {
    Object.assign(this, {
      world,
      backend,
      store,
      session: backend.session,
      clock: world.clock,
      network: world.network,
    });
    this.reports = [];
    this.recording = backend.commands.recording;
    this.session.on('change', () => this.#noteReport());
    this.session.on('change', () => (this.#hadOverruns ||= this.session.line.setup.overruns));
    this.session.on('change', () => this.#tickSoon());
    this.session.on('unsent', (_, evident) => evident || this.#reportedLost.add(this.network.links.at(-1)));
    // In LOCAL the rows go to the printer.
    this.session.on(
      'operated',
      ({ type }) => type === 'tape-rows' && this.session.terminal.core.devices.tape?.local && (this.#tape = undefined),
    );
    this.reload();
  }

  reload() {
    this.page?.port.close();
    const page = (this.page = pageStandIn((bytes) => page.port.receive(bytes)));
    page.port = this.backend.attach(page.take);
  }

  async act({ thenMs = 0, ...action }) {
    const { session, clock } = this;
    const [before, status] = [session.remembered, { ...this.page.status, live: session.terminal.model.descriptor }];
    if (action.event) this.world.happen(action);
    else if (action.user === 'reloads') await this.#reloadAsNextVisitor();
    else if (action.user === 'types') for (const character of action.text) await this.type(character);
    else await this.#request(action);
    await clock.pass(0);
    checkSaved(before, session.remembered, action, status);
    await this.wait(thenMs);
  }

  async wait(ms) {
    const { session, backend, clock } = this;
    const before = session.remembered;
    const free = ms > FREE_FOR_MS && this.#isFree();
    let stayedFree = free;
    await clock.pass(ms, () => void (stayedFree &&= this.#isFree()));
    if (stayedFree) this.#checkFlow();
    checkSaved(before, session.remembered);
    if (this.fault) throw this.fault;
    checkStatus(this.page, backend);
    checkPicture(this.page, backend.emulator);
    this.#checkTape();
  }

  async type(character) {
    const { page, network } = this;
    const [explained, notices, on] = [this.#statusExplains(), page.notices.length, network.links.at(-1)];
    page.send({ type: 'press', stroke: { character, ctrl: false } });
    await this.clock.pass(0);
    if (!explained && page.notices.length === notices) this.#typed.set(on, [...(this.#typed.get(on) ?? []), character]);
  }

  tap(chord) {
    const stroke = typeof chord === 'string' ? parseChord(chord) : chord;
    this.page.send({ type: 'press', stroke });
    this.page.send({ type: 'lift', key: stroke.key });
  }

  /** Alive: the faults stop, the user does what the status line offers, and both directions work again. */
  async recover() {
    const { world, session, clock, network } = this;
    const send = async (request) => (this.page.send(request), clock.pass(0));
    world.heal();
    for (const request of [{ type: 'stop-script' }, { type: 'script', path: null }]) await send(request);
    await clock.pass(5000);
    while (this.page.status.question) await this.#answer(null);
    for (const type of ['close-replay', 'cancel-transfer', 'cancel-transfer']) await send({ type });
    // An X-ON that is still on its way would start an automatic reader again.
    this.backend.commands.reader.move('free');
    // A transfer lets the host finish before it sends CAN, which takes a while at 110 baud.
    const cancelMs =
      (this.#sendingToCpm ? CPM_SEND_CANCEL_MS : ALIVE_WITHIN_MS.cancel) + (network.link?.inboundMs ?? 0);
    assert(await clock.pass(cancelMs, () => !session.jobs.name), `Alive: ${session.jobs.name} will not end.`);
    await clock.pass(0);
    if (!session.onRealLink && !this.backend.beginning.kiosk) await send({ type: 'connect', address: '/dev/ttyUSB0' });
    else if (!network.link) await send({ type: 'reconnect' });
    await this.#showAll();
    assert(await clock.pass(35_000, () => session.connection.live), 'Alive: the link does not open.');
    // A host that was stopped may still have something to say that stops the terminal again.
    await this.#drain(false);
    await this.#showAll();
    await this.#drain();
    this.#checkFlow();
    const { link } = network;
    const written = link.writes.length;
    await this.type('7');
    link.host.print('\r\n987654');
    await this.#drain();
    assert(
      this.#fixedSwitchRefusesKeys() || link.writes.slice(written).some(({ source }) => source === 'typed'),
      'Alive: a key does not reach the host.',
    );
    assert(this.page.screen().includes('7654'), 'Alive: what the host prints is not shown.');
    for (const [each, keys] of this.#typed) if (!this.#reportedLost.has(each)) checkTyped(each, keys);
  }

  async close() {
    const { backend, session, world, clock } = this;
    const whole = this.recording !== null && backend.commands.recording === this.recording;
    backend.commands.stopRecording();
    const live = { snapshot: session.emulator.snapshot(), model: session.terminal.model };
    const { punch } = backend.commands;
    const [punchPath, punched] = [punch.path, punch.status.tape.length];
    await clock.finish(backend.close(), 30_000, 'closing');
    if (punchPath && punched > 0)
      assert(
        readFileSync(punchPath).subarray(-punch.torn.bytes.length).equals(punch.torn.bytes),
        'Files: the punched tape differs from its file.',
      );
    await clock.pass(50);
    world.checkFiles();
    world.checkNoHostLeftStopped();
    assert.deepEqual(asSaved(await this.store.last()), asSaved(session.remembered), 'Saved: the file differs.');
    if (whole) await checkReplay(this.recording, live);
  }

  /** In a kiosk that hangs up, a link that has been typed on does not outlast the visit. In any other window it does. */
  async #reloadAsNextVisitor() {
    const { link } = this.network;
    const { kiosk, betweenVisitors } = this.backend.beginning;
    const typedOn = this.#typed.has(link) && this.session.connection.live;
    this.reload();
    if (!typedOn) return;
    const hangsUp =
      kiosk && (betweenVisitors ? betweenVisitors === 'hang-up' : /^(telnet|tcp|ssh):/.test(link.address));
    assert.equal(this.session.connection.live, !hangsUp, 'The link is not as it should be for the next visitor.');
  }

  async #request({ request: type, listing, size, answered, accepts, what, starts, ...fields }) {
    const { world, network, page, session } = this;
    const idle = !session.jobs.name;
    /** The check is the job's only if a job has started. */
    const starting = (request, expectation) => {
      const [earlier, check] = [this.#check, idle && expectation()];
      if (check) this.#check = check;
      page.send(request);
      if (idle && !session.jobs.name) this.#check = earlier;
      if (idle) this.#sendingToCpm = request.type === 'send' && request.by === 'cpm';
      return idle && session.jobs.name;
    };
    const pasting = (request, text) => {
      const paste = new ExpectedPaste(network, text);
      if (starting(request, () => paste.run())) this.#paste = paste;
    };
    if (type === 'press') this.tap(fields.stroke);
    else if (type === 'paste') {
      const text = world.listing(listing);
      pasting({ type, text }, text);
    } else if (type === 'go-on') {
      starting({ type }, () => (page.status.lastTransfer?.offer === 'go-on' ? this.#paste.run() : () => undefined));
    } else if (type === 'send' && fields.by === 'text') {
      const text = world.listing({ lines: 2, ended: true });
      pasting({ type, ...fields, files: [{ name: 'a.txt', bytes: Buffer.from(text) }] }, text);
    } else if (type === 'send') {
      const file = world.file(size);
      starting({ type, ...fields, files: [file] }, () =>
        fields.by === 'raw' ? expectRaw(network, file) : ifDone(world.hostReceives(fields.by, file, answered)),
      );
    } else if (type === 'receive') {
      page.send({ type, ...fields });
      if (fields.by === 'kermit-get') await this.#answer('DATA.BIN', /Get from/);
      if (await this.#asks(/^(Receive|Fetch).* (as|into)$/)) {
        const { path, check } = world.hostSends(fields.by, size, answered);
        starting({ type: 'answer', id: page.status.question.id, text: path }, () => undefined);
        this.#check = ifDone(check);
      }
    } else if (type === 'load-tape') {
      const file = size ? world.file(size) : null;
      if (await this.#accepts({ type, file })) this.#tape = file && { file, check: expectTape(network, file.bytes, 0) };
      if (starts) page.send({ type: 'reader', lever: 'start' });
    } else if (type === 'pull-tape') {
      const { file } = this.#tape ?? {};
      if ((await this.#accepts({ type, ...fields })) && file)
        this.#tape = { file, check: expectTape(network, file.bytes, Math.min(fields.position, file.bytes.length)) };
    } else if (type === 'torn-tape') {
      this.#tape = undefined;
      page.send({ type, ...fields });
    } else if (type === 'capture' || type === 'record' || type === 'punch-to') {
      page.send({ type, ...fields });
      await this.#answer(world.freshPath(), /^(Capture|Record|Punch)/);
    } else if (type === 'answer')
      await this.#answer(accepts ? ({ confirm: '', secret: SECRET }[page.status.question?.input] ?? null) : null);
    else if (type === 'script') await this.#chooseScript(what);
    else if (type === 'hint') page.send({ type, ...fields, id: page.status.doctor.hint?.id ?? '' });
    else if (type === 'play') page.send({ type, ...fields, file: world.playable(what) });
    else if (type === 'finish-kermit') starting({ type }, () => () => undefined);
    else page.send({ type, ...fields });
  }

  /** A tape with a fault is loaded all the same. */
  async #accepts(request) {
    const { notices } = this.page;
    const before = notices.length;
    this.page.send(request);
    await this.clock.pass(0);
    return !notices.slice(before).some((text) => /no tape reader|is moving|FREE first|a replay|kiosk/.test(text));
  }

  #checkTape() {
    this.#tape?.check(this.backend.commands.reader.position);
  }

  async #chooseScript(what) {
    const path = what && this.world.freshPath();
    if (path) writeFileSync(path, LINK_SCRIPTS[what]);
    this.page.send({ type: 'script', path });
  }

  async #asks(title) {
    await this.clock.pass(0);
    return title.test(this.page.status.question?.title ?? '');
  }

  async #answer(text, title = /./) {
    if (await this.#asks(title)) this.page.send({ type: 'answer', id: this.page.status.question.id, text });
    await this.clock.pass(0);
  }

  /** Ticks the host's one file of data, and none of CP/M's programs. */
  #tickSoon() {
    const question = this.backend.questions.current;
    if (question?.input !== 'tick' || question === this.#list) return;
    this.#list = question;
    const text = question.choices.map(({ label }) => (label.endsWith('.COM') ? '0' : '1')).join('');
    this.clock.after(TICK_AFTER_MS, () => this.page.send({ type: 'answer', id: question.id, text }));
  }

  /** A paste that simply worked is dismissed at once, so the report is taken as it is made. */
  #noteReport() {
    const { result } = this.backend.commands.transfers;
    if (!result || result === this.#reported) return;
    this.reports.push((this.#reported = result));
    try {
      this.#check?.(result.text, result.verdict);
    } catch (error) {
      this.fault ??= error;
    }
    this.#check = undefined;
  }

  /** Told: whether the page says why a key would not go to the host. */
  #statusExplains() {
    const { power, link, keyboardRefusal, job, replay, lamps } = this.page.status;
    const aiming = this.page.stored?.cursor.shape === 'crosshair';
    return (
      !power ||
      link.state !== 'open' ||
      link.traits.farEnd !== 'host' ||
      keyboardRefusal ||
      job ||
      replay ||
      lamps.block === 'on' ||
      lamps.line === 'on' ||
      aiming
    );
  }

  /** A kiosk's visitors cannot mend that. */
  #fixedSwitchRefusesKeys() {
    const { model, switches } = this.session.terminal;
    const fixed = describeForVisitors(model).banks.flatMap(({ settings }) => settings.filter((each) => each.fixed));
    const values = Object.fromEntries(fixed.map(({ name }) => [name, switches.read(name)]));
    return this.backend.beginning.kiosk && new Terminal(model, values, UNPLUGGED).core.keyboardRefusal !== undefined;
  }

  /** Whether nothing in the terminal or on the link is a reason for the host to be stopped. */
  #isFree() {
    const {
      session,
      network: { link },
    } = this;
    const { core, model, powered } = session.terminal;
    const held = model.descriptor.lamps.some(({ name, stop }) => stop && core.lamps[name] === 'on');
    return (
      powered && !held && session.unshown === 0 && session.line.isIdle && link !== undefined && session.connection.live
    );
  }

  #checkFlow() {
    const { endsInPty, writes } = this.network.link;
    const sentXoff = writes.some(({ source, bytes }) => source === 'handshake' && (bytes.at(-1) & 0x7f) === XOFF);
    assert(
      !(endsInPty && sentXoff) || this.#hadOverruns,
      'Flow: a program was sent an XOFF that it could take for a key.',
    );
    assert(!this.network.link.host.stopped, 'Flow: the terminal is free, and the host has had XOFF and no XON.');
  }

  async #freeTerminal() {
    const { page, session, clock } = this;
    const { banks } = session.terminal.model.descriptor;
    for (const on of [false, true]) page.send({ type: 'power', on });
    for (const { name, default: value } of banks.flatMap(({ settings }) => settings)) {
      if (/^(local|margin-control|modem)/.test(name)) page.send({ type: 'set', name, value });
    }
    if (session.terminal.core.lamps['off-line'] === 'on') this.tap('OFF_LINE');
    this.network.link?.host.print(String.fromCharCode(XON));
    if (this.network.link?.outputStartedBy && session.unshown > 0) this.tap('CTRL+Q');
    await clock.pass(1500);
  }

  async #showAll() {
    for (let tries = 0; tries < 40 && (tries < 2 || this.session.unshown > 0); tries++) await this.#freeTerminal();
  }

  async #drain(shown = true) {
    const { session, clock, network } = this;
    const { backlog, eachQueuedByte } = ALIVE_WITHIN_MS;
    const withinMs = backlog + eachQueuedByte * session.line.unwritten + network.link.inboundMs;
    await clock.pass(100);
    const drained = await clock.pass(
      withinMs,
      () => session.line.isIdle && (!shown || session.unshown === 0) && network.link.inboundMs === 0,
    );
    assert(drained, `Alive: ${session.line.unwritten} bytes do not go out, and ${session.unshown} are not shown.`);
    await this.wait(10);
  }
}

const asSaved = (settings) => JSON.parse(formatProfile(settings));
const ifDone = (check) => (report, verdict) => verdict === 'done' && check(report);
