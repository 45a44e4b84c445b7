// `afterglow script`: runs steps, each as soon as its line has arrived.
import type { Commands } from '../../backend/commands.ts';
import type { Ask } from '../../session/connection.ts';
import { SYSTEM, type Environment } from '../../session/environment.ts';
import { Session } from '../../session/session.ts';
import type { LaunchOptions } from '../../settings/launch.ts';
import type { Settings } from '../../settings/settings.ts';
import { sleep } from '../../system/clock.ts';
import { didYouMean } from '../../terminals/nearest-name.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { closeOnSignal } from '../on-signal.ts';
import { print, printable, warn } from '../report.ts';
import { askUser } from './ask.ts';
import { CAPTURE_STEPS } from './file-steps.ts';
import { Interpreter, type Output } from './interpreter.ts';
import { linesOf, parseStep } from './parse.ts';
import { STEPS } from './steps.ts';

/** How long the link waits for a script that has not been written yet. */
const HEAD_MS = 100;

type ScriptOptions = LaunchOptions & { timeout: number };

/** Whoever has given the script. */
export interface Caller extends Output {
  readonly lines: AsyncIterator<string>;
  readonly ask: Ask;
  /** Closing the commands ends the script early. */
  started(commands: Commands): void;
}

function needsNoLink(line: string): boolean {
  const step = parseStep(line);
  return !step || Object.hasOwn(CAPTURE_STEPS, step.verb);
}

async function runLine(line: string, script: Interpreter): Promise<void> {
  const step = parseStep(line);
  if (!step) return;
  const run = Object.hasOwn(STEPS, step.verb) ? STEPS[step.verb] : undefined;
  if (!run)
    throw new UsageError(
      `There is no step "${step.verb.slice(0, 40)}".${didYouMean(step.verb, Object.keys(STEPS))} The steps are ${Object.keys(STEPS).join(', ')}.`,
    );
  script.beginStep();
  await run(step.rest, script);
  script.checkNothingLost();
}

/** Resolves false for a failure whose cause was reported when it happened. */
export async function runScript(
  settings: Settings,
  options: ScriptOptions,
  caller: Caller,
  environment: Environment,
): Promise<boolean> {
  if (settings.link === undefined)
    throw new UsageError('A script needs a link, such as /dev/ttyUSB0 or demo:. See "afterglow --help".');
  const session = new Session(settings, environment, caller.ask);
  const script = new Interpreter(session, options.timeout * 1000, caller);
  const [{ commands }, { lines }] = [script, caller];
  if (options.record !== undefined)
    commands.record(options.record, { unechoed: options.recordUnechoed ?? false, replace: false });
  caller.started(commands);
  try {
    let number = 0;
    const run = (line: string): Promise<void> => {
      number++;
      return runLine(line, script).catch((error: unknown) => {
        if (error instanceof Error) error.message = `Line ${number}: ${error.message}`;
        throw error;
      });
    };
    // Captures at the head of a script start before the link opens, so that they miss nothing.
    let next = lines.next();
    for (
      let head;
      (head = await Promise.race([next, sleep(session.clock, HEAD_MS)])) && !head.done && needsNoLink(head.value);
      next = lines.next()
    ) {
      await run(head.value);
    }
    await session.start('fail');
    for (let line = await next; !line.done; line = await lines.next()) await run(line.value);
    await script.drain();
  } finally {
    await commands.close();
  }
  script.checkNothingLost();
  return !script.recordingFailed && !session.connection.neverStarted;
}

export async function runStandardInput(settings: Settings, options: ScriptOptions): Promise<void> {
  const caller: Caller = {
    lines: linesOf(process.stdin),
    ask: askUser,
    started: (commands) => closeOnSignal(() => commands.close()),
    print,
    warn,
    showScreen: (rows) => void process.stderr.write(`${printable(rows)}\n`),
  };
  if (!(await runScript(settings, options, caller, SYSTEM).finally(() => process.stdin.destroy())))
    process.exitCode = 1;
}
