// Rewrites a PKCS#8 private key, which Node can read and ssh2 cannot, in a form that ssh2 can.
import { createPrivateKey, type KeyObject } from 'node:crypto';

/** An unencrypted OpenSSH key is padded to a multiple of this. */
const BLOCK_BYTES = 8;

/** RFC 4251, 5. */
function sshString(content: Buffer | string): Buffer {
  const bytes = Buffer.from(content);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

/** Ed25519 has no older PEM form, so it takes the one in OpenSSH's PROTOCOL.key. */
function asOpenSsh(key: KeyObject): string {
  const { x = '', d = '' } = key.export({ format: 'jwk' });
  const [point, seed] = [Buffer.from(x, 'base64url'), Buffer.from(d, 'base64url')];
  const publicKey = Buffer.concat([sshString('ssh-ed25519'), sshString(point)]);
  const checkWords = Buffer.alloc(8);
  const secret = Buffer.concat([checkWords, publicKey, sshString(Buffer.concat([seed, point])), sshString('')]);
  const padding = Buffer.from(Array.from({ length: -secret.length & (BLOCK_BYTES - 1) }, (_, index) => index + 1));
  const file = Buffer.concat([
    Buffer.from('openssh-key-v1\0'),
    ...['none', 'none', ''].map(sshString),
    Buffer.of(0, 0, 0, 1),
    sshString(publicKey),
    sshString(Buffer.concat([secret, padding])),
  ]);
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${file.toString('base64')}\n-----END OPENSSH PRIVATE KEY-----`;
}

/** Undefined if it is damaged, or the passphrase is wrong. Throws for a kind of key that SSH does not use. */
export function convertPkcs8(pem: string, passphrase: string | undefined): string | undefined {
  let key;
  try {
    key = createPrivateKey({ key: pem, passphrase });
  } catch {
    return undefined;
  }
  const type = key.asymmetricKeyType;
  if (type === 'ed25519') return asOpenSsh(key);
  if (type !== 'rsa' && type !== 'ec') throw new Error(`its type is ${type}, and not RSA, ECDSA or Ed25519`);
  return key.export({ format: 'pem', type: type === 'rsa' ? 'pkcs1' : 'sec1' }).toString();
}
