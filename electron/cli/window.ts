// `afterglow` with no command: the desktop window, or the same page in a browser where Electron does not run.
import { spawn } from 'node:child_process';
import { resolveLaunch, type LaunchOptions } from '../settings/launch.ts';
import { findElectron, runElectron } from './electron.ts';
import { warn } from './report.ts';

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command = 'xdg-open', ...words] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (openers[process.platform] ?? []);
  spawn(command, [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started. Open the URL above in one.'))
    .unref();
}

export async function openWindow(options: LaunchOptions, link: string | undefined): Promise<void> {
  // Wrong usage is reported here, where there is a terminal to report it on.
  const settings = await resolveLaunch(options, link, warn);
  if (options.script !== undefined) await (await import('../backend/script/script.ts')).readLinkScript(settings, warn);
  const { env, platform } = process;
  const hasDisplay = platform === 'darwin' || platform === 'win32' || Boolean(env.DISPLAY ?? env.WAYLAND_DISPLAY);
  const electron = findElectron(hasDisplay && !env.ELECTRON_SKIP_BINARY_DOWNLOAD);
  if (electron && hasDisplay) {
    const failure = await runElectron(electron, process.argv.slice(2));
    if (failure === undefined) return;
    warn(`Electron stopped before its window was up, so the terminal opens in a browser.\n${failure}`);
  } else {
    warn(
      `There is no ${electron ? 'display for Electron' : 'Electron binary'} here, so the terminal opens in a browser.`,
    );
  }
  const { serve } = await import('./serve.ts');
  openBrowser(await serve(options, link, 0, 'show'));
}
