// The native menus. Ctrl+W, Q, R, M and C belong to the host computer, so off macOS no item has a role that would
// claim one. The page has the app's Ctrl+Shift shortcuts, since only it knows which of them a model takes for itself.
import { app, type MenuItemConstructorOptions as Item } from 'electron';
import type { PagePort } from '../backend/backend.ts';
import { TerminalWindow } from './window.ts';

function onWindow(label: string, act: (window: TerminalWindow) => unknown): Item {
  return {
    label,
    click(_item, focused) {
      const window = TerminalWindow.of(focused);
      if (window) act(window);
    },
  };
}

const onPage = (label: string, command: Parameters<PagePort['menu']>[0]): Item =>
  onWindow(label, ({ page }) => page?.menu(command));

export function menuTemplate(newWindow: () => void): Item[] {
  const mac = process.platform === 'darwin';
  const pick = (onMac: Item[], elsewhere: Item[] = []): Item[] => (mac ? onMac : elsewhere);
  const separator: Item = { type: 'separator' };
  const file: Item[] = [
    { label: 'New Window', accelerator: mac ? 'Cmd+N' : undefined, click: newWindow },
    { ...onWindow('Open Plot or Recording…', (window) => window.openFile()), accelerator: mac ? 'Cmd+O' : undefined },
    onPage('Send and Receive…', 'files'),
    onPage('Save Screenshot…', 'screenshot'),
    separator,
    ...pick(
      [{ role: 'close' }],
      [
        { label: 'Close Window', click: (_item, focused) => focused?.close() },
        { label: 'Quit', click: () => app.quit() },
      ],
    ),
  ];
  const terminal: Item[] = [
    onPage('Connect…', 'connect'),
    onPage('Switches…', 'switches'),
    onPage('Profiles…', 'profiles'),
    onPage('Line Doctor…', 'doctor'),
  ];
  const view: Item[] = [
    onPage('Tube…', 'tube'),
    onPage('Next View', 'view'),
    onPage('History', 'history'),
    onPage('Keyboard', 'keyboard'),
    separator,
    { role: 'togglefullscreen' },
  ];
  return [
    ...pick([{ role: 'appMenu' }]),
    { label: 'File', submenu: file },
    ...pick([{ role: 'editMenu' }], [{ label: 'Edit', submenu: [onPage('Copy', 'copy'), onPage('Paste', 'paste')] }]),
    { label: 'Terminal', submenu: terminal },
    { label: 'View', submenu: view },
    ...pick([{ role: 'windowMenu' }]),
  ];
}
