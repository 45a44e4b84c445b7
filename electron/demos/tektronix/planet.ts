// A page in Special Point Plot: a ringed planet, shaded by the size of its dots.
import { page, type Plot } from './plot.ts';

type Vector = readonly [x: number, y: number, z: number];

const PITCH = 20;
const RADIUS = 760;
const CENTRE = { x: 2048, y: 1480 };
const RINGS = { inner: 1.3, gap: 1.92, outer: 2.25 };

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = ([x, y, z]: Vector): Vector => [x / Math.hypot(x, y, z), y / Math.hypot(x, y, z), z / Math.hypot(x, y, z)];
/** Z points at the viewer. */
const SUN = unit([-0.75, 0.25, 0.62]);
const POLE = unit([-0.3, 0.88, 0.38]);

function ringDensity(place: Vector): number {
  const radius = Math.hypot(...place);
  if (radius < RINGS.inner || radius > RINGS.outer || Math.abs(radius - RINGS.gap) < 0.05) return 0;
  return radius > RINGS.gap ? 0.3 : 0.15 + (0.7 * (radius - RINGS.inner)) / (RINGS.gap - RINGS.inner);
}

/** From 0 to 1, at a place measured in the planet's radii. */
function brightness(x: number, y: number): number {
  const onRings: Vector = [x, y, -(x * POLE[0] + y * POLE[1]) / POLE[2]];
  const depth = Math.sqrt(1 - x * x - y * y);
  if (ringDensity(onRings) > 0 && !(depth > onRings[2])) {
    const sunward = dot(onRings, SUN);
    return sunward < 0 && dot(onRings, onRings) - sunward ** 2 < 1 ? 0 : ringDensity(onRings);
  }
  if (Number.isNaN(depth)) return 0;
  const onGlobe: Vector = [x, y, depth];
  const belts = 0.8 + 0.2 * Math.cos(17 * dot(onGlobe, POLE));
  return Math.max(0.02, dot(onGlobe, SUN) * belts);
}

/** The focused codes from 40 hex give the small dots, and the defocused ones from 20 hex the large. */
function intensityFor(level: number): number {
  const step = Math.round(Math.sqrt(level) * 70);
  return step < 56 ? 0x40 + step : 0x20 + (step - 56);
}

export function planetPage(): Plot {
  const plot = page(
    'SPECIAL POINT PLOT',
    'The tube stores only one brightness, so shades are made of larger and smaller dots.',
  );
  for (let y = 2760; y > 200; y -= PITCH) {
    for (let x = 200; x < 3900; x += PITCH) {
      const level = brightness((x - CENTRE.x) / RADIUS, (y - CENTRE.y) / RADIUS);
      if (level > 0) plot.point([x, y], intensityFor(level));
    }
  }
  return plot;
}
