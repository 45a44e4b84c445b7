// A file that a page has open, which is fetched from it a piece at a time, as fast as it is read.
import type { NamedFile } from '../protocol/messages.ts';
import type { Clock } from '../system/clock.ts';
import type { Viewer } from './viewer.ts';

/** A page that takes longer than this over one piece has hung. */
const PIECE_TIMEOUT_MS = 30_000;

export interface PlayableFile {
  readonly name: string;
  readonly size: number;
  /** From the start, each time that it is called. */
  read(): AsyncIterable<Uint8Array>;
}

export class DroppedFile implements PlayableFile {
  readonly name: string;
  private readonly start: Uint8Array;
  private pageGone = false;
  private awaited: { readonly offset: number; settle(bytes: Uint8Array | null): void } | undefined;

  /** `bytes` is as much of its start as came with the request. */
  constructor(
    { name, bytes }: NamedFile,
    readonly size: number,
    readonly id: number | undefined,
    readonly viewer: Viewer,
    private readonly clock: Clock,
  ) {
    this.name = name;
    this.start = bytes;
  }

  async *read(): AsyncGenerator<Uint8Array> {
    yield this.start;
    for (let offset = this.start.length; offset < this.size;) {
      const bytes = this.pageGone ? null : await this.fetch(offset);
      if (!bytes?.length) throw new Error('the window stopped sending it. Open it again');
      offset += bytes.length;
      yield bytes;
    }
  }

  /** Null says that the page could not read it. */
  take(offset: number, bytes: Uint8Array | null): void {
    if (offset === this.awaited?.offset) this.awaited.settle(bytes);
  }

  pageLeft(): void {
    this.pageGone = true;
    this.awaited?.settle(null);
  }

  private fetch(offset: number): Promise<Uint8Array | null> {
    return new Promise((resolve) => {
      const cancel = this.clock.after(PIECE_TIMEOUT_MS, () => resolve(null));
      this.awaited = {
        offset,
        settle(bytes) {
          cancel();
          resolve(bytes);
        },
      };
      this.viewer.send({ type: 'read-piece', id: this.id, offset });
    });
  }
}
