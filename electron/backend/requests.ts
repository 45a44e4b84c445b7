// What each request from a page does.
import { termCommand } from '../analysis/identify.ts';
import { findKey } from '../protocol/keyboard.ts';
import type { Operation, Request } from '../protocol/messages.ts';
import type { Backend } from './backend.ts';
import type { Viewer } from './viewer.ts';

type RequestType = Request['type'];
type RequestOf<T extends RequestType> = Extract<Request, { type: T }>;
/** A sentence that a handler resolves with is shown to the user, and so is what it throws. */
type Handler<R> = (request: R, backend: Backend, viewer: Viewer) => unknown;

const operate: Handler<Operation> = (operation, { session, recordings }) => {
  // The live terminal is out of sight behind a replay.
  if (!recordings.replay) session.operate(operation);
};
/** The link's status shows a failure to open, so it needs no notice as well. */
const quietly = (opening: Promise<void>): Promise<void> => opening.catch(() => undefined);

const HANDLERS: { [T in RequestType]: Handler<RequestOf<T>> } = {
  press(operation, backend, viewer) {
    const { stroke } = operation;
    const { keyboard } = backend.emulator.terminal.model.descriptor;
    if ('key' in stroke && findKey(keyboard, stroke.key)) viewer.keysDown.add(stroke.key);
    operate(operation, backend, viewer);
  },
  lift(operation, { session }, viewer) {
    viewer.keysDown.delete(operation.key);
    session.operate(operation);
  },
  set: operate,
  flip: operate,
  power: operate,
  crosshair: operate,
  clock: operate,

  ack: (_, __, viewer) => viewer.acknowledge(),
  repaint: (_, __, viewer) => viewer.feed.repaint(),
  'view-page': ({ page }, _, viewer) => viewer.feed.showPage?.(page),
  answer: ({ id, text }, { questions }) => questions.answer(id, text ?? undefined),

  model({ name }, { session, settings, recordings }) {
    recordings.stopReplay();
    const typeBefore = session.emulator.terminal.core.terminalType;
    settings.changeModel(name);
    const { terminalType } = session.emulator.terminal.core;
    const { live, status } = session.connection;
    if (terminalType === typeBefore || !live || !/^(exec|ssh|telnet):/i.test(status.address)) return undefined;
    return `The host was told of another terminal. Reconnect, or give it "${termCommand(terminalType)}".`;
  },
  connect({ address }, { settings, recordings }) {
    recordings.stopReplay();
    settings.connect(address);
  },
  release: (_, { session }) => session.connection.release(),
  reconnect: (_, { session }) => quietly(session.connection.reconnect()),
  ssh: ({ changes }, { settings }) => settings.changeSsh(changes),
  line: ({ text }, { settings }) => settings.setLine(text),
  'check-adapter': (_, { adapterCheck }) => adapterCheck.run(),
  'end-check': (_, { adapterCheck }) => adapterCheck.end(),
  fast: ({ on }, { settings }) => settings.setFast(on),
  aux: ({ address }, { session }) => session.aux.connect(address ?? undefined),
  'watch-ports'({ on }, backend, viewer) {
    viewer.watchingPorts = on;
    backend.watch();
  },

  async paste({ text }, { session }) {
    await session.transfers.paste(text);
  },
  send: (request, { files }) => files.send(request),
  receive: (request, { files }) => files.receive(request),
  capture: ({ on }, { files }) => files.capture(on),
  'cancel-transfer': (_, { session }) => session.transfers.cancel(),
  play: ({ file, atOnce }, { files }) => files.play(file, atOnce),
  record: (request, { files }) => files.record(request),
  replay: (control, { recordings }) => recordings.controlReplay(control),
  'close-replay': (_, { recordings }) => recordings.stopReplay(),
  export: (request, { files, emulator }, viewer) => files.export(request, emulator, viewer),
  'discard-copy': ({ copy }, { emulator }) => emulator.stored?.discardCopy(copy),
  'tear-off-paper': (_, { session }) => session.aux.tearOff(),

  analyse({ on }, backend, viewer) {
    viewer.analyse(on);
    backend.watch();
  },
  hint: ({ action, id }, { doctor }) => doctor[action](id),
  'find-baud': ({ sendReturn }, { doctor }) => doctor.findBaud(sendReturn),
  'end-find-baud': ({ take }, { doctor }) => doctor.endFindBaud(take),

  prefer: ({ preferences }, { settings }) => settings.prefer(preferences),
  profile: ({ action, name }, { settings }) => settings[action](name),
};

/** All that a museum's visitors may ask for: nothing that reaches a file or chooses a link. */
export const KIOSK_REQUESTS: ReadonlySet<RequestType> = new Set([
  ...(['press', 'lift', 'set', 'flip', 'power', 'crosshair', 'clock'] as const),
  ...(['ack', 'repaint', 'view-page', 'answer', 'reconnect', 'prefer'] as const),
]);

/** Those that change what the next start comes back to. */
export const REMEMBERED_REQUESTS: ReadonlySet<RequestType> = new Set([
  ...(['set', 'flip', 'model', 'connect', 'ssh', 'line', 'fast', 'aux', 'prefer', 'profile'] as const),
  ...(['hint', 'end-find-baud'] as const),
]);

/** Those that use the line or choose its rate, and so first end a search for the baud rate or a test of the adapter. */
export const LINE_REQUESTS: ReadonlySet<RequestType> = new Set([
  ...(['paste', 'send', 'receive', 'play', 'connect', 'release', 'reconnect'] as const),
  ...(['set', 'flip', 'model', 'line', 'profile', 'check-adapter'] as const),
]);

export function handleRequest<T extends RequestType>(
  request: RequestOf<T> & { type: T },
  backend: Backend,
  viewer: Viewer,
): unknown {
  return HANDLERS[request.type](request, backend, viewer);
}
