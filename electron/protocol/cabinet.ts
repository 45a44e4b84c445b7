// A model's cabinet, as plain data. The page draws any cabinet from this, and knows none of them.
import type { SwitchValues } from './switches.ts';
import type { PunchButton } from './tape.ts';

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A flat piece of the deck, such as its rim, a panel or a thumbwheel. Colours here are CSS colours. */
export interface Plate extends Rectangle {
  readonly colour: string;
  readonly radius?: number;
  readonly outline?: string;
}

/** `x` is the middle of its text, and `y` the base line. */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** A part of the deck that can be clicked. `name` is what a screen reader and a resting pointer call it. */
export interface Control extends Rectangle {
  readonly name: string;
  readonly does:
    | { readonly opens: 'switches' | 'tube' }
    /** A rocker, whose `positions` are values of that switch from left to right. A click moves it to the next. */
    | { readonly moves: string; readonly positions: readonly string[] }
    | { readonly presses: string };
}

/** An edge of the deck, in the units of the cabinet's art. */
export interface Edge {
  readonly y: number;
  readonly left: number;
  readonly right: number;
}

/** The slope that carries the keys. All that is on it is measured in keys, from its back left corner. */
export interface Deck {
  readonly width: number;
  readonly depth: number;
  readonly back: Edge;
  readonly front: Edge;
  /** Each is drawn over the last. */
  readonly plates: readonly Plate[];
  readonly labels?: readonly Label[];
  /** Those of the model's lamps that the real one had, each with its legend behind it. The status line has the rest. */
  readonly lamps?: readonly { readonly name: string; readonly x: number; readonly y: number }[];
  readonly controls?: readonly Control[];
  /** Where the first row starts. */
  readonly keys: { readonly x: number; readonly y: number };
  /** Of a cap's corners. At a half, the caps are cylinders. */
  readonly capRadius: number;
  /** `namedCaps` is for the keys that print nothing, where those differ. */
  readonly colours: {
    readonly caps: string;
    readonly namedCaps?: string;
    readonly legends: string;
    readonly lamps: string;
  };
}

/** A rotary power switch. A position that `sets` no switches is off. */
export interface Knob {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** Clockwise from the top. */
  readonly positions: readonly { readonly name: string; readonly degrees: number; readonly sets?: SwitchValues }[];
}

/** The moving parts of a reader and a punch. Each tape is centred on `x`, and runs down the art between `from` and `to`. */
export interface TapeUnit {
  readonly tapeWidth: number;
  readonly punch: { readonly x: number; readonly from: number; readonly to: number };
  readonly reader: { readonly x: number; readonly from: number; readonly head: number; readonly to: number };
  /** Its slot, with START at the back. */
  readonly lever: Rectangle;
  readonly buttons: Readonly<Record<PunchButton, { readonly x: number; readonly y: number }>>;
}

export interface Cabinet {
  /** An SVG document of the cabinet from the front, without its glass or its deck. All else is in its units. */
  readonly art: string;
  readonly width: number;
  readonly height: number;
  /** The middle of the glass, and its width. Its height follows from the tube. */
  readonly glass: { readonly x: number; readonly y: number; readonly width: number };
  /** How far from the glass the tube's light reaches, which is also the margin that Close up leaves. */
  readonly surround: number;
  readonly deck: Deck;
  readonly knob?: Knob;
  readonly tapeUnit?: TapeUnit;
  /** Markdown for the reference page: what it was drawn from, and what is a guess. */
  readonly sources: string;
}
