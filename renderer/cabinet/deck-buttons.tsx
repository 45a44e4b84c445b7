// The buttons that lie over a drawn deck: one for each key and each control.
import './deck-buttons.css';
import { useComputed } from '@preact/signals';
import type { DOMAttributes, TargetedKeyboardEvent } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Control, Rectangle } from '../../electron/protocol/cabinet.ts';
import { describeChord, parseChord, type Chord, type KeyCap } from '../../electron/protocol/keyboard.ts';
import { toggleDrawer } from '../actions/open-drawer.ts';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { isLatched, releaseModifiers, strike } from '../keys/caps.ts';
import { inShort } from '../keys/carets.ts';
import { hold, letGo, tap } from '../keys/held.ts';
import { placeCaps, type PlacedCap } from '../keys/layout.ts';
import { mappingsOn, unmappedKeyboard } from '../keys/mapped.ts';
import { pcKeysFor } from '../keys/pc-keys.ts';
import { boxOn, type Slope } from './slope.ts';

const POINTER = 'pointer';

export const styleOf = ({ x, y, width, height }: Rectangle) => ({
  '--x': x,
  '--y': y,
  '--width': width,
  '--height': height,
});

/** The key is held for as long as the pointer is. */
function holding(press: (act: (chord: Chord) => void, shift?: boolean) => void): DOMAttributes<HTMLButtonElement> {
  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.preventDefault();
      event.currentTarget.setPointerCapture(event.pointerId);
      press((chord) => hold(POINTER, chord), event.shiftKey);
    },
    onLostPointerCapture: () => letGo(POINTER),
    onClick: ({ detail }) => (detail === 0 ? press(tap) : undefined),
  };
}

function Key({ cap, box, first, labelled }: { cap: KeyCap; box: Rectangle; first: boolean; labelled: boolean }) {
  const latched = useComputed(() => isLatched(cap));
  const { brief, full } = pcKeysFor(cap, unmappedKeyboard());
  const mappings = mappingsOn(cap.name);
  const sends = mappings.map(({ chord, text }) => `${describeChord(chord).replaceAll('_', ' ')} sends ${text}`);
  const [shown] = mappings;
  const front = shown ? (
    <samp>
      {shown.chord.ctrl && '⌃'}
      {shown.chord.shift && '⇧'}
      {inShort(shown.text)}
    </samp>
  ) : (
    <>
      {cap.frontLegend ?? cap.hint}
      {brief && <kbd>{brief}</kbd>}
    </>
  );
  return (
    <button
      class="keycap"
      style={styleOf(box)}
      aria-label={cap.name.replaceAll('_', ' ')}
      aria-pressed={latched.value}
      title={[...sends, full].join('\n').trim() || undefined}
      tabIndex={first ? 0 : -1}
      {...holding((act, shift) => strike(cap, act, shift))}
    >
      {labelled && front}
    </button>
  );
}

function ControlButton({ control: { name, does }, box }: { control: Control; box: Rectangle }) {
  const value = 'moves' in does ? status.switches[does.moves]?.value : undefined;
  const click = (): void => {
    if ('opens' in does) toggleDrawer(does.opens);
    if (!('moves' in does)) return;
    const next = does.positions[(does.positions.indexOf(value ?? '') + 1) % does.positions.length];
    send({ type: 'set', name: does.moves, value: next ?? '' });
  };
  const label = value === undefined ? name : `${name}: ${value}`;
  const acts =
    'presses' in does
      ? holding((act, shift = false) => act({ ...parseChord(does.presses), shift }))
      : { onClick: click };
  return <button style={styleOf(box)} aria-label={label} title={label} {...acts} />;
}

/** The keyboard is one stop for Tab, and the arrow keys move about in it. */
function moveFocus(event: TargetedKeyboardEvent<HTMLElement>, caps: readonly PlacedCap[]): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const index = buttons.findIndex((button) => button === event.target);
  const from = caps[index];
  if (!from) return;
  const distance = ({ x, width }: PlacedCap) => Math.abs(x + width / 2 - from.x - from.width / 2);
  const nearestIn = (row: number) => caps.filter(({ y }) => y === row).sort((a, b) => distance(a) - distance(b))[0];
  const to = {
    ArrowLeft: caps[index - 1],
    ArrowRight: caps[index + 1],
    ArrowUp: nearestIn(from.y - 1),
    ArrowDown: nearestIn(from.y + 1),
  }[event.key];
  if (to) buttons[caps.indexOf(to)]?.focus();
}

/** Its parent's `--scale` is the size of one of the slope's units. `labelled` keys say which PC keys stand for them. */
export function DeckButtons({ slope, labelled }: { slope: Slope; labelled: boolean }) {
  const { name, keyboard, cabinet } = currentModel.value;
  const { keys, controls = [], colours, depth } = cabinet.deck;
  const caps = placeCaps(keyboard);
  useEffect(() => releaseModifiers, [name]);
  const boxOf = ({ x, y, width }: PlacedCap): Rectangle =>
    boxOn(slope, { x: keys.x + x, y: keys.y + y, width, height: 1 }, (slope.rise - 0.1) * slope.unit(keys.y + y));
  return (
    <div key={name} class="deck-buttons" style={{ '--key': slope.unit(depth / 2), color: colours.legends }}>
      {controls.map((control) => (
        <ControlButton key={control.name} control={control} box={boxOn(slope, control)} />
      ))}
      <div role="group" aria-label="Keys" onKeyDown={(event) => moveFocus(event, caps)}>
        {caps.map((placed, index) => (
          <Key key={index} cap={placed.cap} box={boxOf(placed)} first={index === 0} labelled={labelled} />
        ))}
      </div>
    </div>
  );
}
