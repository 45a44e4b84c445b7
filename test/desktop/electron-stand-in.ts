// A stand-in for the `electron` module, written from its documentation. It shows how the shell wires things up, and
// nothing of how Electron itself behaves: window.spec.ts does that, where there is a binary.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export function electronStandIn() {
  const windows = [];
  /** Those in force, by their ids. */
  const blockers = new Map();
  let nextBlocker = 0;
  let becomeReady;
  let ready = false;
  const readiness = new Promise((resolve) => (becomeReady = resolve));
  const app = Object.assign(new EventEmitter(), {
    whenReady: () => readiness,
    isReady: () => ready,
    quit: vi.fn(),
    exit: vi.fn(),
  });

  class Port extends EventEmitter {
    /** A port holds its messages until it is started. */
    held = [];
    postMessage(data) {
      const event = { data: structuredClone(data) };
      if (this.other.held) this.other.held.push(event);
      else queueMicrotask(() => this.other.emit('message', event));
    }
    start() {
      for (const event of this.held.splice(0)) this.emit('message', event);
      this.held = undefined;
    }
  }

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows.filter(({ closed }) => !closed);
    webContents = Object.assign(new EventEmitter(), {
      postMessage: vi.fn(),
      setWindowOpenHandler: vi.fn(),
      reload: vi.fn(),
    });
    removeMenu = vi.fn();
    maximize = vi.fn();
    isMaximized = () => this.maximize.mock.calls.length > 0;
    getNormalBounds = () => this.bounds;
    loadURL = vi.fn(async () => undefined);
    constructor(options) {
      super();
      if (!ready) throw new Error('Cannot create BrowserWindow before app is ready');
      this.options = options;
      this.bounds = { x: options.x ?? 320, y: options.y ?? 110, width: options.width, height: options.height };
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }
    close() {
      const preventDefault = vi.fn();
      this.emit('close', { preventDefault });
      if (preventDefault.mock.calls.length === 0) this.destroy();
    }
    isDestroyed = () => this.closed === true;
    destroy() {
      this.closed = true;
      this.emit('closed');
      if (BrowserWindow.getAllWindows().length === 0) app.emit('window-all-closed');
    }
  }

  return {
    windows,
    becomeReady() {
      ready = true;
      becomeReady();
    },
    app,
    BrowserWindow,
    MessageChannelMain: class {
      port1 = new Port();
      port2 = new Port();
      constructor() {
        [this.port1.other, this.port2.other] = [this.port2, this.port1];
      }
    },
    screen: { getDisplayMatching: () => ({ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    dialog: { showErrorBox: vi.fn(), showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
    blockers,
    powerSaveBlocker: {
      start(type) {
        blockers.set(nextBlocker, type);
        return nextBlocker++;
      },
      stop: (id) => blockers.delete(id),
    },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    session: { defaultSession: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() } },
  };
}
