// The terminal controller board: all the state that commands, keys and SET-UP act on.
import type { SwitchValues } from '../../protocol/switches.ts';
import type { ParserObserver, CoreWiring } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';
import { joined, LATER_FINALS, PLOT_FINALS } from './additions.ts';
import type { CharacterSet } from './character-sets.ts';
import type { Command, Dialect, Finals } from './dialect.ts';
import { Display, LAST_ROW, type Direction, type DisplayCallbacks } from './display.ts';
import { powerUpModes, SWITCHED_MODES, type Modes, type SwitchedMode } from './modes.ts';
import { Plotter } from './plotter.ts';
import { Port } from './port.ts';
import { Printer } from './printer.ts';
import { REPORTS } from './reports.ts';
import { SCAN_LINES, Scroller } from './scroller.ts';
import { tabStopsOf, tabsValue } from './switches.ts';

/** How long the terminal is deaf after a reset. No source gives it, so this is our choice. */
export const RESET_MS = 1000;
/** The margin bell rings when the cursor is this far short of the last column. */
const MARGIN_BELL_COLUMNS = 7;

export class LogicBoard implements DisplayCallbacks {
  readonly modes: Modes;
  readonly display: Display;
  readonly scroller = new Scroller();
  readonly port: Port;
  readonly printer: Printer;
  observer: ParserObserver | undefined = undefined;
  /** L1 to L4, as bits 0 to 3. */
  leds = 0;
  parametersSolicited = false;
  /** A VT52 address that has had its row and not yet its column. An interrupted one leaves it for the next. */
  pendingRow: number | undefined = undefined;
  resetEndsAtMs: number | undefined = undefined;
  implicitReturn = false;
  marginBell = false;
  laterCodes = false;
  /** There is one while `plots` is on. */
  plotter: Plotter | undefined = undefined;
  /** The dialect's, with those that the switches add. */
  finals: Finals;
  frameMs = 0;
  /** The switches as they were last acted on. */
  private applied: SwitchValues;

  constructor(
    readonly dialect: Dialect,
    readonly switches: Switchboard,
    readonly wiring: CoreWiring,
    /** Takes bytes that are to be read again, ahead of all that is waiting. */
    readonly giveBack: (bytes: readonly number[]) => void,
  ) {
    this.finals = dialect.finals;
    this.modes = powerUpModes(switches);
    this.display = new Display(this.modes, this);
    this.port = new Port(switches, wiring, (report) => REPORTS[report].compose(this));
    this.printer = new Printer(this.display, this.modes, wiring);
    this.applied = switches.latched();
    this.readFeatures();
    this.readAdditions();
    this.resetDisplay();
  }

  get periodFaults(): boolean {
    return this.wiring.options.periodFaults;
  }

  /** Whether input is lost wherever the real terminal lost it. That takes a line that is paced, and a host on it. */
  get losesInput(): boolean {
    return this.periodFaults && !this.wiring.fast && this.wiring.attended;
  }

  /** The codes that recreate a terminal set the wrap flag, and then count on it to outlast their moves. */
  get marginFaults(): boolean {
    return this.periodFaults || this.wiring.restoring;
  }

  /** Bit 8 is neither parity nor dropped. */
  get decodesUtf8(): boolean {
    return this.laterCodes && this.wiring.framing.dataBits === 8;
  }

  /** Transmit, then receive. */
  get speeds(): [string, string] {
    const { baud = '', 'transmit-baud': transmit = 'same' } = this.applied;
    return [transmit === 'same' ? baud : transmit, baud];
  }

  get defaultSet(): CharacterSet {
    return this.applied['character-set'] === 'uk' ? 'uk' : 'us';
  }

  /** The values that the switches would need to match what the host has since made of the modes, width and tabs. */
  get working(): SwitchValues {
    const { modes, display } = this;
    const switched = Object.entries(SWITCHED_MODES)
      .filter(([, [name]]) => name in this.applied)
      .map(([mode, [name, reset, set]]): [string, string] => [name, modes[mode as SwitchedMode] ? set : reset]);
    const layout = { columns: String(display.screen.columns), tabs: tabsValue(display.tabStops) };
    return { ...this.applied, ...Object.fromEntries(switched), ...layout };
  }

  /** Ends a control or a sequence with the command that its table gave, if any. */
  perform(found: Command | undefined, first = 0, second = 0): void {
    if (found) {
      if (found.text) this.observer?.conclude('text', found.text(this, first, second));
      else this.observer?.conclude('command', found.name, found.detail?.(this, first, second));
      found.run(this, first, second);
      this.port.sendReports();
    } else this.reject();
  }

