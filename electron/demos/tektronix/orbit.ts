// A page in write-thru: a tumbling satellite, redrawn over and over, on an orbit that is stored.
import type { DemoTerminal } from '../program.ts';
import { page, Plot, sample, type Place } from './plot.ts';

const TURN = 2 * Math.PI;
const CENTRE: Place = [2048, 1480];
const GLOBE = 520;
const SATELLITE = 190;
const ORBIT_MS = 16_000;
const SHORTEST_FRAME_MS = 33;

/** One path along all twelve edges of an octahedron, so that a frame needs no dark vector but the first. */
// prettier-ignore
const OCTAHEDRON = [
  [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [1, 0, 0], [0, 0, 1], [0, 1, 0],
  [0, 0, -1], [-1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, -1], [1, 0, 0],
] as const;

const ellipse = (width: number, height: number, turns: number): Place => [
  CENTRE[0] + width * Math.cos(TURN * turns),
  CENTRE[1] + height * Math.sin(TURN * turns),
];
const onOrbit = (turns: number): Place => ellipse(1650, 1030, turns);

function scenery(): Plot {
  const plot = page(
    'WRITE-THRU',
    'The satellite is written too faintly to store, and lasts only while the host redraws it.',
  );
  for (const turns of sample(3, (part) => part / 5)) {
    plot.line(...sample(64, (part) => ellipse(GLOBE * Math.cos(TURN * turns), GLOBE, part)));
  }
  for (const turns of sample(6, (part) => (part - 0.5) * 0.375)) {
    plot.line(ellipse(GLOBE, GLOBE, turns), ellipse(GLOBE, GLOBE, 0.5 - turns));
  }
  for (const turns of sample(90, (part) => part)) plot.line(onOrbit(turns), onOrbit(turns + 0.004));
  return plot;
}

function frame(turns: number): Plot {
  const [centreX, centreY] = onOrbit(turns);
  const [yaw, pitch] = [3 * TURN * turns, 2 * TURN * turns];
  const corners = OCTAHEDRON.map(([x, y, z]): Place => {
    const across = x * Math.cos(yaw) + z * Math.sin(yaw);
    const up = y * Math.cos(pitch) - (z * Math.cos(yaw) - x * Math.sin(yaw)) * Math.sin(pitch);
    // Whole 10-bit points need no Extra byte.
    return [(centreX + SATELLITE * across) & ~3, (centreY + SATELLITE * up) & ~3];
  });
  return new Plot().beam('write-thru').line(...corners);
}

export async function showOrbit(terminal: DemoTerminal): Promise<void> {
  await terminal.send(scenery().codes);
  // A little slower than the line, so that no frames queue up in front of the next page.
  const characterMs = 11_000 / Number(terminal.switches.baud);
  for (let elapsedMs = 0; ;) {
    const { codes } = frame(elapsedMs / ORBIT_MS);
    const frameMs = Math.max(SHORTEST_FRAME_MS, codes.length * characterMs);
    await terminal.send(codes);
    if ((await terminal.readWithin(frameMs)) !== undefined) return;
    elapsedMs += frameMs;
  }
}
