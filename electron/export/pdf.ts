// Writes PDF. Vectors stay vectors, and text stays text in the terminal's own dots or type.
import { impressionsOf, type Impression } from '../picture/ink.ts';
import { INK_COLOUR, type Sheet } from '../picture/paper.ts';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import { FACE_HEIGHT, FACE_WIDTH, type StorageTube } from '../picture/storage.ts';
import { TextRuns, type TextRun } from '../picture/stored/text-runs.ts';
import { strokeMarks, traceWidth } from '../picture/strokes.ts';
import { legibleText } from '../picture/strikes.ts';
import { strokesOf, TYPE } from '../picture/typeface.ts';
import { decimals, type Digits } from './digits.ts';
import { BAKED_NOTICE, INK, MARGIN, SHEET_HEIGHT, SHEET_WIDTH, type HardCopy } from './hard-copy.ts';
import {
  BORDER,
  colourOf,
  lightScreen,
  LINE_PITCH,
  SPOT_INSET,
  SPOT_SIZE,
  type Colour,
  type LitCell,
} from './lit-screen.ts';
import { PdfFile, reference } from './pdf-file.ts';
import { PdfFonts, type DotGlyph } from './pdf-fonts.ts';
import { measureSheet } from './sheet.ts';
import { Tracer, type PathSyntax } from './traces.ts';

/** Small enough for either A4 or US Letter on its side. */
const PAGE_WIDTH_POINTS = 756;

/** Pages of one size, whose content is measured from the lower left corner, in units of which `width` span one. */
class PdfPages {
  readonly file = new PdfFile();
  readonly fonts = new PdfFonts();
  private readonly contents: string[][] = [];
  private readonly scale: number;
  private image = '';

  constructor(
    width: number,
    private readonly height: number,
    private readonly widthPoints = PAGE_WIDTH_POINTS,
  ) {
    this.scale = widthPoints / width;
    this.addPage();
  }

  addPage(): void {
    this.contents.push([]);
    this.draw(`${this.scale.toFixed(6)} 0 0 ${this.scale.toFixed(6)} 0 0 cm\n`);
  }

  draw(operators: Uint8Array | string): void {
    this.contents.at(-1)?.push(this.file.stream(operators));
  }

  drawBaked(baked: Uint8Array): void {
    const mask = `/Type /XObject /Subtype /Image /Width ${FACE_WIDTH} /Height ${FACE_HEIGHT} /ImageMask true /Decode [1 0]`;
    this.image = `/XObject << /Baked ${this.file.stream(baked, mask)} >>`;
    this.draw(`q ${FACE_WIDTH} 0 0 ${FACE_HEIGHT} -0.5 -0.5 cm /Baked Do Q\n`);
  }

  end(): Uint8Array {
    const { file } = this;
    const pages = file.reserve();
    const resources = file.object(`<< /Font ${this.fonts.write(file)} ${this.image}
/ExtGState << /Overprint << /BM /Multiply >> >> >>`);
    const kids = this.contents.map((contents) =>
      file.object(`<< /Type /Page /Parent ${reference(pages)}
/MediaBox [0 0 ${decimals(this.widthPoints, this.height * this.scale)}]
/Resources ${resources}
/Contents [${contents.join('\n')}] >>`),
    );
    file.object(`<< /Type /Pages /Kids [${kids.join('\n')}] /Count ${kids.length} >>`, pages);
    const catalog = file.object(`<< /Type /Catalog /Pages ${reference(pages)} >>`);
    file.end(catalog, file.object(`<< /Producer (Afterglow) ${this.image && `/Subject (${BAKED_NOTICE})`} >>`));
    return file.take();
  }
}

function setColour(colour: Colour): string {
  const parts = decimals(...colour.map((part) => part / 255));
  return `${parts} rg ${parts} RG\n`;
}

function step(path: Digits, operator: number, x: number, y: number): void {
  path.pair(x, y);
  path.byte(0x20);
  path.byte(operator);
  path.byte(0x0a);
}

const [MOVE_TO, LINE_TO] = [0x6d, 0x6c];
const PATH_SYNTAX: PathSyntax = {
  move: (path, x, y) => step(path, MOVE_TO, x, y),
  line: (path, x, y) => step(path, LINE_TO, x, y),
};
const STROKE = Buffer.from('S\n');

/** Gives the operators that show a run of text. */
function typesetter(tube: StorageTube, fonts: PdfFonts): (run: TextRun) => string {
  const dots: [number, number, number, number][] = [];
  const strike = strokeMarks(tube, (x, y) => dots.push([x, y, x, y]));
  return ({ x, y, size, cells }) => {
    const advance = tube.textSizes[size - 1]?.advance ?? 0;
    const numbers = cells.map(({ text, type, glyphs }) => {
      // Its size, its beam and its glyphs, a byte each.
      const key = glyphs.reduce((bytes, glyph) => bytes * 256 + glyph, size * 256 + type);
      return fonts.glyph(key, () => {
        for (const glyph of glyphs) strike(type, 0, 0, glyph, size);
        return { text, advance, stretch: 1, strokeWidth: traceWidth(tube, type), strokes: dots.splice(0) };
      });
    });
    return fonts.show(x, y, advance, numbers);
  };
}

