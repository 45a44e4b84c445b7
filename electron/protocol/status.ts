// What a viewer is told of a session, apart from the picture.
import type { AdapterCheckStatus, DoctorStatus } from './doctor.ts';
import type { Framing } from './framing.ts';
import type { KeyMapping } from './key-map.ts';
import type { KeyboardRefusal } from './keyboard.ts';
import type { LampState } from './model.ts';
import type { Preferences } from './preferences.ts';
import type { SwitchState } from './switches.ts';
import type { TapeStatus } from './tape.ts';

export type LinkKind = 'serial' | 'telnet' | 'tcp' | 'rfc2217' | 'ssh' | 'exec' | 'file' | 'append' | 'demo';

/** What a kind of link is, and what it can do. */
export interface LinkTraits {
  /** A `host` is a real computer or program, whose screen and link are worth keeping. A `file` hears nothing. */
  readonly farEnd: 'host' | 'built-in' | 'file';
  /** It crosses a network, so it may be slow to open. */
  readonly remote?: true;
  /** A serial line whose rate is ours to set, or one that may lie behind a bridge. Its computer outlasts the link. */
  readonly wire?: 'settable' | 'possible';
  /** What the host is given of the terminal, as the link opens and never later. */
  readonly terminalType?: 'name' | 'description';
  /** It gives a shell with the user's own rights. */
  readonly login?: true;
  /** When its pseudo-terminal follows the `tty` setting. */
  readonly tty?: 'live' | 'at-login';
}

export interface LinkStatus {
  /** As the user would type it. */
  readonly address: string;
  /** These two are absent until there has been a link. */
  readonly kind?: LinkKind;
  readonly traits?: LinkTraits;
  /** `waiting` is for an unplugged adapter to come back; `released` is by the user's wish. */
  readonly state: 'opening' | 'open' | 'waiting' | 'released' | 'closed';
  /** Why it is not open, or what it refused, with the remedy: the words that the command line would print. */
  readonly message?: string;
  /** Set when the link failed because the SSH server has only old algorithms, which `ssh.oldAlgorithms` allows. */
  readonly needsOldAlgorithms?: boolean;
}

export interface SshOptions {
  readonly identity?: string;
  readonly knownHosts?: string;
  readonly oldAlgorithms?: boolean;
  /** Run on the server before the login shell, such as `stty tab3`. */
  readonly startup?: string;
}

/** A line is absent where the link lacks it. */
export interface ModemLines {
  readonly dtr?: boolean;
  readonly rts?: boolean;
  readonly cts?: boolean;
  readonly dsr?: boolean;
  readonly dcd?: boolean;
}

/** Why keys have to wait. */
export const HOLDS = {
  xoff: 'The host has sent XOFF, so keys wait for its XON.',
  cts: 'CTS is down, so keys wait for it.',
} as const;
export type Hold = keyof typeof HOLDS;

export interface PortListing {
  readonly path: string;
  readonly maker?: string;
  readonly serialNumber?: string;
}

export interface TransferStatus {
  /** "Sending PIP.COM by XMODEM". */
  readonly title: string;
  readonly done: number;
  /** Absent while the size is unknown. */
  readonly total?: number;
  readonly retries: number;
  /** Absent until it has been measured. */
  readonly perSecond?: number;
  readonly secondsLeft?: number;
  /** Absent on a transfer that cannot be paused. */
  readonly paused?: boolean;
  /** A paste that has been cancelled is finishing its line. */
  readonly stopping?: boolean;
}

export interface TransferResult {
  readonly verdict: 'done' | 'warning' | 'failed';
  readonly text: string;
  /** What a `go-on` request would do: send the RETURN that the last line lacks, or the rest of a paste. */
  readonly offer?: 'return' | 'go-on';
}

export interface ScriptStep {
  readonly line: number;
  readonly text: string;
}

export interface ReplayStatus {
  readonly name: string;
  readonly positionMs: number;
  /** Of as much as has been read. */
  readonly durationMs: number;
  /** While a long recording is being indexed: how far that has got, and where a seek is waiting to go. */
  readonly indexing?: { readonly reachedMs: number; readonly soughtMs: number | null };
  readonly speed: number;
  /** It pauses by itself at the end. */
  readonly paused: boolean;
}

