// Draws SET-UP A and B, on a screen of their own so that the host's is kept.
import { BLINK, BOLD, REVERSE, UNDERLINE } from '../../picture/raster.ts';
import type { ChoiceSetting, SwitchBank, SwitchValues } from '../../protocol/switches.ts';
import { codes, prints, SPACE } from '../ascii.ts';
import type { CellScreen } from '../cell-screen.ts';
import { GLYPH_TEXT } from './character-sets.ts';
import { LAST_ROW, ROWS } from './display.ts';
import type { LogicBoard } from './logic-board.ts';
import { BIT_GROUPS } from './switches.ts';

const CURSOR_ROW = LAST_ROW - 1;
const GROUP_COLUMNS = 8;
/** From a group's number to its first bit. */
const BITS_OFFSET = 2;
const SPEED_FIELDS = [
  { label: 'T SPEED', column: 49 },
  { label: 'R SPEED', column: 65 },
];
const SPEED_DIGITS = 6;
const ANSWERBACK_PROMPT = 'A= ';
/** Stands for a control in the answerback message. */
const DIAMOND = GLYPH_TEXT.indexOf('◆');

export interface Bit {
  readonly column: number;
  readonly setting: ChoiceSetting;
  /** Its place among the setting's poles. */
  readonly pole: number;
}

const bitsOf = ({ settings }: SwitchBank, group: number): Bit[] =>
  settings.flatMap((setting) =>
    'choices' in setting && setting.poles
      ? setting.poles.map((index, pole) => ({ column: group * GROUP_COLUMNS + BITS_OFFSET + index, setting, pole }))
      : [],
  );

export const BITS = BIT_GROUPS.flatMap(bitsOf);

/** A setting's digits as they now work, which the host may have changed since its switch was moved. */
export function digitsOf({ switches }: LogicBoard, working: SwitchValues, { name, choices }: ChoiceSetting): string {
  const state = switches.states()[name];
  const choice = state?.value === working[name] ? state : choices.find(({ value }) => value === working[name]);
  return choice?.poles ?? '';
}

function write(screen: CellScreen, row: number, column: number, text: string, attributes = 0): void {
  screen.cellsOf(row).set(
    codes(text).map((code) => code | attributes),
    column,
  );
}

function clear(screen: CellScreen, columns: number): void {
  screen.setColumns(columns, SPACE);
  for (let row = 0; row < ROWS; row++) screen.setSize(row, 'single');
}

function drawHeading(screen: CellScreen, page: 'A' | 'B'): void {
  (['top', 'bottom', 'wide'] as const).forEach((size, row) => screen.setSize(row, size));
  for (const row of [0, 1]) write(screen, row, 0, `SET-UP ${page}`, BOLD | BLINK);
  write(screen, 2, 0, 'TO EXIT PRESS "SET-UP"', UNDERLINE);
}

function drawTabs(screen: CellScreen, { display }: LogicBoard): void {
  for (let column = 0; column < screen.columns; column++) {
    if (display.tabStops[column]) write(screen, CURSOR_ROW, column, 'T');
    write(screen, LAST_ROW, column, String((column + 1) % 10), column % 20 < 10 ? 0 : REVERSE);
  }
}

function drawFeatures(screen: CellScreen, board: LogicBoard): void {
  const { working, speeds } = board;
  BIT_GROUPS.forEach((_, group) => write(screen, LAST_ROW, group * GROUP_COLUMNS, String(group + 1)));
  for (const { column, setting, pole } of BITS) {
    write(screen, LAST_ROW, column, digitsOf(board, working, setting).charAt(pole), REVERSE);
  }
  SPEED_FIELDS.forEach(({ label, column }, index) => {
    write(screen, LAST_ROW, column, label + String(parseInt(speeds[index] ?? '')).padStart(SPEED_DIGITS));
  });
}

export function drawPage(screen: CellScreen, board: LogicBoard, page: 'A' | 'B', column: number): void {
  clear(screen, board.display.screen.columns);
  drawHeading(screen, page);
  if (page === 'A') drawTabs(screen, board);
  else drawFeatures(screen, board);
  screen.moveTo(CURSOR_ROW, Math.min(column, screen.columns - 1));
}

/** Adds to SET-UP B what has been typed of the answerback message, delimiter first. */
export function drawAnswerback(screen: CellScreen, typed: readonly number[]): void {
  const text = ANSWERBACK_PROMPT + String.fromCharCode(...typed.map((code) => (prints(code) ? code : DIAMOND)));
  write(screen, CURSOR_ROW, 0, text);
  screen.column = text.length;
}

export function drawWait(screen: CellScreen, columns: number): void {
  const text = 'Wait';
  clear(screen, columns);
  write(screen, 0, 0, text);
  screen.moveTo(0, text.length);
}
