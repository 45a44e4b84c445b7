// What a built-in host is written against. Text is a string of codes, one to a character, without parity.

export interface DemoTerminal {
  /** The terminfo name, and the latched switches. */
  readonly type: string;
  readonly switches: Readonly<Record<string, string>>;
  /** Resolves when the line has room for more. */
  send(text: string): Promise<void>;
  /** The next code that the terminal sends. */
  read(): Promise<string>;
  /** The same, or undefined if none comes in time. */
  readWithin(ms: number): Promise<string | undefined>;
}

/** Runs until the link is closed, when whatever it is awaiting rejects. */
export type DemoProgram = (terminal: DemoTerminal) => Promise<void>;

/** By model name. */
export type DemoPrograms = Readonly<Record<string, DemoProgram>>;
