// One thing that happened to a terminal. A recording is a list of them, and so is any other stream once it is read.
import type { Operation } from '../protocol/messages.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model } from '../terminals/core.ts';

export type Happening =
  /** A fresh terminal, with these switches and cable settings. Only our own recordings have one, and they begin with it. */
  | { readonly kind: 'terminal'; readonly model: Model; readonly switches: SwitchValues }
  /** Codes that bring it to where the terminal stood when the recording began, or after a rewind. They were never on the wire. */
  | { readonly kind: 'restore'; readonly bytes: Uint8Array }
  /** `baud` is a rate that overrides the terminal's own. */
  | { readonly kind: 'pace'; readonly fast: boolean; readonly baud?: number }
  /** As on the wire, parity included. */
  | { readonly kind: 'received'; readonly bytes: Uint8Array }
  | { readonly kind: 'aux'; readonly bytes: Uint8Array }
  /** Codes before parity, and their meaning if they are a reply. */
  | { readonly kind: 'sent'; readonly bytes: Uint8Array; readonly reply?: string }
  | { readonly kind: 'operation'; readonly operation: Operation }
  | { readonly kind: 'end' };

/** A plain stream has no times. */
export type Entry = Happening & { readonly timeMs?: number };
