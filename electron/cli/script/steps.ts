// What each step of a script does.
import { FACE_WIDTH } from '../../picture/storage.ts';
import { describeRefusal } from '../../protocol/keyboard.ts';
import { splitSetting } from '../../settings/launch.ts';
import { sleep } from '../../system/clock.ts';
import { POWER } from '../../terminals/key-names.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { CAPTURE_STEPS, TRANSFER_STEPS } from './file-steps.ts';
import type { Step } from './interpreter.ts';
import { numberOf, textOf, wordsOf } from './parse.ts';

const BREAK_HELD_MS = 250;
/** Well within what the transmit queue holds. */
const MAX_TYPED_AHEAD_BYTES = 16 * 1024;
const MAX_WAIT_SECONDS = 7 * 24 * 60 * 60;

export const STEPS: Readonly<Record<string, Step>> = {
  async type(rest, script) {
    const { session, commands, output } = script;
    const { line } = session;
    await script.linkReady();
    const characters = Array.from(textOf(rest, output.warn));
    for (const character of characters) commands.checkTypable(character);
    let warned = false;
    for (const character of characters) {
      if (line.congested) await script.whileSending(line, () => line.ownUnwritten < MAX_TYPED_AHEAD_BYTES);
      const refusal = session.terminal.core.keyboardRefusal;
      if (refusal?.cause === 'locked' && !warned) output.warn(`What is typed is not sent. ${describeRefusal(refusal)}`);
      warned ||= refusal?.cause === 'locked';
      commands.press({ character, ctrl: false });
    }
  },

  async key(rest, script) {
    const { session } = script;
    await script.linkReady();
    const stroke = session.keys.chordNamed(rest);
    if (stroke.key === POWER) {
      for (const on of [false, true]) session.operate({ type: 'power', on });
      return;
    }
    script.commands.press(stroke);
    if (stroke.key === 'BREAK') {
      script.sends();
      await sleep(session.clock, BREAK_HELD_MS);
    }
    session.operate({ type: 'lift', key: stroke.key });
  },

  set(rest, { commands, output }) {
    const { name, value } = splitSetting(rest.trimStart());
    commands.set(name, textOf(value, output.warn));
  },
  expect: (rest, script) => script.expect(textOf(rest, script.output.warn)),
  await: (rest, script) => script.await(textOf(rest, script.output.warn)),
  wait: (rest, { session }) => sleep(session.clock, 1000 * numberOf(rest, MAX_WAIT_SECONDS, 'SECONDS')),
  screen: async (_, script) => script.output.print(JSON.stringify(await script.snapshot())),

  crosshair(rest, { session }) {
    const { core, model } = session.terminal;
    if (!core.devices.crosshair) throw new UsageError(`The ${model.descriptor.title} has no crosshair.`);
    const [x, y] = wordsOf(rest);
    const address = (word: string | undefined): number => Math.round(numberOf(word, FACE_WIDTH - 1, 'Each of X and Y'));
    session.operate({ type: 'crosshair', x: address(x), y: address(y) });
  },

  ...TRANSFER_STEPS,
  ...CAPTURE_STEPS,

  async release(_, script) {
    await script.drain();
    await script.session.release();
  },
  async reconnect(_, script) {
    await script.drain();
    const { session } = script;
    await session.reconnect().catch(async (error: unknown) => {
      await script.linkReady();
      if (!session.connection.live) throw error;
    });
  },
};
