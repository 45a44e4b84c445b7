// Decides when the PC's moving keys give up the terminal's own keys, so that they alter no file.
import type { Status } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { standInKeys } from '../terminfo/lent.ts';

/** Only a host that has our description knows the stand-ins, and a terminal that edits its own screen needs its own keys. */
export function standInKeysDue({ connection, terminal: { core } }: Session): Status['standInKeys'] {
  const lent = connection.status.traits?.terminalType === 'description';
  return lent && !core.editsLocally ? standInKeys(core.terminalType) : {};
}
