// The ADM-3A as a whole: what comes from the line, the keyboard and the extension port, on its way to the screen.
import { REVERSE, type Grid, type RasterPicture, type RasterTube } from '../../picture/raster.ts';
import type { Parity } from '../../protocol/framing.ts';
import type { KeyboardRefusal, Keystroke } from '../../protocol/keyboard.ts';
import { tubeFor } from '../../protocol/model.ts';
import { DEL, EOT, ETX, SUB } from '../ascii.ts';
import { rasterSnapshot } from '../cell-screen.ts';
import type {
  Core,
  CoreWiring,
  Devices,
  Interface,
  ParserObserver,
  Position,
  RasterDisplay,
  RasterSnapshot,
} from '../core.ts';
import type { History } from '../history.ts';
import type { Switchboard } from '../switchboard.ts';
import { adm3a, hasCursorControl, sendAnswerBack } from './adm3a-dialect.ts';
import { Board, COLUMNS, ROWS } from './board.ts';
import type { Dialect } from './dialect.ts';
import { kaypro2 } from './kaypro2-dialect.ts';
import { kaypro84 } from './kaypro84-dialect.ts';
import { codeOfStroke, isTypable } from './keyboard.ts';
import { Parser } from './parser.ts';
import { otherTubes, tube } from './tubes.ts';

/** By the value of `emulation`. */
export const DIALECTS: Readonly<Record<string, Dialect>> = { adm3a, kaypro2, kaypro84 };

const EVERY_CODE = Array.from({ length: DEL + 1 }, (_, code) => code);
const TURNAROUND_CODES: Readonly<Record<string, readonly number[]>> = { etx: [ETX], eot: [EOT] };

function interfaceOf(board: Board): Interface {
  const read = (name: string): string => board.switches.read(name) ?? '';
  const marked = board.is('word', '8') && board.is('parity', 'none') && board.is('bit-8', '1');
  const byCode = board.is('modem', '202') && board.is('turnaround', 'code');
  const turnaround = board.is('modem', 'local')
    ? EVERY_CODE
    : byCode
      ? TURNAROUND_CODES[read('turnaround-code')]
      : undefined;
  return {
    baud: Number(read('baud')),
    dataBits: marked || board.is('word', '7') ? 7 : 8,
    parity: marked ? 'one' : (read('parity') as Parity),
    stopBits: board.is('stop', '2') ? 2 : 1,
    modemLines: board.is('interface', 'rs232'),
    ...(turnaround && { turnaround }),
  };
}

export class Adm3a implements Core, RasterDisplay {
  readonly kind = 'raster';
  readonly displays = [this] as const;
  readonly lamps = {};
  readonly wakeAtMs = undefined;
  readonly devices: Devices = { auxPort: { receive: (bytes) => this.send(Array.from(bytes, (byte) => byte & DEL)) } };
  readonly history: History;
  interface: Interface;
  observer: ParserObserver | undefined;
  private readonly board: Board;
  private parser: Parser;

  constructor(switches: Switchboard, wiring: CoreWiring) {
    this.board = new Board(switches, wiring, tube);
    this.history = this.board.screen.history;
    this.interface = interfaceOf(this.board);
    this.parser = new Parser(this.board, adm3a);
    this.powerOn();
  }

  get tube(): RasterTube {
    return this.board.tube;
  }

  get size(): Grid {
    return { columns: COLUMNS, rows: this.board.rows };
  }

  get terminalType(): string {
    return this.parser.dialect.terminalType;
  }

  get position(): Position {
    return this.board.screen.position;
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    const { board } = this;
    if (board.modes.keyboardLocked) return { cause: 'locked', remedy: 'SHIFT+CLEAR frees it, and clears the screen.' };
    return board.maySend ? undefined : { cause: 'off-line', remedy: 'Set the modem switch to 103.' };
  }

  advance(): void {
    // Nothing in it takes time.
  }

  receive(bytes: Uint8Array): number {
    const { board } = this;
    board.observer = this.observer;
    this.parser.read(bytes);
    board.observer = undefined;
    if (!board.wiring.restoring) board.wiring.print(bytes, true);
    return bytes.length;
  }

  /** The manual does not say that a parity error shows. Our choice is that the byte stands as it came. */
  receiveDamaged(byte: number): boolean {
    return this.receive(Uint8Array.of(byte)) > 0;
  }

  press(stroke: Keystroke): boolean {
    const { board } = this;
    const key = 'key' in stroke ? stroke.key : undefined;
    if (key === 'CLEAR' && 'shift' in stroke && stroke.shift) {
      board.modes.keyboardLocked = false;
      this.parser.obeyControl(SUB);
      return true;
    }
    if (this.keyboardRefusal) return false;
    if (key === 'BREAK') board.wiring.holdBreak(true);
    if (key === 'HERE_IS') return this.echo(sendAnswerBack(board));
    const code = codeOfStroke(stroke, board.is('lc-en'));
    return code !== undefined && this.send([code]);
  }

  lift(key: string): void {
    if (key === 'BREAK') this.board.wiring.holdBreak(false);
  }

  canType(character: string): boolean {
    return isTypable(character);
  }

  switchMoved(): void {
    const { board } = this;
    this.interface = interfaceOf(board);
    if (this.switchedTube !== board.tube) this.powerOn();
    board.modes.keyboardLocked &&= board.is('kb-lock');
    if (this.parser.dialect.switched && !hasCursorControl(board)) board.screen.row = board.lastRow;
  }

  powerOn(): void {
    const { board } = this;
    const dialect = DIALECTS[board.switches.read('emulation') ?? ''] ?? adm3a;
    board.reset(dialect.switched ? Number(board.switches.read('lines')) : ROWS);
    this.history.leave(board.tube);
    board.tube = this.switchedTube;
    this.parser = new Parser(board, dialect);
    this.switchMoved();
  }

  picture(): RasterPicture {
    return this.parser.dialect.light(this.board, this.cells);
  }

  /** The cursor's own mark is no part of it. */
  snapshot(): RasterSnapshot {
    return rasterSnapshot({ ...this.picture(), ...this.cells }, this.tube, REVERSE);
  }

  recreate(): number[] {
    return [...this.parser.dialect.recreate(this.board), ...this.parser.unfinished()];
  }

  private get cells(): Omit<RasterPicture, 'cursor' | 'renditions'> {
    return this.board.screen.picture(this.board.rows + this.parser.dialect.statusRows);
  }

  private get switchedTube(): RasterTube {
    return tubeFor({ tube, otherTubes }, (name) => this.board.switches.read(name));
  }

  /** This and `echo` return whether the codes went to the screen. */
  private send(codes: readonly number[]): boolean {
    if (!this.board.maySend) return false;
    this.board.wiring.transmit(codes);
    return this.echo(codes);
  }

  private echo(codes: readonly number[]): boolean {
    const { board } = this;
    if (!board.is('duplex', 'half')) return false;
    board.ownCodes = true;
    this.parser.read(Uint8Array.from(codes));
    board.ownCodes = false;
    return true;
  }
}
