// What a window's run and a script's share: the clock, the network, a folder of files, and what hosts and links do.
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import assert from 'node:assert/strict';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// The product loads this when it first needs it, which would take time that the virtual clock knows nothing of.
import '../../electron/recording/parse.ts';
import * as protocols from '../../electron/transfer/protocols.ts';
import { cpmOnLine, withTools } from '../support/peers/cpm.ts';
import { OUTPUTS } from './actions.ts';
import { Network } from './network.ts';
import { VirtualClock } from './virtual-clock.ts';

/** The user already has a file of the name that the host sends. */
const [SENT_NAME, OWN_TEXT] = ['DATA.BIN', 'THE USER’S OWN'];
const SUB = 0x1a;
/** CP/M gives way to the plain host when it has been left alone for this long. */
const CPM_IDLE_MS = 8000;
const CPM_DIALECTS = ['dri', 'cpm3', 'cpm14'];
const RECORDING = readFileSync('test/recording/regressions/version-1-vt100-cable.jsonl');

const HOST_SENDS = {
  xmodem: (line, [file], control) => protocols.sendXmodem(line, file, 128, control),
  ymodem: protocols.sendYmodem,
  zmodem: protocols.sendZmodem,
  kermit: protocols.sendKermit,
  'kermit-get': protocols.sendKermit,
};
const HOST_RECEIVES = {
  xmodem: protocols.receiveXmodem,
  'xmodem-1k': protocols.receiveXmodem,
  ymodem: protocols.receiveYmodem,
  zmodem: protocols.receiveZmodem,
  kermit: protocols.receiveKermit,
};

/** XMODEM and CP/M pad a file to a whole block. */
const isSameFile = (got, sent) =>
  got.subarray(0, sent.length).equals(sent) && got.subarray(sent.length).every((byte) => byte === SUB);

export class World {
  clock = new VirtualClock();
  /** Set by whichever shell is run. */
  session;
  #folder = mkdtempSync(join(tmpdir(), 'afterglow-simulation-'));
  #serial = 0;
  /** All that the host has tried to send. */
  #offered = [];
  /** Where the host's programs put what they receive. One that has been started again keeps its folder. */
  #hostFolders = [];

  constructor(nature) {
    this.network = new Network(this.clock, nature, () => this.session);
    mkdirSync(this.path('in'));
    writeFileSync(this.path('in', SENT_NAME), OWN_TEXT);
  }

