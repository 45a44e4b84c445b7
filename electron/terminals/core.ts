// What every core is: a synchronous state machine with no timers and no I/O, which no byte makes throw.
import type { Paper, PaperRoll } from '../picture/paper.ts';
import type { Grid, RasterPicture, RasterTube, RowSize } from '../picture/raster.ts';
import type { StorageFace, StorageGlow, StorageTube } from '../picture/storage.ts';
import type { Framing } from '../protocol/framing.ts';
import type { KeyboardRefusal, Keystroke } from '../protocol/keyboard.ts';
import type { LampState, ModelDescriptor } from '../protocol/model.ts';
import type { Sound } from '../protocol/sound.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { History } from './history.ts';
import type { Switchboard, SwitchEvent } from './switchboard.ts';

/** How the terminal's interface is set at present. */
export interface Interface extends Framing {
  /** False on a current loop, which has no modem lines to wait for. */
  readonly modemLines: boolean;
  /** In half duplex, the codes after which RTS drops to turn the line around. Absent where RTS stays up. */
  readonly turnaround?: readonly number[];
  /** True while the terminal holds DTR down, to hang up a modem. */
  readonly disconnecting?: boolean;
}

/** A rate that the host commands goes over any override of the rate switch, until the next reset. */
export type RetuneCause = 'switches' | 'command';

/** From a printer to its tape unit: each byte that it takes, for the punch, and the host's commands. */
export type TapeControl = number | 'reader-on' | 'reader-off' | 'punch-on' | 'punch-off';

/** What a terminal is plugged into. It calls none of it while it is being constructed. */
export interface Wiring {
  /** No period delays. It may change at any time. */
  readonly fast: boolean;
  /** False when no operator is there to press a key, so the terminal must never wait for one. */
  readonly attended: boolean;
  /** The rate that overrides the terminal's own, if one does. A mechanical terminal runs at it. */
  readonly baud?: number;
  readonly face: StorageFace;
  /**
   * Codes before parity. `reply` says what they mean, when they are not simply what a key sends. A `handshake` is an XOFF
   * or an XON for the sake of the terminal's own buffer or screen. An `eight-bit` reply is given no parity.
   */
  transmit(codes: readonly number[], reply?: string, as?: 'handshake' | 'eight-bit'): void;
  /** A terminal that obeys XOFF by itself has been stopped, or may go on. */
  heed(stopped: boolean): void;
  /** `Core.interface` has changed in the course of `receive`, which returns straight after that byte. */
  retune(cause: RetuneCause): void;
  switched(event: SwitchEvent): void;
  holdBreak(on: boolean): void;
  /** Hardware handshake: false drops RTS to ask the host to wait. */
  setReady(ready: boolean): void;
  /**
   * To the auxiliary port. Bit 8 is no part of the codes, and they are good only during the call.
   * `shown` codes are a copy of what the tube is given, commands and all.
   */
  print(codes: Uint8Array, shown?: boolean): void;
  workTape(control: TapeControl): void;
  sound(sound: Sound): void;
  /** Something that the user should be told in words, such as that the stream is in a language the terminal lacks. */
  advise(text: string): void;
}

/** What no real terminal had a switch for, and a core must act on. It is told of a change by `switchMoved`. */
export interface CoreOptions {
  readonly implicitCr: boolean;
  readonly periodFaults: boolean;
}

export interface CoreWiring extends Omit<Wiring, 'switched'> {
  readonly options: CoreOptions;
  /** How characters really come and go, where an override has taken that away from the core's own `interface`. */
  readonly framing: Framing;
  /** What is being received is from `recreate`, and not from a host. */
  readonly restoring: boolean;
  /** What is being received has come before. Its XOFFs and its changes of rate are over and done with. */
  readonly repeating: boolean;
}

/** `fill` is padding, `ignored` is known to do nothing here, and `unknown` is in none of the tables. */
export type Verdict = 'text' | 'command' | 'fill' | 'ignored' | 'unknown';

