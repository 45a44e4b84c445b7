// The first page: sin r over r, as a mesh with its hidden lines removed.
import { page, sample, thin, type Place, type Plot } from './plot.ts';

const MESH_LINES = 48;
const SAMPLES = 600;
const AZIMUTH = 0.7;
const ELEVATION = 0.52;
const SCALE = 1380;
const CENTRE: Place = [2048, 1380];
const FLOOR = -0.2;
/** Lets a line of sight graze the surface, as it does all along an outline. */
const GRAZE = 0.0005;

/** Over the square from -1 to 1. */
function height(x: number, y: number): number {
  const radius = 12 * Math.hypot(x, y);
  return 1.12 * (radius === 0 ? 1 : Math.sin(radius) / radius);
}

function project(x: number, y: number, z: number): Place {
  const across = x * Math.cos(AZIMUTH) - y * Math.sin(AZIMUTH);
  const away = x * Math.sin(AZIMUTH) + y * Math.cos(AZIMUTH);
  return [CENTRE[0] + SCALE * across, CENTRE[1] + SCALE * (away * Math.sin(ELEVATION) + z * Math.cos(ELEVATION))];
}

/** Follows the line of sight from a point of the surface until it leaves the square. */
function visible(x: number, y: number): boolean {
  const [dx, dy, dz] = [-Math.sin(AZIMUTH), -Math.cos(AZIMUTH), Math.tan(ELEVATION)];
  const z = height(x, y) + GRAZE;
  for (let way = 0.004; x + way * dx > -1 && y + way * dy > -1; way += 0.004 + way / 16) {
    if (height(x + way * dx, y + way * dy) > z + way * dz) return false;
  }
  return true;
}

/** The places at which the line of sight is a tangent, to one side of the middle. A radius that has none gives NaN. */
function outline(side: number): Place[] {
  return sample(8 * SAMPLES, (part) => {
    const radius = Math.SQRT2 * part;
    const slope = (height(radius + 1e-6, 0) - height(radius, 0)) / 1e-6;
    const bearing = AZIMUTH + side * Math.acos(Math.tan(ELEVATION) / slope);
    return [-radius * Math.sin(bearing), -radius * Math.cos(bearing)];
  });
}

function drawSeen(plot: Plot, path: Place[]): void {
  let run: Place[] = [];
  for (const [index, [x, y]] of path.entries()) {
    const seen = Math.abs(x) <= 1 && Math.abs(y) <= 1 && visible(x, y);
    if (seen) run.push(project(x, y, height(x, y)));
    if (seen && index < path.length - 1) continue;
    if (run.length > 1) plot.line(...thin(run, 1.5));
    run = [];
  }
}

export function surfacePage(): Plot {
  const plot = page('TEKTRONIX 4015-1', 'A storage tube keeps what the beam writes.');
  plot.apl([2980, 2980], 2, 'R←12×(X∘.+X←X⋆2)⋆0.5').apl([2980, 2890], 2, 'Z←(1○R)÷R');
  const lines = sample(MESH_LINES, (part) => 2 * part - 1).reverse();
  const along = sample(SAMPLES, (part) => 2 * part - 1);
  for (const y of lines)
    drawSeen(
      plot,
      along.map((x) => [x, y]),
    );
  for (const x of lines)
    drawSeen(
      plot,
      along.map((y) => [x, y]),
    );
  for (const side of [-1, 1]) drawSeen(plot, outline(side));

  const corners: Place[] = [
    [-1, 1],
    [-1, -1],
    [1, -1],
  ];
  plot.line(...corners.map(([x, y]) => project(x, y, FLOOR))).beam('normal', 'dotted');
  for (const [x, y] of corners) plot.line(project(x, y, FLOOR), project(x, y, height(x, y)));
  return plot.beam('normal');
}
