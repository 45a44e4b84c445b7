// SET-UP: what its keys do. Each change moves a switch, so the Switches drawer and profiles have it too.
import type { SwitchValues } from '../../protocol/switches.ts';
import { CellScreen } from '../cell-screen.ts';
import { ROWS } from './display.ts';
import type { LogicBoard } from './logic-board.ts';
import { BITS, digitsOf, drawAnswerback, drawPage, drawWait } from './set-up-screen.ts';
import { answerbackValue, MAX_ANSWERBACK_CODES, MAX_BRIGHTNESS, MAX_COLUMNS, SPEEDS, tabsValue } from './switches.ts';

/** How long saving and recalling show `Wait`. It is our choice, and a key cuts it short. */
const WAIT_MS = 1000;

interface SetUpKey {
  /** For the reference page. */
  readonly does: string;
  /** Absent for a key that works on both. */
  readonly page?: 'A' | 'B';
  run(setUp: SetUp, board: LogicBoard): void;
}

const nextSpeed = (speed: string): string => SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length] ?? speed;
const speedsOf = (transmit: string, baud: string): SwitchValues => ({
  baud,
  'transmit-baud': transmit === baud ? 'same' : transmit,
});

const brighten = (does: string, steps: number): SetUpKey => ({
  does,
  run(setUp, { working }) {
    setUp.move({ brightness: String(Math.max(0, Math.min(MAX_BRIGHTNESS, Number(working.brightness) + steps))) });
  },
});

const right: SetUpKey = { does: 'Moves the cursor right.', run: (setUp) => setUp.moveCursor(setUp.column + 1) };

/** By the character that the key types, or else its name. */
export const SET_UP_KEYS: Readonly<Record<string, SetUpKey>> = {
  2: {
    does: 'Sets or clears the tab stop at the cursor.',
    page: 'A',
    run(setUp, { display }) {
      setUp.move({ tabs: tabsValue(display.tabStops.map((stop, column) => stop ^ Number(column === setUp.column))) });
    },
  },
  3: { does: 'Clears all tab stops.', page: 'A', run: (setUp) => setUp.move({ tabs: tabsValue(new Uint8Array()) }) },
  4: {
    does: 'Goes between on line and local.',
    run: (setUp, { port }) => setUp.move({ local: port.local ? 'off' : 'on' }),
  },
  5: { does: 'Goes between SET-UP A and B.', run: (setUp) => setUp.show(setUp.page === 'A' ? 'B' : 'A') },
  6: { does: 'Flips the bit below the cursor.', page: 'B', run: (setUp) => setUp.flipBit() },
  7: {
    does: 'Steps the transmit speed.',
    page: 'B',
    run: (setUp, { speeds: [transmit, receive] }) => setUp.move(speedsOf(nextSpeed(transmit), receive)),
  },
  8: {
    does: 'Steps the receive speed.',
    page: 'B',
    run: (setUp, { speeds: [transmit, receive] }) => setUp.move(speedsOf(transmit, nextSpeed(receive))),
  },
  9: {
    does: 'Goes between 80 and 132 columns, and clears the screen.',
    page: 'A',
    run(setUp, { display }) {
      setUp.move({ columns: String(display.screen.columns === MAX_COLUMNS ? 80 : MAX_COLUMNS) });
      setUp.moveCursor(setUp.column);
    },
  },
  0: {
    does: 'Leaves SET-UP and resets the terminal.',
    run(setUp, board) {
      setUp.page = undefined;
      board.reset();
    },
  },
  A: {
    does: 'Takes a delimiter, the answerback message and the delimiter again.',
    page: 'B',
    run: (setUp) => (setUp.answerback = []),
  },
  S: { does: 'Saves: moves the switches to match what the host has set.', run: (setUp) => setUp.save() },
  R: {
    does: 'Recalls: undoes what SET-UP and the host have changed since the last save.',
    run: (setUp) => setUp.recall(),
  },
  UP: brighten('Brightens the picture.', 1),
  DOWN: brighten('Dims the picture.', -1),
  LEFT: { does: 'Moves the cursor left.', run: (setUp) => setUp.moveCursor(setUp.column - 1) },
  RIGHT: right,
  SPACE: right,
  TAB: {
    does: 'Moves the cursor to the next tab stop.',
    run(setUp, { display }) {
      const stop = display.tabStops.indexOf(1, setUp.column + 1);
      setUp.moveCursor(stop < 0 ? MAX_COLUMNS : stop);
    },
  },
  RETURN: { does: 'Moves the cursor to the first column.', run: (setUp) => setUp.moveCursor(0) },
};