/** Hears the parser at work: each byte as it is acted on, then what the bytes since the last conclusion came to. */
export interface ParserObserver {
  take(byte: number): void;
  /** `name` is the command's name in its table, or for text the character that is meant. `detail` gives its operands. */
  conclude(verdict: Verdict, name: string, detail?: string): void;
}

export interface RasterSnapshot {
  readonly lines: readonly string[];
  readonly marked: readonly string[];
  readonly cursor: { readonly row: number; readonly col: number };
  readonly columns: number;
  /** A hex digit for each cell. */
  readonly attributes: readonly string[];
  readonly sizes: readonly RowSize[];
}

export interface StorageSnapshot {
  readonly mode: string;
  readonly beam: { readonly x: number; readonly y: number };
}

export interface PaperSnapshot {
  readonly lines: readonly string[];
  readonly overstrikes: readonly { readonly row: number; readonly col: number; readonly text: string }[];
  readonly cursor: { readonly row: number; readonly col: number };
}

/** Where the next character goes, counted in characters from the top left. */
export interface Position {
  readonly row: number;
  readonly column: number;
  /** Running counts, of the rows that the text has moved up and of the characters that have been deleted from rows. */
  readonly scrolled?: number;
  readonly deleted?: number;
}

export interface RasterDisplay {
  readonly kind: 'raster';
  readonly tube: RasterTube;
  readonly position: Position;
  /** A character pushes the rest of its row along. */
  readonly inserting?: boolean;
  readonly history: History;
  /** What the tube shows. The cells may be the terminal's own, and change with the next input. */
  picture(): RasterPicture;
  snapshot(): RasterSnapshot;
}

export interface StorageDisplay {
  readonly kind: 'storage';
  readonly tube: StorageTube;
  readonly position: Position;
  picture(): StorageGlow;
  snapshot(): StorageSnapshot;
}

export interface PaperDisplay {
  readonly kind: 'paper';
  readonly tube: PaperRoll;
  readonly position: Position;
  readonly paper: Paper;
  /** In the characters that the printer would use for it. */
  asPrinted(text: string): string;
  snapshot(): PaperSnapshot;
}

/** A core's side of a surface. */
export type Display = RasterDisplay | StorageDisplay | PaperDisplay;

/** How a terminal's paper tape reader and punch are wired. The tapes themselves are no part of a core. */
export interface TapeDevice {
  /** The reader is cut off from the line. */
  readonly local: boolean;
  /** Which of them obey the host's codes. */
  readonly automatic: { readonly reader: boolean; readonly punch: boolean };
  readonly runsByCts: boolean;
  /** Takes what the reader has read, and returns whether that goes to the terminal's own printer. */
  printOwn(rows: readonly number[]): boolean;
}

/** What only some terminals have. */
export interface Devices {
  /** The bytes that the terminal has taken and has yet to show. */
  readonly inputBuffer?: { readonly length: number };
  /** The codes that it has sent to itself, and has yet to show. */
  readonly ownCodes?: { readonly length: number };
  readonly paper?: { tearOff(): void };
  readonly tape?: TapeDevice;
  readonly crosshair?: { moveTo(x: number, y: number): void };
  /** A second terminal on the same line, whose display comes after the core's own. */
  readonly plotter?: {
    /** Whether the tube shows its display. That changes by itself, to whichever is written to. */
    readonly showing: boolean;
    readonly hasLine: boolean;
    show(on: boolean): void;
    /** By hand. It also takes the line from a plot that has been broken off. */
    changeOver(toPlot: boolean): void;
    /** For a stream that has no times: nothing more will come. */
    endOfStream(): void;
  };
  readonly clock?: { set(secondsSinceMidnight: number): void };
  readonly auxPort?: { receive(bytes: Uint8Array): void };
  /** Says whether a pasted text is to be typed as APL. */
  readonly apl?: { reads(pieces: Iterable<string>): boolean };
}

