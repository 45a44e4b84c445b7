// What `render` writes in each format. A report hears of each page and reply as a stream goes by, holding them in
// spools, and writes its file once the stream has ended.
import type { StorageTube } from '../picture/storage.ts';
import { listPoints, listText, listVectors } from '../picture/stored/page-snapshot.ts';
import type { PictureFormat } from '../protocol/messages.ts';
import { hex } from '../terminals/ascii.ts';
import { shownDisplay, type Display } from '../terminals/core.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { FORMATS, type Format, type Pieces } from './picture.ts';
import { Spool } from './spool.ts';
import type { Batches } from './spooled-face.ts';
import { linesAsText, pageAsText } from './text.ts';

export interface Report {
  page?(tube: StorageTube, batches: Batches): void;
  transmit?(codes: readonly number[]): void;
  bell?(): void;
  /** `kept` is the page of a storage tube that a picture is to show. */
  write(terminal: Terminal, kept: Batches): Pieces;
  close?(): void;
}

/** The pages of a storage tube follow one another with a blank line between. */
export function textReport(): Report {
  const pages = new Spool();
  return {
    page(tube, batches) {
      const text = pageAsText(tube, batches);
      if (text) pages.append(pages.empty ? text : `\n${text}`);
    },
    write({ core }) {
      const display = shownDisplay(core);
      switch (display.kind) {
        case 'raster':
          return [Buffer.from(linesAsText(display.snapshot().lines))];
        case 'storage':
          return pages.read();
      }
    },
    close: () => pages.clear(),
  };
}

/** The same JSON as a script's `screen` prints, on one line. */
export function jsonReport(): Report {
  const pages = new Spool();
  const sent = new Spool();
  let bells = 0;

  const appendList = (opening: string, batches: Iterable<readonly unknown[]>): void => {
    pages.append(opening);
    let comma = '';
    for (const items of batches) {
      if (items.length === 0) continue;
      pages.append(comma + JSON.stringify(items).slice(1, -1));
      comma = ',';
    }
  };

  return {
    page(tube, batches) {
      appendList(`${pages.empty ? '' : ','}{"vectors":[`, listVectors(batches));
      appendList('],"points":[', listPoints(batches));
      appendList('],"text":[', listText(batches, tube));
      pages.append(']}');
    },
    transmit(codes) {
      if (codes.length > 0) sent.append((sent.empty ? '' : ' ') + codes.map(hex).join(' '));
    },
    bell: () => bells++,
    *write({ model, core }) {
      const { name, plotter } = model.descriptor;
      for (const [index, display] of core.displays.entries()) {
        const fields = JSON.stringify({ model: index === 0 ? name : plotter?.name, ...display.snapshot() });
        yield Buffer.from((index === 0 ? '' : ',"plot":') + fields.slice(0, -1));
        if (display.kind !== 'storage') continue;
        yield Buffer.from(',"pages":[');
        yield* pages.read();
        yield Buffer.from(index === 0 ? ']' : ']}');
      }
      yield Buffer.from(',"sent":"');
      yield* sent.read();
      yield Buffer.from(`","bells":${bells}}\n`);
    },
    close() {
      pages.clear();
      sent.clear();
    },
  };
}

export function pictureReport(format: PictureFormat): Report {
  return {
    async *write({ core }, batches) {
      yield* draw(shownDisplay(core), batches, await FORMATS[format]());
    },
  };
}

function draw(display: Display, batches: Batches, format: Format): Pieces {
  switch (display.kind) {
    case 'raster':
      return format.drawScreen(display.tube, display.picture());
    case 'storage':
      return format.drawHardCopy({ tube: display.tube, batches });
  }
}
