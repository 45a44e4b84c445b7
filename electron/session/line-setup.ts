// What the line and the link are told of a terminal and its settings.
import type { LineSetup } from '../line/setup.ts';
import type { LinkContext } from '../links/link.ts';
import type { Settings } from '../settings/settings.ts';
import { CR, LF } from '../terminals/ascii.ts';
import type { Terminal } from '../terminals/terminal.ts';

export function lineSetup(terminal: Terminal, { baud: override, fast, cable }: Settings): LineSetup {
  const { baud, dataBits, parity, stopBits, modemLines, turnaround, disconnecting } = terminal.interface;
  const { flow, rts, charDelayMs, lineDelayMs } = cable;
  return {
    flow,
    rts,
    charDelayMs,
    lineDelayMs,
    fast,
    waitForEcho: cable.waitForEcho === 'on',
    overruns: cable.periodFaults && !fast,
    framing: { baud: terminal.rateCommanded ? baud : (override ?? baud), dataBits, parity, stopBits },
    isFlowControl: terminal.core.isFlowControl?.bind(terminal.core),
    passesFlowControl: terminal.core.seesFlowControl,
    turnaround: modemLines ? turnaround : undefined,
    dtr: cable.dtr && !disconnecting,
    lineEnds: cable.lineEnd === 'cr' ? [CR] : [CR, LF],
  };
}

export function describeTerminal({
  model,
  core,
  switches,
  cable: { tty, backspace },
}: Terminal): LinkContext['terminal'] {
  const { terminalType: type, size } = core;
  return { model: model.descriptor.name, type, size, switches: switches.latched(), tty, backspace };
}

/** A printer runs at the terminal's rate and framing, but shares none of the host's handshakes or delays. */
export function auxSetup(main: LineSetup): LineSetup {
  const plain = { flow: 'none', turnaround: undefined, dtr: true, rts: true, waitForEcho: false } as const;
  return { ...main, ...plain, charDelayMs: 0, lineDelayMs: 0 };
}