export class SetUp {
  /** Undefined outside SET-UP. */
  page: 'A' | 'B' | undefined = undefined;
  column = 0;
  /** While the answerback message is being typed: its delimiter, and then its codes. */
  answerback: number[] | undefined = undefined;
  waitEndsAtMs: number | undefined = undefined;
  /** For each switch that SET-UP has moved since the last save, where it was. */
  private readonly unsaved = new Map<string, string>();
  private screen: CellScreen | undefined = undefined;

  constructor(private readonly board: LogicBoard) {}

  show(page: SetUp['page']): void {
    this.page = page;
    this.column = 0;
    this.answerback = this.waitEndsAtMs = undefined;
  }

  /** Undefined outside SET-UP. */
  draw(): CellScreen | undefined {
    const { board, page, answerback } = this;
    if (!page) return undefined;
    const screen = (this.screen ??= new CellScreen(MAX_COLUMNS, ROWS, 0));
    if (this.waitEndsAtMs === undefined) drawPage(screen, board, page, this.column);
    else drawWait(screen, board.display.screen.columns);
    if (answerback) drawAnswerback(screen, answerback);
    return screen;
  }

  /** `name` is as in SET_UP_KEYS, and `codes` are what the key would send. */
  press(name: string, codes: readonly number[]): void {
    this.waitEndsAtMs = undefined;
    const key = Object.hasOwn(SET_UP_KEYS, name) ? SET_UP_KEYS[name] : undefined;
    if (this.answerback) this.typeAnswerback(this.answerback, codes);
    else if (key && (key.page ?? this.page) === this.page) key.run(this, this.board);
  }

  /** A switch that is moved from outside SET-UP is saved by that. */
  markSaved(names: Iterable<string> = this.unsaved.keys()): void {
    for (const name of names) this.unsaved.delete(name);
  }

  moveCursor(column: number): void {
    this.column = Math.max(0, Math.min(column, this.board.display.screen.columns - 1));
  }

  move(values: SwitchValues): void {
    const { switches } = this.board;
    for (const [name, value] of Object.entries(values)) {
      if (value === switches.read(name)) continue;
      this.remember(name);
      switches.set(name, value);
    }
    this.board.readSwitches(Object.keys(values));
  }

  flipBit(): void {
    const { board } = this;
    const bit = BITS.find(({ column }) => column === this.column);
    if (!bit) return;
    const { setting, pole } = bit;
    // Where the host has changed the mode, the switch is already where the bit is going.
    if (digitsOf(board, board.working, setting) === board.switches.states()[setting.name]?.poles) {
      this.remember(setting.name);
      board.switches.flip(setting.name, pole);
    }
    board.readSwitches([setting.name]);
  }

  save(): void {
    this.move(this.board.working);
    this.markSaved();
    this.wait();
  }

  recall(): void {
    this.move({ ...this.board.switches.latched(), ...Object.fromEntries(this.unsaved) });
    this.markSaved();
    this.wait();
  }

  private remember(name: string): void {
    if (!this.unsaved.has(name)) this.unsaved.set(name, this.board.switches.read(name) ?? '');
  }

  private wait(): void {
    this.show('A');
    this.waitEndsAtMs = this.board.scroller.nowMs + WAIT_MS;
  }

  /** A key that sends a sequence adds nothing. The message ends by itself when it is full. */
  private typeAnswerback(typed: number[], [code, ...more]: readonly number[]): void {
    if (code === undefined || more.length > 0) return;
    if (code !== typed[0] && typed.push(code) <= MAX_ANSWERBACK_CODES) return;
    this.move({ answerback: answerbackValue(typed.slice(1)) });
    this.show(this.page);
  }
}
