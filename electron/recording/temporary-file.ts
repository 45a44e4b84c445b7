// A temporary file that is only added to, and is read from any place.
import { closeSync, readSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describeFailure } from '../system/errors.ts';
import { openNameless } from '../system/nameless-file.ts';

function attempt<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const failure = describeFailure(`keep a replay in ${tmpdir()}`, error);
    throw new Error(`${failure} TMPDIR can name another folder.`, { cause: error });
  }
}

export class TemporaryFile {
  length = 0;
  private opened: number | undefined;

  /** Returns where the bytes begin. */
  append(bytes: Uint8Array): number {
    attempt(() => writeFileSync(this.descriptor, bytes));
    this.length += bytes.length;
    return this.length - bytes.length;
  }

  /** Fills `target`, and returns it. */
  read<T extends Uint8Array>(position: number, target: T): T {
    attempt(() => readSync(this.descriptor, target, 0, target.length, position));
    return target;
  }

  close(): void {
    if (this.opened !== undefined) closeSync(this.opened);
  }

  /** It is opened when first used, so that an owner whose constructor fails has nothing to close. */
  private get descriptor(): number {
    return (this.opened ??= openNameless());
  }
}
