// Reads and adds to OpenSSH's known_hosts files, in the format that sshd(8) gives.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import { appendFile, mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, describeFailure } from '../../system/errors.ts';
import type { Endpoint } from '../address.ts';
import { matchesList } from './patterns.ts';

const USUAL_PORT = 22;
const HASHED = '|1|';
const SALT_BYTES = 20;

export interface KnownKey {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly marker: string | undefined;
  readonly hosts: string;
  readonly type: string;
  readonly key: Buffer;
}

export type Verdict =
  { readonly is: 'known' | 'unknown' } | { readonly is: 'changed' | 'revoked'; readonly by: KnownKey };

export async function readKnownHosts(file: string): Promise<KnownKey[]> {
  return (await readIfThere(file)).split('\n').flatMap((text, index) => {
    const fields = text.trim().split(/\s+/);
    const marker = fields[0]?.startsWith('@') ? fields.shift() : undefined;
    const [hosts, type, base64] = fields;
    if (!hosts || hosts.startsWith('#') || !type || !base64) return [];
    const key = Buffer.from(base64, 'base64');
    return typeOfKey(key) === type ? [{ file, line: index + 1, marker, hosts, type, key }] : [];
  });
}

/** The keys recorded for a server. */
export function keysOf(known: readonly KnownKey[], endpoint: Endpoint): KnownKey[] {
  return known.filter(({ marker, hosts }) => marker === undefined && covers(hosts, nameInFile(endpoint)));
}

export function judge(known: readonly KnownKey[], endpoint: Endpoint, key: Buffer): Verdict {
  const isIt = (entry: KnownKey): boolean => entry.key.equals(key);
  const revoked = known.find((entry) => entry.marker === '@revoked' && isIt(entry));
  if (revoked) return { is: 'revoked', by: revoked };
  const recorded = keysOf(known, endpoint);
  if (recorded.some(isIt)) return { is: 'known' };
  // The recorded types were asked for first, so a key of another type is a change too.
  const by = recorded.find(({ type }) => type === typeOfKey(key)) ?? recorded[0];
  if (by) return { is: 'changed', by };
  // As in OpenSSH, a host's key on the usual port vouches for it on another.
  return { is: keysOf(known, { ...endpoint, port: USUAL_PORT }).some(isIt) ? 'known' : 'unknown' };
}

/** Appends one line, hashed if the file's others are. Nothing already in the file is rewritten. */
export async function addKnownHost(file: string, endpoint: Endpoint, key: Buffer): Promise<void> {
  const text = await readIfThere(file);
  const name = nameInFile(endpoint);
  const hosts = text.includes(HASHED) ? hashName(name, randomBytes(SALT_BYTES)) : name;
  const gap = text === '' || text.endsWith('\n') ? '' : '\n';
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await appendFile(file, `${gap}${hosts} ${typeOfKey(key)} ${key.toString('base64')}\n`, { mode: 0o600 });
}

export function nameInFile({ host, port }: Endpoint): string {
  return (port === USUAL_PORT ? host : `[${host}]:${port}`).toLowerCase();
}

/** As `ssh-keygen -l` prints it. */
export function fingerprint(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

/** A key begins with the name of its type (RFC 4253, 6.6). */
export function typeOfKey(key: Buffer): string {
  const name = key.length < 4 ? '' : key.toString('latin1', 4, 4 + key.readUInt32BE());
  return /^[\w@.-]{1,64}$/.test(name) ? name : 'unknown';
}

function covers(hosts: string, name: string): boolean {
  if (hosts.startsWith(HASHED)) return hosts === hashName(name, Buffer.from(hosts.split('|')[2] ?? '', 'base64'));
  return matchesList(hosts.split(','), name);
}

function hashName(name: string, salt: Buffer): string {
  return `${HASHED}${salt.toString('base64')}|${createHmac('sha1', salt).update(name).digest('base64')}`;
}

async function readIfThere(file: string): Promise<string> {
  try {
    return await readFile(file, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return '';
    const failure = describeFailure(`read the known hosts in ${file}`, error);
    throw new Error(`${failure}\nAnother can be named as "Known hosts file" in the window, or with --known-hosts.`, {
      cause: error,
    });
  }
}
