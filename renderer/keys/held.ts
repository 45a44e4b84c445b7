// Keys that are down: presses each, repeats the newest as the model did, and lifts each when it is let go.
import { signal } from '@preact/signals';
import { characterMs } from '../../electron/protocol/framing.ts';
import { findKey, type Chord, type Keystroke } from '../../electron/protocol/keyboard.ts';
import { notify } from '../backend/notice.ts';
import { printoutSelection } from '../backend/paper.ts';
import { selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { mountedTube, rollToTypeHead } from '../tube/attach.ts';

/** By what holds each down: a `KeyboardEvent.code`, or a pointer. */
export const heldKeys = signal<ReadonlyMap<string, Keystroke>>(new Map());

/** A click has left the key that makes others repeat down, until the next one is let go. */
export const repeatLatched = signal(false);

let repeating: { readonly holder: string; timer: number } | undefined;

export function press(stroke: Keystroke): void {
  if (!('key' in stroke && stroke.key === 'SHIFT')) {
    selection.value = printoutSelection.value = undefined;
    rollToTypeHead();
    // The key would answer with a point that the user has not seen.
    if (mountedTube.peek()?.view?.revealCrosshair()) {
      notify('The crosshair was out of view. Aim, and press the key again.');
      return;
    }
  }
  send({ type: 'press', stroke });
}

export function tap(chord: Chord): void {
  press(chord);
  send({ type: 'lift', key: chord.key });
}

function repeats(stroke: Keystroke): boolean {
  const { keyboard } = currentModel.value;
  const { notWithCtrl, stoppedBy = '' } = keyboard.repeat ?? {};
  if ((notWithCtrl && stroke.ctrl) || status.lamps[stoppedBy] === 'on') return false;
  if (!('key' in stroke)) return true;
  const cap = findKey(keyboard, stroke.key);
  return stroke.key !== 'SHIFT' && !cap?.once && cap?.latch === undefined;
}

function stopRepeating(): void {
  clearInterval(repeating?.timer);
  repeating = undefined;
}

const isRepeatKey = (stroke: Keystroke): boolean =>
  'key' in stroke && stroke.key === currentModel.value.keyboard.repeat?.withKey;

function startRepeating(holder: string, stroke: Keystroke): void {
  const { repeat } = currentModel.value.keyboard;
  if (!repeat || !repeats(stroke)) return;
  const needsKey = repeat.withKey !== undefined;
  const periodMs = Math.max(1000 / repeat.perSecond, needsKey ? characterMs(status.framing) : 0);
  // The delay is counted in ticks, which a stalled page misses. So a key-up that is waiting behind a stall
  // arrives before the first repeat, and a busy computer does not double letters.
  let ticksToWait = Math.round(repeat.delayMs / periodMs);
  const timer = setInterval(() => {
    const allowed = !needsKey || repeatLatched.value || [...heldKeys.value.values()].some(isRepeatKey);
    if (--ticksToWait <= 0 && allowed) press(stroke);
  }, periodMs);
  repeating = { holder, timer };
}

export function hold(holder: string, stroke: Keystroke): void {
  letGo(holder);
  heldKeys.value = new Map(heldKeys.value).set(holder, stroke);
  if (isRepeatKey(stroke)) return;
  stopRepeating();
  press(stroke);
  startRepeating(holder, stroke);
}

/** The computer has repeated a held key, which counts only on a model that has no rate of its own. */
export function repeatHeld(stroke: Keystroke): void {
  if (!currentModel.value.keyboard.repeat && repeats(stroke)) press(stroke);
}

export function letGo(holder: string): void {
  const stroke = heldKeys.value.get(holder);
  if (!stroke) return;
  if (repeating?.holder === holder) stopRepeating();
  repeatLatched.value = false;
  heldKeys.value = new Map([...heldKeys.value].filter(([other]) => other !== holder));
  if ('key' in stroke) send({ type: 'lift', key: stroke.key });
}

export function letGoOfAll(): void {
  for (const holder of heldKeys.value.keys()) letGo(holder);
}