/** Bytes, keys and time. */
export interface Core {
  readonly displays: readonly [Display, ...Display[]];
  readonly devices: Devices;
  readonly interface: Interface;
  /** The terminfo name that suits the switches as they were last read. */
  readonly terminalType: string;
  /** What a host is told that it may write on. */
  readonly size: Grid;
  /** Lamps that are left out are off. */
  readonly lamps: Readonly<Record<string, LampState>>;
  /** Set while what is typed would not reach the host. */
  readonly keyboardRefusal: KeyboardRefusal | undefined;
  /** When `advance` must next be called, if ever. */
  readonly wakeAtMs: number | undefined;
  /** True while the keys work the terminal itself, as they do a crosshair. The user's key map is then passed over. */
  readonly ownsKeys?: boolean;
  /** True while the editing keys act on the screen without waiting for a host's echo. */
  readonly editsLocally?: boolean;
  /** Set while it keeps what is typed: until RETURN sends the line, or until it is told to transmit the block. */
  readonly keeps?: 'line' | 'block' | undefined;
  /** XON and XOFF mean something to it even while the line obeys them, so they are not taken out. */
  readonly seesFlowControl?: boolean;
  observer: ParserObserver | undefined;

  /** Moves the clock, which starts at 0 and never goes back. Every other input happens at the time last given. */
  advance(nowMs: number): void;
  /**
   * Takes bytes as they were on the wire, bit 8 and all, and returns how many. It takes fewer than all when it is
   * busy or has retuned; the rest are offered again. It never takes none when `fast` and not `attended`.
   */
  receive(bytes: Uint8Array): number;
  /** Takes one byte that failed the parity check, unless it is busy. */
  receiveDamaged(byte: number): boolean;
  /** Returns whether the key did anything to the terminal, beyond transmitting and clicking. */
  press(stroke: Keystroke): boolean;
  lift(key: string): void;
  canType(character: string, apl?: boolean): boolean;
  /** A switch has been moved. The switchboard has already latched it, unless it waits to be read. */
  switchMoved(): void;
  /** Starts from cold. The switchboard has already latched everything. */
  powerOn(): void;
  powerOff?(): void;
  /**
   * Seven-bit codes, or eight where the interface allows, that bring a fresh terminal with the same switches to this
   * one's picture and modes. A recording that starts in mid-session begins with them. `pages` are the marks to put on a
   * storage tube, oldest first, with an erase between each and the next.
   */
  recreate(pages: readonly Int16Array[]): number[];

  /**
   * Whether a DC1 or DC3 that came next would be XON or XOFF, and not part of a command. A core on which it always
   * would be leaves this out, and then the line heeds them as they arrive, even while the core is busy.
   */
  isFlowControl?(code: number): boolean;
}

export interface Model {
  readonly descriptor: ModelDescriptor;
  /** Each way of setting the switches that changes the terminal's language, as what differs from the defaults. */
  readonly languages: readonly SwitchValues[];
  /** With `backspace=del`: what BACK SPACE does on the terminal's own screen, and whether a `typed` BS is that key too. */
  readonly backspace: { readonly actsAs: 'bs' | 'del'; readonly typed: boolean };
  /** Gives a terminal that is already on and settled, at time 0. */
  create(switches: Switchboard, wiring: CoreWiring): Core;
}

/** The one on the tube. */
export const shownDisplay = ({ displays, devices }: Core): Display =>
  displays[devices.plotter?.showing ? 1 : 0] ?? displays[0];

/** The switches that decide how a model reads a stream, as they are latched. */
export function readingSwitches({ languages, descriptor: { roles } }: Model, latched: SwitchValues): SwitchValues {
  const names = [...languages.flatMap(Object.keys), roles.plots, roles.laterCodes];
  return Object.fromEntries(Object.entries(latched).filter(([name]) => names.includes(name)));
}

/** Lets several share a core's one observer. Undefined when there are none, which leaves the core on its fast path. */
export function allOf(observers: readonly ParserObserver[]): ParserObserver | undefined {
  if (observers.length <= 1) return observers[0];
  return {
    take: (byte) => observers.forEach((observer) => observer.take(byte)),
    conclude: (verdict, name, detail) => observers.forEach((observer) => observer.conclude(verdict, name, detail)),
  };
}
