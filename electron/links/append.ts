// A printer that is a file: all that it is sent is added to the end.
import { open } from 'node:fs/promises';
import { diskError } from '../system/errors.ts';
import { expandHome } from '../system/home.ts';
import { Lifetime } from './lifetime.ts';
import type { Link, LinkContext } from './link.ts';

export async function openAppend(path: string, context: LinkContext): Promise<Link> {
  if (!context.peripheral)
    throw new Error('append: is for the auxiliary port. Give it to --aux, or in the Printer drawer.');
  const file = await open(expandHome(path), 'a').catch((error: unknown) => {
    throw diskError(path, error);
  });
  const life = new Lifetime(context, () => file.close());
  const add = async (bytes: Uint8Array): Promise<void> => {
    if ((await file.stat()).nlink === 0) throw new Error('it has been deleted or replaced');
    await file.appendFile(bytes);
  };
  return {
    pacedByHardware: 'neither',
    over: life.signal,
    write: (bytes) =>
      add(bytes).catch((error: unknown) => life.end({ message: diskError(path, error).message, failure: true })),
    pause: () => undefined,
    resume: () => undefined,
    close: () => life.close(),
  };
}
