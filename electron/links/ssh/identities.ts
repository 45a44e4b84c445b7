// Reads the private keys that a login may offer.
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ParsedKey } from 'ssh2';
import { codeOf, reasonOf } from '../../system/errors.ts';
import { expandHome } from '../../system/home.ts';
import { ssh2 } from './library.ts';
import { convertPkcs8 } from './pkcs8.ts';
import { readSmallFile } from './small-file.ts';

const DEFAULT_IDENTITIES = ['id_ed25519', 'id_ecdsa', 'id_rsa'];
const PKCS8 = /-----BEGIN (ENCRYPTED )?PRIVATE KEY-----/;
const PUTTY = /^PuTTY-User-Key-File-/;

/** Where a key is named, for messages. */
export const KEY_FIELD = '"Key file" in the window, or --identity';

export interface Identity {
  readonly file: string;
  /** Absent while it needs a passphrase. */
  readonly key: ParsedKey | undefined;
  /** Undefined if the passphrase is wrong. */
  unlock(passphrase: string): ParsedKey | undefined;
}

export interface Identities {
  readonly usable: readonly Identity[];
  /** Why a file was passed over, in case the login fails without it. */
  readonly problem: string | undefined;
}

class PuttyKeyError extends Error {}

function explain(file: string, error: unknown): string {
  const remedy =
    error instanceof PuttyKeyError
      ? `Convert it with Conversions, Export OpenSSH key in PuTTYgen, or with: puttygen ${JSON.stringify(file)} -O private-openssh -o NEW_FILE`
      : `Name a private key, as made by ssh-keygen (${KEY_FIELD}).`;
  return `Cannot use ${file} as an SSH key: ${reasonOf(error)}.\n${remedy}`;
}

function parse(text: string, passphrase?: string): ParsedKey | Error {
  if (!PKCS8.test(text)) return ssh2.utils.parseKey(text, passphrase);
  return ssh2.utils.parseKey(convertPkcs8(text, passphrase) ?? '');
}

async function readIdentity(file: string): Promise<Identity> {
  const text = (await readSmallFile(file)).toString().trim();
  const unlock = (passphrase: string): ParsedKey | undefined => {
    const unlocked = parse(text, passphrase);
    return unlocked instanceof Error ? undefined : unlocked;
  };
  if (PKCS8.exec(text)?.[1]) return { file, key: undefined, unlock };
  const key = parse(text);
  if (!(key instanceof Error) && key.isPrivateKey()) return { file, key, unlock };
  if (!(key instanceof Error) || text.includes('PUBLIC KEY')) throw new Error('it is a public key');
  if (/passphrase/i.test(key.message)) return { file, key: undefined, unlock };
  if (PUTTY.test(text)) throw new PuttyKeyError("it is in PuTTY's own format");
  throw new Error('it is damaged, or is not a private key of a kind that Afterglow reads');
}

/**
 * The file that the user named must be a private key, and goes first. As in OpenSSH, the default files are tried only
 * when there is no other, and any of the rest that cannot be used is passed over.
 */
export async function readIdentities(named: string | undefined, configured: readonly string[]): Promise<Identities> {
  const usable: Identity[] = [];
  let problem: string | undefined;
  if (named !== undefined) {
    try {
      usable.push(await readIdentity(expandHome(named)));
    } catch (error) {
      throw new Error(explain(named, error), { cause: error });
    }
  }
  const byDefault = named === undefined && configured.length === 0;
  for (const file of byDefault ? DEFAULT_IDENTITIES.map((name) => join(homedir(), '.ssh', name)) : configured) {
    if (usable.some((identity) => identity.file === file)) continue;
    try {
      usable.push(await readIdentity(file));
    } catch (error) {
      if (!byDefault || codeOf(error) === undefined) problem ??= explain(file, error);
    }
  }
  return { usable, problem };
}
