// How each step of a script is read, and what it then does.
import { FACE_WIDTH } from '../../picture/storage.ts';
import { formatHex, parseHex } from '../../protocol/hex.ts';
import { describeRefusal } from '../../protocol/keyboard.ts';
import { storageTubeOf, tubeFor } from '../../protocol/model.ts';
import { MAX_TIMEOUT_SECONDS, rateBeyondSwitch, splitSetting } from '../../settings/launch.ts';
import { messageOf } from '../../system/errors.ts';
import { POWER } from '../../terminals/key-names.ts';
import { parseValues } from '../../terminals/named-values.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { CAPTURE_STEPS, TRANSFER_STEPS } from './file-steps.ts';
import type { Reading, Step } from './interpreter.ts';
import { numberOf, textOf, wordsOf } from './parse.ts';
import { save } from './save.ts';
import { TAPE_STEPS } from './tape-steps.ts';

const BREAK_HELD_MS = 250;
/** Well within what the transmit queue holds. */
const MAX_TYPED_AHEAD_BYTES = 16 * 1024;
const MAX_WAIT_SECONDS = 7 * 24 * 60 * 60;
const NO_PLOTTER = 'No Tektronix shares the line. Set plots=on first.';

/** Of the controls, only a tab and the line ends are printed as text. */
const NEVER_PRINTED = /[^\P{Control}\t\r\n]/u;

/** Beyond ASCII, a terminal prints only its own glyphs, unless it decodes UTF-8. */
function checkPrintable(text: string, { model: { descriptor }, switches }: Reading): void {
  const { plotter, roles } = descriptor;
  const tube = tubeFor(descriptor, (name) => switches[name]);
  const reversed = tube.kind === 'raster' ? (tube.reversedGlyphText ?? '') : '';
  const [plots, decodes] = [roles.plots, roles.laterCodes].map((name) => switches[name ?? ''] === 'on');
  const glyphs = tube.glyphText + reversed + (plots ? (plotter?.tube.glyphText ?? '') : '');
  const [never] =
    NEVER_PRINTED.exec(text) ??
    (decodes ? [] : (text.match(/\P{ASCII}/gu) ?? []).filter((each) => !glyphs.includes(each)));
  if (never === undefined) return;
  const hex = formatHex(Buffer.from(never, never > '\xff' ? 'utf8' : 'latin1'));
  throw new UsageError(
    `await sees only the text that the terminal prints, which never has ${hex} hex. To wait for bytes, use await-hex ${hex}.`,
  );
}

function bytesOf(rest: string): Uint8Array {
  try {
    return parseHex(rest.replace(/(^|\s)#.*/s, '').replace(/^\s*"(.*)"\s*$/, '$1'));
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

export const STEPS: Readonly<Record<string, Step>> = {
  type(rest, { warn }) {
    const characters = Array.from(textOf(rest, warn));
    return async (script) => {
      const { session, commands } = script;
      const { line } = session;
      await script.linkReady();
      for (const character of characters) commands.checkTypable(character);
      let warned = false;
      for (const character of characters) {
        if (line.congested) await script.whileSending(line, () => line.ownUnwritten < MAX_TYPED_AHEAD_BYTES);
        const refusal = session.terminal.core.keyboardRefusal;
        if (refusal?.cause === 'locked' && !warned) warn(`What is typed is not sent. ${describeRefusal(refusal)}`);
        warned ||= refusal?.cause === 'locked';
        commands.press({ character, ctrl: false });
      }
    };
  },

  key(rest, { keys }) {
    keys.chordNamed(rest);
    return async (script) => {
      const { session } = script;
      await script.linkReady();
      // An earlier step may have changed what the arrows send.
      const stroke = session.keys.chordNamed(rest);
      if (stroke.key === POWER) {
        for (const on of [false, true]) session.operate({ type: 'power', on });
        return;
      }
      script.commands.press(stroke);
      if (stroke.key === 'BREAK') {
        script.sends();
        await script.sleep(BREAK_HELD_MS);
      }
      session.operate({ type: 'lift', key: stroke.key });
    };
  },

  ask(rest, { warn }) {
    const question = textOf(rest, warn).trim();
    if (question === '') throw new UsageError('This step needs the words of its question, as in: ask Password');
    return (script) => script.ask(question);
  },

  set(rest, { model, switches, warn }) {
    const { name, value: written } = splitSetting(rest.trimStart());
    const value = textOf(written, warn);
    if (rateBeyondSwitch(model, name, value) === undefined)
      Object.assign(switches, parseValues(model, { [name]: value }).switches);
    return ({ session, commands }) => session.unchosen(() => commands.set(name, value));
  },

  expect(rest, { warn }) {
    const text = textOf(rest, warn);
    return (script) => script.expect(text);
  },

  await(rest, reading) {
    const text = textOf(rest, reading.warn);
    checkPrintable(text, reading);
    return (script) => script.await(text);
  },

  'send-hex'(rest) {
    const file = { name: 'the bytes', bytes: bytesOf(rest) };
    return (script) => script.transfer(() => script.commands.send('raw', [file]));
  },

  'await-hex'(rest) {
    const bytes = bytesOf(rest);
    return (script) => script.awaitBytes(bytes);
  },

  wait(rest) {
    const seconds = numberOf(rest, MAX_WAIT_SECONDS, 'SECONDS');
    return (script) => script.sleep(1000 * seconds);
  },

  timeout(rest) {
    const seconds = numberOf(rest, MAX_TIMEOUT_SECONDS, 'SECONDS');
    return (script) => (script.timeoutMs = 1000 * seconds);
  },

  screen: () => async (script) => script.user.print?.(JSON.stringify(await script.snapshot())),
  save,

  show(rest, { model: { descriptor } }) {
    const which = rest.trim().toLowerCase();
    if (!descriptor.plotter) throw new UsageError(`No Tektronix can share the line with the ${descriptor.title}.`);
    if (which !== 'plot' && which !== 'text') throw new UsageError('Write "show plot" or "show text".');
    return ({ session }) => {
      if (!session.terminal.core.devices.plotter) throw new UsageError(NO_PLOTTER);
      session.operate({ type: 'show-plot', on: which === 'plot' });
    };
  },

  crosshair(rest, { model: { descriptor } }) {
    if (!storageTubeOf(descriptor)) throw new UsageError(`The ${descriptor.title} has no crosshair.`);
    const words = wordsOf(rest);
    const address = (at: number): number => Math.round(numberOf(words[at], FACE_WIDTH - 1, 'Each of X and Y'));
    const [x, y] = [address(0), address(1)];
    return ({ session }) => {
      if (!session.terminal.core.devices.crosshair)
        throw new UsageError(`The ${descriptor.title} has no crosshair. ${NO_PLOTTER}`);
      session.operate({ type: 'crosshair', x, y });
    };
  },

  ...TRANSFER_STEPS,
  ...CAPTURE_STEPS,
  ...TAPE_STEPS,

  release: () => async (script) => {
    await script.drain();
    await script.session.release();
  },
  reconnect: () => async (script) => {
    await script.drain();
    const { session } = script;
    await session.reconnect().catch(async (error: unknown) => {
      await script.linkReady();
      if (!session.connection.live) throw error;
    });
  },
};