/** Something that the backend must ask the user, answered by an `answer` request. */
export interface Question {
  readonly id: number;
  readonly title: string;
  /** May come from the far end. */
  readonly detail: string;
  /** `confirm` takes no text. `tick` is answered with a 1 or a 0 for each of the `choices`. */
  readonly input: 'confirm' | 'text' | 'secret' | 'tick';
  readonly choices?: readonly { readonly label: string; readonly detail: string }[];
  /** The drive that the `choices` are on. The answer may be the letter of another, to have that listed instead. */
  readonly drive?: string;
  readonly suggestion?: string;
}

export const CPM_DRIVES: readonly string[] = Array.from('ABCDEFGHIJKLMNOP');

export interface ProfileListing {
  readonly name: string;
  readonly summary: string;
  readonly readyMade: boolean;
  /** Why it cannot be opened, for a file that is damaged or from a later version. */
  readonly problem?: string;
  /** What in its file is ignored. */
  readonly warning?: string;
  /** Set on one that has been deleted, and can still be restored. */
  readonly deleted?: boolean;
  /** Set on one that has been saved over another of its name, which can still be restored. */
  readonly replaced?: boolean;
}

export interface Status {
  readonly model: string;
  readonly power: boolean;
  /** Null unless a plotter shares the line. */
  readonly plot: 'shown' | 'hidden' | null;
  readonly switches: Readonly<Record<string, SwitchState>>;
  readonly keyMap: readonly KeyMapping[];
  /** What goes over the keyboard's `pcKeys` for now. Null is a key that stands for nothing. */
  readonly standInKeys: Readonly<Record<string, string | null>>;
  readonly keyboardRefusal: KeyboardRefusal | null;
  readonly hold: Hold | null;
  readonly lamps: Readonly<Record<string, LampState>>;
  /** In force on the line, which an escape or `baudOverride` may have taken away from the switch. */
  readonly framing: Framing;
  readonly baudOverride: number | null;
  readonly fast: boolean;
  readonly link: LinkStatus;
  /** While the host takes this for another terminal: the shell command that would put it right. */
  readonly termCommand: string | null;
  readonly ssh: SshOptions;
  readonly modem: ModemLines;
  /** Running totals of bytes, for the TX and RX lamps. */
  readonly traffic: { readonly sent: number; readonly received: number };
  /** Null while the auxiliary port goes to the printer pane. */
  readonly aux: LinkStatus | null;
  /** Kept up to date while some viewer has asked to watch them. */
  readonly ports: readonly PortListing[];
  /** The file that is run each time the link opens, and its step in hand while it runs. */
  readonly script: string | null;
  readonly scriptStep: ScriptStep | null;
  /** What has the line, in words such as "the paste". */
  readonly job: string | null;
  readonly transfer: TransferStatus | null;
  /** The ZMODEM program that the host has started, and that is waiting for an answer. */
  readonly zmodemOffer: 'sz' | 'rz' | null;
  /** Kept until it is dismissed, or the next transfer starts. */
  readonly lastTransfer: TransferResult | null;
  /** Null unless the terminal on show is the live one, and has a reader and a punch. */
  readonly tape: TapeStatus | null;
  /** The files that received text, and received bytes, are being captured to. */
  readonly capture: string | null;
  readonly rawCapture: string | null;
  /** The file that the session is being recorded to. */
  readonly recording: string | null;
  /** While this is set, the model, switches and picture are the recording's, and cannot be worked. The cable is live. */
  readonly replay: ReplayStatus | null;
  readonly doctor: DoctorStatus;
  readonly adapterCheck: AdapterCheckStatus | null;
  /** The numbers of the hard copies in the tray, oldest first. */
  readonly tray: readonly number[];
  readonly question: Question | null;
  readonly preferences: Preferences;
  readonly profiles: readonly ProfileListing[];
  /** The profile last opened or saved. */
  readonly profile: string | null;
  /** The parts that have been changed since, in words such as "the switches". */
  readonly unsaved: readonly string[];
}
