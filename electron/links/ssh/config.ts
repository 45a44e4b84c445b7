// Finds what ~/.ssh/config says of one host, by the rules of ssh_config(5). The library only splits each line: its own
// look-up would run programs, and nothing in this file may do that.
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { LineType, parse } from 'ssh-config';
import { codeOf, describeFailure } from '../../system/errors.ts';
import { expandHome } from '../../system/home.ts';
import { decodeText } from '../../system/text-file.ts';
import { matchesList } from './patterns.ts';
import { readSmallFile } from './small-file.ts';

const SETTINGS = [
  'hostname',
  'user',
  'port',
  'identityfile',
  'userknownhostsfile',
  'proxyjump',
  'proxycommand',
] as const;
const KEYWORDS: readonly string[] = [...SETTINGS, 'host', 'match', 'include'];
/** Counting every file that is included. Past this the configuration is refused, since it probably includes itself. */
const MAX_FILES = 256;

export interface Directive {
  /** As it was written. */
  readonly keyword: string;
  readonly values: readonly [string, ...string[]];
  /** The file and the line, for messages. */
  readonly place: string;
}

/** The directives that apply, in order. For most keywords only the first counts. */
export type HostConfig = Partial<Record<(typeof SETTINGS)[number], Directive[]>>;

export interface Query {
  /** As the link has it. */
  readonly host: string;
  readonly user: string | undefined;
  readonly localUser: string;
}

export const configError = ({ place }: Pick<Directive, 'place'>, problem: string): Error =>
  new Error(`Cannot use the SSH configuration in ${place}: ${problem}`);

function valuesOf(line: string): string[] {
  try {
    const [parsed] = parse(line);
    if (parsed?.type !== LineType.DIRECTIVE) return [];
    return typeof parsed.value === 'string' ? [parsed.value] : parsed.value.map(({ val }) => val);
  } catch {
    return [];
  }
}

/** Only those that matter here, so that a line which is meant for another program cannot stop a connection. */
async function readDirectives(file: string): Promise<Directive[]> {
  let text;
  try {
    text = decodeText(await readSmallFile(file));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error) ?? '')) return [];
    throw new Error(describeFailure(`read the SSH configuration in ${file}`, error), { cause: error });
  }
  return text.split('\n').flatMap((line, index) => {
    const keyword = /^\s*(\w+)(?:[\s=]|$)/.exec(line)?.[1] ?? '';
    if (!KEYWORDS.includes(keyword.toLowerCase())) return [];
    const place = `${file}, line ${index + 1}`;
    // A command is never run and a Match is read here, so each is split as a plain list of words.
    const [first, ...rest] = valuesOf(line.trim().replace(/^(match|proxycommand)/i, 'Host'));
    if (!first) throw configError({ place }, `${keyword} has no value, or a quote is not closed. Correct that line.`);
    return [{ keyword, values: [first, ...rest], place }];
  });
}

/** The files that a path names, where any part of it may have `*` and `?`. */
async function expandPattern(path: string): Promise<string[]> {
  if (!/[*?]/.test(path)) return [path];
  const pattern = basename(path);
  const found = [];
  for (const folder of await expandPattern(dirname(path))) {
    const names = (await readdir(folder).catch(() => [])).sort();
    const shown = names.filter((name) => pattern.startsWith('.') || !name.startsWith('.'));
    found.push(...shown.filter((name) => matchesList([pattern], name)).map((name) => join(folder, name)));
  }
  return found;
}

/** A criterion that cannot be decided here, such as `exec`, is not met, even when it is negated. */
function meetsCriteria(words: readonly string[], query: Query, config: HostConfig): boolean {
  const subjects = new Map([
    ['host', config.hostname?.[0]?.values[0].replaceAll('%h', query.host) ?? query.host],
    ['originalhost', query.host],
    ['user', query.user ?? config.user?.[0]?.values[0] ?? query.localUser],
    ['localuser', query.localUser],
  ]);
  for (let at = 0; at < words.length; at++) {
    const word = words[at]?.toLowerCase() ?? '';
    if (word === 'all') continue;
    const subject = subjects.get(word.replace(/^!/, ''));
    if (subject === undefined || matchesList(words[++at]?.split(',') ?? [], subject) === word.startsWith('!'))
      return false;
  }
  return true;
}

export async function readHostConfig(query: Query): Promise<HostConfig> {
  const folder = join(homedir(), '.ssh');
  const config: HostConfig = {};
  let files = 0;

  async function include(directive: Directive): Promise<void> {
    for (const value of directive.values) {
      for (const file of await expandPattern(resolve(folder, expandHome(value)))) {
        if (++files > MAX_FILES) throw configError(directive, `over ${MAX_FILES} files are included. Look for a loop.`);
        await read(file);
      }
    }
  }

  async function read(file: string): Promise<void> {
    let applies = true;
    for (const directive of await readDirectives(file)) {
      const keyword = directive.keyword.toLowerCase();
      const setting = SETTINGS.find((name) => name === keyword);
      if (keyword === 'host') applies = matchesList(directive.values, query.host);
      else if (keyword === 'match') applies = meetsCriteria(directive.values, query, config);
      else if (applies && setting) (config[setting] ??= []).push(directive);
      else if (applies) await include(directive);
    }
  }

  await read(join(folder, 'config'));
  return config;
}