  path(...names) {
    return join(this.#folder, ...names);
  }

  freshPath(folder = '.') {
    return this.path(folder, `file-${++this.#serial}`);
  }

  freshFolder() {
    const folder = this.freshPath();
    mkdirSync(folder);
    return folder;
  }

  /** Of letters alone, so that it can be told from whatever a terminal adds to a line. No two are alike. */
  listing({ lines, ended }) {
    const tag = ++this.#serial;
    const letters = (line) =>
      Array.from({ length: 3 + ((tag + line) % 9) }, (_, at) => 65 + ((tag * 7 + line * 5 + at * at) % 26));
    return (
      Array.from({ length: lines }, (_, line) => String.fromCharCode(...letters(line))).join('\n') + (ended ? '\n' : '')
    );
  }

  /** It has every value, and so XOFF and the starts of commands too. */
  file(size) {
    const tag = ++this.#serial;
    return { name: SENT_NAME, bytes: Buffer.from(Array.from({ length: size }, (_, at) => (tag + at * 37) & 0xff)) };
  }

  playable(what) {
    return { name: 'a', bytes: what === 'recording' ? RECORDING : Buffer.from(OUTPUTS[what].repeat(4), 'latin1') };
  }

  happen({ event, ms, prints, bytes, count, how }) {
    const { clock, network } = this;
    const { link } = network;
    if (!link) return;
    const forAWhile = (set) => (set(true), clock.after(ms, () => set(false)));
    if (event === 'host') link.host.print(OUTPUTS[prints]);
    else if (event === 'noise') link.carry(bytes);
    else if (event === 'chatter') link.host.chatter(ms);
    else if (event === 'restart') link.host.restart(ms);
    else if (event === 'meddle') this.#meddle(how);
    else if (event === 'stall') forAWhile((on) => link.stall(on));
    else if (event === 'cts') forAWhile((on) => link.clearToSend(!on));
    else if (event === 'damage') link.toDamage = count;
    else if (event === 'unplug') network.unplug(ms);
    else link.drop(false);
  }

  /** Has the host send a file. Returns where it is to go, and the check for when it is reported as received. */
  hostSends(by, size, answered) {
    const file = this.file(size);
    this.#offered.push(file.bytes);
    const send = by === 'cpm' ? this.#cpm(file.bytes).run : (line, control) => HOST_SENDS[by](line, [file], control);
    if (answered) void this.network.link?.host.run(send);
    const before = readdirSync(this.path('in'));
    const check = (report) => {
      const added = this.#received().filter((name) => !before.includes(name));
      assert.equal(
        added.length,
        /Received 0 files|Nothing was fetched/.test(report) ? 0 : 1,
        `Files: "${report}" left ${added}.`,
      );
      this.checkFiles();
    };
    return { path: by === 'xmodem' ? this.freshPath('in') : this.path('in'), check };
  }

  /** Has the host receive a file, or one in place of its own. Returns the check for when it is reported as sent. */
  hostReceives(by, file, answered, replacing = false) {
    const host = this.network.link?.host;
    if (by === 'cpm' && answered) {
      const { files, run } = this.#cpm(replacing ? OWN_TEXT : null);
      void host?.run(run);
      // A later fetch may find this CP/M still running.
      this.#offered.push(file.bytes, ...(replacing ? [Buffer.from(OWN_TEXT)] : []));
      const stored = () => files.get(`A:${SENT_NAME}`) ?? Buffer.alloc(0);
      return (report) => assert(isSameFile(stored(), file.bytes), `Sent: "${report}", and CP/M lacks it.`);
    }
    const folder = this.freshFolder();
    this.#hostFolders.push(folder);
    const receive = HOST_RECEIVES[by];
    const path = by.startsWith('xmodem') ? join(folder, file.name) : folder;
    if (answered && receive) void host?.run((line, control) => receive(line, path, control));
    const another = host?.program && !(answered && receive);
    return (report) => {
      // A program that an earlier action left running may have taken it.
      if (another) return;
      const paths = this.#hostFolders.flatMap((each) => readdirSync(each).map((name) => join(each, name)));
      assert(
        paths.some((each) => isSameFile(readFileSync(each), file.bytes)),
        `Sent: "${report}", and the host lacks it.`,
      );
    };
  }

  checkFiles() {
    assert.equal(readFileSync(this.path('in', SENT_NAME), 'utf8'), OWN_TEXT, 'Files: the user’s own file was changed.');
    for (const name of this.#received().filter((each) => each !== SENT_NAME)) {
      const got = readFileSync(this.path('in', name));
      assert(
        this.#offered.some((sent) => isSameFile(got, sent)),
        `Files: ${name} is no file that was sent.`,
      );
    }
  }

  /** A host that was left by a link which still worked must not have been left stopped. */
  checkNoHostLeftStopped() {
    for (const host of new Set(this.network.links.map((link) => link.host))) {
      const last = this.network.links.findLast((link) => link.host === host);
      const hadNoChance = !last.over.aborted || last.dropped || last.closedStalled;
      assert(hadNoChance || !host.stopped, `Flow: ${last.address} was closed after XOFF, with no XON.`);
    }
  }

  /** No more faults. */
  heal() {
    const { network } = this;
    network.replug();
    network.nature = { ...network.nature, echoes: false, deafMs: 0, readMs: 0 };
    for (const host of network.hosts.values()) host.behave();
    if (network.link) network.link.toDamage = 0;
  }

  async close() {
    for (const { host } of this.network.links) host.behave();
    await this.clock.pass(1000);
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Each version of CP/M in turn, with or without a file of the usual name. */
  #cpm(content) {
    const dialect = CPM_DIALECTS[this.#serial % CPM_DIALECTS.length];
    return cpmOnLine(withTools({ dialect, lineMs: 30, files: { [`A:${SENT_NAME}`]: content } }), CPM_IDLE_MS);
  }

  /** Another program gets at the downloads that are under way. */
  #meddle(how) {
    for (const name of readdirSync(this.path('in')).filter((each) => each.endsWith('.partial'))) {
      if (how === 'replaces') rmSync(this.path('in', name));
      appendFileSync(this.path('in', name), '?');
    }
  }

  #received() {
    return readdirSync(this.path('in')).filter((name) => !name.endsWith('.partial'));
  }
}
