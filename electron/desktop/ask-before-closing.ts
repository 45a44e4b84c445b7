// Asks before a window closes during a job. The job goes on while the question is up.
import { app, dialog, type BrowserWindow } from 'electron';
import type { Commands } from '../backend/commands.ts';

export function askBeforeClosing(window: BrowserWindow, { session: { jobs } }: Commands): void {
  let state: 'open' | 'asking' | 'agreed' = 'open';
  /** A window that stays open calls off a Quit, so that is asked for again after a yes. */
  let quitting = false;
  const noteQuit = (): void => void (quitting = true);

  async function ask(job: string): Promise<void> {
    state = 'asking';
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: `Close the window and cancel ${job}?`,
      buttons: ['Close', 'Keep open'],
      defaultId: 1,
      cancelId: 1,
    });
    state = response === 0 ? 'agreed' : 'open';
    if (state === 'open') quitting = false;
    else if (!window.isDestroyed()) window.close();
    if (quitting) app.quit();
  }

  app.on('before-quit', noteQuit);
  window.on('closed', () => app.off('before-quit', noteQuit));
  window.on('close', (event) => {
    if (jobs.name === undefined || state === 'agreed') return;
    event.preventDefault();
    if (state === 'open') void ask(jobs.name);
  });
}
