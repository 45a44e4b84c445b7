#!/usr/bin/env node
// The `afterglow` command. Each subcommand is loaded only when it is run, so that the small ones start quickly.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import {
  DEFAULT_TIMEOUT_SECONDS,
  MAX_TIMEOUT_SECONDS,
  numberBetween,
  resolveLaunch,
  withWindowOptions,
  withLaunchOptions,
  type LaunchOptions,
} from '../settings/launch.ts';
import { codeOf, messageOf } from '../system/errors.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { print, warn } from './report.ts';

const LINKS = `
A link is /dev/ttyUSB0, COM3 or serial:PATH; telnet://HOST[:PORT]; tcp://HOST:PORT;
rfc2217://HOST:PORT; ssh://[USER@]HOST[:PORT]; exec:COMMAND; file:PATH; or demo:`;

/** What Commander has for standard output. */
let help = '';

const program = new Command('afterglow')
  .description('A period terminal for your vintage computer. With no command, opens its window.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    writeOut: (text) => (help += text),
    outputError: (text) =>
      warn(
        `${text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' ')}\nSee "afterglow --help".`,
      ),
  })
  .addHelpText('afterAll', LINKS);

/** A subcommand's options, with any that were given before its name. */
function merged<T extends LaunchOptions>(after: T): T {
  const before = program.opts<LaunchOptions>();
  const both = (name: 'set' | 'map') => before[name] && { [name]: [...before[name], ...(after[name] ?? [])] };
  return { ...before, ...after, ...both('set'), ...both('map') };
}

withWindowOptions(withLaunchOptions(program))
  .argument('[link]', 'what to connect to (default: as it was left, or demo:)')
  .action(async (link: string | undefined, options: LaunchOptions) => {
    const { openWindow } = await import('./window.ts');
    await openWindow(options, link);
  });

withWindowOptions(withLaunchOptions(program.command('serve')))
  .description('serve the same page on a loopback port, and print its URL')
  .option('--port <number>', 'the port; 0 picks a free one', numberBetween(0, 65_535, { whole: true }), 0)
  .argument('[link]')
  .action(async (link: string | undefined, given: LaunchOptions & { port: number }) => {
    const { port, ...options } = merged(given);
    const { serve } = await import('./serve.ts');
    await serve(options, link, port, 'fail');
  });

withLaunchOptions(program.command('render'))
  .description('feed a captured stream to a terminal, and write what it shows')
  .option('--format <format>', 'text, json, svg, pdf or png (default: text, or by the extension of the output)')
  .option('--page <number>', 'one page of a storage tube, counting from 1', numberBetween(1, 1e9, { whole: true }))
  .option('-o, --output <file>', 'where to write (default: standard output)')
  .argument('<file>', 'the stream, or - for standard input')
  .action(async (file: string, given: LaunchOptions & { format?: string; page?: number; output?: string }) => {
    const { render } = await import('./render.ts');
    await render(file, merged(given));
  });

withLaunchOptions(program.command('script'))
  .description('run steps from standard input against a live link, with no window')
  .option(
    '--timeout <seconds>',
    'how long a step waits for the host',
    numberBetween(0, MAX_TIMEOUT_SECONDS),
    DEFAULT_TIMEOUT_SECONDS,
  )
  .argument('[link]', 'what to connect to, unless the profile says')
  .action(async (link: string | undefined, given: LaunchOptions & { timeout: number }) => {
    const options = merged(given);
    if (options.script !== undefined)
      throw new UsageError('--script is for the window and serve. Give this command its steps on standard input.');
    const { runStandardInput } = await import('./script/run.ts');
    await runStandardInput(await resolveLaunch(options, link, warn), options);
  });

withLaunchOptions(program.command('check'))
  .description('test an adapter whose pins 2 and 3 are joined')
  .argument('[link]', 'the port, unless the profile says')
  .action(async (link: string | undefined, given: LaunchOptions) => {
    const { check } = await import('./check.ts');
    await check(await resolveLaunch(merged(given), link, warn));
  });

withLaunchOptions(program.command('explain'))
  .description('list a stream or a recording command by command')
  .argument('<file>', 'the stream, or - for standard input')
  .action(async (file: string, given: LaunchOptions) => {
    const { explain } = await import('./explain.ts');
    await explain(file, merged(given));
  });

program
  .command('identify')
  .description('say which terminal and switches a stream was meant for')
  .option('--json', 'print a list for programs to read, best first')
  .argument('<file>', 'the stream, or - for standard input')
  .action(async (file: string, { json = false }: { json?: boolean }) =>
    (await import('./identify.ts')).identifyFile(file, json),
  );

program
  .command('models')
  .description("list the models, or one model's switches and keys")
  .argument('[model]')
  .action(async (name: string | undefined) => (await import('./listings.ts')).listModels(name));

program
  .command('ports')
  .description('list the serial ports')
  .action(async () => (await import('./listings.ts')).listSerialPorts());

program
  .command('terminfo')
  .description('print a terminfo source for a host that lacks one')
  .option('--termcap', 'print a termcap entry instead')
  .argument('<model>', 'a model, or the terminal type of one of its emulations')
  .action(async (type: string, { termcap }: { termcap?: true }) =>
    (await import('./listings.ts')).printTerminfo(type, termcap),
  );

function fail(error: unknown): never {
  // Commander has already said what is wrong.
  if (error instanceof CommanderError) process.exit(2);
  // Whatever was reading our output has had enough.
  if (codeOf(error) === 'EPIPE') process.exit(0);
  warn(messageOf(error));
  process.exit(error instanceof UsageError ? 2 : 1);
}

process.on('uncaughtException', fail);
// An installed app runs this with its Electron standing in for Node. That is not for the programs of `exec:` to inherit,
// and would make Commander look for the arguments in the wrong place.
delete process.env.ELECTRON_RUN_AS_NODE;
program
  .parseAsync(process.argv, { from: 'node' })
  .catch((error: unknown) => {
    if (error instanceof CommanderError && error.exitCode === 0) return print(help.trimEnd());
    throw error;
  })
  .catch(fail);
