// What each step of a script does.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FACE_WIDTH } from '../../picture/storage.ts';
import { splitSetting } from '../../settings/launch.ts';
import { decodeText } from '../../system/text-file.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import type { Transfers } from '../../transfer/transfers.ts';
import { readUpload } from '../../transfer/upload.ts';
import { POWER, resolveChord } from './keys.ts';
import type { Operator } from './operator.ts';
import { numberOf, textOf, wordsOf } from './parse.ts';

type Step = (rest: string, operator: Operator) => unknown;

const BREAK_HELD_MS = 250;
const MAX_WAIT_SECONDS = 7 * 24 * 60 * 60;

function pathOf(rest: string): string {
  const path = textOf(rest.trim());
  if (path === '') throw new UsageError('This step needs the name of a file or folder.');
  return path;
}

/** A step that sends, and so needs the link. */
const sending =
  (step: Step): Step =>
  async (rest, operator) => {
    await operator.linkReady();
    await step(rest, operator);
  };

const transferring = (start: (rest: string, transfers: Transfers) => Promise<string>): Step =>
  sending((rest, operator) => operator.transfer(start(rest, operator.transfers)));

export const STEPS: Readonly<Record<string, Step>> = {
  type: sending(async (rest, operator) => {
    const { session } = operator;
    const characters = Array.from(textOf(rest));
    const foreign = characters.find((character) => !session.terminal.core.canType(character));
    if (foreign !== undefined) throw new Error(`This terminal has no key for ${JSON.stringify(foreign)}.`);
    for (const character of characters) {
      if (session.line.congested) await operator.drainLine(session.line);
      session.operate({ type: 'press', stroke: { character, ctrl: false } });
    }
  }),

  key: sending(async (rest, { session }) => {
    const stroke = resolveChord(session.terminal.model.descriptor.keyboard, rest);
    if (stroke.key === POWER) {
      for (const on of [false, true]) session.operate({ type: 'power', on });
      return;
    }
    session.operate({ type: 'press', stroke });
    if (stroke.key === 'BREAK') await sleep(BREAK_HELD_MS);
    session.operate({ type: 'lift', key: stroke.key });
  }),

  set: (rest, { session }) => session.operate({ type: 'set', ...splitSetting(rest.trim()) }),
  expect: (rest, operator) => operator.expect(textOf(rest)),
  wait: (rest) => sleep(1000 * numberOf(rest, MAX_WAIT_SECONDS, 'SECONDS')),
  screen: (_, operator) =>
    new Promise((written) => process.stdout.write(`${JSON.stringify(operator.snapshot())}\n`, written)),

  crosshair(rest, { session }) {
    const { core, model } = session.terminal;
    if (!core.moveCrosshair) throw new UsageError(`The ${model.descriptor.title} has no crosshair.`);
    const [x, y] = wordsOf(rest);
    const address = (word: string | undefined): number => Math.round(numberOf(word, FACE_WIDTH - 1, 'Each of X and Y'));
    session.operate({ type: 'crosshair', x: address(x), y: address(y) });
  },

  paste: transferring(async (rest, transfers) => transfers.paste(decodeText((await readUpload(pathOf(rest))).bytes))),
  'xmodem-send': transferring(async (rest, transfers) => transfers.sendXmodem(await readUpload(pathOf(rest)), 128)),
  'xmodem-1k-send': transferring(async (rest, transfers) => transfers.sendXmodem(await readUpload(pathOf(rest)), 1024)),
  'xmodem-receive': transferring((rest, transfers) => transfers.receiveXmodem(pathOf(rest))),
  'kermit-send': transferring(async (rest, transfers) => {
    const paths = existsSync(pathOf(rest)) ? [pathOf(rest)] : wordsOf(rest);
    return transfers.sendKermit(await Promise.all(paths.map(readUpload)));
  }),
  'kermit-receive': transferring((rest, transfers) => transfers.receiveKermit(pathOf(rest))),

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
