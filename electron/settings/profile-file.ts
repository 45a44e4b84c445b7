// Reads and writes one profile's file. It is replaced atomically, so two windows or a crash cannot spoil it.
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, describeFailure, messageOf } from '../system/errors.ts';
import { decodeText } from '../system/text-file.ts';
import { keepingComments } from './edited-json.ts';
import { formatProfile, MAX_PROFILE_BYTES, parseProfile, type ProfileFile } from './profile.ts';
import type { Settings } from './settings.ts';

export const LEFT_ALONE = 'It has been left as it is.';

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    throw new Error('is damaged: it is not text.');
  }
}

/** Undefined if there is no such file. `fate` deals with one that cannot be read, and says what it did. */
export async function readProfile(
  path: string,
  fate = () => Promise.resolve(LEFT_ALONE),
): Promise<(ProfileFile & { readonly text: string }) | undefined> {
  try {
    if ((await stat(path)).size > MAX_PROFILE_BYTES) throw new Error(`is over ${MAX_PROFILE_BYTES} bytes long.`);
    const text = textOf(await readFile(path));
    return { ...parseProfile(text), text };
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    const problem = code === undefined ? `${path} ${messageOf(error)}` : describeFailure(`read ${path}`, error);
    throw new Error(`${problem} ${await fate()}`, { cause: error });
  }
}

/** `action` completes "Cannot ...". */
export async function onDisk(action: string, act: () => Promise<unknown>): Promise<void> {
  try {
    await act();
  } catch (error) {
    throw new Error(describeFailure(action, error), { cause: error });
  }
}

/** Rejects, writing nothing, if a file that we cannot read is in the way. */
export async function writeProfile(path: string, settings: Settings, openProfile?: string): Promise<void> {
  const old = await readProfile(path);
  let text;
  try {
    text = formatProfile(settings, openProfile);
  } catch (error) {
    throw new Error(`${path} was not written, since it ${messageOf(error)}`, { cause: error });
  }
  const commented = old ? keepingComments(old.text, text) : text;
  await onDisk(`write ${path}`, async () => {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, Buffer.byteLength(commented) > MAX_PROFILE_BYTES ? text : commented);
  });
}
