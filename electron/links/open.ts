// Opens a link of any kind, loading only that kind's code and libraries.
import { reasonOf } from '../system/errors.ts';
import { parseAddress, type Address } from './address.ts';
import type { Link, LinkContext } from './link.ts';

export async function openLink(address: string, context: LinkContext): Promise<Link> {
  context.abort.throwIfAborted();
  const link = await openByScheme(parseAddress(address), context);
  if (context.abort.aborted) await link.close();
  context.abort.throwIfAborted();
  return link;
}

/** A native module is built for some systems only, and may need a later C library than this one has. */
const unloadable =
  (links: string) =>
  (cause: unknown): never => {
    const message = `${links} cannot be used on this computer, since their native module did not load (${reasonOf(cause)}).`;
    throw new Error(`${message}\nOther kinds of link do not need it.`, { cause });
  };

async function openByScheme(address: Address, context: LinkContext): Promise<Link> {
  switch (address.scheme) {
    case 'serial':
      return (await import('./serial/serial.ts').catch(unloadable('Serial ports'))).openSerial(address.path, context);
    case 'exec':
      return (await import('./exec/exec.ts').catch(unloadable('exec: links'))).openExec(address.command, context);
    case 'file':
      return (await import('./file.ts')).openFile(address.path, context);
    case 'append':
      return (await import('./append.ts')).openAppend(address.path, context);
    case 'tcp':
      return (await import('./network/tcp.ts')).openTcp(address, context);
    case 'telnet':
      return (await import('./telnet/telnet.ts')).openTelnet(address, context);
    case 'rfc2217':
      return (await import('./telnet/rfc2217.ts')).openRfc2217(address, context);
    case 'ssh':
      return (await import('./ssh/ssh.ts')).openSsh(address, context);
    case 'demo':
      throw new Error('A built-in host is no link to the outside, and only a session can start one.');
  }
}
