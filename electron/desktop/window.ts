// One window, with a backend of its own at the other end of a message port.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BrowserWindow, dialog, MessageChannelMain, screen } from 'electron';
import { Backend, type PagePort } from '../backend/backend.ts';
import { WINDOW_IS_UP, type Launch } from '../backend/desktop-launch.ts';
import { askOfExisting, type PathRequest } from '../backend/paths.ts';
import { keepAltFromMenu } from './alt-key.ts';
import { askBeforeClosing } from './ask-before-closing.ts';
import { keepAwake } from './keep-awake.ts';
import { PAGE_URL } from './security.ts';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** As much of a window as must be on a display for it to be dragged back. */
const GRIP_PIXELS = 64;

/** The place that a window had, as far as the displays that are there now allow. */
function reachable({ x, y, width, height }: Electron.Rectangle): Partial<Electron.Rectangle> {
  const area = screen.getDisplayMatching({ x, y, width, height }).workArea;
  const size = { width: Math.min(width, area.width), height: Math.min(height, area.height) };
  const across = x + size.width >= area.x + GRIP_PIXELS && x <= area.x + area.width - GRIP_PIXELS;
  const down = y >= area.y && y <= area.y + area.height - GRIP_PIXELS;
  return across && down ? { x, y, ...size } : size;
}

export class TerminalWindow {
  private static readonly byWindow = new WeakMap<Electron.BaseWindow, TerminalWindow>();
  private static readonly closing = new Set<Promise<void>>();
  page: PagePort | undefined;
  private readonly window: BrowserWindow;

  static async open({ options, link }: Launch): Promise<void> {
    const backend: Backend = await Backend.create(options, link, (request) => opened.choosePath(request));
    const opened = new TerminalWindow(backend, options.kiosk === true);
    // The page shows why a link did not open.
    backend.start().catch(() => undefined);
  }

  static of(window: Electron.BaseWindow | undefined): TerminalWindow | undefined {
    return window && TerminalWindow.byWindow.get(window);
  }

  /** Resolves when the backends of the windows that have closed are finished with their links and files. */
  static async allClosed(): Promise<void> {
    await Promise.all(TerminalWindow.closing);
  }

  private constructor(
    private readonly backend: Backend,
    kiosk: boolean,
  ) {
    let place = kiosk ? undefined : backend.beginning.slot.place();
    const window = new BrowserWindow({
      width: 1280,
      height: 860,
      ...(place && reachable(place)),
      minWidth: 640,
      minHeight: 480,
      backgroundColor: '#121212',
      icon: beside('icon.png'),
      kiosk,
      webPreferences: { preload: beside('preload.cjs'), sandbox: true, contextIsolation: true, spellcheck: false },
    });
    this.window = window;
    TerminalWindow.byWindow.set(window, this);
    if (kiosk) window.removeMenu();
    if (place?.maximized) window.maximize();
    window.webContents.on('did-finish-load', () => this.connectPage());
    if (process.env[WINDOW_IS_UP]) window.webContents.once('did-finish-load', () => console.error(WINDOW_IS_UP));
    // The backend has the picture, so a page that has crashed loses nothing.
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
    });
    keepAltFromMenu(window.webContents);
    keepAwake(window, backend.commands);
    askBeforeClosing(window, backend.commands);
    window.on('close', () => {
      if (!kiosk) place = { ...window.getNormalBounds(), maximized: window.isMaximized() };
    });
    window.on('closed', () => {
      const closing: Promise<void> = Promise.resolve(place && backend.beginning.slot.keepPlace(place))
        .then(() => backend.close())
        .finally(() => TerminalWindow.closing.delete(closing));
      TerminalWindow.closing.add(closing);
    });
    // This rejects when the window is closed before it has loaded.
    window.loadURL(PAGE_URL).catch(() => undefined);
  }

  async openFile(): Promise<void> {
    const [path] = (await dialog.showOpenDialog(this.window, { properties: ['openFile'] })).filePaths;
    if (path !== undefined) await this.backend.playPath(path);
  }

  /** The port is the page's only way to the backend, and is handed to our own page alone, so no sender needs checking. */
  private connectPage(): void {
    this.page?.close();
    const { port1, port2 } = new MessageChannelMain();
    const page = this.backend.attach((bytes) => port1.postMessage(bytes));
    this.page = page;
    port1.on('message', ({ data }) => {
      if (data instanceof Uint8Array) page.receive(data);
    });
    port1.on('close', () => page.close());
    port1.start();
    this.window.webContents.postMessage('port', null, [port2]);
  }

  private async choosePath({ title, kind, suggestion: defaultPath }: PathRequest): Promise<string | undefined> {
    if (kind === 'folder') {
      const properties = ['openDirectory' as const, 'createDirectory' as const];
      return (await dialog.showOpenDialog(this.window, { title, defaultPath, properties })).filePaths[0];
    }
    const properties = ['createDirectory' as const, ...(kind === 'file' ? ['showOverwriteConfirmation' as const] : [])];
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, { title, defaultPath, properties });
    if (canceled || kind === 'file' || !existsSync(filePath)) return canceled ? undefined : filePath;
    // The save dialogs of macOS and Windows always speak of replacing, so what will really happen is asked here.
    const question = { message: askOfExisting(filePath, kind), buttons: ['Add', 'Cancel'], cancelId: 1 };
    return (await dialog.showMessageBox(this.window, question)).response === 0 ? filePath : undefined;
  }
}
