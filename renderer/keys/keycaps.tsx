// The terminal's own keyboard, drawn from its rows, to be clicked or just consulted.
import './keycaps.css';
import type { TargetedKeyboardEvent } from 'preact';
import { useComputed, useSignal, type Signal } from '@preact/signals';
import { describeChord, type Chord, type KeyCap } from '../../electron/protocol/keyboard.ts';
import { currentModel, status } from '../backend/session.ts';
import { inShort } from './carets.ts';
import { heldKeys, hold, letGo, tap } from './held.ts';
import { keyboardWidth, placeCaps, type PlacedCap } from './layout.ts';
import { keyChooser, mappingsOn, unmappedKeyboard } from './mapped.ts';
import { pcKeysFor } from './pc-keys.ts';

type Modifiers = Omit<Chord, 'key'>;

const NO_MODIFIERS: Modifiers = { shift: false, ctrl: false };
const MODIFIER_CAPS: Readonly<Record<string, keyof Modifiers>> = { SHIFT: 'shift', CTRL: 'ctrl' };
const POINTER = 'pointer';

function isHeld({ name, prints }: KeyCap): boolean {
  return [...heldKeys.value.values()].some((stroke) =>
    'key' in stroke ? stroke.key === name : prints?.includes(stroke.character) && !name.startsWith('KP'),
  );
}

function Legend({ text }: { text: string }) {
  const longestWord = Math.max(...text.split(/\s/).map((word) => word.length));
  return <span data-size={longestWord > 4 ? 'long' : /[A-Z]{2}|\S{3}|\n/.test(text) ? 'word' : 'sign'}>{text}</span>;
}

function Cap({ cap, x, y, width, first, sticky }: PlacedCap & { first: boolean; sticky: Signal<Modifiers> }) {
  const held = useComputed(() => isHeld(cap));
  const modifier = MODIFIER_CAPS[cap.name];
  const latched = cap.latch === undefined ? undefined : (status.lamps[cap.latch] ?? 'off') !== 'off';
  const { brief, full } = pcKeysFor(cap, unmappedKeyboard());
  const mappings = mappingsOn(cap.name);
  const sends = mappings.map(({ chord, text }) => `${describeChord(chord).replaceAll('_', ' ')} sends ${text}`);
  const [shown] = mappings;

  /** SHIFT and CTRL stay down for the next key. */
  const strike = (act: (chord: Chord) => void, shift = false) => {
    if (modifier) {
      sticky.value = { ...sticky.value, [modifier]: !sticky.value[modifier] };
      if (sticky.value.shift && modifier === 'shift') tap({ key: cap.name, ...NO_MODIFIERS });
    } else {
      (keyChooser.value ?? act)({ key: cap.name, ctrl: sticky.value.ctrl, shift: sticky.value.shift || shift });
      sticky.value = NO_MODIFIERS;
    }
  };

  return (
    <button
      class="keycap"
      style={{ '--x': x, '--y': y, '--width': width, '--own-colour': cap.colour }}
      data-coloured={cap.colour !== undefined}
      data-held={held.value}
      aria-label={cap.name.replaceAll('_', ' ')}
      aria-pressed={modifier ? sticky.value[modifier] : latched}
      title={[...sends, full].join('\n').trim() || undefined}
      tabIndex={first ? 0 : -1}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        strike((chord) => hold(POINTER, chord), event.shiftKey);
      }}
      onLostPointerCapture={() => letGo(POINTER)}
      onClick={({ detail }) => {
        if (detail === 0) strike(tap);
      }}
    >
      <span class="keycap-top">
        {cap.upperLegend && <Legend text={cap.upperLegend} />}
        <Legend text={cap.legend} />
      </span>
      <span class="keycap-front">
        {shown ? (
          <samp>
            {shown.chord.ctrl && '⌃'}
            {shown.chord.shift && '⇧'}
            {inShort(shown.text)}
          </samp>
        ) : (
          <>
            {cap.frontLegend}
            {brief && <kbd>{brief}</kbd>}
          </>
        )}
      </span>
    </button>
  );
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

export function Keycaps() {
  const { name, keyboard } = currentModel.value;
  const sticky = useSignal(NO_MODIFIERS);
  const caps = placeCaps(keyboard);
  return (
    <div
      key={name}
      class="keycaps"
      role="group"
      aria-label="Keys"
      style={{ '--columns': keyboardWidth(caps), '--rows': keyboard.rows.length }}
      onKeyDown={(event) => moveFocus(event, caps)}
    >
      <div>
        {caps.map((placed, index) => (
          <Cap key={index} {...placed} first={index === 0} sticky={sticky} />
        ))}
      </div>
    </div>
  );
}
