// Everything that passes between a page and its backend.
import type { PaperDiff } from '../picture/paper.ts';
import type { RasterDiff } from '../picture/raster-diff.ts';
import type { StorageDiff } from '../picture/storage.ts';
import type { DoctorRequest, HexRow, Passage, RowsDiff } from './doctor.ts';
import type { MapKeyRequest } from './key-map.ts';
import type { Keystroke } from './keyboard.ts';
import type { ModelDescriptor } from './model.ts';
import type { Preferences } from './preferences.ts';
import type { Sound } from './sound.ts';
import type { ReplayStatus, SshOptions, Status } from './status.ts';
import type { TapeRequest } from './tape.ts';

/** The most that a page may hand over in one request: a paste, or the files of one transfer. */
export const MAX_UPLOAD_BYTES = 32 * 1024 * 1024;
export const MAX_UPLOAD_FILES = 1000;
/** Rows kept of those that scrolled off. Past it, the oldest go. */
export const MAX_HISTORY_ROWS = 10_000;

export const PICTURE_FORMATS = ['svg', 'pdf', 'png'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export const SEND_METHODS = ['text', 'raw', 'cpm', 'xmodem', 'xmodem-1k', 'ymodem', 'zmodem', 'kermit'] as const;
export type SendMethod = (typeof SEND_METHODS)[number];
export const RECEIVE_METHODS = ['cpm', 'xmodem', 'ymodem', 'zmodem', 'kermit', 'kermit-get'] as const;
export type ReceiveMethod = (typeof RECEIVE_METHODS)[number];

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** When it was last changed, since 1970. YMODEM and ZMODEM send it. */
  readonly modifiedMs?: number;
}

/** What a hand can do to the terminal itself. */
export type Operation =
  | { readonly type: 'press'; readonly stroke: Keystroke }
  /** A key that the user has mapped, as the ASCII text that it sends. */
  | { readonly type: 'mapped-key'; readonly text: string }
  /** A named key has come up, which ends a BREAK or a RESET. */
  | { readonly type: 'lift'; readonly key: string }
  | { readonly type: 'set'; readonly name: string; readonly value: string }
  /** Moves one of a setting's poles; `pole` indexes `ChoiceSetting.poles`. */
  | { readonly type: 'flip'; readonly name: string; readonly pole: number }
  /** Has the terminal read the switches that are pending, with none of what its own key for that would send. */
  | { readonly type: 'read-switches' }
  | { readonly type: 'power'; readonly on: boolean }
  | { readonly type: 'crosshair'; readonly x: number; readonly y: number }
  /** Changes over by hand, between the text and the plot that share a line. */
  | { readonly type: 'show-plot'; readonly on: boolean }
  /** Rows that have passed through the terminal's own tape reader. */
  | { readonly type: 'tape-rows'; readonly rows: readonly number[] }
  | { readonly type: 'tear-off' }
  | { readonly type: 'clock'; readonly secondsSinceMidnight: number };

/** `open` asks before it drops unsaved changes, and `revert` does not. `restore` undoes a `delete`, or a `save` over another. */
export const PROFILE_ACTIONS = ['open', 'revert', 'save', 'duplicate', 'delete', 'restore'] as const;
export type ProfileAction = (typeof PROFILE_ACTIONS)[number];
export type ProfileRequest =
  | { readonly type: 'profile'; readonly action: ProfileAction; readonly name: string }
  | { readonly type: 'rename-profile'; readonly name: string; readonly to: string };

