// Sends a file's bytes unchanged, as a paper tape reader does.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Line } from '../line/line.ts';
import { describeFraming } from '../protocol/framing.ts';
import type { NamedFile } from '../protocol/messages.ts';
import { messageOf } from '../system/errors.ts';
import { counted, unlessAborted, type TransferControl, type TransferOutcome } from './transfer.ts';

/** Allowed for the bytes that the link already has to be counted. */
const HANDED_OVER_MS = 200;

interface Reader extends TransferControl {
  /** Resolves at once, unless the user has paused it. */
  running(): Promise<unknown>;
  /** Throws, saying why, if nothing can be sent now. */
  checkReady(): void;
}

export async function sendRaw(line: Line, { name, bytes }: NamedFile, reader: Reader): Promise<TransferOutcome> {
  const { framing } = line.setup;
  if (framing.dataBits === 7 && framing.parity === 'none') {
    throw new Error(
      `The line is set to ${describeFraming(framing)}, which carries only seven bits, and a raw file needs eight. Set eight data bits, or seven with parity.`,
    );
  }
  await unlessAborted(line.idle(), reader.signal);
  const before = line.traffic.sent;
  const total = bytes.length;
  let fed = 0;
  try {
    await line.runTape(async (feed) => {
      while (fed < total) {
        reader.progress({ title: `Sending ${name} raw`, done: line.traffic.sent - before, total, retries: 0 });
        for (const turn of [nextTurn, () => line.room(), () => reader.running()])
          await unlessAborted(turn(), reader.signal);
        reader.checkReady();
        fed += feed(bytes.subarray(fed));
      }
      await unlessAborted(line.idle(), reader.signal);
      if (line.traffic.sent - before < total) reader.checkReady();
    });
  } catch (error) {
    line.discardQueued();
    await line.idle(HANDED_OVER_MS);
    const sent = (line.traffic.sent - before).toLocaleString('en-US');
    throw new Error(`${messageOf(error)} It stopped after ${sent} of ${counted(total, 'byte')}.`, { cause: error });
  }
  return { summary: `Sent ${name} raw: ${counted(total, 'byte')}.` };
}
