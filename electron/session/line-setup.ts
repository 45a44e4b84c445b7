// Reads the line's setup off a terminal and its cable settings.
import type { LineSetup } from '../line/setup.ts';
import type { Settings } from '../settings/settings.ts';
import { CR, LF } from '../terminals/ascii.ts';
import type { Terminal } from '../terminals/terminal.ts';

export function lineSetup(
  { core, switches }: Terminal,
  { baud: baudOverride, fast }: Pick<Settings, 'baud' | 'fast'>,
): LineSetup {
  const { baud, dataBits, parity, stopBits, modemLines, turnaround, disconnecting } = core.interface;
  return {
    framing: { baud: baudOverride ?? baud, dataBits, parity, stopBits },
    fast,
    flow: switches.read('flow') as LineSetup['flow'],
    isFlowControl: core.isFlowControl?.bind(core),
    turnaround: modemLines ? turnaround : undefined,
    dtr: switches.read('dtr') === 'on' && !disconnecting,
    rts: switches.read('rts') === 'on',
    charDelayMs: Number(switches.read('char-delay')),
    lineDelayMs: Number(switches.read('line-delay')),
    lineEnds: switches.read('line-end') === 'cr' ? [CR] : [CR, LF],
    waitForEcho: switches.read('wait-for-echo') === 'on',
  };
}

/** A printer runs at the terminal's rate and framing, but shares none of the host's handshakes or delays. */
export function auxSetup(main: LineSetup): LineSetup {
  const plain = { flow: 'none', turnaround: undefined, dtr: true, rts: true, waitForEcho: false } as const;
  return { ...main, ...plain, charDelayMs: 0, lineDelayMs: 0 };
}
