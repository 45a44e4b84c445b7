// Writes a PDF of one page. Vectors stay vectors, and text stays text in the terminal's own dots.
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import { FACE_HEIGHT, FACE_WIDTH, type StorageTube } from '../picture/storage.ts';
import { TextRuns, type TextRun } from '../picture/stored/text-runs.ts';
import { strokeMarks, traceWidth } from '../picture/strokes.ts';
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
import { Tracer, type PathSyntax } from './traces.ts';

/** Small enough for either A4 or US Letter on its side. */
const PAGE_WIDTH_POINTS = 756;

/** A page whose content is measured from its lower left corner, in units of which `width` span it. */
class PdfPage {
  readonly file = new PdfFile();
  readonly fonts = new PdfFonts();
  private readonly contents: string[] = [];
  private readonly scale: number;
  private image = '';

  constructor(
    width: number,
    private readonly height: number,
  ) {
    this.scale = PAGE_WIDTH_POINTS / width;
    this.draw(`${this.scale.toFixed(6)} 0 0 ${this.scale.toFixed(6)} 0 0 cm\n`);
  }

  draw(operators: Uint8Array | string): void {
    this.contents.push(this.file.stream(operators));
  }

  drawBaked(baked: Uint8Array): void {
    const mask = `/Type /XObject /Subtype /Image /Width ${FACE_WIDTH} /Height ${FACE_HEIGHT} /ImageMask true /Decode [1 0]`;
    this.image = `/XObject << /Baked ${this.file.stream(baked, mask)} >>`;
    this.draw(`q ${FACE_WIDTH} 0 0 ${FACE_HEIGHT} -0.5 -0.5 cm /Baked Do Q\n`);
  }

  end(): Uint8Array {
    const { file } = this;
    const pages = file.reserve();
    const page = file.object(`<< /Type /Page /Parent ${reference(pages)}
/MediaBox [0 0 ${decimals(PAGE_WIDTH_POINTS, this.height * this.scale)}]
/Resources << /Font ${this.fonts.write(file)} ${this.image} >>
/Contents [${this.contents.join('\n')}] >>`);
    file.object(`<< /Type /Pages /Kids [${page}] /Count 1 >>`, pages);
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
  const dots: [number, number, number][] = [];
  const strike = strokeMarks(tube, (x, y) => dots.push([x, x, y]));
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
  const page = new PdfPage(SHEET_WIDTH, SHEET_HEIGHT);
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
  const page = new PdfPage(width, height);
  const baseline = Math.round(0.75 * tube.cell.height);
  const drawGlyph = ({ text, span, stretches }: LitCell): DotGlyph => ({
    text,
    advance: span * dotsToACell,
    stretch: LINE_PITCH / dotWidth,
    strokeWidth: SPOT_SIZE,
    strokes: stretches.map(([line, from, to]) => [from + SPOT_INSET, to - SPOT_INSET, baseline - line - 0.5]),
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
