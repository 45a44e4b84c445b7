// What a dialect of the Hazeltine language is made of, and the flat form in which the parser reads one.
import type { Machine } from './machine.ts';

export interface Command {
  readonly name: string;
  /** One sentence for the reference page. */
  readonly does: string;
  /** What we had to decide, because no source says. */
  readonly choice?: string;
  readonly operands?: Operands;
  /** Set on the commands of the auxiliary port, which are obeyed while the display is off and are never printed. */
  readonly aux?: true;
  /** Set on commands that the host waits for an answer to. */
  readonly replies?: true;
  /** Why the command does nothing just now, if that is so. */
  readonly barred?: (machine: Machine) => string | undefined;
  readonly run: (machine: Machine, first: number, second: number) => void;
}

export interface Operands {
  readonly names: readonly string[];
  /** What they came to, once the command has run. */
  readonly describe: (machine: Machine) => string;
  /** NUL and DEL count as operands, even in a dialect that skips them. */
  readonly takeFill?: true;
  /** Hosts send them as printing characters, so a DC1 or DC3 among them is flow control. */
  readonly printing?: true;
  /** For a command that takes both coordinates: the codes that lead to a place. */
  readonly encode?: (row: number, column: number) => number[];
}

/** By code. */
type Commands = Readonly<Record<number, Command>>;

export interface Dialect {
  /** Its terminfo name. */
  readonly name: string;
  readonly title: string;
  /** Absent where a switch selects it. */
  readonly leadIn?: number;
  /** The cell that power-on, scrolling and Clear Screen leave. */
  readonly blank: number;
  /** NUL and DEL are passed over even in the middle of a command. */
  readonly skipsFill: boolean;
  readonly alone: Commands;
  readonly afterLeadIn: Commands;
  /** By name: commands that are sent when typed, but not obeyed. */
  readonly remoteOnly?: readonly string[];
  /** By name: the code that a command's key sends, where the tables offer two or call it something else. */
  readonly keyCodes?: Readonly<Record<string, number>>;
}

type Amendment = Pick<Dialect, 'name' | 'title'> & Partial<Dialect>;

export function extend(base: Omit<Dialect, 'name' | 'title'>, amendment: Amendment): Dialect {
  return {
    ...base,
    ...amendment,
    alone: { ...base.alone, ...amendment.alone },
    afterLeadIn: { ...base.afterLeadIn, ...amendment.afterLeadIn },
  };
}

export interface Spelling {
  readonly command: Command;
  readonly codes: readonly number[];
}

/** A dialect with its lead-in settled. */
export class Language {
  readonly alone: readonly (Command | undefined)[];
  readonly afterLeadIn: readonly (Command | undefined)[];
  /** Every row of the tables, those without a lead-in first. */
  readonly spellings: readonly Spelling[];

  constructor(
    readonly dialect: Dialect,
    readonly leadIn: number,
  ) {
    const flatten = (commands: Commands) => Array.from({ length: 128 }, (_, code) => commands[code]);
    const spell = (commands: Commands, ...prefix: number[]) =>
      Object.entries(commands).map(([code, command]) => ({ command, codes: [...prefix, Number(code)] }));
    this.alone = flatten(dialect.alone);
    this.afterLeadIn = flatten(dialect.afterLeadIn);
    this.spellings = [...spell(dialect.alone), ...spell(dialect.afterLeadIn, leadIn)];
  }

  /** This language's own command of the same name, if it has one. */
  spell({ name }: Command): Spelling | undefined {
    const keyCode = this.dialect.keyCodes?.[name];
    return this.spellings.find(({ command, codes }) =>
      keyCode === undefined ? command.name === name : codes[0] === keyCode,
    );
  }
}
