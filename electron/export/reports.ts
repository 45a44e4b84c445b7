// What `render` writes in each format. A report hears of each page and reply as a stream goes by, holding them in
// spools, and writes its file once the stream has ended.
import type { Paper } from '../picture/paper.ts';
import type { StorageTube } from '../picture/storage.ts';
import { listPoints, listText, listVectors } from '../picture/stored/page-snapshot.ts';
import { legibleText, newestText } from '../picture/strikes.ts';
import type { PictureFormat } from '../protocol/messages.ts';
import { hex } from '../terminals/ascii.ts';
import { shownDisplay, type Display } from '../terminals/core.ts';
import { overstrikesOf } from '../terminals/surfaces/paper.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { FORMATS, type Format, type Pieces } from './picture.ts';
import { Spool } from './spool.ts';
import type { Batches } from './spooled-face.ts';
import { linesAsText, pageAsText } from './text.ts';

export interface Report {
  page?(tube: StorageTube, batches: Batches): void;
  /** Called often enough to take rows off a roll of paper before it drops them. */
  fed?(paper: Paper): void;
  transmit?(codes: readonly number[]): void;
  bell?(): void;
  /** `kept` is the page of a storage tube that a picture is to show. */
  write(terminal: Terminal, kept: Batches): Pieces;
  close?(): void;
}

/** The rows that have been fed are torn off, and given. */
function tearOff(paper: Paper): string[] {
  const rows = paper.rows().slice(0, -1);
  paper.tearOff();
  return rows;
}

/** The pages of a storage tube follow one another with a blank line between. */
export function textReport(): Report {
  const pages = new Spool();
  return {
    page(tube, batches) {
      const text = pageAsText(tube, batches);
      if (text) pages.append(pages.empty ? text : `\n${text}`);
    },
    fed: (paper) => tearOff(paper).forEach((row) => pages.append(linesAsText([legibleText(row)]))),
    write({ core }) {
      const display = shownDisplay(core);
      switch (display.kind) {
        case 'raster':
          return [Buffer.from(linesAsText(display.snapshot().lines))];
        case 'storage':
          return pages.read();
        case 'paper':
          pages.append(linesAsText(display.paper.sheet(display.tube).rows.map(legibleText)));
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
  const [lines, overstrikes] = [new Spool(), new Spool()];
  let [bells, rowCount] = [0, 0];

  const appendRows = (rows: readonly string[]): void => {
    const append = (spool: Spool, item: unknown): void => spool.append((spool.empty ? '' : ',') + JSON.stringify(item));
    for (const row of rows) append(lines, newestText(row));
    for (const place of overstrikesOf(rows, rowCount)) append(overstrikes, place);
    rowCount += rows.length;
  };

  function* paperFields(model: string | undefined, paper: Paper): Generator<Uint8Array> {
    appendRows(paper.rows());
    yield Buffer.from(`{"model":${JSON.stringify(model)},"lines":[`);
    yield* lines.read();
    yield Buffer.from('],"overstrikes":[');
    yield* overstrikes.read();
    yield Buffer.from(`],"cursor":${JSON.stringify({ row: rowCount - 1, col: paper.column })}`);
  }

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
    fed: (paper) => appendRows(tearOff(paper)),
    transmit(codes) {
      if (codes.length > 0) sent.append((sent.empty ? '' : ' ') + codes.map(hex).join(' '));
    },
    bell: () => bells++,
    *write({ model, core }) {
      const { name, plotter } = model.descriptor;
      for (const [index, display] of core.displays.entries()) {
        if (display.kind === 'paper') {
          yield* paperFields(name, display.paper);
          continue;
        }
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
    close: () => [pages, sent, lines, overstrikes].forEach((spool) => spool.clear()),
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
    case 'paper':
      if (display.paper.truncated) throw new Error('The stream is longer than the paper. Give --format text or json.');
      return format.drawSheet(display.paper.sheet(display.tube));
  }
}
