// The JSON snapshot of a terminal, as `render --format json` and a script's `screen` print it.
import type { StoredPicture } from '../picture/stored/stored-picture.ts';
import type { Terminal } from '../terminals/terminal.ts';

/** The fields that come before `pages`, `sent` and `bells`. */
export function stateOf({ model, core }: Terminal): object {
  return { model: model.descriptor.name, ...core.snapshot() };
}

/** `stored` is the picture of a storage tube, and `sent` is the codes transmitted, as hex with spaces between. */
export function snapshotOf(terminal: Terminal, stored: StoredPicture | undefined, sent: string, bells: number): object {
  return { ...stateOf(terminal), ...(stored && { pages: stored.snapshotPages() }), sent, bells };
}
