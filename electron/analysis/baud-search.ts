// Runs Find baud on a session's line. The terminal is cut off meanwhile, so that garbage cannot lock it or draw replies.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import type { BaudSearch } from '../protocol/doctor.ts';
import { toWire } from '../protocol/framing.ts';
import type { Session } from '../session/session.ts';
import { CR } from '../terminals/ascii.ts';
import { findBaud, MAX_HEARD_BYTES } from './find-baud.ts';

export const BAUD_SEARCH = { name: 'Find baud' };
/** A change of rate waits behind whatever is being sent. */
const RETUNE_WITHIN_MS = 3000;
/** An adapter hands over what it heard at the last rate for a little longer. */
const SETTLE_MS = 40;

async function gather(line: BorrowedLine, forMs: number, most: number, signal?: AbortSignal): Promise<Uint8Array> {
  const { clock } = line;
  const untilMs = clock.nowMs() + forMs;
  const bytes = [];
  while (bytes.length < most && clock.nowMs() < untilMs) {
    const byte = await line.read(Math.ceil(untilMs - clock.nowMs()), signal);
    if (byte === undefined) break;
    bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

/** The rates are the lease's own, so none is ever saved, and however it ends the rate is put back. */
export function searchBaud(
  session: Session,
  sendReturn: boolean,
  progress: (search: BaudSearch) => void,
): Promise<BaudSearch> {
  return session.jobs.run(BAUD_SEARCH, 'line', async ({ lease, line, stopped }) => {
    const own = lease.framing.baud;
    function tune(baud: number): Promise<boolean> {
      lease.tune(baud);
      return lease.idle(undefined, RETUNE_WITHIN_MS);
    }
    try {
      return await findBaud(async (baud, forMs) => {
        const tuned = !stopped.aborted && (await tune(baud));
        stopped.throwIfAborted();
        if (!tuned) throw new Error('The port is not sending: check CTS and the flow control setting, and try again.');
        if (session.line.refusal !== undefined) return undefined;
        await gather(line, SETTLE_MS, Infinity, stopped);
        // With CTS down this never goes, which the next change of rate finds out.
        if (sendReturn) lease.offer([toWire(CR, line.framing)]);
        return gather(line, forMs, MAX_HEARD_BYTES, stopped);
      }, progress);
    } finally {
      lease.withdraw();
      await tune(own);
      await gather(line, SETTLE_MS, Infinity).catch(() => undefined);
    }
  });
}
