// How a host's terminal driver should be set for the terminal at this end.
import { entryOf } from '../terminfo/entries.ts';
import type { LinkContext } from './link.ts';

export interface TtyModes {
  /** The driver may change what programs write, as by sending CR LF for LF. */
  readonly postProcess: boolean;
  /** The driver sends spaces for a tab, as after `stty tab3`. */
  readonly expandTabs: boolean;
  /** The code that the BACK SPACE key sends, or RUB OUT on a terminal that prints. */
  readonly erase: number;
  /** The driver prints what is erased, as after `stty echoprt`. */
  readonly hardCopy: boolean;
  /** The driver gives a shell small letters for capitals, as after `stty iuclc`. */
  readonly lowersCase: boolean;
}

export function ttyModes({ type, tty, backspace }: LinkContext['terminal']): TtyModes {
  const postProcess = tty !== 'raw';
  const { expandTabs, capitalsOnly = false, flags } = entryOf(type);
  const hardCopy = flags.includes('hc');
  return {
    postProcess,
    expandTabs: postProcess && expandTabs,
    erase: hardCopy || backspace === 'del' ? 0x7f : 0x08,
    hardCopy,
    lowersCase: postProcess && capitalsOnly,
  };
}
