// The folder of profiles, each a file of its own, and the record of how each window was last left.
import { randomUUID } from 'node:crypto';
import { constants, copyFile, mkdir, readdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import envPaths from 'env-paths';
import type { ProfileListing } from '../protocol/status.ts';
import { messageOf } from '../system/errors.ts';
import { findModel } from '../terminals/catalogue.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { LEFT_ALONE, onDisk, readProfile, writeProfile } from './profile-file.ts';
import { checkedName, fileNameOf, MAX_NAME_LENGTH, nameOfFile, sameName } from './profile-name.ts';
import { READY_MADE } from './ready-made.ts';
import type { Settings } from './settings.ts';
import { slotPath } from './window-slot.ts';

/** Past this many, saving under a new name is refused. */
export const MAX_PROFILES = 500;
/** Past this many deleted profiles, the oldest goes for good. */
export const MAX_DELETED = 20;

/** A profile's file, wherever it is. */
export interface Filed {
  readonly name: string;
  readonly path: string;
}

export interface FoundProfile {
  /** As it is listed, which may not be as it was asked for. */
  readonly name: string;
  readonly settings: Settings;
  readonly readyMade: boolean;
  /** What in its file is ignored. */
  readonly warning?: string;
}

/** An earlier release let two names differ only in case, so the very same name comes first. */
const among = (saved: readonly Filed[], name: string): Filed | undefined =>
  saved.find((each) => each.name === name) ?? saved.find((each) => sameName(each.name, name));

async function listingOf({ name, path }: Filed): Promise<ProfileListing[]> {
  try {
    const file = await readProfile(path);
    if (!file) return [];
    const { model, link = 'whichever link is open' } = file.settings;
    const summary = `${findModel(model).descriptor.title} on ${link}`;
    return [{ name, summary, readyMade: false, ...(file.remarks.length > 0 && { warning: file.remarks.join(' ') }) }];
  } catch (error) {
    return [{ name, summary: '', readyMade: false, problem: messageOf(error) }];
  }
}

export class ProfileStore {
  private readonly folder: string;

  constructor(readonly configFolder = process.env.AFTERGLOW_CONFIG ?? envPaths('afterglow', { suffix: '' }).config) {
    this.folder = join(configFolder, 'profiles');
  }

  async list(): Promise<ProfileListing[]> {
    const saved: ProfileListing[] = [];
    for (const filed of await this.saved()) saved.push(...(await listingOf(filed)));
    const readyMade = READY_MADE.filter(({ name }) => !saved.some((profile) => sameName(profile.name, name)));
    return [...saved, ...readyMade.map(({ name, summary }) => ({ name, summary, readyMade: true }))];
  }

  /** A saved profile comes before a ready-made one of the same name. */
  async find(name: string): Promise<FoundProfile> {
    const filed = among(await this.saved(), name);
    const file = filed && (await readProfile(filed.path));
    if (filed && file) {
      const warning = file.remarks.length > 0 ? `In ${filed.path}, ${file.remarks.join(' ')}` : undefined;
      return { name: filed.name, settings: file.settings, readyMade: false, warning };
    }
    const readyMade = READY_MADE.find((each) => sameName(each.name, name));
    if (readyMade) return { name: readyMade.name, settings: readyMade.profile, readyMade: true };
    const names = (await this.list()).map((listing) => listing.name);
    throw new UsageError(`There is no profile "${name}". The profiles are ${names.join(', ')}.`);
  }

  async open(name: string, warn?: (text: string) => void): Promise<Settings> {
    const { settings, warning } = await this.find(name);
    if (warning !== undefined) warn?.(warning);
    return settings;
  }

  /** Replaces a profile of the same name, in whatever case. Resolves with the name as it is now listed. */
  async save(typed: string, profile: Settings): Promise<string> {
    const name = checkedName(typed);
    const old = among(await this.saved(), name);
    await writeProfile(old?.path ?? (await this.freePath(name)), profile);
    return old ? this.rename(old.name, name) : name;
  }

  /** Resolves with the name as it is now listed. */
  async rename(from: string, typed: string): Promise<string> {
    const name = checkedName(typed);
    const filed = await this.own(from);
    if (name === filed.name) return name;
    const path = await this.freePath(name, filed);
    await onDisk(`rename ${filed.path}`, () => rename(filed.path, path));
    return name;
  }

  /** The copy is called "Attic copy", then "Attic copy 2". */
  async duplicate(original: string): Promise<void> {
    const { name, path } = await this.own(original);
    const saved = await this.saved();
    for (let number = 1; ; number++) {
      const suffix = number === 1 ? ' copy' : ` copy ${number}`;
      const copy = checkedName(name.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix);
      if (!among(saved, copy)) {
        const to = await this.freePath(copy);
        return onDisk(`copy ${path}`, () => copyFile(path, to, constants.COPYFILE_EXCL));
      }
    }
  }

  /** Moves the file aside, whatever is in it. Resolves with what `restore` needs. */
  async delete(name: string): Promise<Filed> {
    return this.setAside(await this.own(name), 'delete', rename);
  }

  /** The same with a copy, of the profile that `save` would replace. */
  async keepCopy(typed: string): Promise<Filed | undefined> {
    const filed = among(await this.saved(), checkedName(typed));
    return filed && this.setAside(filed, 'copy', copyFile);
  }

  async restore(deleted: Filed): Promise<void> {
    const path = await this.freePath(deleted.name);
    await onDisk(`bring back ${deleted.name}`, () => rename(deleted.path, path));
  }

  /** How the window in that slot was last left. A file that cannot be read is set aside, so it rejects only once. */
  async last(slot = 1): Promise<Settings | undefined> {
    const path = slotPath(this.configFolder, 'last', slot);
    const aside = `${path}.unreadable-${Date.now()}`;
    const file = await readProfile(path, () =>
      rename(path, aside).then(
        () => `It has been set aside as ${basename(aside)}.`,
        () => LEFT_ALONE,
      ),
    );
    return file?.settings;
  }

  /** The profile that was open in it then. */
  async lastOpen(slot: number): Promise<string | undefined> {
    return (await readProfile(slotPath(this.configFolder, 'last', slot)).catch(() => undefined))?.openProfile;
  }

  keepAsLast(profile: Settings, slot = 1, openProfile?: string): Promise<void> {
    return writeProfile(slotPath(this.configFolder, 'last', slot), profile, openProfile);
  }

  private async setAside(filed: Filed, verb: string, put: (from: string, to: string) => Promise<void>): Promise<Filed> {
    const bin = join(this.configFolder, 'deleted-profiles');
    const path = join(bin, `${Date.now()}-${randomUUID().slice(0, 4)}-${basename(filed.path)}`);
    await onDisk(`${verb} ${filed.path}`, async () => {
      await mkdir(bin, { recursive: true });
      await put(filed.path, path);
      const oldest = (await readdir(bin))
        .filter((file) => /^\d{13}-[\da-f]{4}-.+\.json$/.test(file))
        .sort()
        .slice(0, -MAX_DELETED);
      for (const file of oldest) await rm(join(bin, file), { force: true });
    });
    return { name: filed.name, path };
  }

  private async saved(): Promise<Filed[]> {
    const files = await readdir(this.folder).catch(() => []);
    return files
      .flatMap((file) => {
        const name = nameOfFile(file);
        return name === undefined ? [] : { name, path: join(this.folder, file) };
      })
      .sort((a, b) => a.name.localeCompare(b.name))
      .slice(0, MAX_PROFILES);
  }

  private async own(name: string): Promise<Filed> {
    const filed = among(await this.saved(), name);
    if (filed) return filed;
    throw new UsageError(`You have no profile "${name}".`);
  }

  /** Where a profile of that name goes. Rejects if there is one already, other than the one that is `moving`. */
  private async freePath(name: string, moving?: Filed): Promise<string> {
    const others = (await this.saved()).filter(({ path }) => path !== moving?.path);
    const taken = among(others, name);
    if (taken) throw new UsageError(`There is already a profile "${taken.name}". Rename or delete it first.`);
    if (others.length >= MAX_PROFILES) throw new Error(`There are already ${MAX_PROFILES} profiles. Delete one first.`);
    return join(this.folder, fileNameOf(name));
  }
}
