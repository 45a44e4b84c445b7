// Shows other transfers, in any process, that a partial file is still growing, so that none of them resumes it. Node
// cannot lock a file, so the mark is an empty file in the temporary folder, named for the partial one and the process.
import type { BigIntStats } from 'node:fs';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../system/errors.ts';
import { isRunning } from '../system/processes.ts';

const remove = (path: string): Promise<void> => rm(path, { force: true }).catch(() => undefined);

export class PartialMark {
  private readonly prefix: string;
  private readonly path: string;
  private made = false;

  constructor({ dev, ino }: BigIntStats) {
    this.prefix = `afterglow-download-${dev}-${ino}-`;
    this.path = join(tmpdir(), `${this.prefix}${process.pid}`);
  }

  /** False if this process has marked the file already. Where no mark can be written, the download goes without. */
  async make(): Promise<boolean> {
    try {
      await writeFile(this.path, '', { flag: 'wx' });
      return (this.made = true);
    } catch (error) {
      return codeOf(error) !== 'EEXIST';
    }
  }

  /** Whether no other transfer has the file. Ours is made first, so of two that try together, one at most succeeds. */
  async makeAlone(): Promise<boolean> {
    if (!(await this.make())) return false;
    for (const name of await readdir(tmpdir()).catch(() => [])) {
      const pid = name.startsWith(this.prefix) ? Number(name.slice(this.prefix.length)) : 0;
      if (!(pid > 0) || pid === process.pid) continue;
      if (isRunning(pid)) return false;
      await remove(join(tmpdir(), name));
    }
    return true;
  }

  async remove(): Promise<void> {
    if (this.made) await remove(this.path);
    this.made = false;
  }
}
