// What a session tells whoever is listening.
import type { EventEmitter } from 'node:events';
import type { Source } from '../line/transmit-queue.ts';
import type { Operation } from '../protocol/messages.ts';
import type { Sound } from '../protocol/sound.ts';
import type { TapeControl } from '../terminals/core.ts';

export interface SessionEvents {
  /** Something that a viewer shows may have changed. */
  change: [];
  /** The user has chosen something. */
  chosen: [];
  /** Bytes as they come from the link, whoever they are for. */
  arrived: [bytes: Uint8Array];
  /** Bytes that the terminal has taken, as they were on the wire. They are good only during the call. */
  received: [bytes: Uint8Array];
  /** The terminal's codes, before parity, as the line accepts them. A reply has its meaning. */
  queued: [codes: readonly number[], reply: string | undefined];
  /** The same codes, as the link takes them. */
  sent: [codes: Uint8Array];
  /** Whatever the link has taken, a job's bytes too. */
  wrote: [codes: Uint8Array, source: Source];
  /** Bytes that came, and that flow control or a job has taken in place of the terminal. */
  bypassed: [bytes: Uint8Array];
  /** Something that was typed will never be sent. `evident` is set if the link's status already says why. */
  unsent: [why: string, evident: boolean];
  /** The auxiliary link has failed, with something still to print. */
  unprinted: [why: string];
  /** `acted` is false for a key that did nothing but transmit. */
  operated: [operation: Operation, acted: boolean];
  /** Bytes that came in on the auxiliary port. */
  aux: [bytes: Uint8Array];
  /** The terminal's period delays have been switched off or on again, or the rate that overrides its own has changed. */
  pace: [fast: boolean];
  /** The terminal's printer has worked its tape unit. */
  tape: [control: TapeControl];
  /** `emulator` has been replaced. The new one may have been given the last bytes that were `received`, `again`. */
  model: [again: Uint8Array | undefined];
  sound: [sound: Sound];
  notice: [text: string];
}

export type Events = EventEmitter<SessionEvents>;
