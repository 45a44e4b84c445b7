// What a native menu, a shortcut or a button can ask of the page.
import { signal } from '@preact/signals';
import { datedName } from '../../electron/protocol/dated-name.ts';
import type { MenuCommand } from '../../electron/protocol/messages.ts';
import { notify } from '../backend/notice.ts';
import { send } from '../backend/port.ts';
import { currentModel, kiosk, prefer, status } from '../backend/session.ts';
import { editedField, focusSearch, focusToolbar } from '../controls/focus.ts';
import { copy, paste } from './clipboard.ts';
import { saveFile } from './files.ts';
import { openDrawer, toggleDrawer } from './open-drawer.ts';
import { nextView } from './view.ts';

export type Command = MenuCommand | 'toolbar' | 'change-over';

const KIOSK_COMMANDS: readonly Command[] = ['switches', 'tube', 'view', 'keyboard', 'toolbar', 'change-over'];

/** The cabinet sets this, since it knows how much of itself the view shows. */
export const screenshotTaker = signal<() => Promise<Blob>>();

async function saveScreenshot(): Promise<void> {
  const name = datedName(currentModel.value.name, 'png');
  try {
    const picture = await screenshotTaker.value?.();
    if (picture) saveFile(name, picture);
  } catch (error) {
    notify((error as Error).message, true);
  }
}

/** Opens the drawer at its search, goes back to that from the tube, and closes the drawer from there. */
function searchHistory(): void {
  if (openDrawer.value !== 'history' || editedField()) toggleDrawer('history');
  // The drawer is drawn in the microtask before this one, and the next key must not reach the host.
  queueMicrotask(focusSearch);
}

export function runCommand(command: Command): void {
  if (kiosk.value && !KIOSK_COMMANDS.includes(command)) return;
  switch (command) {
    case 'toolbar':
      focusToolbar();
      break;
    case 'keyboard':
      prefer({ keyboard: !status.preferences.keyboard });
      break;
    case 'change-over':
      if (status.plot !== null) send({ type: 'show-plot', on: status.plot === 'hidden' });
      break;
    case 'view':
      nextView();
      break;
    case 'copy':
      void copy();
      break;
    case 'paste':
      void paste();
      break;
    case 'screenshot':
      void saveScreenshot();
      break;
    case 'history':
      searchHistory();
      break;
    default:
      toggleDrawer(command);
  }
}
