// Builds the codes of a picture as a host's plotting library would, sending no byte of an address that it need not.

/** In 12-bit units from the bottom left. */
export type Place = readonly [x: number, y: number];

export const ESC = '\x1b';
const FS = '\x1c';
const GS = '\x1d';
const US = '\x1f';

export const STYLES = ['solid', 'dotted', 'dot-dash', 'short-dash', 'long-dash'] as const;
const BEAMS = ['normal', 'defocused', 'write-thru'] as const;
export const SIZES = [1, 2, 3, 4] as const;
type Size = (typeof SIZES)[number];
const ADVANCES = { 1: 56, 2: 51, 3: 34, 4: 31 };

/** The APL set from code 20 hex up, and the characters that are struck from two of it. */
export const APL_SET =
  " ¨)<≤=>]∨∧≠÷,+./0123456789([;×:\\¯⍺⊥∩⌊∊_∇∆⍳∘'⎕∣⊤○⋆?⍴⌈∼↓∪⍵⊃↑⊂←⊢→≥-⋄ABCDEFGHIJKLMNOPQRSTUVWXYZ{⊣}$";
// prettier-ignore
export const STRUCK: Readonly<Record<string, string>> = {
  '⌽': '○\b∣', '⍉': '○\b\\', '⊖': '○\b-', '⍟': '○\b⋆', '⍋': '∆\b∣', '⍒': '∇\b∣', '⍎': '⊥\b∘', '⍕': '⊤\b∘', '⌹': '⎕\b÷',
  '⍞': "⎕\b'", '⍝': '∩\b∘', '⌿': '/\b-',
};

const tagged = (tag: number, bits: number): string => String.fromCharCode(tag | (bits & 0x1f));
/** ESC ? stands for DEL however the terminal is strapped. */
const lowYByte = (bits: number): string => tagged(0x60, bits).replace('\x7f', `${ESC}?`);

export class Plot {
  codes = '';
  private last: Place | undefined;
  private plottingPoints = false;

  erase(): this {
    this.last = undefined;
    return this.add(`${ESC}\f`).beam('normal');
  }

  beam(beam: (typeof BEAMS)[number], style: (typeof STYLES)[number] = 'solid'): this {
    return this.add(ESC + tagged(0x60, 8 * BEAMS.indexOf(beam) + STYLES.indexOf(style)));
  }

  line(...places: Place[]): this {
    return this.add(GS + places.map((place) => this.address(place)).join(''));
  }

  /** `intensity` is the character of Special Point Plot. */
  point(place: Place, intensity: number): this {
    if (!this.plottingPoints) this.add(ESC + FS);
    this.plottingPoints = true;
    this.codes += String.fromCharCode(intensity) + this.address(place);
    return this;
  }

  text(place: Place, size: Size, text: string): this {
    return this.line(place).add(US + ESC + '89:;'.charAt(size - 1) + text);
  }

  centred([x, y]: Place, size: Size, text: string): this {
    return this.text([x - (text.length * ADVANCES[size]) / 2, y], size, text);
  }

  apl(place: Place, size: Size, text: string): this {
    const codes = text
      .replace(/./g, (character) => STRUCK[character] ?? character)
      .replace(/[^\b]/g, (character) => String.fromCharCode(0x20 + APL_SET.indexOf(character)));
    return this.text(place, size, `${ESC}\x0e${codes}${ESC}\x0f`);
  }

  private add(codes: string): this {
    // The only way out of Special Point Plot is through Alpha.
    this.codes += (this.plottingPoints ? US : '') + codes;
    this.plottingPoints = false;
    return this;
  }

  private address(place: Place): string {
    const [x, y] = [Math.round(place[0]), Math.round(place[1])];
    const [lastX, lastY] = this.last ?? [~x, ~y];
    this.last = [x, y];
    const [changedX, changedY] = [x ^ lastX, y ^ lastY];
    const highY = changedY >> 7 ? tagged(0x20, y >> 7) : '';
    const extra = (changedX | changedY) & 3 ? tagged(0x60, ((y & 3) << 2) | (x & 3)) : '';
    const highX = changedX >> 7 ? tagged(0x20, x >> 7) : '';
    const lowY = extra || highX || changedY & 0x7c ? lowYByte(y >> 2) : '';
    return highY + extra + lowY + highX + tagged(0x40, x >> 2);
  }
}

/** `count` + 1 values of `at`, for an argument from 0 to 1. */
export function sample<T>(count: number, at: (part: number) => T): T[] {
  return Array.from({ length: count + 1 }, (_, index) => at(index / count));
}

/** Drops the places that bend a line by less than `tolerance`, since each costs time on the line (Douglas and Peucker). */
export function thin(places: Place[], tolerance: number): Place[] {
  const [first, last] = [places[0], places.at(-1)];
  if (!first || !last || places.length < 3) return places;
  const [dx, dy] = [last[0] - first[0], last[1] - first[1]];
  const strays = places.map(([x, y]) => Math.abs((x - first[0]) * dy - (y - first[1]) * dx));
  const worst = Math.max(...strays);
  if (worst <= tolerance * Math.hypot(dx, dy)) return [first, last];
  const at = strays.indexOf(worst);
  return [...thin(places.slice(0, at + 1), tolerance), ...thin(places.slice(at), tolerance).slice(1)];
}

/** Starts a page with its heading and, at the foot, what the reader should do next. */
export function page(title: string, caption: string, prompt = 'Press a key for the next page.'): Plot {
  return new Plot().erase().text([100, 2980], 1, title).text([100, 2890], 3, caption).text([100, 50], 3, prompt);
}
