// The codes that bring a fresh H19 to the state of this one. They work in Heath mode, which can reach everything.
import { code, codes, CR, LF, SPACE } from '../ascii.ts';
import { OWN } from '../input-buffer.ts';
import { COLUMNS } from './display.ts';
import type { LogicBoard } from './logic-board.ts';
import { NUMBERED_MODES } from './mode-commands.ts';
import type { Mode } from './modes.ts';
import { BAUD_RATES } from './switches.ts';
import { escape, transmissionOf } from './transmission.ts';

const escapes = (...sequences: string[]): number[] => sequences.flatMap(escape);
const offsetFrom = (first: string, offset: number): string => String.fromCharCode(code(first) + offset);
const address = (at: number): number[] => [...escape('Y'), SPACE + Math.floor(at / COLUMNS), SPACE + (at % COLUMNS)];

/** The modes that ESC x and y do not reach, with the sequences that set and reset them. */
const LETTERED_MODES: readonly (readonly [Mode, string, string])[] = [
  ['wrap', 'v', 'w'],
  ['insertCharacter', '@', 'O'],
  ['graphics', 'F', 'G'],
  ['reverseVideo', 'p', 'q'],
  ['clockDisabled', 'd', 'c'],
  ['keyboardDisabled', '}', '{'],
];

function redraw({ display: { screen, savedAt } }: LogicBoard): number[] {
  const drawing = escapes('w', 'x1');
  for (let at = 0; at < screen.cells.length; at += COLUMNS) {
    const row = screen.cells.subarray(at, at + COLUMNS);
    const written = row.subarray(0, row.findLastIndex((cell) => cell !== SPACE) + 1);
    if (written.length > 0) drawing.push(...address(at), ...transmissionOf(written, 'heath'), ...escapes('G', 'q'));
  }
  return [...drawing, ...address(savedAt), ...escape('j'), ...address(screen.at)];
}

function restoreModes({ modes, port }: LogicBoard): number[] {
  const numbered = [...NUMBERED_MODES]
    .filter(([, { mode }]) => mode !== 'transparent')
    .map(([number, { mode }]) => (modes[mode] ? 'x' : 'y') + offsetFrom('0', number));
  const lettered = LETTERED_MODES.map(([mode, set, reset]) => (modes[mode] ? set : reset));
  const rateCode = BAUD_RATES.findIndex((rate) => rate === port.interface.baud);
  // Nothing can follow transparent mode.
  const last = [...(modes.ansi ? ['<'] : []), ...(modes.transparent ? [modes.ansi ? '[>16h' : 'x@'] : [])];
  return escapes(...numbered, ...lettered, `r${offsetFrom('@', rateCode)}`, ...last);
}

export function recreate(board: LogicBoard, unfinishedSequence: readonly number[]): number[] {
  const { clock, hold, port } = board;
  return [
    // Whichever mode the switch gives, the first leaves the terminal in ANSI mode and the second in Heath mode.
    ...escapes('<', '[?2h'),
    ...redraw(board),
    ...[...escape('X'), ...codes(clock.entry?.haltedAt ?? clock.digits), CR],
    ...restoreModes(board),
    ...unfinishedSequence,
    ...(hold.stalled ? [LF, ...port.buffer.bytes.map((byte) => byte & ~OWN & port.wordMask)] : []),
  ];
}
