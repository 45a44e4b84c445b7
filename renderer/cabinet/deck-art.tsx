// Draws a deck: its plates, lamps and rockers, and the caps of its keys. It uses no style sheet, so it can go into a file.
import type { ComponentChildren } from 'preact';
import { useComputed } from '@preact/signals';
import type { Control, Deck, Label, Rectangle } from '../../electron/protocol/cabinet.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { lampState, status } from '../backend/session.ts';
import { isDown } from '../keys/caps.ts';
import { joinCaps, placeCaps, type PlacedCap } from '../keys/layout.ts';
import { outlineOn, spell, type Slope } from './slope.ts';

const LETTERING = 'Helvetica Neue, Helvetica, Arial, Liberation Sans, sans-serif';
/** Lettering is drawn at this many units to a key, and then scaled. */
const TYPE_UNIT = 100;
/** Legends are squashed no more than this, so that they can still be read. */
const LEAST_HEIGHT = 0.74;
const SINK = 0.08;
/** The `capRadius` of caps that are cylinders, each standing in a hole of its own, and how much taller those are. */
const CYLINDER = 0.5;
const CYLINDER_RISE = 0.17;

interface OnDeck {
  readonly deck: Deck;
  readonly slope: Slope;
}

interface Detail {
  /** Unless it is live, it has no lettering and does not follow the session. */
  readonly live: boolean;
  /** Whether the fronts of the caps are lettered. They are not where the buttons over them have labels. */
  readonly fronts: boolean;
}

/** Its children are measured in hundredths of a key, from that place. */
function Upright(props: { slope: Slope; x: number; y: number; lift?: number; children: ComponentChildren }) {
  const { slope, x, y, lift = 0, children } = props;
  const [place, scale] = [slope.at(x, y), slope.unit(y) / TYPE_UNIT];
  const squash = Math.max(LEAST_HEIGHT, slope.foreshortening);
  const transform = `translate(${spell({ x: place.x, y: place.y - lift })}) scale(${scale.toFixed(4)} ${(scale * squash).toFixed(4)})`;
  return <g transform={transform}>{children}</g>;
}

function sizeOf(text: string, alone: boolean): number {
  const longest = Math.max(...text.split(/\s/).map((word) => word.length));
  return longest > 4 ? 17.5 : /[A-Z]{2}|\S{3}|\n/.test(text) ? 20.5 : alone ? 35 : 25;
}

function Legends({ cap: { legend, upperLegend, swatch } }: Pick<PlacedCap, 'cap'>) {
  if (swatch) return <rect x="-16" y="-16" width="32" height="32" fill={swatch} />;
  const lines = [upperLegend ?? [], legend]
    .flat()
    .flatMap((text) => text.split('\n').map((line) => ({ line, size: sizeOf(text, upperLegend === undefined) })));
  let y = -lines.reduce((sum, { size }) => sum + size, 0) / 2;
  return lines.map(({ line, size }, index) => (
    <text key={index} y={(y += size) - 0.15 * size} font-size={size}>
      {line}
    </text>
  ));
}

function skirtOn(slope: Slope, { x, y, width, height }: Rectangle, inset: number, lift: number): string {
  const raised = (across: number, along: number, by: number): string => {
    const place = slope.at(x + across, y + along);
    return spell({ x: place.x, y: place.y - by });
  };
  const foot = height - 0.035;
  const left = [raised(0.16, 0.2, lift), raised(inset, 0.3, 0), raised(inset, foot, 0)];
  const right = [raised(width - inset, foot, 0), raised(width - inset, 0.3, 0), raised(width - 0.16, 0.2, lift)];
  return `M${[...left, ...right].join('L')}Z`;
}

const inset = ({ x, y, width, height }: Rectangle, sides: number, back: number, front: number): Rectangle => ({
  x: x + sides,
  y: y + back,
  width: width - 2 * sides,
  height: height - back - front,
});

const footOf = (cap: Rectangle): Rectangle => inset(cap, 0.15, 0.15, 0.15);

function cylinderOn(slope: Slope, foot: Rectangle, lift: number): string {
  const [left, right] = [foot.x, foot.x + foot.width].map((x) => slope.at(x, foot.y + foot.height / 2));
  const sides = left && right ? `M${spell(left)}v${-lift}H${right.x.toFixed(1)}v${lift}Z` : '';
  return outlineOn(slope, foot, CYLINDER) + sides;
}

