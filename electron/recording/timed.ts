// Gives a plain stream the times at which a terminal would have taken it from a line, so that it can be replayed.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { characterMs } from '../protocol/framing.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model } from '../terminals/core.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import type { Entry } from './entry.ts';

/** An entry holds this much of the line's time, and a thousandth of the stream so far once that is more. */
const ENTRY_MS = 16;
const ENTRY_SHARE = 0.001;

export async function* timed(
  entries: AsyncIterable<Entry>,
  model: Model,
  switches: SwitchValues,
  fast: boolean,
): AsyncGenerator<Entry> {
  const terminal = terminalWith(model, switches, { ...UNPLUGGED, fast });
  let timeMs = 0;
  let total = 0;
  yield { kind: 'terminal', model, switches, timeMs };
  yield { kind: 'pace', fast, timeMs };
  for await (const entry of entries) {
    let rest = entry.kind === 'received' ? entry.bytes : new Uint8Array();
    while (rest.length > 0) {
      const eachMs = characterMs(terminal.interface);
      terminal.advance(timeMs);
      const taken = terminal.receive(rest.subarray(0, Math.ceil(Math.max(ENTRY_MS / eachMs, total * ENTRY_SHARE))));
      if (taken > 0) yield { kind: 'received', bytes: rest.subarray(0, taken), timeMs };
      timeMs = taken > 0 ? timeMs + taken * eachMs : Math.max(timeMs + 1, terminal.wakeAtMs ?? 0);
      total += taken;
      rest = rest.subarray(taken);
    }
    await nextTurn();
  }
  yield { kind: 'end', timeMs };
}
