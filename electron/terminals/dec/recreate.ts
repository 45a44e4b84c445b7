// The codes that bring a fresh terminal to the state of this one. Those that a model lacks do nothing on it.
import { BLINK, BOLD, GLYPH, REVERSE, UNDERLINE, type RowSize } from '../../picture/raster.ts';
import { codes, SPACE } from '../ascii.ts';
import type { CellScreen } from '../cell-screen.ts';
import { sourceOf, type CharacterSet } from './character-sets.ts';
import { LED_NUMBERS } from './commands.ts';
import { ROWS, type Display, type Rendering, type SavedCursor } from './display.ts';
import type { LogicBoard } from './logic-board.ts';
import type { Mode } from './modes.ts';
import { REPORTS } from './reports.ts';
import { MAX_COLUMNS } from './switches.ts';

const ESC = '\x1b';
const CSI = `${ESC}[`;
const [SO, SI, XOFF] = ['\x0e', '\x0f', '\x13'];

const SET_FINALS: Readonly<Record<CharacterSet, string>> = { us: 'B', uk: 'A', graphics: '0' };
const SIZE_FINALS: Readonly<Record<RowSize, string>> = { top: '3', bottom: '4', single: '5', wide: '6' };
const ATTRIBUTE_NUMBERS = [
  [BOLD, 1],
  [UNDERLINE, 4],
  [BLINK, 5],
  [REVERSE, 7],
] as const;

/** The modes that can be set in any order once the picture is drawn. */
// prettier-ignore
const MODE_NUMBERS: Readonly<Partial<Record<Mode, string>>> = {
  cursorKeys: '?1', smoothScroll: '?4', lightScreen: '?5', autoWrap: '?7', autoRepeat: '?8', interlace: '?9',
  printFormFeed: '?18', printFullScreen: '?19', keyboardLocked: '2', insert: '4', newLine: '20',
};

const mode = (number: string, on: boolean): string => `${CSI}${number}${on ? 'h' : 'l'}`;
const position = (row: number, column: number): string => `${CSI}${row + 1};${column + 1}H`;
const coordinate = (fromZero: number): string => String.fromCharCode(SPACE + fromZero);
const attributesOf = (cell: number): string =>
  `${CSI}${[0, ...ATTRIBUTE_NUMBERS.flatMap(([bit, number]) => (cell & bit ? number : []))].join(';')}m`;
const renderingOf = ({ attributes, g0, g1, shiftedOut, singleShift }: Rendering): string =>
  `${attributesOf(attributes)}${ESC}(${SET_FINALS[g0]}${ESC})${SET_FINALS[g1]}${shiftedOut ? SO : SI}${singleShift ? `${ESC}N` : ''}`;

/** Expects the US set in G0 and the graphics in G1. */
function textOf(cells: Int16Array): string {
  let style = '';
  return Array.from(cells, (cell) => {
    const { code, set } = sourceOf(cell & GLYPH);
    const [before, now] = [style, (style = attributesOf(cell) + (set === 'graphics' ? SO : SI))];
    return (now === before ? '' : now) + String.fromCharCode(code);
  }).join('');
}

/** These are placed while there are 132 columns, since they outlast a change to 80. */
function tabsAndSavedCursor(tabStops: Uint8Array, saved: SavedCursor | undefined): string {
  const stops = [...tabStops].map((stop, column) => (stop ? `${position(0, column)}${ESC}H` : ''));
  const wrapping = saved?.wrapFlag ? `${mode('?7', true)}${position(0, MAX_COLUMNS - 1)} ` : '';
  const saving = saved
    ? `${wrapping}${mode('?6', saved.origin)}${position(saved.row, saved.column)}${renderingOf(saved)}${ESC}7`
    : '';
  return `${mode('?3', true)}${CSI}3g${stops.join('')}${saving}${mode('?6', false)}${wrapping && `${SI}\r `}`;
}

/** Each row is written at single width, so that its hidden half gets its attributes too. */
function redraw(screen: CellScreen, wrapFlag: boolean): string {
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const cells = screen.cellsOf(row);
    const written = cells.subarray(0, cells.findLastIndex((cell) => cell !== SPACE) + 1);
    const size = screen.sizeOf(row);
    if (written.length === 0 && size === 'single') return '';
    return `${position(row, 0)}${textOf(written)}${ESC}#${SIZE_FINALS[size]}`;
  });
  const last = screen.widthOf(0) - 1;
  const wrapping = wrapFlag ? mode('?7', true) + position(0, last) + textOf(screen.cells.subarray(last, last + 1)) : '';
  return `${mode('?3', screen.columns === MAX_COLUMNS)}${mode('?7', false)}${ESC}(B${ESC})0${rows.join('')}${wrapping}`;
}

/** A VT52 address is the one way to a row that is outside the margins in origin mode. */
function marginsAndCursor({ display: { top, bottom, screen }, modes }: LogicBoard): string {
  const toRow = `${mode('?2', false)}${ESC}Y${coordinate(screen.row)} ${ESC}<`;
  const toColumn = screen.column > 0 ? `${CSI}${screen.column}C` : '';
  return `${CSI}${top + 1};${bottom + 1}r${mode('?6', modes.origin)}${toRow}${toColumn}`;
}

function modesOf({ modes, leds }: LogicBoard): string {
  const numbered = Object.entries(MODE_NUMBERS).map(([name, number]) => mode(number, modes[name as Mode]));
  const lamps = LED_NUMBERS.filter((number) => leds & (1 << (number - 1)));
  const others = [
    mode('12', !modes.localEcho),
    `${ESC}${modes.applicationKeypad ? '=' : '>'}`,
    modes.cursorHidden ? mode('?25', false) : '',
  ];
  return `${numbered.join('')}${others.join('')}${CSI}${[0, ...lamps].join(';')}q${modes.autoPrint ? `${CSI}?5i` : ''}`;
}

function heldRequests({ port, parametersSolicited }: LogicBoard): string {
  const requests = [...port.requested].map((name) =>
    name === 'parameters' && parametersSolicited ? `${CSI}1x` : REPORTS[name].request,
  );
  return port.stopped ? XOFF + requests.join('') : '';
}

/** Entering VT52 mode resets the character sets, so there they are chosen again in its own way. */
function language({ modes, display, pendingRow }: LogicBoard): string {
  const halfAddress = pendingRow === undefined ? '' : `${ESC}Y${coordinate(pendingRow - 1)}`;
  if (modes.ansi) return modes.printerController ? `${CSI}5i` : '';
  const sets = (display.g0 === 'graphics' ? `${ESC}F` : '') + (display.shiftedOut ? SO : SI);
  return (
    mode('?2', false) + sets + (halfAddress && `${halfAddress}${ESC}\\`) + (modes.printerController ? `${ESC}W` : '')
  );
}

function screens({ tabStops, saved, screen, wrapFlag, normal }: Display): string {
  const behind = normal
    ? tabsAndSavedCursor(tabStops, normal.saved) + redraw(normal.screen, false) + mode('?47', true)
    : '';
  return behind + tabsAndSavedCursor(tabStops, saved) + redraw(screen, wrapFlag);
}

export function recreate(board: LogicBoard): number[] {
  const { display } = board;
  const picture = `${ESC}<${screens(display)}${marginsAndCursor(board)}`;
  return codes(picture + renderingOf(display) + modesOf(board) + heldRequests(board) + language(board));
}
