// What each step of a script does.
import { setTimeout as sleep } from 'node:timers/promises';
import { FACE_WIDTH } from '../../picture/storage.ts';
import { describeRefusal } from '../../protocol/keyboard.ts';
import type { Session } from '../../session/session.ts';
import { rateBeyondSwitch, splitSetting } from '../../settings/launch.ts';
import { POWER } from '../../terminals/key-names.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { warn } from '../report.ts';
import { CAPTURE_STEPS, TRANSFER_STEPS } from './file-steps.ts';
import type { Step } from './operator.ts';
import { numberOf, textOf, wordsOf } from './parse.ts';

const BREAK_HELD_MS = 250;
const MAX_WAIT_SECONDS = 7 * 24 * 60 * 60;

/** A step that sends, and so needs the link. */
const sending =
  (step: Step): Step =>
  async (rest, operator) => {
    await operator.linkReady();
    await step(rest, operator);
  };

function warnIfLocked({ terminal }: Session): void {
  const refusal = terminal.core.keyboardRefusal;
  if (refusal?.cause === 'locked') warn(`What is typed is not sent. ${describeRefusal(refusal)}`);
}

export const STEPS: Readonly<Record<string, Step>> = {
  type: sending(async (rest, operator) => {
    const { session } = operator;
    const characters = Array.from(textOf(rest, warn));
    const foreign = characters.find((character) => !session.terminal.core.canType(character));
    if (foreign !== undefined) throw new Error(`This terminal has no key for ${JSON.stringify(foreign)}.`);
    warnIfLocked(session);
    for (const character of characters) {
      if (session.line.congested) await operator.drainLine(session.line);
      session.operate({ type: 'press', stroke: { character, ctrl: false } });
    }
  }),

  key: sending(async (rest, operator) => {
    const { session } = operator;
    const stroke = session.keys.chordNamed(rest);
    if (stroke.key === POWER) {
      for (const on of [false, true]) session.operate({ type: 'power', on });
      return;
    }
    session.operate({ type: 'press', stroke });
    if (stroke.key === 'BREAK') {
      operator.sends();
      await sleep(BREAK_HELD_MS);
    }
    session.operate({ type: 'lift', key: stroke.key });
  }),

  set(rest, { session }) {
    const { name, value } = splitSetting(rest.trimStart());
    const baud = rateBeyondSwitch(session.terminal.model, name, value);
    if (baud === undefined) session.operate({ type: 'set', name, value: textOf(value, warn) });
    else session.choose({ type: 'set', baud });
  },
  expect: (rest, operator) => operator.expect(textOf(rest, warn)),
  await: (rest, operator) => operator.await(textOf(rest, warn)),
  wait: (rest) => sleep(1000 * numberOf(rest, MAX_WAIT_SECONDS, 'SECONDS')),
  screen: (_, operator) =>
    new Promise((written) => process.stdout.write(`${JSON.stringify(operator.snapshot())}\n`, written)),

  crosshair(rest, { session }) {
    const { core, model } = session.terminal;
    if (!core.devices.crosshair) throw new UsageError(`The ${model.descriptor.title} has no crosshair.`);
    const [x, y] = wordsOf(rest);
    const address = (word: string | undefined): number => Math.round(numberOf(word, FACE_WIDTH - 1, 'Each of X and Y'));
    session.operate({ type: 'crosshair', x: address(x), y: address(y) });
  },

  ...TRANSFER_STEPS,
  ...CAPTURE_STEPS,

  async release(_, operator) {
    await operator.drain();
    await operator.session.connection.release();
  },
  async reconnect(_, operator) {
    await operator.drain();
    const { connection } = operator.session;
    await connection.reconnect().catch(async (error: unknown) => {
      await operator.linkReady();
      if (!connection.live) throw error;
    });
  },
};
