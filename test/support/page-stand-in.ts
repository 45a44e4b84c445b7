// A page without a browser: it applies each frame as the real one does, and keeps what it is told.
import { Paper } from '../../electron/picture/paper.ts';
import { applyRaster } from '../../electron/picture/raster-diff.ts';
import { visibleText } from '../../electron/picture/raster.ts';
import { legibleText } from '../../electron/picture/strikes.ts';
import { decodeMessage, encodeMessage } from '../../electron/protocol/codec.ts';

/** `post` carries bytes to the backend, and the backend's go to `take`. With `acking` off it stalls. */
export function pageStandIn(post) {
  const page = {
    acking: true,
    frames: [],
    notices: [],
    files: [],
    menus: [],
    status: {},
    history: [],
    printout: '',
    marks: [],
    text: [],
    send: (request) => post(encodeMessage(request)),
    type(text) {
      for (const character of text) page.send({ type: 'press', stroke: { character, ctrl: false } });
    },
    screen: () => page.text.join('\n'),
    take(bytes) {
      const message = decodeMessage(bytes);
      if (message.type === 'welcome') page.welcome = message;
      if (message.type === 'notice') page.notices.push(message.text);
      if (message.type === 'file') page.files.push(message.file);
      if (message.type === 'menu') page.menus.push(message.command);
      if (message.type === 'frame') takeFrame(message);
    },
  };

  function takeFrame(frame) {
    const { status, picture, history, printout } = frame;
    page.frames.push(frame);
    Object.assign(page.status, status);
    const { tube } = page.welcome.models.find(({ name }) => name === page.status.model);
    if (status.model) page.picture = page.stored = page.paper = undefined;
    if (picture?.kind === 'raster') page.text = visibleText((page.picture = applyRaster(page.picture, picture)), tube);
    if (picture?.kind === 'storage') {
      page.stored = picture;
      page.marks = [...(picture.restart ? [] : page.marks), ...picture.marks];
      page.text = picture.text ?? page.text;
    }
    if (picture?.kind === 'paper') {
      (page.paper ??= new Paper(0)).apply(picture);
      page.text = page.paper.rows().map(legibleText);
    }
    if (history) page.history = [...(history.restart ? [] : page.history), ...history.items];
    if (printout) {
      (page.printoutPaper ??= new Paper(0)).apply(printout);
      page.printout = page.printoutPaper.rows().map(legibleText).join('\n');
    }
    if (page.acking) queueMicrotask(() => page.send({ type: 'ack' }));
  }
  return page;
}
