// A maze, which teaches the four keys that carry the arrows.
import type { DemoTerminal } from '../program.ts';
import { at, CLEAR } from './codes.ts';

type Place = readonly [row: number, column: number];

/** In squares, each of which is two columns wide. Both are odd, since walls and rooms alternate. */
const [HEIGHT, WIDTH] = [17, 37];
const [TOP, LEFT] = [4, 3];
const START: Place = [1, 1];
const EXIT: Place = [HEIGHT - 2, WIDTH - 1];
const STEPS: Readonly<Record<string, Place>> = { H: [0, -1], J: [1, 0], K: [-1, 0], L: [0, 1] };

const indexOf = ([row, column]: Place): number => row * WIDTH + column;
const from = ([row, column]: Place, [down, right]: Place, far = 1): Place => [row + far * down, column + far * right];
const cursorAt = ([row, column]: Place): string => at(TOP + row, LEFT + 2 * column);

/** The squares that are open, by a depth-first walk. */
function dig(seed: number): Set<number> {
  const open = new Set([indexOf(START), indexOf(EXIT)]);
  let random = seed;
  const unseen = ([row, column]: Place): boolean =>
    row > 0 && row < HEIGHT && column > 0 && column < WIDTH && !open.has(indexOf([row, column]));
  for (const path = [START]; path.length > 0;) {
    const here = path.at(-1) ?? START;
    const ways = Object.values(STEPS).filter((step) => unseen(from(here, step, 2)));
    random = (random * 16807) % 0x7fffffff;
    const way = ways[random % ways.length];
    if (way) {
      open.add(indexOf(from(here, way))).add(indexOf(from(here, way, 2)));
      path.push(from(here, way, 2));
    } else path.pop();
  }
  return open;
}

function draw(open: ReadonlySet<number>): string {
  const square = (row: number, column: number): string => {
    if (open.has(indexOf([row, column]))) return '  ';
    if (row % 2 === 1) return '| ';
    const goesOn = column < WIDTH - 1 && !open.has(indexOf([row, column + 1]));
    return (column % 2 === 0 ? '+' : '-') + (goesOn ? '-' : ' ');
  };
  const rows = Array.from({ length: HEIGHT }, (_, row) => {
    const text = Array.from({ length: WIDTH }, (_, column) => square(row, column)).join('');
    return cursorAt([row, 0]) + text.trimEnd();
  });
  return [
    `${CLEAR}${at(0, LEFT)}LEAR SIEGLER ADM-3A`,
    `${at(2, LEFT)}The arrows on H, J, K and L are why vi moves as it does. Find the way out.`,
    ...rows,
    `${cursorAt(EXIT)}OUT${at(22, LEFT)}H left    J down    K up    L right    RETURN for another`,
  ].join('');
}

/** Returns at RETURN. The keys work with CTRL too, which is what a PC's arrows send. */
export async function walkMaze(terminal: DemoTerminal, seed: number): Promise<void> {
  const open = dig(seed);
  let [here, steps] = [START, 0];
  await terminal.send(draw(open) + cursorAt(here));
  for (let key = await terminal.read(); key !== '\r'; key = await terminal.read()) {
    const step = STEPS[String.fromCharCode(0x40 + (key.charCodeAt(0) % 32))];
    if (!step || indexOf(here) === indexOf(EXIT) || !open.has(indexOf(from(here, step)))) continue;
    const [trail, next] = [`${cursorAt(here)}.`, from(here, step)];
    [here, steps] = [next, steps + 1];
    const news = indexOf(here) === indexOf(EXIT) ? `${at(0, 56)}Out in ${steps} steps!\x07` : '';
    await terminal.send(trail + news + cursorAt(here));
  }
}
