// Runs the test of an adapter on a session's port, which the session releases meanwhile.
import { portSettings } from '../line/setup.ts';
import type { AdapterCheckStatus, CheckFinding } from '../protocol/doctor.ts';
import { describeFraming } from '../protocol/framing.ts';
import type { Session } from '../session/session.ts';
import { messageOf } from '../system/errors.ts';
import { checkAdapter } from './check-adapter.ts';

const ADAPTER_TEST = { name: 'the adapter test' };

export class AdapterCheck {
  private last:
    (Omit<AdapterCheckStatus, 'mayRepeat'> & { readonly address: string; readonly received: number }) | null = null;

  constructor(private readonly session: Session) {}

  get status(): AdapterCheckStatus | null {
    if (!this.last) return null;
    const { connection, line } = this.session;
    const { address, received, ...shown } = this.last;
    return { ...shown, mayRepeat: address === connection.status.address && received === line.traffic.received };
  }

  async run(): Promise<void> {
    const { session } = this;
    const [{ address, traits }, { setup }] = [session.connection.status, session.line];
    if (traits?.wire !== 'settable') throw new Error('Choose the port that is to be tested first.');
    const subject = `${address.replace(/^serial:/, '')} at ${describeFraming(setup.framing)}`;
    const testing = session.jobs.runOnPort(ADAPTER_TEST, async (signal) => {
      const findings = await checkAdapter(
        address,
        portSettings(setup),
        session.describe(),
        session.environment,
        signal,
      ).catch((error: unknown): CheckFinding[] => [{ verdict: 'failed', text: messageOf(error) }]);
      return signal.aborted ? null : findings;
    });
    const begun = (this.last = { subject, address, findings: null, received: session.line.traffic.received });
    const findings = await testing;
    this.last = findings && { ...begun, findings };
  }

  /** Stops the test, or puts its result away. Resolves when the session has its port again. */
  async end(): Promise<void> {
    if (this.session.jobs.name === ADAPTER_TEST.name) await this.session.jobs.cancel();
    this.last = null;
  }
}
