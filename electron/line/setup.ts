// How the line is set, and what that asks of a port.
import type { PortSettings } from '../links/link.ts';
import type { Framing } from '../protocol/framing.ts';

export interface LineSetup {
  readonly framing: Framing;
  /** Links that are not wires go as fast as they can. */
  readonly fast: boolean;
  readonly flow: 'none' | 'rts-cts' | 'xon-xoff';
  /** On a terminal that may take a DC1 or DC3 as part of a command: whether the next one would be XON or XOFF. */
  readonly isFlowControl: ((code: number) => boolean) | undefined;
  /** XON and XOFF are obeyed, and go on to the terminal as well. */
  readonly passesFlowControl?: boolean;
  /** The codes that turn a half-duplex modem around. Undefined where RTS stays up. */
  readonly turnaround: readonly number[] | undefined;
  readonly dtr: boolean;
  readonly rts: boolean;
  readonly charDelayMs: number;
  readonly lineDelayMs: number;
  /** The codes that `lineDelayMs` follows. */
  readonly lineEnds: readonly number[];
  readonly waitForEcho: boolean;
  /** A busy terminal loses what it has no room for, so pausing the link does not do in place of its XOFF. */
  readonly overruns: boolean;
}

/** Seven bits and parity go through the port as eight plain bits, since many adapters cannot do mark or space. */
export function portSettings({ framing: { baud, dataBits, parity, stopBits }, flow }: LineSetup): PortSettings {
  const checked = dataBits === 8 && (parity === 'even' || parity === 'odd');
  return {
    baud,
    stopBits,
    rtsCts: flow === 'rts-cts',
    dataBits: parity === 'none' ? dataBits : 8,
    parity: checked ? parity : 'none',
  };
}
