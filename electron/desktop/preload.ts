// Passes the backend's port from the isolated world to the page. The page is given nothing else of Electron's.
import { ipcRenderer } from 'electron';

declare const window: { postMessage(message: string, targetOrigin: string, transfer: unknown[]): void };

ipcRenderer.on('port', (event) => window.postMessage('port', '*', [...(event.ports as unknown[])]));