/** From the page. */
export type Request =
  | Operation
  | DoctorRequest
  | MapKeyRequest
  | TapeRequest
  /** The last frame has been dealt with, so the next may come. */
  | { readonly type: 'ack' }
  /** Asks for the whole picture again. */
  | { readonly type: 'repaint' }
  /** Shows an erased page of a storage tube, or with null the live one. */
  | { readonly type: 'view-page'; readonly page: number | null }
  | { readonly type: 'model'; readonly name: string }
  | { readonly type: 'connect'; readonly address: string }
  | { readonly type: 'release' }
  | { readonly type: 'reconnect' }
  /** Only what has changed, since the page's copy of the rest may be behind. An empty text restores the default. */
  | { readonly type: 'ssh'; readonly changes: SshOptions }
  /** As for `--line`. An empty text gives the line back to the switches. */
  | { readonly type: 'line'; readonly text: string }
  /** Sends a test pattern through the link's port, whose pins 2 and 3 are joined. */
  | { readonly type: 'check-adapter' }
  /** Stops the test, or puts its result away. */
  | { readonly type: 'end-check' }
  /** Turns DTR the other way for a moment, which resets many boards. */
  | { readonly type: 'pulse-dtr' }
  | { readonly type: 'fast'; readonly on: boolean }
  | { readonly type: 'aux'; readonly address: string | null }
  | { readonly type: 'script'; readonly path: string | null }
  | { readonly type: 'stop-script' }
  | { readonly type: 'watch-ports'; readonly on: boolean }
  /** Null declines. */
  | { readonly type: 'answer'; readonly id: number; readonly text: string | null }
  | { readonly type: 'paste'; readonly text: string }
  | {
      readonly type: 'send';
      readonly by: SendMethod;
      readonly files: readonly NamedFile[];
    }
  /** For these two the backend asks where the file is to go. */
  | { readonly type: 'receive'; readonly by: ReceiveMethod }
  | { readonly type: 'capture'; readonly on: boolean; readonly raw?: boolean; readonly rewind?: boolean }
  /** A paste stops at the end of its line, and at a second request at once. */
  | { readonly type: 'cancel-transfer' }
  | { readonly type: 'pause-transfer'; readonly on: boolean }
  /** Does what the last transfer's result offers. */
  | { readonly type: 'go-on' }
  | { readonly type: 'dismiss-transfer' }
  | { readonly type: 'finish-kermit' }
  /** Stops the `sz` or `rz` that the host has started. */
  | { readonly type: 'decline-zmodem' }
  /**
   * Plays a plot or a captured stream in place of the link, or replays a recording in front of it. With a `size`, `file`
   * may hold only the start, and the backend asks for the rest with `read-piece`. An `id` tells one file's pieces from another's.
   */
  | {
      readonly type: 'play';
      readonly file: NamedFile;
      readonly size?: number;
      readonly id?: number;
      readonly atOnce: boolean;
    }
  /** Answers `read-piece`, with null if the file cannot be read. */
  | { readonly type: 'piece'; readonly id?: number; readonly offset: number; readonly bytes: Uint8Array | null }
  /** The backend asks where the file is to go. What is typed and not echoed is left out, unless `unechoed` is set. */
  | { readonly type: 'record'; readonly on: boolean; readonly unechoed?: boolean }
  | ({ readonly type: 'replay' } & Partial<Pick<ReplayStatus, 'paused' | 'speed' | 'positionMs'>>)
  | { readonly type: 'close-replay' }
  /** Answered by a `file`: a hard copy from the tray, the printout, or with null what this viewer's tube shows. */
  | { readonly type: 'export'; readonly copy: number | 'printout' | null; readonly format: PictureFormat }
  | { readonly type: 'discard-copy'; readonly copy: number }
  | { readonly type: 'tear-off-printout' }
  | { readonly type: 'prefer'; readonly preferences: Partial<Preferences> }
  | ProfileRequest;

export type RequestOf<T extends Request['type']> = Extract<Request, { type: T }>;

/** An addition to a list that the viewer keeps. */
export interface Appended<T> {
  /** The viewer starts again from these items. */
  readonly restart: boolean;
  /** Whether older items have been dropped at the bound. */
  readonly truncated: boolean;
  readonly items: T;
}

/** All that has changed since this viewer's last frame. The next is not sent until this one is acknowledged. */
export interface Frame {
  readonly type: 'frame';
  /** Whole in the first frame. When `model` is present, the picture starts afresh in this same frame. */
  readonly status: Partial<Status>;
  readonly picture?: RasterDiff | StorageDiff | PaperDiff;
  readonly sounds: readonly Sound[];
  readonly history?: Appended<readonly string[]>;
  readonly printout?: PaperDiff;
  /** Only to a viewer that has asked to `analyse`. */
  readonly analyser?: RowsDiff<Passage>;
  readonly hex?: RowsDiff<HexRow>;
}

/** What a native menu asks of the page. */
export type MenuCommand =
  | 'connect'
  | 'switches'
  | 'tube'
  | 'files'
  | 'profiles'
  | 'doctor'
  | 'history'
  | 'keyboard'
  | 'view'
  | 'copy'
  | 'paste'
  | 'screenshot';

/** From the backend. */
export type BackendMessage =
  | {
      readonly type: 'welcome';
      readonly models: readonly ModelDescriptor[];
      /** Nothing has been chosen yet, on the command line or in an earlier run. */
      readonly firstStart: boolean;
      /** Only the terminal is offered: no links, files or profiles. */
      readonly kiosk: boolean;
    }
  | Frame
  | { readonly type: 'notice'; readonly text: string; readonly failure: boolean }
  | { readonly type: 'file'; readonly file: NamedFile }
  /** Asks for the next bytes of the file that this page last gave to `play`. */
  | { readonly type: 'read-piece'; readonly id?: number; readonly offset: number }
  | { readonly type: 'menu'; readonly command: MenuCommand };
