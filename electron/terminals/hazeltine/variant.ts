// All that sets one Hazeltine apart from the others. It is data: nothing in the family asks which model it serves.
import type { RasterTube } from '../../picture/raster.ts';
import type { ModelDescriptor } from '../../protocol/model.ts';
import type { SwitchValues } from '../../protocol/switches.ts';
import type { Dialect } from './dialect.ts';
import type { QueueTiming } from './input-queue.ts';
import type { KeyTable } from './keys.ts';

export interface Variant {
  readonly descriptor: ModelDescriptor & { readonly tube: RasterTube };
  /** The terminal's own. */
  readonly dialect: Dialect;
  /** By the value of the `emulation` switch. */
  readonly emulations?: Readonly<Record<string, Dialect>>;
  readonly languages: readonly SwitchValues[];
  readonly keys: KeyTable;
  /** Above 110 baud, at which every model sends two. */
  readonly stopBits: 1 | 2;
  readonly parityError: { readonly glyph: number; readonly alarm: boolean };
  /** What becomes of input on the auxiliary port. `keyed` is sent, and in half duplex displayed too. */
  readonly auxInput: 'none' | 'sent' | 'keyed';
  /** Present where the input can overrun. */
  readonly queue?: QueueTiming;
  /** A NUL follows each message, and in half duplex each turnaround character. */
  readonly nulAfterMessage?: true;
  readonly alarmAtPowerOn?: true;
  /** The keyboard is locked out while the auxiliary port has the display off. */
  readonly transparentLocksKeyboard?: true;
  /** The POWER ON lamp blinks while the keyboard is locked out or in function mode. */
  readonly powerLampBlinks?: true;
  /** Markdown for the top of the reference page. */
  readonly introduction: string;
  /** What we had to decide, beyond the commands and keys that say so themselves. */
  readonly choices: readonly (readonly [subject: string, choice: string])[];
}
