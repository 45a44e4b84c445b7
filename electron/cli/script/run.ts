// `afterglow script`: runs steps from standard input, each as soon as its line has arrived.
import { Commands } from '../../backend/commands.ts';
import { Interpreter, type ScriptUser } from '../../backend/script/interpreter.ts';
import { linesOf } from '../../backend/script/parse.ts';
import { readSteps, readWhole } from '../../backend/script/script.ts';
import { isFile } from '../../export/output.ts';
import { SYSTEM, type Environment } from '../../session/environment.ts';
import { Session } from '../../session/session.ts';
import type { LaunchOptions } from '../../settings/launch.ts';
import type { Settings } from '../../settings/settings.ts';
import { sleep } from '../../system/clock.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { closeOnSignal } from '../on-signal.ts';
import { print, printable, warn } from '../report.ts';
import { askUser } from './ask.ts';

/** How long the link waits for a script that has not been written yet. */
const HEAD_MS = 100;

type ScriptOptions = LaunchOptions & { timeout: number };

/** Whoever has given the script. */
export interface Caller extends Required<ScriptUser> {
  readonly lines: AsyncIterable<string>;
  /** All of the lines are there already, so they can be checked before the first is run. */
  readonly isFile: boolean;
  /** Closing the commands ends the script early. */
  started(commands: Commands): void;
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
  const arriving = readSteps(caller.lines, settings, caller.warn);
  const steps = caller.isFile ? (await readWhole(arriving)).values() : arriving;
  const session = new Session(settings, environment, caller.ask);
  const failed = new Set<string>();
  const commands = new Commands(session, {
    failed: (text, of) => {
      // It is said at once, since the script may yet end in some other way.
      caller.warn(text);
      failed.add(of);
      if (of !== 'recording') script.fail(`The script cannot go on without its ${of}.`);
    },
  });
  const script = new Interpreter(commands, options.timeout * 1000, caller, new AbortController().signal);
  session.on('notice', caller.warn);
  if (options.record !== undefined)
    commands.record(options.record, { unechoed: options.recordUnechoed ?? false, replace: false });
  caller.started(commands);
  try {
    let next = Promise.resolve(steps.next());
    for (
      let head;
      (head = await Promise.race([next, sleep(session.clock, HEAD_MS)])) && !head.done && !head.value.needsLink;
      next = Promise.resolve(steps.next())
    ) {
      await head.value.run(script);
    }
    // A wrong line that comes while the link is opening is reported once it has.
    next.catch(() => undefined);
    await session.start('fail');
    for (let step = await next; !step.done; step = await steps.next()) await step.value.run(script);
    await script.drain();
  } finally {
    await commands.close();
  }
  script.checkNothingLost();
  return failed.size === 0 && !session.connection.neverStarted;
}

export async function runStandardInput(settings: Settings, options: ScriptOptions): Promise<void> {
  const caller: Caller = {
    lines: linesOf(process.stdin),
    isFile: isFile(process.stdin.fd),
    ask: askUser,
    started: (commands) => closeOnSignal(() => commands.close()),
    print,
    warn,
    showScreen: (rows) => void process.stderr.write(`${printable(rows)}\n`),
  };
  if (!(await runScript(settings, options, caller, SYSTEM).finally(() => process.stdin.destroy())))
    process.exitCode = 1;
}