function Cap({ deck, slope, parts, live, fronts }: OnDeck & Detail & { parts: readonly (PlacedCap & Rectangle)[] }) {
  const placed = parts.map((part) => ({ ...part, x: deck.keys.x + part.x, y: deck.keys.y + part.y }));
  const lettered = placed.find(({ cap }) => cap.legend !== '') ?? placed[0];
  const down = useComputed(() => live && lettered !== undefined && isDown(lettered.cap)).value;
  if (!lettered) return null;
  const { cap, x, y, width, height } = lettered;
  const { caps, namedCaps = caps } = deck.colours;
  const colour = cap.colour ?? (cap.prints ? caps : namedCaps);
  const round = deck.capRadius === CYLINDER;
  const rise = round ? slope.rise + CYLINDER_RISE * (down ? 0 : 1) : slope.rise;
  const lift = (rise - (down ? SINK : 0)) * slope.unit(y + 0.5);
  const topOf = (part: Rectangle): string =>
    outlineOn(slope, round ? footOf(part) : inset(part, 0.12, 0.14, 0.16), deck.capRadius, lift);
  const top = placed.map(topOf).join('');
  const skirt = placed
    .map((part) =>
      round ? cylinderOn(slope, footOf(part), lift) : skirtOn(slope, part, 0.035 + deck.capRadius / 8, lift),
    )
    .join('');
  return (
    <g>
      <path d={skirt} fill={colour} />
      <path d={skirt} fill={round ? 'url(#cap-cylinder)' : 'url(#cap-skirt)'} />
      <path d={top} fill={colour} stroke="#fff" stroke-opacity="0.16" stroke-width="1.2" paint-order="stroke" />
      <path d={top} fill={down ? '#0005' : 'url(#cap-top)'} />
      {live && (
        <Upright slope={slope} x={x + width / 2} y={y + height / 2} lift={lift}>
          <Legends cap={cap} />
        </Upright>
      )}
      {fronts && cap.frontLegend !== undefined && (
        <Upright slope={slope} x={x + width / 2} y={y + 0.84} lift={lift}>
          <text y="19" font-size="17.5">
            {cap.frontLegend}
          </text>
        </Upright>
      )}
    </g>
  );
}

function Lettering({ slope, label: { text, x, y } }: { slope: Slope; label: Label }) {
  return (
    <Upright slope={slope} x={x} y={y}>
      <text font-size="20" letter-spacing="1">
        {text}
      </text>
    </Upright>
  );
}

function DeckLamp({ deck, slope, name, x, y }: OnDeck & { name: string; x: number; y: number }) {
  const [state, colour] = [lampState(name), deck.colours.lamps];
  return (
    <Upright slope={slope} x={x} y={y}>
      <circle r="10" fill={colour} stroke="#000" stroke-opacity="0.7" stroke-width="3" />
      <circle r="10" fill="#000" opacity="0.66" />
      {state !== 'off' && (
        <g class={state === 'blinking' ? 'blinking' : undefined} fill={colour}>
          <circle r="22" opacity="0.14" />
          <circle r="15" opacity="0.3" />
          <circle r="10" />
          <circle r="4.5" fill="#fff" opacity="0.7" />
        </g>
      )}
    </Upright>
  );
}

function Rocker({ slope, control, live }: { slope: Slope; control: Control; live: boolean }) {
  const { does } = control;
  if (!('moves' in does)) return null;
  const width = control.width / does.positions.length;
  const position = live ? does.positions.indexOf(status.switches[does.moves]?.value ?? '') : 0;
  return (
    <>
      <path d={outlineOn(slope, control, 0.06)} fill="#161615" />
      <path
        d={outlineOn(slope, { ...control, x: control.x + position * width, width }, 0.06)}
        fill="#d8d5cd"
        stroke="#161615"
      />
    </>
  );
}

export function DeckArt({ model, slope, live, fronts }: Detail & { model: ModelDescriptor; slope: Slope }) {
  const { deck } = model.cabinet;
  const { plates, labels = [], lamps = [], controls = [], keys, colours } = deck;
  const caps = placeCaps(model.keyboard);
  const legends = lamps.map(({ name, x, y }) => ({
    text: model.lamps.find((lamp) => lamp.name === name)?.legend ?? '',
    x,
    y: y - 0.36,
  }));
  const well = ({ x, y, width }: PlacedCap): string => {
    const cap = { x: keys.x + x, y: keys.y + y, width, height: 1 };
    return deck.capRadius === CYLINDER
      ? outlineOn(slope, inset(cap, 0.11, 0.13, 0.1), CYLINDER)
      : outlineOn(slope, inset(cap, -0.04, -0.03, -0.04));
  };
  return (
    <g fill={colours.legends} font-family={LETTERING} text-anchor="middle">
      <defs>
        <linearGradient id="cap-top" x2="0" y2="1">
          <stop stop-color="#000" stop-opacity="0.12" />
          <stop offset="0.5" stop-color="#fff" stop-opacity="0.03" />
          <stop offset="1" stop-color="#fff" stop-opacity="0.12" />
        </linearGradient>
        <linearGradient id="cap-skirt" x2="0" y2="1">
          <stop stop-opacity="0.4" />
          <stop offset="0.6" stop-opacity="0.16" />
          <stop offset="1" stop-opacity="0.42" />
        </linearGradient>
        <linearGradient id="cap-cylinder">
          <stop stop-opacity="0.62" />
          <stop offset="0.62" stop-opacity="0.14" />
          <stop offset="1" stop-opacity="0.5" />
        </linearGradient>
      </defs>
      {plates.map((plate, index) => (
        <path key={index} d={outlineOn(slope, plate, plate.radius)} fill={plate.colour} stroke={plate.outline} />
      ))}
      {live && [...labels, ...legends].map((label, index) => <Lettering key={index} slope={slope} label={label} />)}
      {live && lamps.map((lamp) => <DeckLamp key={lamp.name} deck={deck} slope={slope} {...lamp} />)}
      {controls.map((control) => (
        <Rocker key={control.name} slope={slope} control={control} live={live} />
      ))}
      <path d={caps.map(well).join('')} fill="#0a0909" />
      {joinCaps(caps).map((parts, index) => (
        <Cap key={`${model.name} ${index}`} deck={deck} slope={slope} parts={parts} live={live} fronts={fronts} />
      ))}
    </g>
  );
}
