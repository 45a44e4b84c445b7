// What the window may load and do, after Electron's security checklist. It gets the app's own files and nothing else.
import { app, protocol, session } from 'electron';
import { pageAsset } from '../backend/page-assets.ts';

export const PAGE_URL = 'app://afterglow/';
const PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write', 'fullscreen'];

/** Before the app is ready. A standard, secure scheme has an origin, relative URLs and the clipboard. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
}

export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Once the app is ready. */
export function servePage(): void {
  protocol.handle('app', async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await pageAsset(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => PERMISSIONS.includes(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, grant) => grant(PERMISSIONS.includes(permission)));
}
