// Reads the desktop app's own command line, which may come from `afterglow`, a shortcut or a double-clicked plot file.
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { fileLink } from '../links/traits.ts';
import { withWindowOptions, withLaunchOptions, type LaunchOptions } from '../settings/launch.ts';
import { MODELS } from '../terminals/catalogue.ts';

export interface Launch {
  readonly options: LaunchOptions;
  readonly link: string | undefined;
}

/** When this variable is set, the app prints its name on standard error as soon as it has a window. */
export const WINDOW_IS_UP = 'AFTERGLOW_WINDOW_IS_UP';
/** What is for the command line, and not for a window. */
export const COMMANDS = ['serve', 'render', 'script', 'check', 'explain', 'identify', 'models', 'ports', 'terminfo'];
const COMMAND_OPTIONS = ['-h', '--help', '-V', '--version'];

export function plotLaunch(path: string, options: LaunchOptions = {}): Launch {
  const plotter = MODELS.find(({ descriptor }) => descriptor.tube.kind === 'storage');
  return { options: { model: plotter?.descriptor.name, ...options }, link: fileLink(path) };
}

/**
 * Our own arguments, without the `--` that keeps Electron from reading them. `unpackaged` is Electron's
 * `process.defaultApp`, when the app's folder comes first.
 */
export function ownArguments(argv: readonly string[], unpackaged: boolean): string[] {
  const words = argv.slice(1);
  if (unpackaged)
    words.splice(
      words.findIndex((word) => !word.startsWith('-')),
      1,
    );
  const guard = words.indexOf('--');
  return words.filter((_, index) => index !== guard);
}

function parse(words: readonly string[]): { options: LaunchOptions; operands: string[] } {
  const command = withWindowOptions(withLaunchOptions(new Command()))
    .helpOption(false)
    // Chromium has switches of its own.
    .allowUnknownOption()
    .allowExcessArguments()
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .parse(words, { from: 'user' });
  return { options: command.opts<LaunchOptions>(), operands: command.args.filter((word) => !word.startsWith('-')) };
}

export function isForCommandLine(words: readonly string[]): boolean {
  if (words.some((word) => COMMAND_OPTIONS.includes(word))) return true;
  try {
    return COMMANDS.includes(parse(words).operands[0] ?? '');
  } catch {
    // The command says what is wrong with an option in the place where it was typed.
    return words.some((word) => COMMANDS.includes(word));
  }
}

export function parseLaunch(words: readonly string[]): Launch {
  const {
    options,
    operands: [link],
  } = parse(words);
  const path = link?.startsWith('file://') ? fileURLToPath(link) : link;
  return path !== undefined && isFile(path) ? plotLaunch(path, options) : { options, link };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
