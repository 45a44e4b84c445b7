// The way in from the line: through the input queue to the parser, with a copy to the auxiliary port.
import type { ParserObserver } from '../core.ts';
import { InputQueue } from './input-queue.ts';
import type { Machine } from './machine.ts';
import { Parser } from './parser.ts';
import type { Variant } from './variant.ts';

export class Receiver {
  readonly parser: Parser;
  private readonly queue: InputQueue | undefined;
  /** A lead-in is kept from the auxiliary port until the next code shows that it is not one of the port's commands. */
  private heldLeadIn: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly variant: Variant,
  ) {
    this.parser = new Parser(machine, 'line');
    this.queue = variant.queue && new InputQueue(variant.queue, machine, this.parser);
  }

  receive(bytes: Uint8Array, nowMs: number): void {
    const { machine, parser } = this;
    if (!machine.onLine) {
      if (parser.observer) for (const byte of bytes) this.ignore(parser.observer, byte);
      return;
    }
    const queue = machine.configuration.periodFaults ? this.queue : undefined;
    for (let from = 0; from < bytes.length;) {
      queue?.admit((bytes[from] ?? 0) & 0x7f, nowMs);
      const { auxOutput } = machine;
      let end = from + 1;
      if (queue) parser.take(bytes[from] ?? 0);
      else end = parser.run(bytes, from);
      if (auxOutput) this.print(bytes.subarray(from, end));
      else this.heldLeadIn = undefined;
      from = end;
    }
  }

  receiveDamaged(byte: number): void {
    const { machine, parser } = this;
    const { glyph, alarm } = this.variant.parityError;
    if (!machine.onLine) {
      if (parser.observer) this.ignore(parser.observer, byte);
      return;
    }
    this.interrupt();
    parser.observer?.take(byte);
    parser.observer?.conclude('unknown', 'Parity error');
    if (machine.auxOutput) machine.wiring.print(Uint8Array.of(byte & 0x7f));
    if (machine.modes.transparent) return;
    machine.enter(glyph | machine.modes.mark);
    if (alarm) machine.soundAlarm();
  }

  /** Makes final all that has been received, so that no overrun can undo what happens next. */
  settle(): void {
    this.queue?.empty();
  }

  /** Also forgets a command that is half received. */
  interrupt(): void {
    this.settle();
    this.parser.abandon();
    this.heldLeadIn = undefined;
  }

  private ignore(observer: ParserObserver, byte: number): void {
    observer.take(byte);
    observer.conclude('ignored', 'Off line');
  }

  private print(bytes: Uint8Array): void {
    const { parser, heldLeadIn } = this;
    const codes = heldLeadIn === undefined ? bytes : Uint8Array.from([heldLeadIn, ...bytes]);
    const { auxCodes } = parser;
    this.heldLeadIn = auxCodes > 0 && !parser.idle ? codes.at(-1) : undefined;
    if (codes.length > auxCodes)
      this.machine.wiring.print(auxCodes > 0 ? codes.subarray(0, -auxCodes) : codes, !this.machine.modes.transparent);
  }
}
