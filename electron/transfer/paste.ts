// Types a listing line by line, and knows how far the host has got it, so that it can say where it stopped and go on.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../system/errors.ts';
import type { Listing } from './listing.ts';
import { counted, type TransferControl, type TransferOutcome } from './transfer.ts';
import { MissedPrompt, type Typist } from './typist.ts';

/** A link that never makes us wait would otherwise leave no turn for the screen, or for Cancel. */
const KEYS_A_TURN = 1024;

export class Paste {
  /** How many of the keys have been sent, or are queued to be. */
  private done = 0;

  constructor(private readonly listing: Listing) {}

  get finished(): boolean {
    return this.done === this.listing.keys.length;
  }

  /** The last line has no end, so the host has not yet taken it. */
  get awaitsReturn(): boolean {
    return this.listing.keys.length > (this.listing.lineEnds.at(-1) ?? 0);
  }

  /** The one that the next key is in, from 1. */
  get line(): number {
    return this.listing.lineEnds.findLastIndex((end) => end <= this.done) + 2;
  }

  private get lines(): number {
    return this.listing.lineEnds.length + Number(this.awaitsReturn);
  }

  /** Goes on from where it last stopped. `atLineEnd` stops it when the line in hand has gone. */
  async run(typist: Typist, control: TransferControl, atLineEnd: AbortSignal): Promise<TransferOutcome> {
    const warnings = [];
    try {
      await this.typeLines(typist, control, atLineEnd);
    } catch (error) {
      this.done -= typist.withdraw();
      if (!this.finished) throw new Error(`${messageOf(error)} ${this.place()}`, { cause: error });
      if (error instanceof MissedPrompt) warnings.push(`${error.message} That was after the last line.`);
    }
    if (this.awaitsReturn) warnings.push('The last line has no line end, and awaits RETURN.');
    const lines = counted(this.lines, 'line');
    const kept = this.done > 0 && !typist.transmitted;
    if (kept)
      warnings.push(
        'Nothing has been sent: in this mode the terminal keeps what is typed until it is told to transmit.',
      );
    return {
      summary: `${kept ? 'Typed' : 'Sent'} ${lines} of text.`,
      ...(warnings.length > 0 && { warning: warnings.join(' ') }),
    };
  }

  private async typeLines(typist: Typist, control: TransferControl, atLineEnd: AbortSignal): Promise<void> {
    const { keys, lineEnds } = this.listing;
    const report = (): void =>
      control.progress({ title: 'Sending text', done: this.done, total: keys.length, retries: 0 });
    report();
    for (let index = this.line - 1; !this.finished; index++) {
      const line = keys.slice(this.done, lineEnds[index]);
      typist.beginLine();
      for (const key of line) {
        if ((this.done + 1) % KEYS_A_TURN === 0) await nextTurn();
        await typist.ready();
        typist.type(key);
        this.done++;
        report();
        await typist.echoed();
      }
      if (index < lineEnds.length) await typist.prompted(line, atLineEnd);
      if (atLineEnd.aborted) break;
    }
    await typist.idle();
    atLineEnd.throwIfAborted();
  }

  private place(): string {
    const { line, lines } = this;
    const column = this.done - (this.listing.lineEnds[line - 2] ?? 0);
    const where = `line ${line.toLocaleString('en-US')} of ${lines.toLocaleString('en-US')}`;
    if (column > 0) return `It stopped in ${where}, of which the host has been sent ${counted(column, 'character')}.`;
    return `It stopped at the start of ${where}.`;
  }
}
