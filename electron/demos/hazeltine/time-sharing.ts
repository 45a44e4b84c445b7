// The 1500's demonstration: a small time-sharing service with a banner, a clock, a moving plot and a command line.
import type { DemoTerminal } from '../program.ts';
import { bright, codesFor, isPrinting, isRubout, padded, styled, type Codes } from './codes.ts';
import { Lander } from './lander.ts';
import { calendar, characterSet, HELP, switchSettings } from './pages.ts';

const BANNER = [
  'HH   HH   AAA   ZZZZZZZ EEEEEEE LL     TTTTTTTT IIII NN   NN EEEEEEE',
  'HH   HH  AA AA      ZZ  EE      LL        TT     II  NNN  NN EE',
  'HHHHHHH AA   AA   ZZZ   EEEEE   LL        TT     II  NN N NN EEEEE',
  'HH   HH AAAAAAA  ZZ     EE      LL        TT     II  NN  NNN EE',
  'HH   HH AA   AA ZZZZZZZ EEEEEEE LLLLLLL   TT    IIII NN   NN EEEEEEE',
];
const PANEL = { row: 11, column: 1, rows: 9, width: 46 };
const PLOT = { row: 11, column: 51, rows: 9, width: 28 };
const PROMPT = { row: 22, column: 1, text: 'READY > ' };
const MAX_COMMAND_LENGTH = 32;
const TICK_MS = 250;
/** On a slower line the plot and the clock would get in the way of typing, so they stand still. */
const MIN_LIVELY_BAUD = 2400;

/** How many rows the plot's bar fills at a step. The two waves beat, so no sweep is like the last. */
const barRows = (step: number): number => Math.round(5 + 2.7 * Math.sin(step / 2.9) + 1.3 * Math.sin(step / 1.27));

class TimeSharing {
  private readonly codes: Codes;
  private page: readonly string[] = HELP;
  private command = '';
  private lander: Lander | undefined;
  private step = PLOT.width;
  private clock = '';

  constructor(private readonly terminal: DemoTerminal) {
    this.codes = codesFor(terminal);
  }

  async run(): Promise<void> {
    const { terminal } = this;
    const lively = Number(terminal.switches.baud) >= MIN_LIVELY_BAUD;
    await this.send(this.screen());
    for (;;) {
      const key = await (lively ? terminal.readWithin(TICK_MS) : terminal.read());
      if (key === undefined) await this.send(this.bar(this.step++) + this.time() + this.cursor());
      // Of the keys that send a command, only CLEAR means anything here.
      else if (key === this.codes.leadIn) await this.send((await terminal.read()) === '\x1c' ? this.screen() : '');
      else await this.send(this.keyed(key));
    }
  }

  private send(text: string): Promise<void> {
    return this.terminal.send(styled(this.codes, text));
  }

  private screen(): string {
    const { at, clear, background } = this.codes;
    const { baud = '', duplex = '' } = this.terminal.switches;
    const rule = (row: number, character: string) => at(row, 1) + character.repeat(78);
    this.clock = '';
    return [
      clear + background,
      `${at(0, 1)}${bright('AFTERGLOW TIME-SHARING')}${at(0, 29)}${baud} BAUD, ${duplex.toUpperCase()} DUPLEX`,
      this.time(),
      rule(1, '='),
      ...BANNER.map((line, row) => at(3 + row, 6) + bright(line)),
      rule(9, '-'),
      `${at(9, 20)} ${bright('Hazeltine 1500')} Video Display Terminal `,
      this.panel(0),
      ...Array.from({ length: PLOT.rows }, (_, row) => at(PLOT.row + row, PLOT.column - 2) + (row % 2 ? '|' : '+')),
      ...Array.from({ length: PLOT.width }, (_, place) => this.bar(this.step - PLOT.width + place, false)),
      rule(21, '='),
      this.commandLine(),
    ].join('');
  }

  private time(): string {
    const now = new Date();
    const clock = `${now.toDateString().slice(0, 10).toUpperCase()}  ${bright(now.toTimeString().slice(0, 8))}`;
    if (clock === this.clock) return '';
    this.clock = clock;
    return this.codes.at(0, 59) + clock;
  }

  /** One column of the plot, drawn over the last sweep's, or on a clear screen. */
  private bar(step: number, overLast = true): string {
    const filled = barRows(step);
    const rows = Math.max(filled, overLast ? barRows(step - PLOT.width) : 0);
    return Array.from({ length: rows }, (_, height) => {
      const cell = height < filled - 1 ? ':' : height < filled ? bright('*') : ' ';
      return this.codes.at(PLOT.row + PLOT.rows - 1 - height, PLOT.column + (step % PLOT.width)) + cell;
    }).join('');
  }

  /** Lines are padded to `width`, to cover the last page. */
  private panel(width = PANEL.width): string {
    return Array.from({ length: PANEL.rows }, (_, row) => {
      const line = this.page[row] ?? '';
      return this.codes.at(PANEL.row + row, PANEL.column) + padded(line, width);
    }).join('');
  }

  private cursor(back = 0): string {
    return this.codes.at(PROMPT.row, PROMPT.column + PROMPT.text.length + this.command.length - back);
  }

  private commandLine(): string {
    const { at, leadIn } = this.codes;
    return at(PROMPT.row, PROMPT.column) + PROMPT.text + bright(this.command) + `${leadIn}\x0f`;
  }

  /** The echo is addressed, so in half duplex it lands on the terminal's own and does not double it. */
  private keyed(key: string): string {
    if (isPrinting(key) && this.command.length < MAX_COMMAND_LENGTH) {
      this.command += key;
      return this.cursor(1) + bright(key);
    }
    if (isRubout(key)) this.command = this.command.slice(0, -1);
    if (key !== '\r') return this.commandLine();
    this.page = this.answer(this.command.trim());
    this.command = '';
    return this.panel() + this.commandLine();
  }

  private answer(command: string): readonly string[] {
    if (this.lander && !this.lander.down && /^\d*$/.test(command)) {
      this.lander.burn(Number(command));
      return this.lander.page();
    }
    this.lander = undefined;
    switch (command.toUpperCase()) {
      case '':
      case 'HELP':
        return HELP;
      case 'LANDER':
        this.lander = new Lander();
        return this.lander.page();
      case 'CAL':
        return calendar(new Date());
      case 'CHARS':
        return characterSet();
      case 'SWITCHES':
        return switchSettings(this.terminal.switches);
      default:
        return [`You typed "${bright(command)}".`, 'The commands are:', ...HELP.slice(2)];
    }
  }
}

export const timeSharing = (terminal: DemoTerminal): Promise<void> => new TimeSharing(terminal).run();
