// Draws paper tape with its holes, for an SVG. A unit is a tenth of an inch, the head is at 0, and the tape runs downwards.
import type { TapeInSight } from '../../electron/protocol/tape.ts';

export const TAPE_WIDTH = 10;
/** Seen from above as it comes towards you, track 1 is at the right, and the feed holes are between 3 and 4. */
const FEED_X = 6.08;
const trackX = (bit: number): number => FEED_X + (bit < 3 ? 3 - bit : 2 - bit);
const RADIUS = { data: 0.36, feed: 0.23 };
/** The blank tape before the first row, and the depth of the point that the tear-off edge leaves. */
const TIP = { rows: 4, depth: 3 };
/** The maker printed an arrow every so many rows, which shows blank tape moving. */
const ARROW_ROWS = 40;

const hole = (x: number, y: number, radius: number): string =>
  `M${(x - radius).toFixed(2)} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

interface Props {
  readonly tape: TapeInSight;
  /** How much is drawn on each side of the head. */
  readonly above: number;
  readonly below: number;
  /** Blank tape follows the last row, as in a punch. */
  readonly endless?: boolean;
}

export function TapeStrip({ tape: { length, position, from, rows }, above, below, endless }: Props) {
  const [start, end] = [position + TIP.rows, endless ? -Infinity : position - length - TIP.rows];
  const head = start + TIP.depth < below ? `V${start}l-5 ${TIP.depth} -5 ${-TIP.depth}` : `V${below}H0`;
  const tail = end > -above ? `M0 ${end}l5 ${TIP.depth} 5 ${-TIP.depth}` : `M0 ${-above}H${TAPE_WIDTH}`;
  const seen = rows
    .map((row, index) => ({ row, number: from + index, y: position - from - index }))
    .filter(({ y }) => y > 0.5 - above && y < below - 0.5);
  const holes = seen.flatMap(({ row, y }) => [
    hole(FEED_X, y, RADIUS.feed),
    ...[0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => row & (1 << bit)).map((bit) => hole(trackX(bit), y, RADIUS.data)),
  ]);
  const arrows = seen.filter(({ row, number }) => number % ARROW_ROWS === 5 && (row & 0x78) === 0);
  return (
    <g class="tape-strip">
      <path d={`${tail}${head}Z${holes.join('')}`} fill="#e6d577" fill-rule="evenodd" />
      <path d={arrows.map(({ y }) => `M2.6 ${y - 0.5}h2l-1 1Z`).join('')} fill="#6b5f2a" opacity="0.6" />
    </g>
  );
}
