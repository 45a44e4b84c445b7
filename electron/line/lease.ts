// A job's hold on one opened link. It can reach no other, and it counts only its own bytes.
import type { Framing } from '../protocol/framing.ts';
import type { Echo } from './echo.ts';
import type { Sender } from './transmit-queue.ts';
import type { Transmitter } from './transmitter.ts';

/**
 * What a job takes. With the `keyboard`, the terminal goes on showing and answering. With `sending` it only shows, since
 * a reply would land in the middle of the job's bytes. With the whole `line` it is cut off.
 */
export type Share = 'keyboard' | 'sending' | 'line';

const SOURCES = { keyboard: 'typed', sending: 'raw', line: 'packet' } as const;

export class Lease {
  /** How many of the job's bytes have been queued and not withdrawn, and how many have left. */
  queued = 0;
  sent = 0;
  private readonly sender: Sender;
  private readonly reporter: Sender;
  /** The last that was queued was a report, and not a key's own code. */
  reported = false;
  private recalling = new AbortController();
  /** The keys that are being pressed are the job's own. */
  typing = false;
  binary = false;
  /** The job will send no more, so the terminal may. */
  yielded = false;
  /** The job's bytes count as sent by the terminal itself, as a paste's and a tape's do. */
  fromTerminal: boolean;

  /** Unless the share is the `keyboard`, the line keeps to `framing` whatever the terminal is told meanwhile. */
  constructor(
    readonly share: Share,
    private readonly transmitter: Transmitter,
    public framing: Framing,
    private readonly callbacks: { sent(codes: Uint8Array): void; retuned(): void },
  ) {
    this.fromTerminal = share === 'keyboard';
    const sent = (codes: Uint8Array): void => {
      this.sent += codes.length;
      if (this.fromTerminal) callbacks.sent(codes);
    };
    this.sender = { source: SOURCES[share], sent };
    this.reporter = { source: 'reply', sent };
  }

  /** Aborted, with the cause, when the link ends. That may be long after the job has. */
  get linkEnded(): AbortSignal {
    return this.transmitter.ended;
  }

  /** Aborted when bytes are next recalled. */
  get recalled(): AbortSignal {
    return this.recalling.signal;
  }

  /** Of the last key that was sent with `wait-for-echo=on`. */
  get echo(): Readonly<Pick<Echo, 'missed' | 'late'>> {
    return this.transmitter.echo;
  }

  /** How many bytes are worth having in the queue. More would only be more to cancel. */
  get batchBytes(): number {
    return this.transmitter.batchBytes;
  }

  /** Whether the baud rate, a delay or a wait for each echo holds the bytes back. */
  get paced(): boolean {
    return this.transmitter.paced || this.transmitter.oneAtATime('typed');
  }

  /**
   * Returns false, having queued none of it, if the link has ended or the queue is full. A `report` is what one of the
   * job's keys has made the terminal send, such as a line that it had kept.
   */
  offer(codes: ArrayLike<number>, bytes = codes, report = false): boolean {
    const taken = !this.linkEnded.aborted && this.transmitter.add(report ? this.reporter : this.sender, codes, bytes);
    this.reported = report;
    if (taken) this.queued += codes.length;
    return taken;
  }

  /** The keys that `press` presses are the job's. */
  type(press: () => void): void {
    this.transmitter.together(() => {
      this.typing = true;
      try {
        press();
      } finally {
        this.typing = false;
      }
    });
  }

  /** For a link that is eight bits clean only when the far end agrees. It goes back when the lease is over. */
  async askForBinary(): Promise<void> {
    this.binary = true;
    await this.transmitter.link.binary?.(true);
  }

  tune(baud: number): void {
    this.framing = { ...this.framing, baud };
    this.callbacks.retuned();
  }

  /** Resolves when the queue is short enough to be given more. This and the other waits resolve false when they give up. */
  room(signal?: AbortSignal): Promise<boolean> {
    return this.transmitter.until(() => this.transmitter.queue.own.length < this.batchBytes, Infinity, signal);
  }

  /** Resolves when the last bytes are being given to the link, so that more can follow with no gap. */
  emptied(): Promise<boolean> {
    return this.transmitter.until(() => this.transmitter.queue.length === 0);
  }

  /** Resolves when the link has all that was queued, and any echo of it has been waited for. */
  handedOver(signal?: AbortSignal): Promise<boolean> {
    return this.transmitter.until(() => this.transmitter.handedOver, Infinity, signal);
  }

  /** Resolves when all of it has left the wire, and its delays are over. */
  idle(signal?: AbortSignal, timeoutMs?: number): Promise<boolean> {
    return this.transmitter.until(() => this.transmitter.idle || this.transmitter.onlyAnswering, timeoutMs, signal);
  }

  /** Whether the link can tell that its program has read what was sent. */
  get knowsUnread(): boolean {
    return this.transmitter.link.whenRead !== undefined;
  }

  /** Resolves when the program has. */
  read(timeoutMs: number, signal?: AbortSignal): Promise<boolean> {
    return this.transmitter.read(timeoutMs, signal);
  }

  yield(): void {
    this.withdraw();
    this.yielded = true;
  }

  /** As `withdraw`, for a job that has been cancelled and whose bytes are stuck. */
  recall(): void {
    const { queued } = this;
    this.withdraw();
    if (this.queued === queued) return;
    this.recalling.abort();
    this.recalling = new AbortController();
  }

  /**
   * Takes back what the link has not been given, and returns how many of the job's bytes it has had or is still to have.
   * A report is left to go whole, unless it follows a key that is taken back.
   */
  withdraw(): number {
    let cut = false;
    this.queued -= this.transmitter.discard((sender) =>
      sender === this.sender ? (cut = true) : cut && sender === this.reporter,
    );
    return this.transmitter.gone ? this.sent : this.queued;
  }
}
