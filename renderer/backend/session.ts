// What the backend has told this page of its session, as signals.
import { computed, signal, type Signal } from '@preact/signals';
import { tubeFor, type LampState, type ModelDescriptor } from '../../electron/protocol/model.ts';
import type { Preferences } from '../../electron/protocol/preferences.ts';
import type { Status } from '../../electron/protocol/status.ts';
import { send } from './port.ts';

export const models = signal<readonly ModelDescriptor[]>([]);
export const kiosk = signal(false);
/** True from a first start until the Terminal drawer is closed. */
export const firstStart = signal(false);
/** Whether the first frame has come. Until then `status` and `currentModel` hold nothing. */
export const ready = signal(false);

const fields = new Map<string | symbol, Signal<unknown>>();

/** Each field is a signal of its own, so a component that reads `status.link` is not drawn again for `traffic`. */
export const status = new Proxy({} as Status, { get: (_, name) => fields.get(name)?.value });

export function updateStatus(changes: Partial<Status>): void {
  for (const [name, value] of Object.entries(changes)) {
    const field = fields.get(name);
    if (field) field.value = value;
    else fields.set(name, signal(value));
  }
  ready.value = true;
}

export const currentModel = computed(() => {
  const found = models.value.find(({ name }) => name === status.model);
  if (!found) throw new Error(`The backend did not describe the model ${status.model}.`);
  return found;
});

export const ownTube = computed(() => tubeFor(currentModel.value, (name) => status.switches[name]?.latched));

/** The one whose picture is shown, which is the plotter's while a plot is. */
export const currentTube = computed(() => {
  const { plotter } = currentModel.value;
  return status.plot === 'shown' && plotter ? plotter.tube : ownTube.value;
});

export const lampState = (name: string): LampState => status.lamps[name] ?? 'off';

export function prefer(preferences: Partial<Preferences>): void {
  send({ type: 'prefer', preferences });
}
