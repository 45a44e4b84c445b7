// Profiles on disk. Each is a file of its own, replaced atomically, so two windows or a crash cannot spoil one.
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import envPaths from 'env-paths';
import writeFileAtomic from 'write-file-atomic';
import type { ProfileListing } from '../protocol/status.ts';
import { describeFailure, messageOf } from '../system/errors.ts';
import { decodeText } from '../system/text-file.ts';
import { findModel } from '../terminals/catalogue.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { formatProfile, MAX_PROFILE_BYTES, parseProfile } from './profile.ts';
import { READY_MADE } from './ready-made.ts';
import type { Settings } from './settings.ts';
import { slotPath } from './window-slot.ts';

/** Past this many, saving under a new name is refused. */
export const MAX_PROFILES = 500;
/** A name that every system takes as a file's. */
const PLAIN_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[\p{L}\p{N}][\p{L}\p{N} ._+()-]{0,63}$/iu;

/** Undefined if there is no such file. */
async function read(
  path: string,
  fate = () => Promise.resolve('It has been left as it is.'),
): Promise<Settings | undefined> {
  try {
    if ((await stat(path)).size > MAX_PROFILE_BYTES) throw new Error(`is over ${MAX_PROFILE_BYTES} bytes long.`);
    const bytes = await readFile(path);
    return parseProfile(textOf(bytes));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    const problem = code === undefined ? message : `cannot be read (${code}).`;
    throw new Error(`${path} ${problem} ${await fate()}`, { cause: error });
  }
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    throw new Error('is damaged: it is not text.');
  }
}

/** Rejects, writing nothing, if a file that we cannot read is in the way. */
async function write(path: string, profile: Settings): Promise<void> {
  await read(path);
  let text;
  try {
    text = formatProfile(profile);
  } catch (error) {
    throw new Error(`${path} was not written, since it ${messageOf(error)}`, { cause: error });
  }
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, text);
  } catch (error) {
    throw new Error(describeFailure(`write ${path}`, error), { cause: error });
  }
}

export class ProfileStore {
  private readonly folder: string;

  constructor(readonly configFolder = process.env.AFTERGLOW_CONFIG ?? envPaths('afterglow', { suffix: '' }).config) {
    this.folder = join(configFolder, 'profiles');
  }

  async list(): Promise<ProfileListing[]> {
    const saved: ProfileListing[] = [];
    for (const name of await this.savedNames()) {
      try {
        const profile = await read(this.pathOf(name));
        const summary =
          profile && [findModel(profile.model).descriptor.title, profile.link].filter(Boolean).join(' on ');
        if (summary) saved.push({ name, summary, readyMade: false });
      } catch (error) {
        saved.push({ name, summary: '', readyMade: false, problem: (error as Error).message });
      }
    }
    const readyMade = READY_MADE.filter(({ name }) => !saved.some((profile) => profile.name === name));
    return [...saved, ...readyMade.map(({ name, summary }) => ({ name, summary, readyMade: true }))];
  }

  /** A saved profile comes before a ready-made one of the same name. */
  async open(name: string): Promise<Settings> {
    const saved = PLAIN_NAME.test(name) ? await read(this.pathOf(name)) : undefined;
    const profile = saved ?? READY_MADE.find((readyMade) => readyMade.name === name.toLowerCase())?.profile;
    if (profile) return profile;
    const names = (await this.list()).map((listing) => listing.name);
    throw new UsageError(`There is no profile "${name}". The profiles are ${names.join(', ')}.`);
  }

  async save(name: string, profile: Settings): Promise<void> {
    const path = this.pathOf(name);
    const names = await this.savedNames();
    if (names.length >= MAX_PROFILES && !names.includes(name)) {
      throw new Error(`There are already ${MAX_PROFILES} profiles. Delete one first.`);
    }
    await write(path, profile);
  }

  async delete(name: string): Promise<void> {
    await rm(this.pathOf(name), { force: true });
  }

  /** How the window in that slot was last left. A file that cannot be read is set aside, so it rejects only once. */
  last(slot = 1): Promise<Settings | undefined> {
    const path = slotPath(this.configFolder, 'last', slot);
    const aside = `${path}.unreadable-${Date.now()}`;
    return read(path, () =>
      rename(path, aside).then(
        () => `It has been set aside as ${basename(aside)}.`,
        () => 'It has been left as it is.',
      ),
    );
  }

  keepAsLast(profile: Settings, slot = 1): Promise<void> {
    return write(slotPath(this.configFolder, 'last', slot), profile);
  }

  private async savedNames(): Promise<string[]> {
    const files = await readdir(this.folder).catch(() => []);
    const names = files.filter((file) => file.endsWith('.json')).map((file) => file.slice(0, -'.json'.length));
    return names
      .filter((name) => PLAIN_NAME.test(name))
      .sort()
      .slice(0, MAX_PROFILES);
  }

  private pathOf(name: string): string {
    if (PLAIN_NAME.test(name)) return join(this.folder, `${name}.json`);
    throw new UsageError(
      'A profile name starts with a letter or digit, and has up to 64 letters, digits, spaces and . _ + - ( ).',
    );
  }
}
