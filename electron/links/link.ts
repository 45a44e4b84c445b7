// What every link is: a pipe of bytes, eight bits clean, that states what else it can do by the methods that it has.
// A link fails with an Error whose message, one or two plain lines, names the cause and the remedy.
import type { Grid } from '../picture/raster.ts';
import type { SshOptions } from '../protocol/status.ts';

export interface PortSettings {
  readonly baud: number;
  readonly dataBits: 7 | 8;
  /** Only for the frames that leave no room to do parity in software. */
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
  /** The driver holds output while CTS is down. Its XON/XOFF is never used: DC1 and DC3 are Hazeltine commands. */
  readonly rtsCts: boolean;
}

export interface OutputSignals {
  readonly dtr: boolean;
  readonly rts: boolean;
  readonly break: boolean;
}

export interface InputSignals {
  readonly cts: boolean;
  readonly dsr: boolean;
  readonly dcd: boolean;
}

/** Resolves with a port's address when it is plugged in, and rejects when aborted. */
export type WhenBack = (signal: AbortSignal) => Promise<string>;

/** Calls that return a promise are made one at a time, except `close`, which settles any that is outstanding. */
export interface Link {
  /**
   * The directions that the far side keeps to its own pace. The line paces the others at the baud switch, unless it is
   * `fast`. Where this is not `neither` there may be a wire, so the line also counts the time that bytes take on it.
   */
  readonly pacedByHardware: 'both' | 'incoming' | 'neither';
  /** Set on a built-in host, which takes its parity from the terminal and starts again when the terminal changes. */
  readonly builtIn?: true;
  /** The far end is a program on a pseudo-terminal, which `pause` holds as well as XOFF would. */
  readonly endsInPty?: true;
  /** On a port that can be recognised after an unplug. */
  readonly whenBack?: WhenBack;
  /** Aborted as soon as either end begins to close, which is before `onEnd`. A write that ends after that may not have left. */
  readonly over?: AbortSignal;
  /** What `signal` can move. A pseudo-terminal has neither, though it is opened as a serial port. */
  readonly hasModemLines?: boolean;
  readonly hasBreak?: boolean;
  /** What it was opened with and could not do, though it carries data. */
  readonly warning?: string;
  /**
   * Resolves once the bytes have left, as nearly as the link can tell, which may be too soon. `acknowledged` bytes are a
   * protocol's, which finds out for itself whether they arrive.
   */
  write(bytes: Uint8Array, acknowledged?: boolean): Promise<void>;
  /** Resolves true once the program at the far end has read them all, and false if it ends first or on `abort`. */
  whenRead?(abort: AbortSignal): Promise<boolean>;
  /** Back-pressure on the far end. A little more may still arrive after a pause. */
  pause(): void;
  resume(): void;
  /**
   * Gives the far end time to read the last bytes, and rejects if it plainly has not. It leaves no process, descriptor
   * or timer behind, and no event follows.
   */
  close(): Promise<void>;
  /** Never disturbs DTR. When it rejects, the link stays open with its old settings. */
  configure?(settings: PortSettings): Promise<void>;
  /** A link that has no such lines acts on what it can, such as the start of a break. */
  signal?(signals: OutputSignals): Promise<void>;
  /** On a link that is eight bits clean only when the far end agrees: asks for that, or goes back to how it was. */
  binary?(on: boolean): Promise<void>;
  /** Tells the far end that the terminal now has another size. */
  resize?(size: Grid): void;
  /** Has a pseudo-terminal follow the `tty` setting and the model. Returns a sentence on harm that it cannot undo. */
  setTty?(terminal: LinkContext['terminal']): string | undefined;
  /** On a link that can reach its pseudo-terminal: what ends an XOFF, if its driver obeys one at present. An interrupt always does. */
  outputStartedBy?(): 'xon' | 'any-key' | undefined;
  /** On a telnet link: whether the far end has yet to say anything in telnet. */
  neverNegotiated?(): boolean;
}

export interface LinkEnd {
  /** In plain words. */
  readonly message: string;
  /** False when the far end simply finished, as a program or a file does. */
  readonly failure: boolean;
  /** A program that could not be run, which is known only once its link is open. */
  readonly neverStarted?: true;
}

export interface Prompt {
  readonly title: string;
  readonly detail: string;
  readonly input: 'confirm' | 'text' | 'secret';
}

/** What a link is given to open with. Its callbacks may be called before the promise of the link has resolved. */
export interface LinkContext {
  /** The terminal at this end: its model, its terminfo name, its size, its latched switches and two settings. */
  readonly terminal: {
    readonly model: string;
    readonly type: string;
    readonly size: Grid;
    readonly switches: Readonly<Record<string, string>>;
    readonly tty: 'unix' | 'raw';
    readonly backspace: 'bs' | 'del';
  };
  /** The far end is a device on the auxiliary port, which must not echo what it is sent or edit it into lines. */
  readonly peripheral?: true;
  readonly port: PortSettings;
  readonly signals: OutputSignals;
  readonly ssh: SshOptions;
  /** Gives up an attempt to open. */
  readonly abort: AbortSignal;
  /** Resolves with undefined when the user declines, when there is nobody to ask, or once `withdraw` is aborted. */
  ask(prompt: Prompt, withdraw?: AbortSignal): Promise<string | undefined>;
  /** The bytes are the receiver's to keep. */
  onData(bytes: Uint8Array): void;
  /** Once when they are first known, then at each change; never on a link that has none. */
  onSignals(signals: InputSignals): void;
  /** Once, after the last of the data. The link has cleaned up after itself. */
  onEnd(end: LinkEnd): void;
}

/** A login or a host key was refused. Trying again would not mend it, and may lock the account. */
export class RefusedError extends Error {}

/** An SSH server offers only algorithms that `ssh.oldAlgorithms` would allow. */
export class OldAlgorithmsError extends RefusedError {}

/** The port is not there now, and may be later. */
export class MissingPortError extends Error {
  constructor(
    message: string,
    readonly whenBack: WhenBack,
  ) {
    super(message);
  }
}
