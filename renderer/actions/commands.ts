// What a native menu, a shortcut or a button can ask of the page.
import type { MenuCommand } from '../../electron/protocol/messages.ts';
import { currentModel, kiosk, prefer, status } from '../backend/session.ts';
import { focusToolbar } from '../controls/focus.ts';
import { mountedTube } from '../tube/attach.ts';
import { copy, paste } from './clipboard.ts';
import { saveFile } from './files.ts';
import { toggleDrawer } from './open-drawer.ts';

export type Command = MenuCommand | 'toolbar';

const KIOSK_COMMANDS: readonly Command[] = ['switches', 'keyboard', 'toolbar'];

async function saveScreenshot(): Promise<void> {
  const picture = await mountedTube.value?.screenshot();
  if (picture) saveFile(`${currentModel.value.name}.png`, picture);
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
    case 'copy':
      void copy();
      break;
    case 'paste':
      void paste();
      break;
    case 'screenshot':
      void saveScreenshot();
      break;
    default:
      toggleDrawer(command);
  }
}
