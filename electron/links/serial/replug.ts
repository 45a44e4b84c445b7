// Waits for an adapter to be plugged in, and recognises one that comes back under another name.
import { existsSync } from 'node:fs';
import { lstat, realpath } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WhenBack } from '../link.ts';
import { adapterAt, listAdapters, type Adapter } from './ports.ts';

const POLL_MS = 400;
const PSEUDO_TERMINAL = /^\/dev\/(pts\/|ttys)\d+$/;

/** Resolves with the path of the port, if it is there now. */
type Search = () => Promise<string | undefined>;

/** Call while the port is still there. Undefined for a port that could not be told from a stranger. */
export async function rememberPort(path: string, isWire: boolean): Promise<WhenBack | undefined> {
  const search = await chooseSearch(path, isWire);
  return search && poll(search);
}

/** For a port that has not been seen, and so is known by its name alone. */
export const awaitPort = (path: string): WhenBack => poll(() => Promise.resolve(path));

function poll(search: Search): WhenBack {
  return async (signal) => {
    for (;;) {
      await sleep(POLL_MS, undefined, { signal });
      const found = await search();
      signal.throwIfAborted();
      // Windows ports are not files, so there only an attempt to open one will tell.
      if (found !== undefined && (process.platform === 'win32' || existsSync(found))) return `serial:${found}`;
    }
  };
}

async function chooseSearch(path: string, isWire: boolean): Promise<Search | undefined> {
  const device = await realpath(path).catch(() => path);
  const adapters = isWire ? await listAdapters() : [];
  const ours = await adapterAt(path, adapters);
  if (ours && (ours.product ?? ours.serialNumber)) return byIdentity(ours, adapters);
  if (!PSEUDO_TERMINAL.test(device)) return () => Promise.resolve(path);
  // The number of a pseudo-terminal soon passes to somebody else's. Only a link made anew says that this one is back.
  if (PSEUDO_TERMINAL.test(path)) return undefined;
  const made = await madeAt(path);
  return async () => ((await madeAt(path)) === made ? undefined : path);
}

function byIdentity(ours: Adapter, neighbours: readonly Adapter[]): Search {
  const isAlike = ({ product, serialNumber }: Adapter): boolean =>
    product === ours.product && serialNumber === ours.serialNumber;
  // Cheap adapters have no serial number, or all the same one. A twin that was here beside ours is not ours.
  const twins = neighbours.filter((other) => other !== ours && isAlike(other));
  const isTwin = (candidate: Adapter): boolean =>
    twins.some(({ path, socket }) => (socket === ours.socket ? path === candidate.path : socket === candidate.socket));
  return async () => {
    const candidates = (await listAdapters()).filter((other) => isAlike(other) && !isTwin(other));
    return (candidates.find(({ socket }) => socket === ours.socket) ?? candidates[0])?.path;
  };
}

const madeAt = (path: string): Promise<number | undefined> =>
  lstat(path).then(
    ({ ctimeMs }) => ctimeMs,
    () => undefined,
  );
