// The requests that keep what passes in a file, and that put a file on the tube.
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { identify } from '../analysis/identify.ts';
import { openBytes } from '../links/file.ts';
import type { NamedFile, Request } from '../protocol/messages.ts';
import type { Entry } from '../recording/entry.ts';
import { entriesOf } from '../recording/read.ts';
import { gather } from '../recording/replay.ts';
import { unpack } from '../recording/stream-file.ts';
import { timed } from '../recording/timed.ts';
import type { Session, StatusCallbacks } from '../session/session.ts';
import type { Model } from '../terminals/core.ts';
import type { Emulator } from '../terminals/emulator.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';
import { Capturing } from '../transfer/capturing.ts';
import { datedName, downloadsFolder, type ChoosePath } from './paths.ts';
import type { Recordings } from './recordings.ts';
import type { Viewer } from './viewer.ts';

type RequestOf<T> = Extract<Request, { type: T }>;

/** How much of a file is tried on the models, to see whether it is a plot. */
const SAMPLE_BYTES = 8192;

async function firstOf(entries: AsyncIterable<Entry>): Promise<Entry | undefined> {
  for await (const entry of entries) return entry;
  return undefined;
}

/** A plot is nothing but garbage on a raster tube, so it is given the model that it was meant for. */
function plotterFor(first: Entry | undefined): Model | undefined {
  const [best] = first && 'bytes' in first ? identify(first.bytes.subarray(0, SAMPLE_BYTES)).trials : [];
  return best?.model.descriptor.tube.kind === 'storage' ? best.model : undefined;
}

export class Files {
  readonly captures: Readonly<Record<'text' | 'raw', Capturing>>;

  constructor(
    private readonly session: Session,
    private readonly recordings: Recordings,
    private readonly choosePath: ChoosePath,
    private readonly callbacks: StatusCallbacks,
  ) {
    this.captures = { text: new Capturing(session, 'text', callbacks), raw: new Capturing(session, 'raw', callbacks) };
  }

  async capture({ on, raw = false }: RequestOf<'capture'>): Promise<void> {
    const capturing = this.captures[raw ? 'raw' : 'text'];
    if (!on) return capturing.stop();
    const [title, extension] = raw ? ['Capture raw bytes to', 'bin'] : ['Capture text to', 'txt'];
    const path = await this.chooseFile(title, 'log', datedName('capture', extension));
    if (path !== undefined) await capturing.start(path);
  }

  async record({ on, unechoed = false }: RequestOf<'record'>): Promise<void> {
    const path = on ? await this.chooseFile('Record to', 'file', datedName('recording', 'jsonl')) : undefined;
    if (path !== undefined) this.recordings.record(path, { unechoed, replace: true });
    else if (!on) this.recordings.stopRecording();
  }

  /** A recording is replayed in front of the link. So is a plain stream, unless there is no link worth keeping. */
  async play({ name, bytes }: NamedFile, atOnce: boolean): Promise<void> {
    const { session, recordings } = this;
    const read = (warn: (text: string) => void) => entriesOf(unpack(Readable.from([bytes]), name), name, warn);
    const warn = (text: string): void => this.callbacks.warn(text);
    const first = await firstOf(read(() => undefined));
    if (first?.timeMs !== undefined) {
      recordings.startReplay(name, await gather(read(warn), name), atOnce);
      return;
    }
    const { terminal } = session.emulator;
    const model = plotterFor(first) ?? terminal.model;
    if (session.onRealLink && session.connection.live) {
      const switches = valuesThatFit(model.descriptor.banks, terminal.switches.moved());
      recordings.startReplay(name, await gather(timed(read(warn), model, switches, atOnce), name), atOnce);
      return;
    }
    recordings.stopReplay();
    await session.play(name, model.descriptor.name, atOnce, (context) => openBytes(name, bytes, context));
  }

  async export({ copy, format }: RequestOf<'export'>, { stored, terminal }: Emulator, viewer: Viewer): Promise<void> {
    const { tube, name } = terminal.model.descriptor;
    let picture = viewer.feed.shown();
    if (copy !== null) {
      const page = stored?.hardCopy(copy);
      if (!page || tube.kind !== 'storage') throw new Error(`Copy ${copy} is no longer in the tray.`);
      picture = { tube, page };
    }
    const { exportPicture } = await import('../export/picture.ts');
    const bytes = await exportPicture(picture, format);
    viewer.send({ type: 'file', file: { name: datedName(copy === null ? name : `copy-${copy}`, format), bytes } });
  }

  private chooseFile(title: string, kind: 'file' | 'log', name: string): Promise<string | undefined> {
    return this.choosePath({ title, kind, suggestion: join(downloadsFolder(), name) });
  }
}
