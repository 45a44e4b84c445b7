// Turns pictures written in Unicode into Heath mode's codes.

export const ESC = '\x1b';

/** What the codes from ^ to ~ show in graphics mode. */
export const GRAPHICS = '•◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▎▕¶';
export const graphicCode = (place: number): string => String.fromCharCode('^'.charCodeAt(0) + place);

/** The shapes that are made by reversing another. */
const REVERSED: Readonly<Record<string, string>> = { '█': ' ', '▄': '▀', '▌': '▐', '◣': '◥', '◢': '◤' };

export const moveTo = (row: number, column: number): string =>
  `${ESC}Y${String.fromCharCode(0x20 + row, 0x20 + column)}`;

/** One row. Text between « and » is in reverse video. */
function encode(picture: string): string {
  let codes = '';
  let emphasised = false;
  let graphics = false;
  let reverse = false;
  for (const character of picture) {
    if (character === '«' || character === '»') {
      emphasised = character === '«';
      continue;
    }
    const shape = REVERSED[character] ?? character;
    const place = GRAPHICS.indexOf(shape);
    // Graphics mode leaves the codes below ^ alone, so they need no change of mode.
    const nextGraphics: boolean = shape >= '^' ? place >= 0 : graphics;
    const nextReverse = emphasised !== (shape !== character);
    if (nextGraphics !== graphics) codes += nextGraphics ? `${ESC}F` : `${ESC}G`;
    if (nextReverse !== reverse) codes += nextReverse ? `${ESC}p` : `${ESC}q`;
    [graphics, reverse] = [nextGraphics, nextReverse];
    codes += place >= 0 ? graphicCode(place) : shape;
  }
  return codes + (graphics ? `${ESC}G` : '') + (reverse ? `${ESC}q` : '');
}

export function draw(top: number, left: number, ...rows: string[]): string {
  return rows.map((row, down) => moveTo(top + down, left) + encode(row)).join('');
}

export function box(top: number, left: number, height: number, width: number, title: string): string {
  const inside = width - 2;
  const sides = Array.from({ length: height - 2 }, () => '│');
  return (
    draw(top, left, `┌─« ${title} »${'─'.repeat(inside - title.length - 3)}┐`, ...sides, `└${'─'.repeat(inside)}┘`) +
    draw(top + 1, left + width - 1, ...sides)
  );
}