export function* drawHardCopy({ tube, batches, baked }: HardCopy): Generator<Uint8Array> {
  const page = new PdfPages(SHEET_WIDTH, SHEET_HEIGHT);
  page.draw(`1 0 0 1 ${MARGIN} ${MARGIN} cm 1 J 1 j ${setColour([INK, INK, INK])}`);
  if (baked) page.drawBaked(baked);

  const typeset = typesetter(tube, page.fonts);
  const texts: string[] = [];
  const runs = new TextRuns(tube, (run) => texts.push(typeset(run)));
  const tracer = new Tracer(tube, PATH_SYNTAX, runs.write);
  for (const marks of batches) {
    const paths = tracer
      .trace(marks)
      .flatMap(({ width, dashes, path }) => [
        Buffer.from(`${decimals(width)} w [${dashes.join(' ')}] 0 d\n`),
        path,
        STROKE,
      ]);
    page.draw(Buffer.concat([...paths, Buffer.from(texts.splice(0).join(''))]));
    yield page.file.take();
  }
  runs.end();
  page.draw(texts.join(''));
  yield page.end();
}

export function* drawScreen(tube: RasterTube, picture: RasterPicture): Generator<Uint8Array> {
  const { width, height, dotWidth, dotsToACell, cellWidth, cellHeight, rows } = lightScreen(tube, picture);
  const page = new PdfPages(width, height);
  const baseline = Math.round(0.75 * tube.cell.height);
  const drawGlyph = ({ text, span, stretches }: LitCell): DotGlyph => ({
    text,
    advance: span * dotsToACell,
    stretch: LINE_PITCH / dotWidth,
    strokeWidth: SPOT_SIZE,
    strokes: stretches.map(([line, from, to]) => {
      const y = baseline - line - 0.5;
      return [from + SPOT_INSET, y, to - SPOT_INSET, y];
    }),
  });

  let content = `${setColour(colourOf(tube.phosphor, 0))}0 0 ${width} ${height} re f\n`;
  rows.forEach((cells, row) => {
    const y = height - BORDER - row * cellHeight - baseline * LINE_PITCH;
    const end = cells.findLastIndex(({ stretches }) => stretches.length > 0) + 1;
    const advance = (cells[0]?.span ?? 1) * cellWidth;
    // A field at a time, each of one intensity.
    for (let from = 0, to = 0; from < end; from = to) {
      const light = cells[from]?.light ?? 0;
      while (to < end && cells[to]?.light === light) to++;
      const glyphs = cells.slice(from, to).map((cell) => page.fonts.glyph(cell.id, () => drawGlyph(cell)));
      content += setColour(colourOf(tube.phosphor, light));
      content += page.fonts.show(BORDER + from * advance, y, advance, glyphs);
    }
  });
  page.draw(content);
  yield page.end();
}

/** A roll of 8.5 inches is cut into sheets of US Letter. */
const LETTER = { widthPoints: 612, rows: 60 };

function drawType(character: string): DotGlyph {
  const strokes = strokesOf(character).flatMap((stroke) =>
    stroke.slice(1).map(([x1, y1], index) => {
      const [x0, y0] = stroke[index] ?? [x1, y1];
      return [x0, TYPE.baseline - y0, x1, TYPE.baseline - y1] as const;
    }),
  );
  return { text: character, advance: TYPE.advance, stretch: 1, strokeWidth: TYPE.strokeWidth, strokes };
}

/** The page is left white, to be printed. Of the strikes in one place, only the one that would be read out is text. */
export function* drawSheet(sheet: Sheet): Generator<Uint8Array> {
  const { width, height, left, top } = measureSheet(sheet, LETTER.rows);
  const pages = new PdfPages(width, height, LETTER.widthPoints);
  const strike = ({ character, x, y, density }: Impression, rowTop: number): string => {
    const shade = decimals(...INK_COLOUR.map((part) => 1 - density * (1 - part / 255)));
    const glyph = pages.fonts.glyph(character.codePointAt(0) ?? 0, () => drawType(character));
    const [across, up] = [left + x, height - rowTop - y - TYPE.baseline].map((at) => Number(at.toFixed(1)));
    return `${shade} rg ${pages.fonts.show(across ?? 0, up ?? 0, TYPE.advance, [glyph])}`;
  };
  for (let start = 0; start < sheet.rows.length; start += LETTER.rows) {
    const rows = sheet.rows.slice(start, start + LETTER.rows).map((row, index) => {
      const unread: (string | undefined)[] = Array.from(legibleText(row));
      const [text, others] = [[] as string[], [] as string[]];
      for (const impression of impressionsOf(sheet.first + start + index, row)) {
        const isText = unread[impression.column] === impression.character;
        if (isText) unread[impression.column] = undefined;
        (isText ? text : others).push(strike(impression, top + index * TYPE.linePitch));
      }
      return text.join('') + (others.length > 0 ? `/Span << /ActualText () >> BDC\n${others.join('')}EMC\n` : '');
    });
    if (start > 0) pages.addPage();
    pages.draw(`/Overprint gs\n${rows.join('')}`);
    yield pages.file.take();
  }
  yield pages.end();
}
