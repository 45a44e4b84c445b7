// Keeps what each key and reply means from when it is queued until it leaves, which may be much later, or never.
import type { Operation } from '../protocol/messages.ts';

/** Past this many, the oldest will be listed without its meaning. */
const MAX_WAITING = 1000;

export interface Departure {
  readonly codes: readonly number[];
  readonly reply?: string;
  /** The key that sent it. */
  operation?: Operation;
}

export class Departures {
  private waiting: Departure[] = [];
  /** Those codes of the first that have left already. */
  private begun: number[] = [];
  private unnamed: Departure | undefined;

  queued(codes: readonly number[], reply: string | undefined): void {
    const departure = { codes, reply };
    if (this.waiting.push(departure) > MAX_WAITING) this.waiting.shift();
    this.unnamed = reply === undefined ? departure : undefined;
  }

  /** Returns whether the operation is the key that has just queued something. */
  claim(operation: Operation): boolean {
    const { unnamed } = this;
    this.unnamed = undefined;
    if (!unnamed || !['press', 'mapped-key'].includes(operation.type)) return false;
    unnamed.operation = operation;
    return true;
  }

  /** Gives those that these codes complete. Any that they have overtaken were withdrawn. */
  *left(codes: Uint8Array): Generator<Departure> {
    for (const code of codes) {
      if (this.begun.length > 0 && this.waiting[0]?.codes[this.begun.length] !== code) yield* this.breakOff();
      const at = this.begun.length > 0 ? 0 : this.waiting.findIndex((each) => each.codes[0] === code);
      if (at < 0) yield { codes: [code] };
      else {
        this.waiting.splice(0, at);
        if (this.begun.push(code) < (this.waiting[0]?.codes.length ?? 0)) continue;
        this.begun = [];
        yield* this.waiting.splice(0, 1);
      }
    }
  }

  /** The link has gone, and nothing that waits will leave. */
  *abandon(): Generator<Departure> {
    yield* this.breakOff();
    this.waiting = [];
  }

  private *breakOff(): Generator<Departure> {
    if (this.begun.length === 0) return;
    this.waiting.shift();
    yield { codes: this.begun.splice(0) };
  }
}
