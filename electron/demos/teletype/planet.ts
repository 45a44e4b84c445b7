// A ringed planet in shades that are made by overprinting, worked out when it is asked for.

const [COLUMNS, ROWS] = [58, 17];
/** A line is this many columns high. */
const LINE_HEIGHT = 10 / 6;
const RADIUS = 12.4;
const RING = { inner: 1.42, gap: [1.8, 1.88], outer: 2.25, tilt: 0.3, roll: -0.2 } as const;
const LIGHT = [-0.62, -0.45, 0.64] as const;
/** From blank paper to black. Each character of a shade is struck on a pass of its own. */
const SHADES = [' ', '.', ':', '+', '=/', 'X-', 'H/', 'OX', 'MW', 'HWX', 'MW#'];

/** From 0 to 1, at a place that is measured in radii from the planet's middle. */
function darknessAt(across: number, down: number): number {
  const x = across * Math.cos(RING.roll) + down * Math.sin(RING.roll);
  const y = down * Math.cos(RING.roll) - across * Math.sin(RING.roll);
  const [onGlobe, fromAxis] = [x * x + y * y < 1, Math.hypot(x, y / RING.tilt)];
  const inGap = fromAxis > RING.gap[0] && fromAxis < RING.gap[1];
  if (fromAxis > RING.inner && fromAxis < RING.outer && (y > 0 || !onGlobe)) return inGap ? 0.05 : 0.23;
  if (!onGlobe) return 0;
  const lit = across * LIGHT[0] + down * LIGHT[1] + Math.sqrt(1 - x * x - y * y) * LIGHT[2];
  return 1.02 - 0.68 * Math.max(0, lit) ** 2.5;
}

function shadeAt(row: number, column: number): string {
  const samples = [-0.33, 0, 0.33].map((part) =>
    darknessAt((column - COLUMNS / 2 + 0.5) / RADIUS, ((row + part - ROWS / 2 + 0.5) * LINE_HEIGHT) / RADIUS),
  );
  const darkness = samples.reduce((sum, each) => sum + each) / samples.length;
  return SHADES[Math.round(darkness * (SHADES.length - 1))] ?? ' ';
}

/** The NUL gives the carriage time to return. */
export function planet(): string {
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const shades = Array.from({ length: COLUMNS }, (_, column) => shadeAt(row, column));
    const passes = [0, 1, 2].map((pass) =>
      shades
        .map((shade) => shade[pass] ?? ' ')
        .join('')
        .trimEnd(),
    );
    return `${passes.filter(Boolean).join('\r\0')}\r\n`;
  });
  return lines.join('');
}
