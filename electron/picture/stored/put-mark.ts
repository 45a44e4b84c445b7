// Writes one mark into a list of them, with no array made on the way.

export function putMark(words: Int16Array, at: number, type: number, x: number, y: number, a: number, b: number): void {
  words[at] = type;
  words[at + 1] = x;
  words[at + 2] = y;
  words[at + 3] = a;
  words[at + 4] = b;
}
