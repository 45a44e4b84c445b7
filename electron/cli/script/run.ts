// `afterglow script`: runs steps from standard input, each as soon as its line has arrived.
import { setTimeout as sleep } from 'node:timers/promises';
import { Recorder } from '../../recording/recorder.ts';
import { Session } from '../../session/session.ts';
import type { LaunchOptions } from '../../settings/launch.ts';
import type { Settings } from '../../settings/settings.ts';
import { didYouMean } from '../../terminals/nearest-name.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { closeOnSignal } from '../on-signal.ts';
import { warn } from '../report.ts';
import { askUser } from './ask.ts';
import { CAPTURE_STEPS } from './file-steps.ts';
import { Operator } from './operator.ts';
import { linesOf, parseStep } from './parse.ts';
import { STEPS } from './steps.ts';

/** How long the link waits for a script that has not been written yet. */
const HEAD_MS = 100;

function needsNoLink(line: string): boolean {
  const step = parseStep(line);
  return !step || Object.hasOwn(CAPTURE_STEPS, step.verb);
}

async function runLine(line: string, operator: Operator): Promise<void> {
  const step = parseStep(line);
  if (!step) return;
  const run = Object.hasOwn(STEPS, step.verb) ? STEPS[step.verb] : undefined;
  if (!run)
    throw new UsageError(
      `There is no step "${step.verb.slice(0, 40)}".${didYouMean(step.verb, Object.keys(STEPS))} The steps are ${Object.keys(STEPS).join(', ')}.`,
    );
  operator.beginStep();
  await run(step.rest, operator);
  operator.checkNothingLost();
}

export async function runScript(profile: Settings, options: LaunchOptions & { timeout: number }): Promise<void> {
  const { link } = profile;
  if (link === undefined)
    throw new UsageError('A script needs a link, such as /dev/ttyUSB0 or demo:. See "afterglow --help".');
  const session = new Session(profile, askUser);
  const operator = new Operator(session, options.timeout * 1000);
  const { record, recordUnechoed: unechoed = false } = options;
  const recorder =
    record === undefined
      ? undefined
      : new Recorder(session, record, { unechoed, replace: false }, { warn, changed: () => undefined });
  const close = async (): Promise<void> => {
    recorder?.stop();
    await operator.transfers.cancel();
    await operator.stopCapturing();
    await session.close();
  };
  closeOnSignal(close);
  try {
    const lines = linesOf(process.stdin);
    let number = 0;
    const run = (line: string): Promise<void> => {
      number++;
      return runLine(line, operator).catch((error: unknown) => {
        if (error instanceof Error) error.message = `Line ${number}: ${error.message}`;
        throw error;
      });
    };
    // Captures at the head of a script start before the link opens, so that they miss nothing.
    let next = lines.next();
    for (
      let head;
      (head = await Promise.race([next, sleep(HEAD_MS)])) && !head.done && needsNoLink(head.value);
      next = lines.next()
    ) {
      await run(head.value);
    }
    await session.aux.connect(profile.aux);
    await session.connection.open(link);
    for (let line = await next; !line.done; line = await lines.next()) await run(line.value);
    await operator.drain();
    await operator.stopCapturing();
    operator.checkNothingLost();
  } finally {
    process.stdin.destroy();
    await close();
  }
  // The cause was reported when it happened.
  if (recorder?.failure ?? session.connection.neverStarted) process.exitCode = 1;
}
