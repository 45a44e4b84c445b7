// Sends a file's bytes unchanged, from a tape reader or for a loader that expects one.
import { describeFraming } from '../protocol/framing.ts';
import type { NamedFile } from '../protocol/messages.ts';
import type { LeasedJob } from '../session/jobs.ts';
import { nextTurn } from '../system/clock.ts';
import { messageOf } from '../system/errors.ts';
import type { FarReader } from './reader.ts';
import { counted, type TransferControl, type TransferOutcome } from './transfer.ts';

const NOT_TELNET =
  'The far end has never answered in telnet, which would add bytes to the file. Connect to it with tcp:// instead.';

/** `running` resolves at once, unless the user has paused it. */
export async function sendRaw(
  { lease, line, stopped }: LeasedJob,
  reader: FarReader,
  { name, bytes }: NamedFile,
  progress?: TransferControl['progress'],
  running?: () => Promise<unknown>,
): Promise<TransferOutcome> {
  const { framing } = lease;
  if (framing.dataBits === 7 && framing.parity === 'none') {
    throw new Error(
      `The line is set to ${describeFraming(framing)}, which carries only seven bits, and a raw file needs eight. Set eight data bits, or seven with parity.`,
    );
  }
  const total = bytes.length;
  const report = (): void => progress?.({ title: `Sending ${name} raw`, done: lease.sent, total, retries: 0 });
  try {
    report();
    if (await lease.idle(stopped)) await lease.askForBinary();
    if (line.telnetUnanswered) throw new Error(NOT_TELNET);
    while (lease.queued < total) {
      await nextTurn(line.clock);
      await reader.keepUp();
      await lease.room(stopped);
      await running?.();
      stopped.throwIfAborted();
      lease.offer(bytes.subarray(lease.queued, lease.queued + lease.batchBytes));
      report();
    }
    await lease.idle(stopped);
    if (lease.sent < total) stopped.throwIfAborted();
    await reader.finish();
  } catch (error) {
    const sent = lease.withdraw().toLocaleString('en-US');
    throw new Error(`${messageOf(error)} It stopped after ${sent} of ${counted(total, 'byte')}.`, { cause: error });
  }
  return { summary: `Sent ${name} raw: ${counted(total, 'byte')}.` };
}
