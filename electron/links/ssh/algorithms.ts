// Chooses the algorithms to offer. Old ones are those that OpenSSH no longer offers unless told to.
import type { Algorithms, ServerHostKeyAlgorithm } from 'ssh2';

/** Best first, each with the type of key that it uses. */
const HOST_KEYS: readonly { algorithm: ServerHostKeyAlgorithm; type: string; old?: true }[] = [
  { algorithm: 'ssh-ed25519', type: 'ssh-ed25519' },
  { algorithm: 'ecdsa-sha2-nistp256', type: 'ecdsa-sha2-nistp256' },
  { algorithm: 'ecdsa-sha2-nistp384', type: 'ecdsa-sha2-nistp384' },
  { algorithm: 'ecdsa-sha2-nistp521', type: 'ecdsa-sha2-nistp521' },
  { algorithm: 'rsa-sha2-512', type: 'ssh-rsa' },
  { algorithm: 'rsa-sha2-256', type: 'ssh-rsa' },
  { algorithm: 'ssh-rsa', type: 'ssh-rsa', old: true },
  { algorithm: 'ssh-dss', type: 'ssh-dss', old: true },
];

/** Given a pattern, ssh2 adds only what this build of Node can do, after the modern ones. Its types omit patterns. */
const OLD = {
  kex: { append: [/-sha1$/] },
  cipher: { append: [/^(aes\d+|3des)-cbc$/] },
  hmac: { append: [/^hmac-(md5|sha1)(-96)?$/] },
} as unknown as Algorithms;

/** Types already on record come first, so that a server with several keys shows one that can be checked. */
export function chooseAlgorithms(knownTypes: readonly string[], allowOld: boolean): Algorithms {
  const serverHostKey = HOST_KEYS.filter(({ old }) => allowOld || !old)
    // Electron's BoringSSL cannot check a DSA signature.
    .filter(({ type }) => type !== 'ssh-dss' || !('electron' in process.versions))
    .sort((a, b) => Number(knownTypes.includes(b.type)) - Number(knownTypes.includes(a.type)))
    .map(({ algorithm }) => algorithm);
  return { ...(allowOld && OLD), serverHostKey };
}
