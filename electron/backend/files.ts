// The requests that keep what passes in a file.
import { join } from 'node:path';
import { datedName } from '../protocol/dated-name.ts';
import type { RequestOf } from '../protocol/messages.ts';
import type { Rewind } from '../session/rewind.ts';
import type { EmulatorView } from '../session/views.ts';
import type { Commands } from './commands.ts';
import { downloadsFolder, type ChoosePath } from './paths.ts';
import type { Viewer } from './viewer.ts';

export class Files {
  constructor(
    private readonly commands: Commands,
    private readonly choosePath: ChoosePath,
    private readonly rewind: Rewind | undefined,
  ) {}

  async capture({ on, raw = false, rewind = false }: RequestOf<'capture'>): Promise<void> {
    const capturing = this.commands.captures[raw ? 'raw' : 'text'];
    if (!on) return capturing.stop();
    const [title, extension] = raw ? ['Capture raw bytes to', 'bin'] : ['Capture text to', 'txt'];
    const path = await this.chooseFile(title, 'log', datedName('capture', extension));
    if (path !== undefined) await capturing.start(path, rewind ? this.rewind : undefined);
  }

  async record({ on, unechoed = false }: RequestOf<'record'>): Promise<void> {
    const path = on ? await this.chooseFile('Record to', 'file', datedName('recording', 'jsonl')) : undefined;
    if (path !== undefined) this.commands.record(path, { unechoed, replace: true });
    else if (!on) this.commands.stopRecording();
  }

  async export({ copy, format }: RequestOf<'export'>, { tray, terminal }: EmulatorView, viewer: Viewer): Promise<void> {
    const { name } = terminal.model.descriptor;
    const { preferences } = this.commands.session.settings;
    const [stem, picture] =
      typeof copy === 'number'
        ? [`copy-${copy}`, tray?.hardCopy(copy)]
        : [copy ?? name, (copy ? viewer.printout : viewer.feed).still(preferences)];
    if (!picture) throw new Error(`Copy ${copy} is no longer in the tray.`);
    const { exportPicture } = await import('../export/picture.ts');
    const bytes = await exportPicture(picture, format);
    viewer.send({ type: 'file', file: { name: datedName(stem, format), bytes } });
  }

  private chooseFile(title: string, kind: 'file' | 'log', name: string): Promise<string | undefined> {
    return this.choosePath({ title, kind, suggestion: join(downloadsFolder(), name) });
  }
}
