// Notices that the terminal is no longer the one that the host was told of when the link opened.
import { termCommand } from '../analysis/identify.ts';
import type { Session } from '../session/session.ts';

/** What to give the host's shell, or null while it has the right terminal. */
export function termCommandDue({ connection, terminal }: Session): string | null {
  const { live, status, toldType } = connection;
  const { terminalType } = terminal.core;
  return live && status.traits?.terminalType && terminalType !== toldType ? termCommand(terminalType) : null;
}
