// Which drawer is open. There is at most one.
import { effect, signal } from '@preact/signals';
import { firstStart } from '../backend/session.ts';
import { focusTube } from '../controls/focus.ts';

/** A `Drawer.id`. */
export const openDrawer = signal<string>();

const GUIDE = 'first-start-guide';

/** A reload finds the guide as it was left, though by then a terminal may have been chosen. */
export function openGuide(isFirstStart: boolean): void {
  firstStart.value = (sessionStorage.getItem(GUIDE) ?? String(isFirstStart)) === 'true';
  if (!firstStart.value) return;
  openDrawer.value = 'terminal';
  effect(() => sessionStorage.setItem(GUIDE, String(firstStart.value)));
}

export function closeDrawer(): void {
  openDrawer.value = undefined;
  firstStart.value = false;
  focusTube();
}

export function toggleDrawer(id: string): void {
  if (openDrawer.value === id) closeDrawer();
  else openDrawer.value = id;
  firstStart.value = false;
}
