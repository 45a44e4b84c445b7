// Runs the test of an adapter on a session's port, which the session releases meanwhile.
import { portSettings } from '../line/setup.ts';
import type { AdapterCheckStatus, CheckFinding } from '../protocol/doctor.ts';
import { describeFraming } from '../protocol/framing.ts';
import type { Session } from '../session/session.ts';
import { messageOf } from '../system/errors.ts';
import { checkAdapter } from './check-adapter.ts';

export class AdapterCheck {
  status: AdapterCheckStatus | null = null;
  private running: { readonly control: AbortController; readonly over: Promise<void> } | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {}

  get testing(): boolean {
    return this.running !== undefined;
  }

  async run(): Promise<void> {
    const { connection } = this.session;
    if (connection.status.traits?.wire !== 'settable') throw new Error('Choose the port that is to be tested first.');
    if (this.running) throw new Error('The line is in use. Wait, or cancel that first.');
    const control = new AbortController();
    this.running = { control, over: this.test(control.signal).finally(() => (this.running = undefined)) };
    await this.running.over;
  }

  /** Stops the test, or puts its result away. Resolves when the session has its port again. */
  async end(): Promise<void> {
    this.running?.control.abort();
    await this.running?.over;
    this.status = null;
  }

  private async test(signal: AbortSignal): Promise<void> {
    const { session } = this;
    const { connection, line } = session;
    const { address, state } = connection.status;
    const subject = `${address.replace(/^serial:/, '')} at ${describeFraming(line.setup.framing)}`;
    this.status = { subject, findings: null };
    await connection.release();
    const findings = await checkAdapter(address, portSettings(line.setup), session.describe(), signal).catch(
      (error: unknown): CheckFinding[] => [{ verdict: 'failed', text: messageOf(error) }],
    );
    // The link's status shows a failure to open.
    if (state !== 'released') await connection.reconnect().catch(() => undefined);
    this.status = signal.aborted ? null : { subject, findings };
    this.changed();
  }
}
