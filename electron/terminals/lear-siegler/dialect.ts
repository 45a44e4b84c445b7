// What differs between the ADM-3A and the Kaypro consoles that imitate it.
import type { RasterPicture } from '../../picture/raster.ts';
import type { Board } from './board.ts';

/** The bytes that follow a sequence's own two, as they came. */
export type Operands = Readonly<Uint8Array>;

export interface Command {
  readonly name: string;
  /** For the reference page. */
  readonly does: string;
  /** What each byte that follows is. */
  readonly operands?: readonly string[];
  /** Where it has no effect, as when a switch forbids it, the analyser calls it ignored. */
  applies?(board: Board, operands: Operands): boolean;
  /** Its operands in words. */
  detail?(operands: Operands): string;
  run(board: Board, operands: Operands): void;
}

export interface Dialect {
  readonly title: string;
  readonly terminalType: string;
  /** Rows below those that scroll. */
  readonly statusRows: number;
  /** It obeys the ADM-3A's switches that concern the screen. */
  readonly switched: boolean;
  /** By character. The tables for ESC are by the character that follows it, without bit 8. */
  readonly controls: Readonly<Record<string, Command>>;
  readonly escapes: Readonly<Record<string, Command>>;
  /** With the ROM's faults, how many more bytes an escape that is not in the table takes with it. */
  readonly strayOperands: number;
  /** False while ESC is a control like any other. */
  escapesApply?(board: Board): boolean;
  /** FF hex where bit 8 is part of a code. */
  mask(board: Board): number;
  /** Whether codes from 20 to 7E hex are now stored as they come, with no more done. */
  printsPlainly(board: Board): boolean;
  /** Stores a byte that is no command, and moves the cursor. */
  print(board: Board, byte: number): void;
  afterByte?(board: Board): void;
  /** Finishes a picture of the cells with the cursor, and the way that attributes are lit. */
  light(board: Board, picture: Omit<RasterPicture, 'cursor' | 'renditions'>): RasterPicture;
  /** The codes that bring a cleared screen to this one's text, cursor and modes, while `restoring`. */
  recreate(board: Board): number[];
}
