// Something that a terminal shows on. Each kind answers for itself, so the code above never asks which kind it has.
import type { Still } from '../../picture/still.ts';
import type { Keystroke } from '../../protocol/keyboard.ts';
import type { Frame } from '../../protocol/messages.ts';
import type { Preferences } from '../../protocol/preferences.ts';
import type { Position } from '../core.ts';

/** What one viewer has seen of a surface, and so what it is due next. */
export interface Feed {
  /** Undefined when nothing has changed. */
  next(): Frame['picture'];
  repaint(): void;
  /** What the viewer is looking at. */
  still(preferences: Preferences): Still;
  showPage?(page: number | null): void;
  /** For a key that is pressed at an erased page. If the terminal is not to have it, says what was done instead. */
  intercept?(stroke: Keystroke): string | undefined;
}

/** The rows that have left a surface, as `joinWrapped` takes them. */
export interface LostRows {
  /** How many there have ever been. */
  readonly count: number;
  /** Those that came after the first `seen`, as far back as they are kept. */
  since(seen: number): string[];
  /** Those that would be lost with the terminal, from the first with anything on it to the last. */
  remaining(): string[];
}

/** Hard copies, by number. */
export interface Tray {
  /** Oldest first. */
  readonly copies: readonly number[];
  hardCopy(copy: number): Still | undefined;
  discard(copy: number): void;
}

export interface Surface {
  readonly position: Position;
  readonly inserting?: boolean;
  readonly lostRows: LostRows;
  readonly tray?: Tray;
  /** From the top. */
  text(): readonly string[];
  /** Its fields of the JSON snapshot. */
  snapshot(): object;
  feed(): Feed;
  /** On a surface that lacks some characters: the text that it would show for that one. */
  asShown?(text: string): string;
  /** What a place shows when a second character is put in it. Undefined is a blank. */
  overstrike(under: string, over: string): string | undefined;
  /** Whether a row has been erased from that place on. */
  isBlankFrom(position: Position): boolean;
}
