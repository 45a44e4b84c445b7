// What a session lets others see of its terminal, line and link. Whatever would change them is left out.
import type { Line } from '../line/line.ts';
import type { Core } from '../terminals/core.ts';
import type { Emulator } from '../terminals/emulator.ts';
import type { Switchboard } from '../terminals/switchboard.ts';
import type { Terminal } from '../terminals/terminal.ts';
import type { AuxPort } from './aux-port.ts';
import type { Connection } from './connection.ts';
import type { LiveEmulator } from './live-emulator.ts';

type View<T, K extends keyof T> = Readonly<Pick<T, K>>;

export interface TerminalView extends View<Terminal, 'model' | 'powered' | 'cable' | 'rateCommanded'> {
  readonly switches: Pick<Switchboard, 'read' | 'states' | 'latched' | 'moved'>;
  readonly core: View<
    Core,
    | 'terminalType'
    | 'lamps'
    | 'keyboardRefusal'
    | 'editsLocally'
    | 'keeps'
    | 'size'
    | 'canType'
    | 'recreate'
    | 'devices'
  >;
}

export interface EmulatorView extends View<
  Emulator,
  'surfaces' | 'shown' | 'written' | 'tray' | 'scrollback' | 'text' | 'snapshot' | 'recreate'
> {
  readonly terminal: TerminalView;
}

export type LineView = View<
  Line,
  | 'setup'
  | 'paced'
  | 'diverted'
  | 'traffic'
  | 'modemLines'
  | 'refusal'
  | 'hold'
  | 'hostStopped'
  | 'unwritten'
  | 'ownUnwritten'
  | 'isRead'
  | 'isIdle'
  | 'congested'
  | 'backlog'
  | 'until'
>;

export type ConnectionView = View<
  Connection,
  'status' | 'live' | 'failed' | 'refused' | 'neverStarted' | 'toldType' | 'whyNotLive'
>;

export interface AuxView extends View<AuxPort, 'status' | 'printout'> {
  readonly line: LineView;
  readonly connection: ConnectionView;
}

export type LiveView = EmulatorView & View<LiveEmulator, 'nowMs' | 'clockMs' | 'used' | 'catchUp'>;
