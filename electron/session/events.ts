// What a session tells whoever is listening.
import type { EventEmitter } from 'node:events';
import type { Operation } from '../protocol/messages.ts';
import type { Sound } from '../protocol/model.ts';

export interface SessionEvents {
  /** Something that a viewer shows may have changed. */
  change: [];
  /** The user has chosen something. */
  chosen: [];
  /** Bytes as they come from the link, whoever they are for. */
  arrived: [bytes: Uint8Array];
  /** Bytes that the terminal has taken, as they were on the wire. They are good only during the call. */
  received: [bytes: Uint8Array];
  /** Codes before parity, and their meaning if they are a reply. */
  sent: [codes: readonly number[], reply: string | undefined];
  /** `acted` is false for a key that did nothing but transmit. */
  operated: [operation: Operation, acted: boolean];
  /** Bytes that came in on the auxiliary port. */
  aux: [bytes: Uint8Array];
  /** `settings.fast` has changed. */
  pace: [];
  /** `emulator` has been replaced. */
  model: [];
  sound: [sound: Sound];
  notice: [text: string];
}

export type Events = EventEmitter<SessionEvents>;

/** How something that works on a session, such as a recorder or a capture, reports to whoever started it. */
export interface StatusCallbacks {
  changed(): void;
  warn(text: string): void;
}
