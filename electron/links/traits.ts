// What each kind of link is and can do. No other folder lists the schemes.
import type { LinkTraits } from '../protocol/status.ts';
import { parseAddress, type Address } from './address.ts';

const TRAITS: Readonly<Record<Address['scheme'], LinkTraits>> = {
  serial: { farEnd: 'host', wire: 'settable' },
  rfc2217: { farEnd: 'host', remote: true, wire: 'settable' },
  tcp: { farEnd: 'host', remote: true, wire: 'possible' },
  telnet: { farEnd: 'host', remote: true, wire: 'possible', terminalType: 'name' },
  ssh: { farEnd: 'host', remote: true, terminalType: 'name', login: true, tty: 'at-login' },
  exec: { farEnd: 'host', terminalType: 'description', login: true, tty: 'live' },
  demo: { farEnd: 'built-in' },
  file: { farEnd: 'file' },
  append: { farEnd: 'file' },
};

/** Throws for an address that makes no sense. */
export const traitsOf = (address: string): LinkTraits => TRAITS[parseAddress(address).scheme];

export const runsCommand = (address: string | undefined): boolean =>
  address !== undefined && traitsOf(address).login === true;

export const DEFAULT_LINK = 'demo:';
export const fileLink = (path: string): string => `file:${path}`;
