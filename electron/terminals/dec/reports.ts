// What the terminal answers. Each report is composed as it is sent, which may be long after it was asked for.
import { code, codes, ESC } from '../ascii.ts';
import type { LogicBoard } from './logic-board.ts';
import { answerbackCodes, SPEEDS } from './switches.ts';

interface Report {
  /** For the analyser. */
  readonly meaning: string;
  /** The codes that ask for it. */
  readonly request: string;
  compose(board: LogicBoard): number[];
}

const csi = (rest: string): number[] => codes(`\x1b[${rest}`);

const PARITY_NUMBERS: Readonly<Record<string, number>> = { none: 1, odd: 4, even: 5 };

function position({ display: { screen, top }, modes }: LogicBoard): number[] {
  const row = screen.row + 1 - (modes.origin ? top : 0);
  // Above the margin in origin mode, the firmware takes the negative row for a last digit.
  return row < 0 ? [...csi(''), (row | code('0')) & 0x7f] : csi(`${row};${screen.column + 1}R`);
}

function parameters(board: LogicBoard): number[] {
  const { switches } = board;
  const line = [
    PARITY_NUMBERS[switches.read('parity') ?? ''],
    switches.read('word') === '8' ? 1 : 2,
    ...board.speeds.map((speed) => 8 * SPEEDS.indexOf(speed)),
  ];
  return csi(`${board.parametersSolicited ? 3 : 2};${line.join(';')};1;0x`);
}

/** In the order in which they leave when several are waiting. */
export const REPORTS = {
  position: { meaning: 'Cursor position', request: '\x1b[6n', compose: position },
  parameters: { meaning: 'Terminal parameters', request: '\x1b[x', compose: parameters },
  identity: {
    meaning: 'Identity',
    request: '\x1bZ',
    compose: ({ modes, dialect }) => (modes.ansi ? csi(dialect.identity) : [ESC, ...codes('/Z')]),
  },
  status: { meaning: 'Status: ready', request: '\x1b[5n', compose: () => csi('0n') },
  printer: { meaning: 'Printer status: ready', request: '\x1b[?15n', compose: () => csi('?10n') },
  answerback: {
    meaning: 'Answerback',
    request: '\x05',
    compose: ({ switches }) => answerbackCodes(switches.read('answerback') ?? ''),
  },
} satisfies Record<string, Report>;

export type ReportName = keyof typeof REPORTS;
export const REPORT_NAMES = Object.keys(REPORTS) as ReportName[];
