// The desktop shell, with a real host behind it and a stand-in for Electron in front.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { pageStandIn } from '../support/page-stand-in.ts';
import { scratchFolder } from '../support/scratch.ts';
import { electronStandIn } from './electron-stand-in.ts';

const real = { argv: process.argv, platform: process.platform };
let electron;

async function launch(
  words = [],
  { platform = 'linux', config = scratchFolder(), beforeReady = () => undefined } = {},
) {
  electron = electronStandIn();
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.doMock('../../electron/backend/page-assets.ts', () => ({
    pageAsset: async (path) => (path === '/' ? { body: Buffer.from('page'), headers: { 'X-Ours': '1' } } : undefined),
  }));
  vi.stubEnv('AFTERGLOW_CONFIG', config);
  Object.defineProperty(process, 'platform', { value: platform });
  process.argv = ['Afterglow', ...words];
  await import('../../electron/desktop/main.ts');
  beforeReady();
  electron.becomeReady();
  await expect.poll(() => electron.windows.length + electron.dialog.showErrorBox.mock.calls.length).toBe(1);
  return electron.windows[0];
}

function loadPage({ webContents }) {
  webContents.emit('did-finish-load');
  const [channel, , [port]] = webContents.postMessage.mock.lastCall;
  expect(channel).toBe('port');
  const page = pageStandIn((bytes) => port.postMessage(bytes));
  port.on('message', ({ data }) => page.take(data)).start();
  return page;
}

const menuItems = () =>
  electron.Menu.setApplicationMenu.mock.lastCall[0].flatMap((menu) => [menu, ...(menu.submenu ?? [])]);
const click = (label, window) =>
  menuItems()
    .find((item) => item.label?.startsWith(label) && item.click)
    .click({}, window);
const prevented = (emitter, name, ...rest) => {
  const preventDefault = vi.fn();
  emitter.emit(name, { preventDefault }, ...rest);
  return preventDefault.mock.calls.length === 1;
};

function plotFile() {
  const path = join(scratchFolder(), 'a plot.tek');
  writeFileSync(path, '\x1d\x2c\x66\x30\x40\x5f\x1fDONE');
  return path;
}

afterEach(() => {
  for (const window of electron.BrowserWindow.getAllWindows()) window.destroy();
  process.argv = real.argv;
  Object.defineProperty(process, 'platform', { value: real.platform });
});

test('the window is sandboxed and isolated, and cannot leave our page', async () => {
  const { options, webContents, loadURL } = await launch();
  expect(options.webPreferences).toEqual({
    preload: expect.stringMatching(/preload\.cjs$/),
    sandbox: true,
    contextIsolation: true,
    spellcheck: false,
  });
  expect(loadURL).toHaveBeenCalledWith('app://afterglow/');
  expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  expect(prevented(webContents, 'will-navigate')).toBe(true);
  expect(prevented(webContents, 'will-attach-webview')).toBe(true);
});

test('the scheme is registered before the app is ready, and serves only our files', async () => {
  await launch([], { beforeReady: () => expect(electron.protocol.registerSchemesAsPrivileged).toHaveBeenCalledOnce() });
  const [scheme, serve] = electron.protocol.handle.mock.lastCall;
  expect(scheme).toBe('app');
  expect((await serve({ url: 'app://afterglow/' })).headers.get('X-Ours')).toBe('1');
  expect((await serve({ url: 'app://other/' })).status).toBe(404);
  expect((await serve({ url: 'app://afterglow/desktop.js' })).status).toBe(404);
});

test('the page may use the clipboard, and not the camera or a serial port of its own', async () => {
  await launch();
  const { setPermissionCheckHandler, setPermissionRequestHandler } = electron.session.defaultSession;
  const asked = ['clipboard-read', 'media', 'serial', 'openExternal'];
  expect(asked.map((name) => setPermissionCheckHandler.mock.lastCall[0]({}, name))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  const granted = [];
  for (const name of asked) setPermissionRequestHandler.mock.lastCall[0]({}, name, (yes) => granted.push(yes));
  expect(granted).toEqual([true, false, false, false]);
});

test('keys and frames cross the port, and a reloaded page gets the same picture', async () => {
  const window = await launch(['--no-sandbox', '--model', 'hz1500', '--fast', 'exec:echo READY; cat']);
  const page = loadPage(window);
  await expect.poll(page.screen).toContain('READY');
  page.type('HELLO');
  await expect.poll(page.screen).toContain('HELLO');
  await expect.poll(loadPage(window).screen).toBe(page.screen());
});

test('off macOS no menu item takes a control key from the host', async () => {
  await launch();
  expect(menuItems().filter(({ accelerator }) => accelerator)).toEqual([]);
  expect(menuItems().flatMap(({ role }) => role ?? [])).toEqual(['togglefullscreen']);
});

test('each window has a terminal of its own, and a menu acts on the focused one', async () => {
  const first = await launch(['--model', 'tek4015']);
  click('New Window', first);
  await expect.poll(() => electron.windows.length).toBe(2);
  const pages = electron.windows.map(loadPage);
  click('Switches', electron.windows[1]);
  await expect
    .poll(() => pages.map(({ status, menus }) => [status.model, menus]))
    .toEqual([
      ['tek4015', []],
      ['hz1500', ['switches']],
    ]);
});

test('a native dialog chooses where captured text goes', async () => {
  const page = loadPage(await launch(['exec:cat']));
  const filePath = join(scratchFolder(), 'log.txt');
  electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
  page.send({ type: 'capture', on: true });
  await expect.poll(() => [page.status.capture, page.status.link?.state]).toEqual([filePath, 'open']);
  page.type('KEPT');
  await expect.poll(() => readFileSync(filePath, 'utf8')).toContain('KEPT');
});

test('Open plays the file that the native dialog chose', async () => {
  const window = await launch(['--model', 'tek4015']);
  const page = loadPage(window);
  electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: [plotFile()] });
  click('Open', window);
  await expect.poll(page.screen).toContain('DONE');
});

