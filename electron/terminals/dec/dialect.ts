// The shape of the tables that say what each control and sequence does. A model is one set of them.
import type { Direction } from './display.ts';
import type { LogicBoard } from './logic-board.ts';

/** The operands are a sequence's first two parameters as they came, with 0 for one that was left out. */
type WithOperands<Result> = (board: LogicBoard, first: number, second: number) => Result;

export interface Command {
  /** In DEC's words. */
  readonly name: string;
  readonly run: WithOperands<void>;
  /** For the reference page. */
  readonly remark: string;
  /** The operands in words, for the analyser. */
  readonly detail: WithOperands<string> | undefined;
  /** For one that prints: its text, as an observer is told of it. */
  readonly text: WithOperands<string> | undefined;
  /** The way in which it scrolls at a margin, where it must first wait for a smooth scroll to end. */
  readonly scrolls: Direction | undefined;
  /** It uses the firmware's two position parameters, and so leaves the second parameter of its own sequence 0. */
  readonly clearsSecond: boolean;
}

export function command(name: string, run: Command['run'], more: Partial<Command> = {}): Command {
  const { remark = '', detail, text, scrolls, clearsSecond = false } = more;
  return { name, run, remark, detail, text, scrolls, clearsSecond };
}

export type ByParameter = Readonly<Record<number, Command>>;

/** What the final character of a control sequence does with the parameters before it. */
export type Final =
  /** `operands` names them for the reference page. */
  | { readonly form: 'operands'; readonly command: Command; readonly operands: string }
  /** The first parameter chooses a command, or each does in turn. */
  | { readonly form: 'first' | 'each'; readonly commands: ByParameter };

/** By final character. With a private marker, the key is the marker and the final, or else `*` and the final. */
export type Finals = Readonly<Record<string, Final>>;

/** By what follows ESC: a final character, or an intermediate and a final. */
export type Escapes = Readonly<Record<string, Command>>;

export interface Dialect {
  /** For messages. */
  readonly title: string;
  /** What follows ESC [ in the answer to a request for the device attributes. */
  readonly identity: string;
  readonly ansi: Escapes;
  readonly vt52: Escapes;
  readonly finals: Finals;
  /** By chord: keys that act on the terminal itself. */
  readonly localKeys: Readonly<Record<string, Command>>;
}
