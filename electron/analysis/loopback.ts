// The pattern that tests an adapter whose output is joined to its input, and what the result of sending it means.
import type { InputSignals, PortSettings } from '../links/link.ts';
import type { CheckFinding } from '../protocol/doctor.ts';
import { characterMs } from '../protocol/framing.ts';
import { hex } from '../terminals/ascii.ts';
import { counted } from '../transfer/transfer.ts';

export const BURST_MS = 2000;
/** Fewer could not be timed. */
const MIN_BURST_BYTES = 4;
/** A UART samples the middle of each of ten bits, so it bears an error of about 5%, which the two ends must share. */
const RATE_ERROR = { remarked: 0.03, failed: 0.05 };
/** Odd, so that it visits every value, and large, so that a short burst still tries every bit both ways. */
const PATTERN_STEP = 0x65;

export interface Arrival {
  /** From the start of the burst. */
  readonly atMs: number;
  readonly bytes: Uint8Array;
}

export function testPattern(port: PortSettings): Uint8Array {
  const length = Math.max(MIN_BURST_BYTES, Math.round(BURST_MS / characterMs(port)));
  return Uint8Array.from({ length }, (_, index) => (0x55 + index * PATTERN_STEP) % 2 ** port.dataBits);
}

/** `unfinished` is set when bytes were still coming as the time ran out, so that the rest are late and not lost. */
export function judgeBytes(sent: Uint8Array, back: Uint8Array, unfinished: boolean): CheckFinding {
  const failed = (text: string): CheckFinding => ({ verdict: 'failed', text });
  if (back.length === 0) {
    return failed(
      'Nothing came back. Check that pins 2 and 3 are joined. If they are, the fault is in the adapter, ' +
        'or in the cable if the pins are joined at its far end.',
    );
  }
  const due = unfinished ? sent.subarray(0, back.length) : sent;
  if (back.length !== due.length) {
    const cause =
      back.length < due.length
        ? 'Check that the join is firm, and that no other program is reading the port.'
        : 'Check that the join is firm, and that no computer is connected.';
    return failed(
      `${counted(due.length, 'byte')} went out and ${back.length.toLocaleString('en-US')} came back. ${cause}`,
    );
  }
  const first = due.findIndex((byte, index) => byte !== back[index]);
  if (first < 0) {
    const values = new Set(due).size;
    const tried = values === 256 ? 'all 256 values' : `${values} different values`;
    return { verdict: 'passed', text: `${counted(due.length, 'byte')} came back whole, with ${tried} among them.` };
  }
  const changed = due.filter((byte, index) => byte !== back[index]).length;
  const cause = due.every((byte, index) => (byte ^ (back[index] ?? 0)) % 0x80 === 0)
    ? 'Only bit 8 differs, so something on the way carries seven bits.'
    : 'Check that the join is firm. If it is, try a lower rate or another adapter.';
  return failed(
    `${changed.toLocaleString('en-US')} of ${counted(due.length, 'byte')} came back changed, ` +
      `the first from ${hex(due[first] ?? 0)} to ${hex(back[first] ?? 0)} (hex). ${cause}`,
  );
}

/** It is timed from the first arrival, which leaves out the delay of USB or a network, unless that held most bytes. */
export function judgeRate(port: PortSettings, arrivals: readonly Arrival[]): CheckFinding {
  const total = arrivals.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const [first] = arrivals;
  const start = first && first.bytes.length < total / 2 ? first : { atMs: 0, bytes: [] };
  const eachMs = ((arrivals.at(-1)?.atMs ?? 0) - start.atMs) / (total - start.bytes.length);
  const ratio = characterMs(port) / eachMs;
  const runs = `It runs at about ${Number((port.baud * ratio).toPrecision(3))} baud`;
  const [error, way] = [Math.abs(ratio - 1), ratio > 1 ? 'fast' : 'slow'];
  if (error <= RATE_ERROR.remarked) return { verdict: 'passed', text: `${runs}, and ${port.baud} was asked for.` };
  if (error <= RATE_ERROR.failed) {
    return {
      verdict: 'remark',
      text:
        `${runs}, which is ${Math.round(100 * error)}% ${way}: ${port.baud} was asked for. ` +
        'That is near the limit. If characters are garbled, choose another rate, or try another adapter.',
    };
  }
  return {
    verdict: 'failed',
    text:
      `${runs}, which is too ${way}: ${port.baud} was asked for. ` +
      'A computer at that rate would not understand it. Choose another rate, or try another adapter.',
  };
}

/** The inputs as they stood with both outputs up, and with each of them down. */
export type ModemReadings = Readonly<Record<'bothUp' | 'dtrDown' | 'rtsDown', InputSignals>>;

const INPUTS = [
  { line: 'cts', name: 'CTS (pin 8)', usual: 'RTS (pin 7)' },
  { line: 'dsr', name: 'DSR (pin 6)', usual: 'DTR (pin 4)' },
  { line: 'dcd', name: 'DCD (pin 1)', usual: 'DTR (pin 4)' },
] as const;

/** Three wires are enough for most hosts, so no modem line can fail the test. */
export function judgeModemLines(readings: ModemReadings | undefined): CheckFinding[] {
  if (!readings) return [{ verdict: 'remark', text: 'This port has no modem lines to test.' }];
  const { bothUp, dtrDown, rtsDown } = readings;
  return INPUTS.map(({ line, name, usual }) => {
    const leaders = [dtrDown[line] !== bothUp[line] && 'DTR (pin 4)', rtsDown[line] !== bothUp[line] && 'RTS (pin 7)'];
    const followed = leaders.filter(Boolean).join(' and ');
    if (followed === '') {
      return {
        verdict: 'remark',
        text: `${name} stays ${bothUp[line] ? 'on' : 'off'}. Join it to ${usual} to test it.`,
      };
    }
    return bothUp[line]
      ? { verdict: 'passed', text: `${name} follows ${followed}.` }
      : { verdict: 'remark', text: `${name} does the opposite of ${followed}.` };
  });
}
