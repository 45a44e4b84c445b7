// One page of the VT100's demonstration. Each member gives the codes to send.

export interface Page {
  readonly columns: 80 | 132;
  /** For a screen that has just been cleared. */
  readonly opening: string;
  /** Is given the codes that a key sent. */
  press?(codes: string): string;
  /** Called whenever no key has been pressed for as long as one smooth scroll takes. */
  idle?(): string;
}
