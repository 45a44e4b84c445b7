// Runs Find baud on a session's line. The terminal is cut off meanwhile, so that garbage cannot lock it or draw replies.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import type { BaudSearch } from '../protocol/doctor.ts';
import { toWire } from '../protocol/framing.ts';
import type { Session } from '../session/session.ts';
import { CR } from '../terminals/ascii.ts';
import { findBaud, MAX_HEARD_BYTES } from './find-baud.ts';

/** A change of rate waits behind whatever is being sent. */
const RETUNE_WITHIN_MS = 3000;
/** An adapter hands over what it heard at the last rate for a little longer. */
const SETTLE_MS = 40;

async function gather(line: BorrowedLine, forMs: number, most: number, signal: AbortSignal): Promise<Uint8Array> {
  const untilMs = performance.now() + forMs;
  const bytes = [];
  while (bytes.length < most && performance.now() < untilMs) {
    const byte = await line.read(Math.ceil(untilMs - performance.now()), signal);
    if (byte === undefined) break;
    bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

/** However it ends, the rate is put back. */
export function searchBaud(
  session: Session,
  sendReturn: boolean,
  signal: AbortSignal,
  progress: (search: BaudSearch) => void,
): Promise<BaudSearch> {
  const { line } = session;
  const held = new Error('The port is not sending: check CTS and the flow control setting, and try again.');

  async function tune(baud: number | undefined): Promise<boolean> {
    session.tryBaud(baud);
    return line.idle(RETUNE_WITHIN_MS);
  }

  return line.borrow(async (borrowed) => {
    try {
      return await findBaud(async (baud, forMs) => {
        signal.throwIfAborted();
        if (!(await tune(baud))) throw held;
        if (line.refusal !== undefined) return undefined;
        await gather(borrowed, SETTLE_MS, Infinity, signal);
        // With CTS down this never goes, which the next change of rate finds out.
        if (sendReturn) borrowed.write(Uint8Array.of(toWire(CR, borrowed.framing))).catch(() => undefined);
        return gather(borrowed, forMs, MAX_HEARD_BYTES, signal);
      }, progress);
    } finally {
      if (sendReturn) line.discardQueued();
      await tune(undefined);
      await gather(borrowed, SETTLE_MS, Infinity, new AbortController().signal).catch(() => undefined);
    }
  });
}
