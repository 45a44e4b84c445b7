// Decides whether to trust the key that a server shows.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describeEndpoint, type Endpoint } from '../address.ts';
import { RefusedError, type LinkContext } from '../link.ts';
import { addKnownHost, fingerprint, judge, keysOf, nameInFile, readKnownHosts, typeOfKey } from './known-hosts.ts';

const SYSTEM_KNOWN_HOSTS = '/etc/ssh/ssh_known_hosts';

export interface HostKeyCheck {
  /** The types of key on record for the server. */
  readonly knownTypes: readonly string[];
  isTrusted(key: Buffer): boolean;
  /** For a key that is not trusted. Rejects with the reason for refusing it, unless the user may accept it and does. */
  decide(key: Buffer, ask: LinkContext['ask']): Promise<void>;
  /** Records a key that the user accepted. Call once the server has proved that it holds it. */
  record(): Promise<void>;
}

/** `files` replaces the usual ones. A key that is accepted is added to the first, if there is one. */
export async function prepareHostKeyCheck(
  endpoint: Endpoint,
  files: readonly string[] | undefined,
): Promise<HostKeyCheck> {
  const name = describeEndpoint(endpoint);
  const own = files ?? [join(homedir(), '.ssh', 'known_hosts')];
  const [file] = own;
  const system = files ? [] : await readKnownHosts(SYSTEM_KNOWN_HOSTS).catch(() => []);
  const known = [...(await Promise.all(own.map(readKnownHosts))).flat(), ...system];
  let accepted: Buffer | undefined;
  let recorded: Promise<void> | undefined;

  return {
    knownTypes: keysOf(known, endpoint).map(({ type }) => type),

    isTrusted: (key) => accepted?.equals(key) ?? judge(known, endpoint, key).is === 'known',

    async decide(key, ask) {
      const verdict = judge(known, endpoint, key);
      const shown = `${typeOfKey(key)} ${fingerprint(key)}`;
      if (verdict.is === 'revoked') {
        throw new RefusedError(
          `The host key of ${name} (${shown}) is revoked in ${verdict.by.file}, line ${verdict.by.line}, so it was refused.\n` +
            'The server needs a new key.',
        );
      }
      if (verdict.is === 'changed' || accepted) {
        const holder = verdict.is === 'changed' ? verdict.by.file : (file ?? 'FILE');
        throw new RefusedError(
          `The host key of ${name} has changed, so it was refused: someone may be intercepting. It is now ${shown}.\n` +
            `If you know why, remove the old key: ssh-keygen -R '${nameInFile(endpoint)}' -f ${JSON.stringify(holder)}`,
        );
      }
      const answer = await ask({
        title: `Trust ${name}?`,
        detail: `Its host key is unknown. The fingerprint is\n${shown}\nIf you accept, the key is ${file ? `added to ${file}` : 'trusted this once'}.`,
        input: 'confirm',
      });
      if (answer === undefined) {
        throw new RefusedError(
          `The host key of ${name} is unknown and was not accepted. Its fingerprint is ${shown}.\n` +
            `If that is right, accept it in the Afterglow window or with ssh${file ? `, or add it to ${file}` : ''}.`,
        );
      }
      accepted = key;
    },

    // As with ssh, a file that cannot be written costs only the same question next time.
    record: () =>
      (recorded ??=
        accepted && file ? addKnownHost(file, endpoint, accepted).catch(() => undefined) : Promise.resolve()),
  };
}
