// How a host's terminal driver should be set for the terminal at this end.
import { entryOf } from '../terminfo/entries.ts';
import type { LinkContext } from './link.ts';

export interface TtyModes {
  /** The driver may change what programs write, as by sending CR LF for LF. */
  readonly postProcess: boolean;
  /** The driver sends spaces for a tab, as after `stty tab3`. */
  readonly expandTabs: boolean;
  /** The code that the BACK SPACE key sends. */
  readonly erase: number;
}

export function ttyModes({ type, tty, backspace }: LinkContext['terminal']): TtyModes {
  const postProcess = tty !== 'raw';
  return {
    postProcess,
    expandTabs: postProcess && entryOf(type).expandTabs,
    erase: backspace === 'del' ? 0x7f : 0x08,
  };
}
