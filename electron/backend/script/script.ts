// A script as numbered steps. Each line is read, and checked, before it is run.
import { createReadStream } from 'node:fs';
import { MAX_UPLOAD_BYTES } from '../../protocol/messages.ts';
import { KeyMap } from '../../settings/key-map.ts';
import { switchesOf, type Settings } from '../../settings/settings.ts';
import { codeOf, describeFailure } from '../../system/errors.ts';
import { expandHome } from '../../system/home.ts';
import { findModel } from '../../terminals/catalogue.ts';
import { didYouMean } from '../../terminals/nearest-name.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { CAPTURE_STEPS } from './file-steps.ts';
import type { Interpreter, Reading } from './interpreter.ts';
import { linesOf, parseStep } from './parse.ts';
import { STEPS } from './steps.ts';
import { TAPE_SETUP_STEPS } from './tape-steps.ts';

/** Why these have no place in a script that runs as the window's link opens. */
const NOT_IN_WINDOW: Readonly<Record<string, string>> = {
  screen: 'has nowhere to print in the window. Use save FILE.json.',
  reconnect: 'would start this script again, without end.',
};

export interface ScriptLine {
  readonly number: number;
  readonly verb: string;
  readonly text: string;
  /** Captures and tapes at the head of a script start before anything is heard from the link, so that they miss nothing. */
  readonly needsLink: boolean;
  run(script: Interpreter): Promise<void>;
}

function onLine(number: number, error: unknown): unknown {
  if (error instanceof Error) error.message = `Line ${number}: ${error.message}`;
  return error;
}

function readLine(text: string, number: number, reading: Reading): ScriptLine | undefined {
  const { verb, rest = '' } = parseStep(text) ?? {};
  if (verb === undefined) return undefined;
  const names = Object.keys(STEPS);
  const step = names.includes(verb) ? STEPS[verb] : undefined;
  if (!step)
    throw new UsageError(
      `There is no step "${verb.slice(0, 40)}".${didYouMean(verb, names)} The steps are ${names.join(', ')}.`,
    );
  const act = step(rest, reading);
  const run = (script: Interpreter) =>
    script.perform(act).catch((error: unknown) => Promise.reject(onLine(number, error) as Error));
  return { number, verb, text: text.trim(), needsLink: !(verb in { ...CAPTURE_STEPS, ...TAPE_SETUP_STEPS }), run };
}

/** Gives each step as soon as its line has arrived, and throws at the first that is wrong. */
export async function* readSteps(
  lines: AsyncIterable<string>,
  settings: Settings,
  warn: (text: string) => void,
): AsyncGenerator<ScriptLine, void> {
  const model = findModel(settings.model);
  const keys = new KeyMap(model.descriptor.keyboard, settings.keys, settings.cable.arrows);
  const reading = { model, keys, switches: { ...switchesOf(settings) }, warn };
  let number = 0;
  for await (const text of lines) {
    let line;
    try {
      line = readLine(text, ++number, reading);
    } catch (error) {
      throw onLine(number, error);
    }
    if (line) yield line;
  }
}

/** For a script that is a file. */
export async function readWhole(steps: AsyncIterable<ScriptLine>): Promise<ScriptLine[]> {
  const all = [];
  let characters = 0;
  for await (const step of steps) {
    all.push(step);
    if ((characters += step.text.length) > MAX_UPLOAD_BYTES)
      throw new UsageError(`A script that is a file may be up to ${MAX_UPLOAD_BYTES / 2 ** 20} MB long.`);
  }
  return all;
}

/** The steps of the script that the settings name, if they name one. */
export async function readLinkScript(settings: Settings, warn: (text: string) => void): Promise<ScriptLine[]> {
  const { script: path } = settings;
  if (path === undefined) return [];
  try {
    const steps = await readWhole(readSteps(linesOf(createReadStream(expandHome(path))), settings, warn));
    for (const { number, verb } of steps) {
      if (Object.hasOwn(NOT_IN_WINDOW, verb)) throw onLine(number, new UsageError(`"${verb}" ${NOT_IN_WINDOW[verb]}`));
    }
    return steps;
  } catch (error) {
    if (codeOf(error) !== undefined)
      throw new Error(describeFailure(`read the script ${path}`, error), { cause: error });
    if (error instanceof Error) error.message = `The script ${path} cannot be run. ${error.message}`;
    throw error;
  }
}
