// All that a viewer knows of a model. It is plain data, so it can cross to the page.
import type { PaperRoll } from '../picture/paper.ts';
import type { RasterTube } from '../picture/raster.ts';
import type { StorageTube } from '../picture/storage.ts';
import type { Cabinet } from './cabinet.ts';
import type { Keyboard } from './keyboard.ts';
import type { Noise, Sound, Tone } from './sound.ts';
import type { SwitchBank, SwitchValues } from './switches.ts';

/** What a terminal shows its picture on. */
export type Medium = RasterTube | StorageTube | PaperRoll;

export interface Lamp {
  readonly name: string;
  readonly legend: string;
  /** It is lit when all is well, and so says something only when it is not. */
  readonly usuallyOn?: boolean;
  /** For a lamp that means that the host's output is not being shown: why, and the chords that go on, by what they do. */
  readonly stop?: { readonly reason: string; readonly remedies: Readonly<Record<string, string>> };
}

export type LampState = 'off' | 'on' | 'blinking';

export interface OtherTerminal {
  readonly title: string;
  /** What else people call it. The title, and the title without its maker, go without saying. */
  readonly names?: readonly string[];
  readonly switches?: SwitchValues;
}

/** Which of a model's switches does what, by name, so that no other folder need know. */
export interface SwitchRoles {
  readonly rate: string;
  /** A rate of its own for sending, which a serial adapter cannot have. */
  readonly transmitRate?: string;
  readonly parity: string;
  /** The number of data bits. */
  readonly word?: string;
  /** What is sent as the eighth of eight bits, `0` or `1`. */
  readonly bit8?: string;
  /** Its values are `full` and `half`. */
  readonly duplex?: string;
  /** Adds a line feed to a carriage return, and a carriage return to a line feed. */
  readonly autoLf?: string;
  readonly autoCr?: string;
  /** Additions of our own, each `off` or `on`: a Tektronix on the same line, and the codes of later terminals. */
  readonly plots?: string;
  readonly laterCodes?: string;
  /** Those that are shown beside a tape reader and punch. */
  readonly tape?: readonly string[];
  /** Others that the host relies on. */
  readonly agreed?: readonly string[];
}

export interface ModelDescriptor {
  /** As given to `--model`. */
  readonly name: string;
  readonly maker: string;
  /** In full: "Hazeltine 1500". */
  readonly title: string;
  /** One line for someone who is choosing. */
  readonly summary: string;
  /** What else people call it. */
  readonly otherNames?: readonly string[];
  /** Other terminals that it can be. */
  readonly servesAs?: readonly OtherTerminal[];
  readonly tube: Medium;
  /** Pictures of another kind on the same glass. The first whose switches are all so set is the one in force. */
  readonly otherTubes?: readonly { readonly when: SwitchValues; readonly tube: RasterTube }[];
  /** The model that shares the line while the `plots` switch is on, and its tube. */
  readonly plotter?: { readonly name: string; readonly tube: StorageTube };
  readonly keyboard: Keyboard;
  /** On a storage tube, the keys that erase the face, make a hard copy of it and bring it back from Hold. */
  readonly faceKeys?: { readonly erase: string; readonly copy: string; readonly wake: string };
  readonly banks: readonly SwitchBank[];
  readonly roles: SwitchRoles;
  /** On a model that reads its pending switches only by resetting: what else that clears, to follow "It clears". */
  readonly resetClears?: string;
  /** On a model that obeys XOFF by itself: a sentence on what to do when no XON follows. */
  readonly xoffRemedy?: string;
  /** The backend has the lamp named `power`, if there is one, follow the power switch. */
  readonly lamps: readonly Lamp[];
  readonly sounds: Readonly<Partial<Record<Sound, Tone | Noise>>>;
  readonly cabinet: Cabinet;
  readonly features: readonly ('aux-port' | 'clock' | 'tape')[];
}

/** `read` gives a switch as it is latched. */
export const tubeFor = <Own extends Medium>(
  { tube, otherTubes = [] }: Pick<ModelDescriptor, 'otherTubes'> & { readonly tube: Own },
  read: (name: string) => string | undefined,
): Own | RasterTube =>
  otherTubes.find(({ when }) => Object.entries(when).every(([name, value]) => read(name) === value))?.tube ?? tube;

/** A model has one at most. */
export const storageTubeOf = ({ tube, plotter }: ModelDescriptor): StorageTube | undefined =>
  tube.kind === 'storage' ? tube : plotter?.tube;
