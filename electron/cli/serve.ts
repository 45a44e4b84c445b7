// `afterglow serve`: the backend and the page from plain Node.
import { Backend } from '../backend/backend.ts';
import { traitsOf } from '../links/traits.ts';
import type { LaunchOptions } from '../settings/launch.ts';
import { messageOf } from '../system/errors.ts';
import { closeOnSignal } from './on-signal.ts';
import { print, warn } from './report.ts';
import { listen } from './server.ts';

/** These open or fail at once. A network link may be slow, or need the page to ask for a password. */
const isLocal = (address: string): boolean => !traitsOf(address).remote;

/** Resolves with the URL that it has printed, and goes on serving. `ifUnopened` is for a local link that was named. */
export async function serve(
  options: LaunchOptions,
  link: string | undefined,
  port: number,
  ifUnopened: 'fail' | 'show',
): Promise<string> {
  const backend = await Backend.create(options, link);
  closeOnSignal(() => backend.close(), 0);
  const url = await listen(backend, port);
  // A link that is remembered from last time is always for the page to report.
  const named = [link, options.aux].filter((address) => address !== undefined);
  const starting = backend.start();
  if (ifUnopened === 'fail' && named.length > 0 && named.every(isLocal)) {
    await starting.catch(async (error: unknown) => {
      await backend.close();
      throw error;
    });
  } else starting.catch((error: unknown) => warn(messageOf(error)));
  await print(url);
  return url;
}
