// Loads ssh2, and supplies the group for diffie-hellman-group1-sha1, which Electron's BoringSSL lacks (electron issue
// 39603). ssh2 takes its functions from `crypto` as it loads, so the replacement stands there for that moment only.
import crypto from 'node:crypto';
import { createRequire } from 'node:module';

/** The Second Oakley Group (RFC 2409, section 6.2). */
const MODP2_PRIME =
  'ffffffffffffffffc90fdaa22168c234c4c6628b80dc1cd129024e088a67cc74' +
  '020bbea63b139b22514a08798e3404ddef9519b3cd3a431b302b0a6df25f1437' +
  '4fe1356d6d51c245e485b576625e7ec6f44c42e9a637ed6b0bff5cb6f406b7ed' +
  'ee386bfb5a899fa5ae9f24117c4b1fe649286651ece65381ffffffffffffffff';
const MODP2_GENERATOR = 2;

function load(): typeof import('ssh2') {
  const { createDiffieHellmanGroup } = crypto;
  crypto.createDiffieHellmanGroup = (name) =>
    name === 'modp2' ? crypto.createDiffieHellman(MODP2_PRIME, 'hex', MODP2_GENERATOR) : createDiffieHellmanGroup(name);
  try {
    return createRequire(import.meta.url)('ssh2') as typeof import('ssh2');
  } finally {
    crypto.createDiffieHellmanGroup = createDiffieHellmanGroup;
  }
}

export const ssh2 = load();
