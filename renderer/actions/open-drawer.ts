// Which drawer is open. There is at most one.
import { signal } from '@preact/signals';
import { firstStart } from '../backend/session.ts';
import { focusTube } from '../controls/focus.ts';

/** A `Drawer.id`. */
export const openDrawer = signal<string>();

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
