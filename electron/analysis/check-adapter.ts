// Tests an adapter whose pins 2 and 3 are joined. It has the link to itself, with no line and so none of our pacing.
import type { InputSignals, Link, LinkContext, LinkEnd, PortSettings } from '../links/link.ts';
import { traitsOf } from '../links/traits.ts';
import type { CheckFinding } from '../protocol/doctor.ts';
import { characterMs } from '../protocol/framing.ts';
import type { Environment } from '../session/environment.ts';
import { sleep, type Clock } from '../system/clock.ts';
import { Waiters } from '../system/waiters.ts';
import { UsageError } from '../terminals/usage-error.ts';
import {
  BURST_MS,
  judgeBytes,
  judgeModemLines,
  judgeRate,
  testPattern,
  type Arrival,
  type ModemReadings,
} from './loopback.ts';

/** Long enough for an adapter to report a modem line, and for us to poll it. */
const SETTLE_MS = 250;
/** This long a silence ends the burst, and however slow the adapter is, so does this long in all. */
const SILENCE_MS = 2000;
const LONGEST_MS = 4 * BURST_MS;
/** What is kept of more than was sent. */
const MAX_SURPLUS_BYTES = 64 * 1024;
const BOTH_UP = { dtr: true, rts: true, break: false };

/** Rejects if the port cannot be opened or is lost, or with the signal's reason. The port is closed by then. */
export async function checkAdapter(
  address: string,
  settings: PortSettings,
  terminal: LinkContext['terminal'],
  environment: Environment,
  abort: AbortSignal,
): Promise<CheckFinding[]> {
  if (!traitsOf(address).wire) {
    throw new UsageError(`${address} is not an adapter. Name a serial port, or one on a terminal server.`);
  }
  // With only pins 2 and 3 joined, CTS is down.
  const port = { ...settings, rtsCts: false };
  const test = new LoopbackTest(port, environment.clock, abort);
  const ask = (): Promise<undefined> => Promise.resolve(undefined);
  const link = await environment.openLink(address, {
    terminal,
    port,
    signals: BOTH_UP,
    ssh: {},
    abort,
    ask,
    ...test.events,
  });
  try {
    await link.binary?.(true);
    const modemLines = await test.readModemLines(link);
    return [...(await test.sendBurst(link)), ...judgeModemLines(modemLines)];
  } finally {
    await link.close();
  }
}

class LoopbackTest {
  private readonly pattern: Uint8Array;
  private readonly waiters: Waiters;
  private readonly arrivals: Arrival[] = [];
  private received = 0;
  /** What comes before the burst is none of ours. */
  private startedMs: number | undefined;
  private inputs: InputSignals | undefined;
  private end: LinkEnd | undefined;

  readonly events: Pick<LinkContext, 'onData' | 'onSignals' | 'onEnd'> = {
    onData: (bytes) => {
      if (this.startedMs === undefined || this.received > this.pattern.length + MAX_SURPLUS_BYTES) return;
      this.arrivals.push({ atMs: this.clock.nowMs() - this.startedMs, bytes });
      this.received += bytes.length;
      this.waiters.notify();
    },
    onSignals: (inputs) => (this.inputs = inputs),
    onEnd: (end) => {
      this.end = end;
      this.waiters.notify();
    },
  };

  constructor(
    private readonly port: PortSettings,
    private readonly clock: Clock,
    private readonly abort: AbortSignal,
  ) {
    this.waiters = new Waiters(clock);
    this.pattern = testPattern(port);
  }

  /** Undefined on a link that has none, or will not move them. */
  async readModemLines(link: Link): Promise<ModemReadings | undefined> {
    const read = async (outputs: Partial<typeof BOTH_UP>): Promise<InputSignals | undefined> => {
      const moved = await link.signal?.({ ...BOTH_UP, ...outputs }).then(
        () => true,
        () => false,
      );
      await sleep(this.clock, SETTLE_MS);
      this.throwIfStopped();
      return moved ? this.inputs : undefined;
    };
    const bothUp = await read({});
    if (!bothUp) return undefined;
    const [dtrDown, rtsDown] = [await read({ dtr: false }), await read({ rts: false })];
    // Some adapters take their power from these lines.
    await read({});
    return dtrDown && rtsDown && { bothUp, dtrDown, rtsDown };
  }

  async sendBurst(link: Link): Promise<CheckFinding[]> {
    const { pattern, arrivals, port } = this;
    const startedMs = (this.startedMs = this.clock.nowMs());
    const eachMs = characterMs(port);
    // Closing the link settles the write.
    void link.write(pattern);
    let coming = true;
    while (coming && this.clock.nowMs() - startedMs < Math.max(LONGEST_MS, 2 * eachMs * pattern.length)) {
      const before = this.received;
      // Once all are back, a moment more shows whether there are too many.
      const patienceMs = (before < pattern.length ? SILENCE_MS : SETTLE_MS) + 2 * eachMs;
      coming = await this.waiters.until(() => this.received > before || !!this.end, patienceMs, this.abort);
      this.throwIfStopped();
    }
    const back = Buffer.concat(arrivals.map(({ bytes }) => bytes));
    const whole = judgeBytes(pattern, back, coming);
    // Bytes that are lost or added would be taken for a wrong rate.
    return back.length === pattern.length || whole.verdict === 'passed' ? [whole, judgeRate(port, arrivals)] : [whole];
  }

  private throwIfStopped(): void {
    this.abort.throwIfAborted();
    if (this.end) throw new Error(`The test was cut short. ${this.end.message}`);
  }
}
