// What each request from a page does.
import type { Doctor } from '../analysis/doctor.ts';
import type { AdapterCheck } from '../analysis/session-check.ts';
import { findKey } from '../protocol/keyboard.ts';
import { parseLine } from '../protocol/line-setting.ts';
import type { Operation, Request, RequestOf } from '../protocol/messages.ts';
import type { TapeRequest } from '../protocol/tape.ts';
import type { Session } from '../session/session.ts';
import { withKey } from '../settings/key-map.ts';
import { cableSetBy } from '../terminals/named-values.ts';
import type { EmulatorView } from '../session/views.ts';
import type { Commands } from './commands.ts';
import type { Files } from './files.ts';
import type { Player } from './player.ts';
import type { Profiles } from './profiles.ts';
import type { Questions } from './questions.ts';
import type { Replays } from './replays.ts';
import type { LinkScript } from './script/link-script.ts';
import type { Sending } from './sending.ts';
import type { TapeRequests } from './tape.ts';
import type { Viewer } from './viewer.ts';

/** What requests act on. */
export interface Services {
  readonly session: Session;
  /** The one on show, which during a replay is not the session's. */
  readonly emulator: EmulatorView;
  readonly profiles: Profiles;
  readonly commands: Commands;
  readonly sending: Sending;
  readonly script: LinkScript;
  readonly files: Files;
  readonly tape: TapeRequests;
  readonly replays: Replays;
  readonly player: Player;
  readonly doctor: Doctor;
  readonly adapterCheck: AdapterCheck;
  readonly questions: Questions;
  /** Call when a viewer starts or stops looking at the ports or the analyser. */
  watch(): void;
}

type RequestType = Request['type'];
/** A sentence that a handler resolves with is shown to the user, and so is what it throws. */
type Handler<R> = (request: R, services: Services, viewer: Viewer) => unknown;

const IS_REPLAY = 'This terminal is a replay, and cannot be worked. Close it first.';

/** The live terminal is out of sight behind a replay. The cable's settings are no part of that, and stay the live ones. */
function checkLive(operation: Operation, { replays, emulator }: Services): void {
  if (replays.replay && !cableSetBy(emulator.terminal.model, operation)) throw new Error(IS_REPLAY);
}

const operate: Handler<Operation> = (operation, services) => {
  checkLive(operation, services);
  services.session.operate(operation);
};
const workTape: Handler<TapeRequest> = (request, { tape, replays }, viewer) => {
  if (replays.replay) throw new Error(IS_REPLAY);
  return tape.handle(request, viewer);
};
/** The link's status shows a failure to open, so it needs no notice as well. */
const quietly = (opening: Promise<void>): Promise<void> => opening.catch(() => undefined);

export const HANDLERS: { [T in RequestType]: Handler<RequestOf<T>> } = {
  press({ stroke }, { commands, replays, emulator }, viewer) {
    const instead = viewer.feed.intercept?.(stroke);
    if (instead !== undefined || replays.replay) return instead;
    commands.press(stroke);
    if ('key' in stroke && findKey(emulator.terminal.model.descriptor.keyboard, stroke.key))
      viewer.keysDown.add(stroke.key);
    return undefined;
  },
  lift(operation, { session }, viewer) {
    viewer.keysDown.delete(operation.key);
    session.operate(operation);
  },
  'mapped-key'() {
    throw new Error('A page sends a mapped key as a press, and not as its text.');
  },
  set(operation, services) {
    checkLive(operation, services);
    services.commands.set(operation.name, operation.value);
  },
  flip: operate,
  'read-switches': operate,
  power: operate,
  crosshair: (operation, { session, replays }) => replays.replay ?? session.operate(operation),
  'show-plot': (operation, { session, replays, emulator }) =>
    replays.replay ? emulator.terminal.core.devices.plotter?.show(operation.on) : session.operate(operation),
  clock: operate,
  'tear-off': operate,
  'tape-rows'() {
    throw new Error('A page loads a tape and starts the reader, and does not send its rows.');
  },
  'load-tape': workTape,
  reader: workTape,
  'pull-tape': workTape,
  punch: workTape,
  'punch-to': workTape,
  'torn-tape': workTape,

  ack: (_, __, viewer) => viewer.acknowledge(),
  repaint: (_, __, viewer) => viewer.feed.repaint(),
  'view-page': ({ page }, _, viewer) => viewer.feed.showPage?.(page),
  answer: ({ id, text }, { questions }) => questions.answer(id, text ?? undefined),

  model({ name }, { session, replays }) {
    session.chooseModel(name);
    replays.stop();
  },
  connect({ address }, { session, replays, script }) {
    const { link } = session.settings;
    replays.stop();
    void quietly(session.connect(address));
    script.linkChosen(link, address);
  },
  release: (_, { session }) => session.release(),
  reconnect: (_, { session }) => quietly(session.reconnect()),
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
  'check-adapter': (_, { adapterCheck }) => adapterCheck.run(),
  'end-check': (_, { adapterCheck }) => adapterCheck.end(),
  'pulse-dtr': (_, { session }) => session.pulseDtr(),
  fast: ({ on }, { session }) => session.choose({ type: 'set', fast: on }),
  aux: ({ address }, { session }) => session.connectAux(address ?? undefined),
  script: ({ path }, { script }) => script.choose(path),
  'stop-script': (_, { script }) => script.takeOver(),
  'watch-ports'({ on }, services, viewer) {
    viewer.watchingPorts = on;
    services.watch();
  },

  paste: ({ text }, { sending }) => sending.paste(text),
  send: ({ by, files }, { sending, commands }) => sending.start(() => commands.send(by, files)),
  receive: (request, { sending }) => sending.receive(request),
  'go-on': (_, { sending }) => sending.goOn(),
  'finish-kermit': (_, { sending, commands }) => sending.start(() => commands.finishKermit()),
  'decline-zmodem': (_, { sending }) => sending.offer.decline(),
  'cancel-transfer': (_, { session }) => session.jobs.stop(),
  'pause-transfer': ({ on }, { commands }) => commands.transfers.pause(on),
  'dismiss-transfer': (_, { commands }) => commands.transfers.dismiss(),
  capture: (request, { files }) => files.capture(request),
  play: (request, { player }, viewer) => player.playFromPage(request, viewer),
  piece: (request, { player }, viewer) => player.takePiece(request, viewer),
  record: (request, { files }) => files.record(request),
  replay: (control, { replays }) => replays.replay?.control(control),
  'close-replay': (_, { replays }) => replays.stop(),
  export: (request, { files, emulator }, viewer) => files.export(request, emulator, viewer),
  'discard-copy': ({ copy }, { emulator }) => emulator.tray?.discard(copy),
  'tear-off-printout': (_, { session }) => session.aux.printout.tearOff(),

  analyse({ on }, services, viewer) {
    viewer.analyse(on);
    services.watch();
  },
  hint: ({ action, id }, { doctor }) => doctor[action](id),
  'find-baud': ({ sendReturn }, { doctor }) => doctor.findBaud(sendReturn),
  'end-find-baud': ({ take }, { doctor }) => doctor.endFindBaud(take),

  prefer: (change, { session }) => session.choose(change),
  async profile(request, { profiles, script, session }) {
    const before = session.settings.script;
    await profiles.handle(request);
    return session.settings.script === before ? undefined : script.profileOpened();
  },
  'rename-profile': (request, { profiles }) => profiles.handle(request),
};

export function handleRequest<T extends RequestType>(
  request: RequestOf<T> & { type: T },
  services: Services,
  viewer: Viewer,
): unknown {
  return HANDLERS[request.type](request, services, viewer);
}
