// What a kiosk's page does for itself. What visitors may do to the terminal is the backend's business.
import { effect } from '@preact/signals';
import { VISIT_ENDS_AFTER_MS } from '../../electron/protocol/kiosk.ts';
import { dismissNotice, notice } from '../backend/notice.ts';
import { inBrowser } from '../backend/port.ts';
import { showWholePage } from '../tube/attach.ts';
import { closeDrawer } from './open-drawer.ts';

/** Nobody can be counted on to dismiss a failure. */
const FAILURE_STAYS_MS = 15_000;

/** Chromium's Keyboard Lock. Without it ESC, which is one of the terminal's keys, leaves the full screen. */
type LockingNavigator = Navigator & { readonly keyboard?: { lock(): Promise<void> } };

async function fillScreen(): Promise<void> {
  if (document.fullscreenElement) return;
  await document.documentElement.requestFullscreen({ navigationUI: 'hide' });
  await (navigator as LockingNavigator).keyboard?.lock();
}

function tidyAfterVisitors(): void {
  let timer: number | undefined;
  const putOff = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      closeDrawer();
      showWholePage();
    }, VISIT_ENDS_AFTER_MS);
  };
  for (const type of ['keydown', 'pointerdown', 'wheel']) window.addEventListener(type, putOff, { passive: true });
}

export function runAsKiosk(): void {
  window.addEventListener('contextmenu', (event) => event.preventDefault());
  // A browser allows this only at a click. If it refuses, the next click asks again.
  if (inBrowser) window.addEventListener('click', () => void fillScreen().catch(() => undefined));
  tidyAfterVisitors();
  effect(() => {
    const timer = notice.value?.failure ? setTimeout(dismissNotice, FAILURE_STAYS_MS) : undefined;
    return () => clearTimeout(timer);
  });
}
