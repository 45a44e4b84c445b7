// Holds off idle sleep, and macOS's slowing of an app that is out of sight, while a window has work in hand.
import { powerSaveBlocker, type BrowserWindow } from 'electron';
import type { Commands } from '../backend/commands.ts';

export function keepAwake(window: BrowserWindow, commands: Commands): void {
  let blocker: number | undefined;
  const hold = (wanted: boolean): void => {
    if (wanted) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  };
  const open = new AbortController();
  hold(commands.working);
  commands.session.on('change', () => hold(commands.working), open.signal);
  window.on('closed', () => {
    open.abort();
    hold(false);
  });
}
