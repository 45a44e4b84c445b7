// What each request from a page does.
import type { Doctor } from '../analysis/doctor.ts';
import type { AdapterCheck } from '../analysis/session-check.ts';
import { findKey } from '../protocol/keyboard.ts';
import { parseLine } from '../protocol/line-setting.ts';
import type { Operation, Request, RequestOf } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { withKey } from '../settings/key-map.ts';
import { cableSetBy } from '../terminals/named-values.ts';
import type { EmulatorView } from '../session/views.ts';
import { describeCharacter } from '../transfer/listing.ts';
import type { Transfers } from '../transfer/transfers.ts';
import type { Files } from './files.ts';
import type { Profiles } from './profiles.ts';
import type { Questions } from './questions.ts';
import type { Recordings } from './recordings.ts';
import type { Sending } from './sending.ts';
import type { Viewer } from './viewer.ts';

/** What requests act on. */
export interface Services {
  readonly session: Session;
  /** The one on show, which during a replay is not the session's. */
  readonly emulator: EmulatorView;
  readonly profiles: Profiles;
  readonly transfers: Transfers;
  readonly sending: Sending;
  readonly files: Files;
  readonly recordings: Recordings;
  readonly doctor: Doctor;
  readonly adapterCheck: AdapterCheck;
  readonly questions: Questions;
  /** Call when a viewer starts or stops looking at the ports or the analyser. */
  watch(): void;
}

type RequestType = Request['type'];
/** A sentence that a handler resolves with is shown to the user, and so is what it throws. */
type Handler<R> = (request: R, services: Services, viewer: Viewer) => unknown;

const operate: Handler<Operation> = (operation, { session, recordings, emulator }) => {
  // The live terminal is out of sight behind a replay. The cable's settings are no part of that, and stay the live ones.
  if (!recordings.replay || cableSetBy(emulator.terminal.model, operation)) session.operate(operation);
};
/** The link's status shows a failure to open, so it needs no notice as well. */
const quietly = (opening: Promise<void>): Promise<void> => opening.catch(() => undefined);

function checkNoTransfer({ transfers }: Services): void {
  if (transfers.busy) throw new Error('The line is in use. Wait, or cancel that first.');
}

const HANDLERS: { [T in RequestType]: Handler<RequestOf<T>> } = {
  press(operation, services, viewer) {
    const { stroke } = operation;
    const instead = viewer.feed.intercept?.(stroke);
    if (instead !== undefined) return instead;
    const { core, model } = services.emulator.terminal;
    const { keyboard } = model.descriptor;
    if (!services.sending.admits(stroke)) return undefined;
    if ('character' in stroke && !core.canType(stroke.character)) {
      throw new Error(`This terminal has no key for ${describeCharacter(stroke.character)}.`);
    }
    if ('key' in stroke && findKey(keyboard, stroke.key)) viewer.keysDown.add(stroke.key);
    return operate(operation, services, viewer);
  },
  lift(operation, { session }, viewer) {
    viewer.keysDown.delete(operation.key);
    session.operate(operation);
  },
  'mapped-key'() {
    throw new Error('A page sends a mapped key as a press, and not as its text.');
  },
  set: operate,
  flip: operate,
  'read-switches': operate,
  power: operate,
  crosshair: operate,
  clock: operate,

  ack: (_, __, viewer) => viewer.acknowledge(),
  repaint: (_, __, viewer) => viewer.feed.repaint(),
  'view-page': ({ page }, _, viewer) => viewer.feed.showPage?.(page),
  answer: ({ id, text }, { questions }) => questions.answer(id, text ?? undefined),

  model({ name }, { session, recordings }) {
    recordings.stopReplay();
    session.chooseModel(name);
  },
  connect({ address }, { session, recordings }) {
    recordings.stopReplay();
    void quietly(session.connect(address));
  },
  release: (_, { session }) => session.connection.release(),
  reconnect: (_, { session }) => quietly(session.connection.reconnect()),
  ssh: (change, { session }) => session.choose(change),
  line({ text }, { session }) {
    const { baud, frame, stopBits } = text === '' ? {} : parseLine(text);
    session.choose({ type: 'set', baud, cable: { frame, stopBits } });
  },
  'map-key'(request, { session }, viewer) {
    const { name: model, keyboard } = session.terminal.model.descriptor;
    if (request.text !== null)
      withKey(session.settings.keys, keyboard, request.key, request.text, (text) => viewer.notice(text, true));
    session.choose({ ...request, model });
  },
  'check-adapter'(_, services) {
    checkNoTransfer(services);
    return services.adapterCheck.run();
  },
  'end-check': (_, { adapterCheck }) => adapterCheck.end(),
  fast: ({ on }, { session }) => session.choose({ type: 'set', fast: on }),
  aux: ({ address }, { session }) => session.connectAux(address ?? undefined),
  'watch-ports'({ on }, services, viewer) {
    viewer.watchingPorts = on;
    services.watch();
  },

  paste: ({ text }, { sending }) => sending.paste(text),
  send: (request, { sending }) => sending.send(request),
  receive: (request, { sending }) => sending.receive(request),
  'go-on': (_, { sending }) => sending.goOn(),
  'finish-kermit': (_, { sending }) => sending.finishKermit(),
  'decline-zmodem': (_, { sending }) => sending.offer.decline(),
  'cancel-transfer': (_, { transfers }) => transfers.stop(),
  'pause-transfer': ({ on }, { transfers }) => transfers.pause(on),
  'dismiss-transfer': (_, { transfers }) => transfers.dismiss(),
  capture: (request, { files }) => files.capture(request),
  play: (request, { files }, viewer) => files.player.playFromPage(request, viewer),
  piece: (request, { files }, viewer) => files.player.takePiece(request, viewer),
  record: (request, { files }) => files.record(request),
  replay: (control, { recordings }) => recordings.controlReplay(control),
  'close-replay': (_, { recordings }) => recordings.stopReplay(),
  export: (request, { files, emulator }, viewer) => files.export(request, emulator, viewer),
  'discard-copy': ({ copy }, { emulator }) => emulator.surfaces[0].tray?.discard(copy),
  'tear-off-printout': (_, { session }) => session.aux.tearOff(),

  analyse({ on }, services, viewer) {
    viewer.analyse(on);
    services.watch();
  },
  hint: ({ action, id }, { doctor }) => doctor[action](id),
  'find-baud'({ sendReturn }, services) {
    checkNoTransfer(services);
    return services.doctor.findBaud(sendReturn);
  },
  'end-find-baud': ({ take }, { doctor }) => doctor.endFindBaud(take),

  prefer: (change, { session }) => session.choose(change),
  profile: (request, { profiles }) => profiles.handle(request),
  'rename-profile': (request, { profiles }) => profiles.handle(request),
};

/** Those that use the line or choose its rate, and so first end a search for the baud rate or a test of the adapter. */
export const LINE_REQUESTS: ReadonlySet<RequestType> = new Set([
  ...(['paste', 'send', 'receive', 'go-on', 'finish-kermit', 'play', 'connect', 'release', 'reconnect'] as const),
  ...(['set', 'flip', 'read-switches', 'model', 'line', 'profile', 'check-adapter'] as const),
]);

export function handleRequest<T extends RequestType>(
  request: RequestOf<T> & { type: T },
  services: Services,
  viewer: Viewer,
): unknown {
  return HANDLERS[request.type](request, services, viewer);
}
