// Sends to CP/M over a borrowed line, in the terminal's own parity.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { characterMs, toWire } from '../../protocol/framing.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { CR, LF } from '../../terminals/ascii.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import type { CpmConsole } from './console.ts';
import { sendToCpm } from './send.ts';

/** Longer than any prompt of the CCP's. */
const MAX_PROMPT_BYTES = 8;

export async function sendCpm(
  line: BorrowedLine,
  files: readonly NamedFile[],
  mayReplace: (name: string) => Promise<boolean>,
  control: TransferControl,
): Promise<TransferOutcome> {
  const { framing } = line;
  const onWire = (codes: Iterable<number>): Uint8Array => Uint8Array.from(codes, (code) => toWire(code, framing));
  let lastLine: number[] = [];
  const console: CpmConsole = {
    characterMs: characterMs(framing),
    clock: line.clock,
    write: (codes) => line.write(onWire(codes)),
    async read(timeoutMs, signal) {
      const byte = await line.read(timeoutMs, signal);
      if (byte === undefined) return undefined;
      const code = byte & 0x7f;
      lastLine = code === CR || code === LF ? [] : [...lastLine, code].slice(-MAX_PROMPT_BYTES);
      return code;
    },
  };
  try {
    return { summary: await sendToCpm(console, files, mayReplace, control) };
  } finally {
    // The terminal has seen none of the talk, and is left with the prompt that it ended on.
    if (lastLine.length > 0 && lastLine.length < MAX_PROMPT_BYTES) line.putBack(onWire([CR, LF, ...lastLine]));
  }
}
