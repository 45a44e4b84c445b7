// Reads the text that names a link.

export interface Endpoint {
  /** A name or a number; an IPv6 address has no brackets. */
  readonly host: string;
  readonly port: number;
}

export interface SshEndpoint extends Endpoint {
  readonly user?: string;
  /** The link spells out port 22, which then goes before a port in ~/.ssh/config as any other does. */
  readonly namesUsualPort?: true;
}

export type Address =
  | { readonly scheme: 'serial'; readonly path: string }
  | { readonly scheme: 'file' | 'append'; readonly path: string }
  /** An empty command is the user's shell. */
  | { readonly scheme: 'exec'; readonly command: string }
  | { readonly scheme: 'demo' }
  | ({ readonly scheme: 'telnet' | 'tcp' | 'rfc2217' } & Endpoint)
  | ({ readonly scheme: 'ssh' } & SshEndpoint);

const FORMS =
  '/dev/ttyUSB0, COM3, serial:PATH, telnet://HOST[:PORT], tcp://HOST:PORT, rfc2217://HOST:PORT, ' +
  'ssh://[USER@]HOST[:PORT], exec:COMMAND, file:PATH or demo:';

const USUAL_PORTS = { telnet: 23, ssh: 22, tcp: undefined, rfc2217: undefined };
const LAST_PORT = 65_535;
const SERIAL_PATH = /^(\.{0,2}\/|\\\\\.\\|COM\d+$)/i;
/** A port's name as Linux, macOS or BSD lists it, without its folder. */
const DEVICE = /^(dev\/)?(tty[A-Za-z]+\d+|(tty|cu)\.[\w.-]*(usb|serial|UART)[\w.-]*|cua[A-Za-z]*\d+|rfcomm\d+)$/;
const AUTHORITY =
  /^\/\/(?:(?<user>[^\s/]+)@)?(?:\[(?<ipv6>[\da-f.]*:[\da-f:.]+(?:%[\w.-]+)?)\]|(?<name>[\p{L}\d_][\p{L}\d_.-]*))(?::(?<port>\d+))?\/?$/iu;

/** Throws an Error that lists the valid forms. */
export function parseAddress(text: string): Address {
  const link = text.trim();
  if (/\0|^(serial|file|append):\/\/\/.*%00/is.test(link)) throw invalid('A link cannot hold a NUL.');
  if (SERIAL_PATH.test(link)) return { scheme: 'serial', path: link };
  if (/^COM\d+:$/i.test(link)) return { scheme: 'serial', path: link.slice(0, -1) };
  if (DEVICE.test(link)) return { scheme: 'serial', path: `/dev/${link.replace(/^dev\//, '')}` };
  if (/^[\w.-]+@[^@\s/]+$/.test(link)) return parseAddress(`ssh://${link}`);
  const [, prefix = '', rest = ''] = /^(\w+):(.*)$/s.exec(link) ?? [];
  const scheme = prefix.toLowerCase();
  if (scheme === 'exec') return { scheme, command: rest.trim() };
  if (scheme === 'serial' || scheme === 'file' || scheme === 'append') {
    if (rest === '') throw invalid(`${scheme}: needs a path.`);
    return { scheme, path: rest.startsWith('///') ? pathOfUrl(rest) : rest };
  }
  if (/:.*@/s.test(link.replace(/^\w+:\/\//, ''))) {
    throw new Error(
      'A link may not hold a password, since it would be saved and shown.\n' +
        'Write ssh://USER@HOST or telnet://HOST, and give the password when it is asked for.',
    );
  }
  if (scheme === 'demo' && rest === '') return { scheme };
  if (scheme === 'telnet' || scheme === 'tcp' || scheme === 'rfc2217' || scheme === 'ssh') {
    const parts = AUTHORITY.exec(rest)?.groups;
    const host = parts?.ipv6 ?? parts?.name;
    if (parts && host !== undefined) {
      const port = parts.port === undefined ? USUAL_PORTS[scheme] : Number(parts.port);
      if (port === undefined || port < 1 || port > LAST_PORT) {
        throw invalid(`${JSON.stringify(link)} needs a port from 1 to ${LAST_PORT}.`);
      }
      const spelt = scheme === 'ssh' && Number(parts.port) === USUAL_PORTS.ssh && ({ namesUsualPort: true } as const);
      if (parts.user === undefined) return { scheme, host, port, ...spelt };
      if (scheme === 'ssh') return { scheme, host, port, user: parts.user, ...spelt };
    }
  }
  throw invalid(`${JSON.stringify(link)} is not a link.${probablyMeant(link)}`);
}

/** As it is written in a link. */
export function describeEndpoint({ host, port }: Endpoint): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** A host and a port do not say what is spoken there, so the likely links are named and none is taken. */
function probablyMeant(link: string): string {
  const [, scheme, spaced] = /^(telnet|tcp|ssh|rfc2217)(?::\/?|\s+)([^/\s].*)$/i.exec(link) ?? [];
  const endpoint = (spaced ?? link).replace(/\s+(?=\d+$)/, ':');
  const parts = AUTHORITY.exec(`//${endpoint}`)?.groups;
  if (!parts) return '';
  if (scheme !== undefined) return ` Did you mean ${scheme.toLowerCase()}://${endpoint}?`;
  if (parts.port === String(USUAL_PORTS.ssh)) return ` Did you mean ssh://${endpoint}?`;
  if (parts.port !== undefined) return ` Did you mean telnet://${endpoint}, or for a raw port tcp://${endpoint}?`;
  return /\.|^localhost$/.test(endpoint) ? ` If it is a host, write telnet://${endpoint} or ssh://${endpoint}.` : '';
}

const invalid = (cause: string): Error => new Error(`${cause}\nUse ${FORMS}`);

/** From the tail of `file:///home/my%20plot` or `file:///C:/plot`, as file managers write them. */
function pathOfUrl(tail: string): string {
  const path = tail.replace(/^\/\/(\/(?=[a-z]:))?/i, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Whether two texts name one link, as `/dev/ttyUSB0` and `serial:/dev/ttyUSB0` do. */
export const isSameLink = (a: string, b: string): boolean =>
  JSON.stringify(parseAddress(a)) === JSON.stringify(parseAddress(b));