  /** Ends a sequence that is in none of the tables. */
  reject(detail?: string): void {
    this.observer?.conclude(
      'unknown',
      `Not in the ${this.dialect.title}'s ${this.modes.ansi ? 'ANSI' : 'VT52'} mode`,
      detail,
    );
  }

  print(cell: number): void {
    const { display } = this;
    if (display.wrapsNext) this.printer.leaveRow();
    display.write(cell);
    if (this.plotter) this.plotter.showing = false;
    if (this.marginBell && display.screen.column === display.lastColumn - MARGIN_BELL_COLUMNS)
      this.wiring.sound('bell');
  }

  setColumns(columns: number): void {
    this.scroller.stop();
    this.display.setColumns(columns);
  }

  resetCharacterSets(): void {
    const { display } = this;
    display.g0 = display.g1 = this.defaultSet;
    display.shift(false);
  }

  /** Acts on each switch that has moved, and on those `named`, whatever the host has since set. Returns the former. */
  readSwitches(named: readonly string[] = []): string[] {
    const [before, now] = [this.applied, (this.applied = this.switches.latched())];
    const moved = Object.keys(now).filter((name) => now[name] !== before[name]);
    const due = new Set([...moved, ...named]);
    for (const [mode, [name, , set]] of Object.entries(SWITCHED_MODES)) {
      if (due.has(name)) this.modes[mode as SwitchedMode] = now[name] === set;
    }
    if (due.has('columns') && Number(now.columns) !== this.display.screen.columns) this.setColumns(Number(now.columns));
    if (due.has('tabs')) this.display.tabStops = tabStopsOf(now.tabs ?? '');
    if (due.has('character-set')) this.resetCharacterSets();
    if (moved.includes('later-codes') || moved.includes('plots')) this.readAdditions();
    if (!this.modes.ansi) this.plotter?.release();
    this.readFeatures();
    this.port.readSwitches();
    return moved;
  }

  /** Everything but the input buffer, whose bytes are the host's. The XON that follows says that it is over. */
  reset(): void {
    Object.assign(this.modes, powerUpModes(this.switches));
    this.leds = 0;
    this.pendingRow = undefined;
    this.resetDisplay();
    this.port.reset();
    if (this.losesInput) this.resetEndsAtMs = this.scroller.nowMs + RESET_MS;
    else this.endReset();
  }

  endReset(): void {
    this.resetEndsAtMs = undefined;
    this.port.sendXon();
  }

  private readFeatures(): void {
    const { applied } = this;
    this.implicitReturn = this.wiring.options.implicitCr;
    this.marginBell = applied['margin-bell'] === 'on';
    this.frameMs = 1000 / Number(applied.refresh);
  }

  /** Nothing is left in a state that only the codes that have been switched off could end. */
  private readAdditions(): void {
    const { applied, dialect, modes } = this;
    const plots = applied.plots === 'on';
    this.laterCodes = applied['later-codes'] === 'on';
    this.finals = [this.laterCodes && LATER_FINALS, plots && PLOT_FINALS]
      .filter((added) => added !== false)
      .reduce(joined, dialect.finals);
    if (!plots) this.plotter?.release();
    this.plotter = plots ? (this.plotter ?? this.newPlotter()) : undefined;
    if (this.laterCodes) return;
    this.display.showAlternate(false);
    modes.cursorHidden = false;
    modes.insert &&= 'P' in dialect.finals;
  }

  private newPlotter(): Plotter {
    const plotter = new Plotter(this.wiring, this.giveBack);
    plotter.advance(this.scroller.nowMs, undefined);
    return plotter;
  }

  private resetDisplay(): void {
    const { display, applied } = this;
    display.showAlternate(false);
    this.setColumns(Number(applied.columns));
    this.resetCharacterSets();
    display.tabStops = tabStopsOf(applied.tabs ?? '');
    display.attributes = 0;
    display.wrapFlag = false;
    display.saved = undefined;
  }

  scrolling(direction: Direction): void {
    if (this.wiring.fast) return;
    const { screen, top, bottom } = this.display;
    if (this.modes.smoothScroll) {
      const [row, offset] = direction === 'up' ? [top, SCAN_LINES] : [bottom, -SCAN_LINES];
      const leaving = { cells: screen.cellsOf(row).slice(), size: screen.sizeOf(row) };
      this.scroller.start(this.frameMs, { top, bottom, offset, leaving });
    } else if (this.periodFaults && bottom - top < LAST_ROW) this.scroller.start(this.frameMs);
  }
}
