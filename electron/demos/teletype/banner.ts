// Letters that can be read from the holes of a tape.

/** Five rows of tape for each, as hex. Track 7 is the top of the letter, and no row is a code that works the tape or the drum. */
// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  A: '1f2444241f', B: '7f49494936', C: '3e41414122', D: '7f4141413e', E: '7f49494941', F: '7f48484840', G: '3e4149494f',
  H: '7f0808087f', I: '417f41', J: '060101017e', K: '7f081c2241', L: '7f01010101', M: '7f2018207f', N: '7f2008027f',
  O: '3e4141413e', P: '7f48484830', Q: '3e4145423d', R: '7f484c4e31', S: '3249494926', T: '40407f4040', U: '7e0101017e',
  V: '700c030c70', W: '7f020c027f', X: '6336083663', Y: '60100f1060', Z: '4345495161', ' ': '0000',
};
const LEADER = '\0'.repeat(10);

/** Anything but letters and spaces is left out. */
export function banner(text: string): string {
  const letters = Array.from(text).flatMap((character) => LETTERS[character] ?? []);
  return LEADER + Buffer.from(letters.join('00'), 'hex').toString('latin1') + LEADER;
}