test('a double-clicked plot opens on the storage tube, by argument or by the macOS event', async () => {
  await expect.poll(loadPage(await launch([plotFile()])).screen).toContain('DONE');
  electron.windows[0].close();
  const beforeReady = () => expect(prevented(electron.app, 'open-file', plotFile())).toBe(true);
  await expect.poll(loadPage(await launch([], { platform: 'darwin', beforeReady })).screen).toContain('DONE');
});

test('a kiosk is full screen with no menu', async () => {
  const window = await launch(['--kiosk']);
  expect(window.options.kiosk).toBe(true);
  expect(window.removeMenu).toHaveBeenCalled();
  expect(loadPage(window).welcome.kiosk).toBe(true);
});

test('on a Mac a kiosk has an empty menu, opens no file, and comes back as the same kiosk', async () => {
  const words = ['--kiosk', '--between-visitors', 'stay', '--model', 'h19', '--record', join(scratchFolder(), 'day')];
  const beforeReady = () => prevented(electron.app, 'open-file', plotFile());
  const first = await launch(words, { platform: 'darwin', beforeReady });
  expect([menuItems(), first.options.kiosk]).toEqual([[], true]);
  first.close();
  prevented(electron.app, 'open-file', plotFile());
  await expect.poll(() => (electron.app.emit('activate'), electron.windows.length)).toBe(2);
  const page = loadPage(electron.windows[1]);
  await expect.poll(() => [page.welcome.kiosk, page.status.model]).toEqual([true, 'h19']);
  expect(electron.windows.map(({ options }) => options.kiosk)).toEqual([true, true]);
});

/** A paste that will not end by itself. */
async function windowWithJob(options) {
  const window = await launch(['--set', 'char-delay=10000', 'exec:cat'], options);
  const page = loadPage(window);
  await expect.poll(() => page.status.link?.state).toBe('open');
  expect([...electron.blockers]).toEqual([]);
  page.send({ type: 'paste', text: 'A LONG LISTING' });
  await expect.poll(() => page.status.job).toBe('the paste');
  return { window, page };
}

test('the computer is kept awake for as long as a job runs', async () => {
  const { page } = await windowWithJob();
  expect([...electron.blockers.values()]).toEqual(['prevent-app-suspension']);
  page.send({ type: 'power', on: false });
  await expect.poll(() => electron.blockers.size).toBe(0);
});

test.for([{ type: 'capture' }, { type: 'capture', raw: true }, { type: 'record', unechoed: false }])(
  'and during %j, until it stops or its window closes',
  async (request) => {
    const window = await launch(['exec:cat']);
    const page = loadPage(window);
    for (const on of [true, false, true]) {
      electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(scratchFolder(), 'kept') });
      page.send({ ...request, on });
      await expect.poll(() => electron.blockers.size).toBe(Number(on));
    }
    window.close();
    expect([window.closed, electron.blockers.size]).toEqual([true, 0]);
  },
);

test('closing a window during a job asks first, and only once at a time', async () => {
  const { window } = await windowWithJob();
  const { showMessageBox } = electron.dialog;
  const cancel = Promise.resolve({ response: 1 });
  showMessageBox.mockReturnValueOnce(cancel).mockResolvedValueOnce({ response: 0 });
  window.close();
  window.close();
  await new Promise(setImmediate);
  expect(showMessageBox.mock.calls).toEqual([
    [window, expect.objectContaining({ message: 'Close the window and cancel the paste?', defaultId: 1, cancelId: 1 })],
  ]);
  expect(window.closed).toBeUndefined();
  window.close();
  await expect.poll(() => window.closed).toBe(true);
});

