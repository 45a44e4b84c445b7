// One page of the H19's demonstration. Each member gives the Heath mode codes to send.
import type { Key } from './keys.ts';

export interface Page {
  /** For a screen that has just been cleared. */
  readonly opening: string;
  press?(key: Key): string;
  /** Called a few times a second while no key is pressed. */
  idle?(): string;
}
