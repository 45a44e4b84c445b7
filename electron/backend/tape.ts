// The page's requests for a terminal's paper tape reader and punch.
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { datedName } from '../protocol/dated-name.ts';
import type { TapeRequest } from '../protocol/tape.ts';
import type { Commands } from './commands.ts';
import { downloadsFolder, type ChoosePath } from './paths.ts';
import type { Viewer } from './viewer.ts';

/** For a tape that the user has named no file for. */
export function freshTapePath(): string {
  const { name, ext } = parse(datedName('tape', 'ptp'));
  for (let count = 0; ; count++) {
    const path = join(downloadsFolder(), `${name}${count > 0 ? `-${count}` : ''}${ext}`);
    if (!existsSync(path)) return path;
  }
}

export class TapeRequests {
  constructor(
    private readonly commands: Commands,
    private readonly choosePath: ChoosePath,
  ) {}

  async handle(request: TapeRequest, viewer: Viewer): Promise<void> {
    const { reader, punch } = this.commands.tapeUnit();
    const warn = (fault: string | undefined): unknown => fault && viewer.notice(fault, true);
    switch (request.type) {
      case 'load-tape':
        warn(reader.load(request.file ?? undefined));
        return;
      case 'reader':
        reader.move(request.lever);
        return;
      case 'pull-tape':
        reader.pull(request.position);
        return;
      case 'punch':
        return punch.press(request.button);
      case 'punch-to': {
        const path = await this.choosePath({ title: 'Punch to', kind: 'log', suggestion: freshTapePath() });
        return path === undefined ? undefined : punch.punchTo(path);
      }
      case 'torn-tape': {
        if (!punch.torn) throw new Error('No tape has been torn off.');
        const { name, bytes, from, to } = punch.torn;
        const file = { name: `${parse(name).name}-trimmed${parse(name).ext}`, bytes: bytes.subarray(from, to) };
        if (request.action === 'read') warn(reader.load({ name, bytes }));
        else viewer.send({ type: 'file', file });
      }
    }
  }
}