test.for([true, false])('on a Mac, a yes to that goes on with a Quit that was asked for: %s', async (quits) => {
  const { window } = await windowWithJob({ platform: 'darwin' });
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  if (quits) electron.app.emit('before-quit');
  window.close();
  await expect.poll(() => window.closed).toBe(true);
  expect(electron.app.quit).toHaveBeenCalledTimes(Number(quits));
});

test.for([
  ['+Alt +1 -Alt -1', true],
  ['+Alt +1 -1 -Alt', true],
  ['+Alt +Enter +Alt -Alt', true],
  ['+Alt -Alt', false],
  ['+1 -1 +Alt -Alt', false],
])('whether the keys %s keep the release of Alt from the menu bar: %s', async ([keys, kept]) => {
  const { webContents } = await launch();
  let alt = false;
  const withheld = keys.split(' ').filter((move) => {
    const [type, key] = [move[0] === '+' ? 'keyDown' : 'keyUp', move.slice(1)];
    const isAutoRepeat = key === 'Alt' && alt && type === 'keyDown';
    if (key === 'Alt') alt = type === 'keyDown';
    return prevented(webContents, 'before-input-event', { type, key, alt, isAutoRepeat });
  });
  expect(withheld).toEqual(kept ? ['-Alt'] : []);
});

test('wrong usage is told in a dialog', async () => {
  await launch(['--model', 'vt220']);
  expect(electron.dialog.showErrorBox.mock.lastCall[1]).toContain('hz1500');
  expect(electron.app.exit).toHaveBeenCalledWith(1);
});

test('quitting waits until the settings are written', async () => {
  const window = await launch();
  const page = loadPage(window);
  page.send({ type: 'set', name: 'baud', value: '300' });
  await expect.poll(() => page.status.framing?.baud).toBe(300);
  window.close();
  expect(electron.app.quit).toHaveBeenCalledOnce();
  const last = join(process.env.AFTERGLOW_CONFIG, 'last.json');
  const writtenAtQuit = new Promise((resolve) => electron.app.exit.mockImplementation(() => resolve(existsSync(last))));
  expect(prevented(electron.app, 'will-quit')).toBe(true);
  expect(await writtenAtQuit).toBe(true);
});

async function quit() {
  for (const window of electron.BrowserWindow.getAllWindows()) window.close();
  prevented(electron.app, 'will-quit');
  await expect.poll(() => electron.app.exit).toHaveBeenCalled();
}

test('a window comes back in its place, or on the screen if that place has gone', async () => {
  const config = scratchFolder();
  const first = await launch([], { config });
  first.bounds = { x: 40, y: 50, width: 900, height: 700 };
  first.maximize();
  await quit();
  const second = await launch([], { config });
  expect([second.bounds, second.isMaximized()]).toEqual([first.bounds, true]);
  second.bounds = { x: 2500, y: 50, width: 2400, height: 700 };
  await quit();
  const { options } = await launch([], { config });
  expect([options.x, options.width, options.height]).toEqual([undefined, 1920, 700]);
});

test('two windows each come back with their own settings', async () => {
  const config = scratchFolder();
  async function openBoth() {
    click('New Window', await launch([], { config }));
    await expect.poll(() => electron.windows.length).toBe(2);
    return electron.windows.map(loadPage);
  }
  const models = (pages) => () => pages.map(({ status }) => status.model);
  const pages = await openBoth();
  pages[0].send({ type: 'model', name: 'h19' });
  pages[1].send({ type: 'model', name: 'esprit' });
  await expect.poll(models(pages)).toEqual(['h19', 'esprit']);
  await quit();
  await expect.poll(models(await openBoth())).toEqual(['h19', 'esprit']);
});

test('the arguments may come after --', async () => {
  const page = loadPage(await launch(['--', 'demo:', '--model', 'h19']));
  await expect.poll(() => page.status.model).toBe('h19');
});

test.for([['ports'], ['--help'], ['--model', 'h19', 'render', '-o', 'out.png', '-'], ['check', '--baud', 'x']])(
  '%j goes to the command line, and opens no window',
  async (words, { onTestFinished }) => {
    const spawnSync = vi.fn(() => ({ status: 2 }));
    vi.doMock('node:child_process', async (original) => ({ ...(await original()), spawnSync }));
    onTestFinished(() => vi.doUnmock('node:child_process'));
    // Vitest turns process.exit into an error.
    await expect(launch(words)).rejects.toThrow('"2"');
    const [binary, [script, ...passed], { env }] = spawnSync.mock.lastCall;
    expect([binary, passed, env.ELECTRON_RUN_AS_NODE]).toEqual([process.execPath, words, '1']);
    expect([script, electron.windows]).toEqual([expect.stringMatching(/afterglow\.js$/), []]);
  },
);
