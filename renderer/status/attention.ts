// When the status line has something that must be read. A kiosk shows it only then.
import { computed, effect, signal } from '@preact/signals';
import { notice } from '../backend/notice.ts';
import { faceDimmed } from '../backend/picture.ts';
import { portState } from '../backend/port.ts';
import { currentModel, ready, status } from '../backend/session.ts';
import { rolledBack } from '../tube/attach.ts';

/** A host that paces a paste by XOFF, or locks the keyboard while it draws a form, would make a message flicker. */
export const LASTING_HOLD_MS = 1000;

const keysStopped = computed(
  () => ready.value && (!status.power || status.keyboardRefusal !== null || status.hold !== null),
);
const keysStayStopped = signal(false);
effect(() => {
  keysStayStopped.value = false;
  const timer = keysStopped.value ? setTimeout(() => (keysStayStopped.value = true), LASTING_HOLD_MS) : undefined;
  return () => clearTimeout(timer);
});

export const needsAttention = computed(
  () =>
    portState.value === 'lost' ||
    keysStayStopped.value ||
    faceDimmed.value ||
    rolledBack.value ||
    status.link.message !== undefined ||
    notice.value?.failure === true ||
    currentModel.value.lamps.some(({ name, stop }) => stop && status.lamps[name] === 'on'),
);
