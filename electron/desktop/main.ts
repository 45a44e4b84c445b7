// The desktop app's main process: its start, its windows and its end.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { app, BrowserWindow, dialog, Menu } from 'electron';
import { isForCommandLine, ownArguments, parseLaunch, plotLaunch, type Launch } from '../backend/desktop-launch.ts';
import { menuTemplate } from './menu.ts';
import { lockDown, registerScheme, servePage } from './security.ts';
import { TerminalWindow } from './window.ts';

const AS_IT_WAS_LEFT: Launch = { options: {}, link: undefined };

async function open(launch: () => Launch): Promise<void> {
  try {
    await TerminalWindow.open(launch());
  } catch (error) {
    dialog.showErrorBox('Afterglow', (error as Error).message);
    if (BrowserWindow.getAllWindows().length === 0) app.exit(1);
  }
}

/** The last window must first have let go of its port and its settings. */
function reopenOnActivate(launch: () => Launch): void {
  let reopening = false;
  app.on('activate', () => {
    if (reopening || BrowserWindow.getAllWindows().length > 0) return;
    reopening = true;
    void TerminalWindow.allClosed()
      .then(() => open(launch))
      .finally(() => (reopening = false));
  });
}

/** It blocks, so that Electron never goes on to look for a display. */
function runCommand(words: readonly string[]): never {
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL('afterglow.js', import.meta.url)), ...words], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  process.exit(status ?? 1);
}

/** On macOS the menu, the Dock and the Finder outlast a window, and none of them may lead to an ordinary one. */
async function startKiosk(words: readonly string[]): Promise<void> {
  await app.whenReady();
  servePage();
  // macOS keeps the menu that it has if it is given null.
  Menu.setApplicationMenu(Menu.buildFromTemplate([]));
  await open(() => parseLaunch(words));
  reopenOnActivate(() => {
    const { options, link } = parseLaunch(words);
    // A recording is made to a new file, which the first window has taken.
    return { options: { ...options, record: undefined }, link };
  });
}

async function start(words: readonly string[]): Promise<void> {
  // On macOS a double-clicked file comes as an event, which may be before the app is ready.
  const earlyPlots: string[] = [];
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (app.isReady()) void open(() => plotLaunch(path));
    else earlyPlots.push(path);
  });
  await app.whenReady();

  servePage();
  const newWindow = (): void => void open(() => AS_IT_WAS_LEFT);
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(newWindow)));
  for (const path of earlyPlots) await open(() => plotLaunch(path));
  if (earlyPlots.length === 0) await open(() => parseLaunch(words));
  reopenOnActivate(() => AS_IT_WAS_LEFT);
}

const words = ownArguments(process.argv, process.defaultApp);
if (isForCommandLine(words)) runCommand(words);
// An app that is started from the Finder begins in the root folder, which is no place for a shell.
if (process.cwd() === '/') process.chdir(app.getPath('home'));
registerScheme();
lockDown();
app.on('window-all-closed', () => {
  if (process.platform !== 'darwin') app.quit();
});
// Ports are closed, programs ended and settings written before the process goes.
// A second `quit` would be ignored if it came before Electron had finished with the first.
app.once('will-quit', (event) => {
  event.preventDefault();
  void TerminalWindow.allClosed().then(() => app.exit(0));
});
// Awaiting readiness at the top level of an ES module would deadlock.
void (words.includes('--kiosk') ? startKiosk(words) : start(words));
