// Which view of the terminal the window has.
import { computed } from '@preact/signals';
import { VIEWS, type CabinetView } from '../../electron/protocol/preferences.ts';
import { prefer, status } from '../backend/session.ts';
import { openDrawer } from './open-drawer.ts';

export const VIEW_NAMES: Readonly<Record<CabinetView, string>> = {
  close: 'Close up',
  whole: 'Whole terminal',
  glass: 'Glass only',
};

/** Keys are mapped on the flat keyboard, which has room for their labels. */
const mappingKeys = computed(() => openDrawer.value === 'key-map');

export const currentView = computed((): CabinetView => {
  const { view } = status.preferences;
  return view === 'whole' && mappingKeys.value ? 'close' : view;
});

export const keyboardIsOut = computed(
  () => currentView.value !== 'whole' && (status.preferences.keyboard || mappingKeys.value),
);

export function nextView(): void {
  prefer({ view: VIEWS[(VIEWS.indexOf(status.preferences.view) + 1) % VIEWS.length] });
}
