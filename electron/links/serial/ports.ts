// Lists the serial ports of this computer.
import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { PortListing } from '../../protocol/status.ts';
import { plainText } from '../../system/errors.ts';
import { binding } from './binding.ts';

/** A port with all that can tell it from another. */
export interface Adapter extends PortListing {
  /** The USB vendor and product. */
  readonly product?: string;
  /** Tells apart the sockets of an adapter that has several. */
  readonly socket?: string;
}

interface System {
  readonly platform: NodeJS.Platform;
  /** Where Linux describes its terminal devices. */
  readonly ttyClass: string;
}

const THIS_SYSTEM: System = { platform: process.platform, ttyClass: '/sys/class/tty' };
/** A USB serial port lies at most this far below the device that has the serial number. */
const USB_DEPTH = 3;

/** Adapters come before built-in ports. It never rejects: a system that cannot say has none. */
export async function listPorts(): Promise<PortListing[]> {
  return (await listAdapters()).map(({ path, maker, serialNumber }) => ({
    path,
    ...(maker && { maker: plainText(maker) }),
    ...(serialNumber && { serialNumber: plainText(serialNumber) }),
  }));
}

export async function listAdapters({ platform, ttyClass } = THIS_SYSTEM): Promise<Adapter[]> {
  // On Linux the library asks udevadm, which small systems and containers lack.
  const listed = await fromLibrary().catch(() => fromSysfs(ttyClass));
  const fitted = await Promise.all(listed.map(({ path }) => isFitted(path, ttyClass)));
  return (
    listed
      .filter((_, index) => fitted[index])
      // On macOS, tty.* is for answering calls and waits for a carrier; cu.* is the same port without the wait.
      .map((port) => (platform === 'darwin' ? { ...port, path: port.path.replace(/^\/dev\/tty\./, '/dev/cu.') } : port))
      .filter(({ path }, index, all) => path && all.findIndex((other) => other.path === path) === index)
      .sort((a, b) => Number(!a.product) - Number(!b.product) || a.path.localeCompare(b.path, 'en', { numeric: true }))
  );
}

/** The one that a path leads to, by whichever of its names. */
export async function adapterAt(path: string, adapters: readonly Adapter[]): Promise<Adapter | undefined> {
  const device = await realpath(path).catch(() => path);
  return adapters.find((adapter) => [path, device, device.replace('/tty.', '/cu.')].includes(adapter.path));
}

/** The name of the kernel's driver for a port. Only Linux will say. */
export async function driverOf(path: string): Promise<string | undefined> {
  try {
    return basename(await realpath(join(THIS_SYSTEM.ttyClass, basename(await realpath(path)), 'device/driver')));
  } catch {
    return undefined;
  }
}

async function fromLibrary(): Promise<Adapter[]> {
  const ports = await binding().list();
  return ports.map(({ path, manufacturer, serialNumber, vendorId, productId, pnpId }) => ({
    path,
    maker: manufacturer,
    serialNumber,
    product: vendorId && productId && `${vendorId}:${productId}`,
    socket: pnpId,
  }));
}

async function fromSysfs(ttyClass: string): Promise<Adapter[]> {
  const names = await readdir(ttyClass).catch(() => []);
  const ports = names.map(async (name): Promise<Adapter[]> => {
    // Consoles and pseudo-terminals have no device behind them.
    let folder = await realpath(join(ttyClass, name, 'device')).catch(() => undefined);
    if (folder === undefined) return [];
    const path = `/dev/${name}`;
    let socket: string | undefined;
    for (let depth = 0; depth < USB_DEPTH; depth++, folder = dirname(folder)) {
      socket ??= await attribute(folder, 'bInterfaceNumber');
      const vendor = await attribute(folder, 'idVendor');
      if (vendor === undefined) continue;
      const product = `${vendor}:${(await attribute(folder, 'idProduct')) ?? ''}`;
      const maker = await attribute(folder, 'manufacturer');
      return [{ path, maker, serialNumber: await attribute(folder, 'serial'), product, socket }];
    }
    return [{ path }];
  });
  return (await Promise.all(ports)).flat();
}

/** Linux makes up to 32 ttyS devices whatever is fitted, and gives type 0 to those with no UART. */
async function isFitted(path: string, ttyClass: string): Promise<boolean> {
  const name = /^\/dev\/(ttyS\d+)$/.exec(path)?.[1];
  return name === undefined || (await attribute(join(ttyClass, name), 'type')) !== '0';
}

function attribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(join(folder, name), 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );
}
