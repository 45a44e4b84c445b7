// How a host's terminal driver should be set for the terminal at this end.
import { entryOf } from '../terminfo/entries.ts';
import type { LinkContext } from './link.ts';

interface TtyModes {
  /** The driver sends spaces for a tab, as after `stty tab3`. */
  readonly expandTabs: boolean;
  /** The code that the BACK SPACE key sends. */
  readonly erase: number;
}

export function ttyModes({ type, switches }: LinkContext['terminal']): TtyModes {
  return { expandTabs: entryOf(type).expandTabs, erase: switches.backspace === 'del' ? 0x7f : 0x08 };
}
