// Works out where an SSH link leads, and with which files. The link and our options go before ~/.ssh/config.
import { homedir, hostname, userInfo } from 'node:os';
import type { SshOptions } from '../../protocol/status.ts';
import { expandHome } from '../../system/home.ts';
import type { Endpoint, SshEndpoint } from '../address.ts';
import { configError, readHostConfig, type Directive, type HostConfig } from './config.ts';

const USUAL_PORT = 22;
const LAST_PORT = 65_535;

export interface Target extends Endpoint {
  readonly user: string;
  /** Those of the configuration. */
  readonly identityFiles: readonly string[];
  /** Undefined for the usual ones. A new key is added to the first. */
  readonly knownHostsFiles: readonly string[] | undefined;
}

/** A user who is not in the system's list, as in some containers, has no name there. */
function localUserName(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USER ?? '';
  }
}

const isNone = (value: string): boolean => value.toLowerCase() === 'none';

function refuseProxy({ proxyjump, proxycommand }: HostConfig, host: string): void {
  const proxy = [proxyjump?.[0], proxycommand?.[0]].find((directive) => directive && !isNone(directive.values[0]));
  if (!proxy) return;
  throw new Error(
    `${host} is reached through ${proxy.keyword} (${proxy.place}), which Afterglow does not do.\n` +
      `Use the link "exec:ssh ${host}" instead.`,
  );
}

function portOf(directive: Directive): number {
  const [text] = directive.values;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= LAST_PORT) return Number(text);
  throw configError(directive, `the port must be a number from 1 to ${LAST_PORT}.`);
}

/** Fills in `%h` and its like, and `${NAME}` from the environment. */
function expand(directive: Directive, text: string, tokens: Readonly<Record<string, string>>): string {
  return text.replace(/%(.)|\$\{(\w+)\}/g, (written, token?: string, variable?: string) => {
    const value = token === '%' ? '%' : token === undefined ? process.env[variable ?? ''] : tokens[token];
    if (value !== undefined) return value;
    throw configError(directive, `Afterglow has no value for ${written}. Write it out in full.`);
  });
}

export async function findTarget(endpoint: SshEndpoint, { knownHosts }: SshOptions): Promise<Target> {
  const localUser = localUserName();
  const config = await readHostConfig({ host: endpoint.host, user: endpoint.user, localUser });
  refuseProxy(config, endpoint.host);

  const [hostLine, portLine, hostsLine] = [config.hostname?.[0], config.port?.[0], config.userknownhostsfile?.[0]];
  const host = hostLine ? expand(hostLine, hostLine.values[0], { h: endpoint.host }) : endpoint.host;
  const linkHasPort = endpoint.port !== USUAL_PORT || endpoint.namesUsualPort;
  const port = portLine && !linkHasPort ? portOf(portLine) : endpoint.port;
  const user = endpoint.user ?? config.user?.[0]?.values[0] ?? localUser;

  const local = { d: homedir(), u: localUser, l: hostname(), L: hostname().replace(/\..*/, '') };
  const tokens = { ...local, h: host, k: endpoint.host, n: endpoint.host, p: String(port), r: user };
  const filesOf = (directive: Directive): string[] =>
    directive.values.filter((value) => !isNone(value)).map((value) => expand(directive, expandHome(value), tokens));
  return {
    host,
    port,
    user,
    identityFiles: config.identityfile?.flatMap(filesOf) ?? [],
    knownHostsFiles: knownHosts === undefined ? hostsLine && filesOf(hostsLine) : [expandHome(knownHosts)],
  };
}
