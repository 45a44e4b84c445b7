// The real script runner, given its steps one at a time by a caller who checks each one's claim to have worked.
import assert from 'node:assert/strict';
import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript } from '../../electron/cli/script/run.ts';
import { sleep } from '../../electron/system/clock.ts';
import { resolveLaunch } from '../../electron/settings/launch.ts';
import { hex } from '../../electron/terminals/ascii.ts';
import { SECRET } from './actions.ts';
import { checkReplay } from './seen.ts';
import { checkTyped, ExpectedPaste, expectRaw, expectTape } from './sent.ts';

const TIMEOUT_SECONDS = 5;
/** No step may take longer, whatever the host and the link do. A protocol that is never answered takes the longest. */
const STEP_WITHIN_MS = 30 * 60_000;

/** Gives the step's line, and the check for when it has ended without a failure. */
function spell(world, { step, ...fields }) {
  const { network } = world;
  const [, by, way] = /^(.+)-(send|replace|receive|get)$/.exec(step) ?? [];
  const saved = (content, name) => {
    const path = name ? join(world.freshFolder(), name) : world.freshPath();
    writeFileSync(path, content);
    // A protocol sends the file's time, which must not be the real clock's.
    utimesSync(path, 1e9, 1e9);
    return path;
  };
  if (step === 'paste') {
    const text = world.listing(fields.listing);
    const check = network.link && new ExpectedPaste(network, text).run();
    return [`paste ${saved(text)}`, (warned) => check?.(`Sent. ${warned}`)];
  }
  if (step === 'send' || way === 'send' || way === 'replace') {
    const file = world.file(fields.size);
    const check = way ? world.hostReceives(by, file, fields.answered, way === 'replace') : expectRaw(network, file);
    // An adapter that is away is waited for, and then the file goes on a link that does not yet exist.
    const known = network.link !== undefined;
    return [
      `${step} ${saved(file.bytes, by === 'cpm' && file.name)}`,
      (warned) => known && !warned && check(`Sent it raw: ${fields.size}`),
    ];
  }
  if (step === 'send-hex') {
    const file = world.file(fields.size);
    const [check, known] = [expectRaw(network, file), network.link !== undefined];
    return [
      `${step} ${file.bytes.toString('hex')}`,
      (warned) => known && !warned && check(`Sent it raw: ${fields.size}`),
    ];
  }
  if (step === 'save') {
    const path = `${world.freshPath()}.${fields.extension}`;
    return [`${step} ${path}`, () => assert(existsSync(path), 'Files: what was saved is not there.')];
  }
  if (way) {
    const { path, check } = world.hostSends(by, fields.size, fields.answered);
    return [
      `${step} ${path}${way === 'get' || by === 'cpm' ? ' DATA.BIN' : ''}`,
      (warned) => warned || check('Received'),
    ];
  }
  if (step === 'tape-load') {
    const { bytes } = world.file(fields.size);
    return [`${step} ${saved(bytes)}`, () => (world.tape = { bytes, check: expectTape(network, bytes, 0) })];
  }
  if (step === 'tape-wait')
    return [step, () => world.session.terminal.core.devices.tape.local || world.tape.check(world.tape.bytes.length)];
  if (step.startsWith('capture') || step === 'punch') return [`${step} ${fields.on ? world.freshPath() : 'off'}`];
  return [[step, ...Object.values(fields)].join(' ')];
}

/** Resolves with the exit status and all that was printed. */
export async function runSteps(world, { launch, link, recorded, actions }) {
  const { clock, network } = world;
  const result = { warnings: [], snapshots: [], error: undefined };
  const typed = new Map();
  let fault;
  let live;

  async function* lines() {
    await sleep(clock, 150);
    for (const { thenMs = 0, ...action } of actions) {
      if (action.event) world.happen(action);
      else {
        const [line, check] = spell(world, action);
        const [warnings, { keyboardRefusal }] = [result.warnings.length, world.session.terminal.core];
        yield line;
        const warned = result.warnings.slice(warnings).join(' ');
        if (action.step === 'type' && !keyboardRefusal && !warned && !world.session.terminal.core.ownsKeys) {
          const on = network.links.at(-1);
          if (on.traits.farEnd === 'host') typed.set(on, [...(typed.get(on) ?? []), ...action.text]);
        }
        try {
          check?.(warned);
        } catch (error) {
          fault ??= error;
        }
      }
      if (thenMs > 0) await sleep(clock, thenMs);
    }
  }

  /** `sent` holds all that the terminal has put on a link, and nothing else. */
  function checkSnapshot(snapshot) {
    const writes = network.links.flatMap((each) => each.writes);
    const own = writes.filter(({ source, arrived }) => arrived && !['raw', 'packet', 'secret'].includes(source));
    const wire = own.flatMap(({ bytes }) => [...bytes].map((byte) => hex(byte & 0x7f)));
    const listed = snapshot.sent
      .split(' ')
      .filter(Boolean)
      .map((code) => hex(parseInt(code, 16) & 0x7f));
    if (listed.join() !== wire.join())
      fault ??= new Error(`Sent: a snapshot lists ${listed}, and the links had ${wire}.`);
    result.snapshots.push(snapshot);
  }

  const given = Object.fromEntries(Object.entries(launch).filter(([, value]) => value !== undefined && value !== null));
  const options = { timeout: TIMEOUT_SECONDS, ...(recorded && { record: world.path('recording') }) };
  const caller = {
    lines: lines(),
    isFile: false,
    ask: async () => SECRET,
    started({ session }) {
      world.session = session;
      const takeLive = () => (live = { snapshot: session.emulator.snapshot(), model: session.terminal.model });
      const { close } = session;
      session.close = () => (takeLive(), close.call(session));
    },
    print: async (line) => checkSnapshot(JSON.parse(line)),
    warn: (text) => result.warnings.push(text),
    showScreen() {},
  };
  const running = runScript(await resolveLaunch(given, link, assert.fail), options, caller, network.environment);
  const ending = running.catch((error) => void (result.error = error));
  const succeeded = await clock.finish(ending, STEP_WITHIN_MS * (actions.length + 1), 'the script');
  await clock.pass(50);
  if (fault) throw fault;
  if (result.error instanceof TypeError || result.error instanceof RangeError) throw result.error;
  if (succeeded) for (const [each, keys] of typed) checkTyped(each, keys);
  world.checkFiles();
  world.checkNoHostLeftStopped();
  if (recorded && succeeded) await checkReplay(options.record, live);
  return { ...result, status: succeeded ? 0 : 1 };
}
