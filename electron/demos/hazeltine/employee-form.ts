// The 1420's demonstration: the form of the manual's Figure 4-1, with a host that lets it be filled in.
import type { DemoTerminal } from '../program.ts';
import { codesFor, ESC, isPrinting, isRubout, NUL, type Codes } from './codes.ts';

const LABELS = [
  [2, 2, 'NAME '],
  [4, 2, 'EMPLOYEE NO '],
  [4, 31, 'DEPT '],
  [6, 2, 'ADDRESS '],
  [8, 8, '  '],
  [10, 8, '  '],
  [12, 8, '  '],
  [12, 31, 'ZIP '],
] as const;

const FOOTER_ROW = 17;
const FOOTER = [
  '-'.repeat(80),
  '  Hazeltine 1420: the form in Figure 4-1 of its manual',
  '',
  '  TAB           next field           FCTN, f0   bright entries',
  '  CLEAR FIELD   empty the form       FCTN, f1   blinking entries',
  '  CLEAR         draw it again        FCTN, f2   hidden entries',
];

/** The command that f0, f1 and f2 ask for. */
const STYLES: Readonly<Record<string, string>> = { 0: '\x1f', 1: '\x01', 2: '\x02' };

/** The figure locks the keyboard meanwhile. In full duplex we do not, so that what is typed ahead is kept. */
function form({ leadIn, at, clear, foreground, background }: Codes, lock: boolean): string {
  const footerLine = (line: string, place: number) => at(FOOTER_ROW + place, 0) + line.padEnd(80);
  return [
    (lock ? `${leadIn}\x15` : '') + clear + background,
    // The footer is background to its last cell, so that TAB finds no field in it. Writing that cell would scroll,
    // so the bottom row is written one higher and pushed down, with fill for the time that takes (4.7).
    footerLine('', FOOTER.length - 1) + at(0, 0) + `${leadIn}\x1a` + NUL.repeat(8),
    ...LABELS.map(([row, column, label]) => at(row, column) + label),
    ...FOOTER.map(footerLine),
    `${leadIn}\x12${foreground}\t${leadIn}\x06`,
  ].join('');
}

export async function employeeForm(terminal: DemoTerminal): Promise<void> {
  const codes = codesFor(terminal);
  const { leadIn } = codes;
  const echoes = terminal.switches.duplex !== 'half';
  /** How much of this entry can be rubbed out before its label is reached. */
  let entered = 0;

  async function answerSequence(first: string): Promise<string> {
    const second = await terminal.read();
    if (first === ESC && /[\d,.]/.test(second)) {
      await terminal.read();
      return STYLES[second] ? leadIn + STYLES[second] : '';
    }
    entered = 0;
    if (first !== leadIn || !echoes) return '';
    if (second === '\x1c') return form(codes, false);
    if (second === '\x1d') return `${leadIn}\x1d\t`;
    // Home, up and down.
    return '\x12\f\v'.includes(second) ? leadIn + second : '';
  }

  function echo(key: string): string {
    if (isRubout(key) && entered > 0) {
      entered--;
      return '\b \b';
    }
    entered = isPrinting(key) ? entered + 1 : 0;
    if (key === '\r' || key === '\n') return '\t';
    return isPrinting(key) || '\t\b\x0e\x10'.includes(key) ? key : '';
  }

  await terminal.send(form(codes, !echoes));
  for (;;) {
    const key = await terminal.read();
    if (key === ESC || key === leadIn) await terminal.send(await answerSequence(key));
    else if (echoes) await terminal.send(echo(key));
  }
}
