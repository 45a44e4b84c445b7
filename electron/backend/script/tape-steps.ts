// The steps of a script that work a paper tape reader and punch.
import { UsageError } from '../../terminals/usage-error.ts';
import { readUploads } from '../../transfer/upload.ts';
import { isOff } from './file-steps.ts';
import type { Interpreter, Step } from './interpreter.ts';
import { pathOf } from './parse.ts';

/** The whole script is refused on a model that has no tape. */
const onTape =
  (step: Step): Step =>
  (rest, reading) => {
    const { features, title } = reading.model.descriptor;
    if (!features.includes('tape'))
      throw new UsageError(`The ${title} has no tape reader or punch. Use the steps send and capture-raw.`);
    return step(rest, reading);
  };

/** Each row that moves gives it the time-out afresh. */
async function awaitRunOut(script: Interpreter): Promise<void> {
  const { session, commands, timeoutMs } = script;
  const { reader } = commands.tapeUnit();
  if (reader.length === 0) throw new Error('There is no tape in the reader.');
  const canStart = (): boolean => reader.running || session.terminal.core.devices.tape?.automatic.reader === true;
  while (!reader.runOut) {
    const { position } = reader;
    const moved = (): boolean => reader.runOut || reader.position !== position;
    // The last row has gone, and the reader has a deadline of its own for a program to read it.
    const patienceMs = position === reader.length ? Infinity : timeoutMs + session.line.setup.charDelayMs;
    await script.until(() => moved() || script.failed || !(canStart() || reader.holdsLine), patienceMs);
    script.checkNothingLost();
    if (!moved())
      throw new Error(
        `The tape has stood still ${reader.progress}. ${reader.standstill ?? 'The far end is not taking it.'}`,
      );
  }
}

/** These need no link, so at the head of a script they are ready for a host that speaks first. */
export const TAPE_SETUP_STEPS: Readonly<Record<string, Step>> = {
  'tape-load': onTape((rest) => {
    const path = pathOf(rest);
    return async ({ commands, user }) => {
      const [file] = await readUploads([path]);
      const fault = commands.tapeUnit().reader.load(file);
      if (fault !== undefined) user.warn(fault);
    };
  }),

  punch: onTape((rest) => {
    const name = isOff(rest) ? undefined : pathOf(rest);
    return async (script) => {
      const { punch } = script.commands.tapeUnit();
      await script.printedOwn();
      if (name === undefined) punch.on = false;
      await (name === undefined ? punch.tearOff() : punch.punchTo(name));
      punch.on ||= name !== undefined && script.session.terminal.core.devices.tape?.automatic.punch === false;
    };
  }),
};

export const TAPE_STEPS: Readonly<Record<string, Step>> = {
  ...TAPE_SETUP_STEPS,
  'tape-start': onTape(() => async (script) => {
    await script.linkReady();
    script.sends();
    script.commands.tapeUnit().reader.move('start');
  }),
  'tape-stop': onTape(() => async (script) => {
    script.commands.tapeUnit().reader.move('stop');
    await script.linkReady();
  }),
  'tape-wait': onTape(() => awaitRunOut),
};
