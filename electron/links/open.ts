// Opens a link of any kind, loading only that kind's code and libraries.
import type { Address } from './address.ts';
import type { Link, LinkContext } from './link.ts';

/** The demo is not a link to anything outside, and the session starts it. */
type OutsideAddress = Exclude<Address, { scheme: 'demo' }>;

export async function openLink(address: OutsideAddress, context: LinkContext): Promise<Link> {
  context.abort.throwIfAborted();
  const link = await openByScheme(address, context);
  if (context.abort.aborted) await link.close();
  context.abort.throwIfAborted();
  return link;
}

async function openByScheme(address: OutsideAddress, context: LinkContext): Promise<Link> {
  switch (address.scheme) {
    case 'serial':
      return (await import('./serial/serial.ts')).openSerial(address.path, context);
    case 'exec':
      return (await import('./exec/exec.ts')).openExec(address.command, context);
    case 'file':
      return (await import('./file.ts')).openFile(address.path, context);
    case 'tcp':
      return (await import('./network/tcp.ts')).openTcp(address, context);
    case 'telnet':
      return (await import('./telnet/telnet.ts')).openTelnet(address, context);
    case 'rfc2217':
      return (await import('./telnet/rfc2217.ts')).openRfc2217(address, context);
    case 'ssh':
      return (await import('./ssh/ssh.ts')).openSsh(address, context);
  }
}
