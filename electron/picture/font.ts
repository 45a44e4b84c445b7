// Reads the text art of assets/fonts. A strip is a line of hex codes above the glyphs drawn side by side, `#` for a
// lit dot and `.` for a dark one. Blank lines separate strips, and `;` starts a comment line.

export interface Font {
  readonly width: number;
  readonly height: number;
  /** The lit dots of each glyph that is drawn, from the top left. */
  readonly glyphs: ReadonlyMap<number, readonly (readonly [x: number, y: number])[]>;
}

export function parseFont(art: string): Font {
  const glyphs = new Map<number, [number, number][]>();
  let width = 0;
  let height = 0;
  for (const strip of art
    .replace(/^;.*$/gm, '')
    .trim()
    .split(/\n\s*\n/)) {
    const [codes = [], ...rows] = strip.split('\n').map((line) => line.trim().split(/\s+/));
    height ||= rows.length;
    width ||= rows[0]?.[0]?.length ?? 0;
    codes.forEach((code, place) => {
      const drawing = rows.map((row) => row[place] ?? '');
      if (drawing.length !== height || drawing.some((row) => row.length !== width)) {
        throw new Error(`Glyph ${code} is not ${width} by ${height} dots.`);
      }
      const dots = drawing.flatMap((row, y) =>
        Array.from(row.matchAll(/#/g), (dot): [number, number] => [dot.index, y]),
      );
      glyphs.set(parseInt(code, 16), dots);
    });
  }
  return { width, height, glyphs };
}

/** A strip of glyphs that are made by rule, each as its code and its rows of dots. */
export function spellStrip(glyphs: readonly (readonly [code: number, rows: readonly string[]])[]): string {
  const columns = glyphs.map(([code, rows]) => [code.toString(16), ...rows]);
  return (columns[0] ?? []).map((_, line) => columns.map((column) => column[line]).join(' ')).join('\n');
}
