// The latched switches, read once into the form in which they are used.
import { PARITY_RULES } from '../../protocol/framing.ts';
import { code, CR, EOT, ESC, ETX, NUL } from '../ascii.ts';
import type { CoreOptions, Interface } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';
import { Language } from './dialect.ts';
import type { Variant } from './variant.ts';

export const TILDE = code('~');

/** After these, a half-duplex modem is switched to receive (1500 5.7.2, 1420 4.2, Esprit 5.4.2). */
export const TURNAROUND: readonly number[] = [CR, ETX, EOT];

const END_OF_MESSAGE: Readonly<Record<string, number>> = { etx: ETX, eot: EOT, nul: NUL };

export interface Configuration {
  readonly language: Language;
  readonly interface: Interface;
  readonly halfDuplex: boolean;
  readonly autoLineFeed: boolean;
  readonly implicitReturn: boolean;
  readonly wrap: boolean;
  readonly upperCase: boolean;
  readonly endOfMessage: number;
  readonly nulAfterMessage: boolean;
  readonly periodFaults: boolean;
  readonly reverseScreen: boolean;
  readonly foreground: { readonly bright: boolean; readonly underline: boolean; readonly reverse: boolean };
}

/** Each test is written so that a model without the switch gets the family's usual behaviour. */
export function readConfiguration(switches: Switchboard, variant: Variant, options: CoreOptions): Configuration {
  const is = (name: string, value: string) => switches.read(name) === value;
  const dialect = variant.emulations?.[switches.read('emulation') ?? ''] ?? variant.dialect;
  const baud = Number(switches.read('baud'));
  const parity = PARITY_RULES.find((rule) => is('parity', rule)) ?? 'zero';
  const halfDuplex = is('duplex', 'half');
  const nulAfterMessage = variant.nulAfterMessage ?? false;
  const leadIn = dialect.leadIn ?? (is('lead-in', 'esc') ? ESC : TILDE);
  return {
    language: new Language(dialect, leadIn),
    interface: {
      baud,
      dataBits: 7,
      parity,
      stopBits: baud === 110 ? 2 : variant.stopBits,
      modemLines: is('interface', 'eia'),
      ...(halfDuplex && { turnaround: nulAfterMessage ? [...TURNAROUND, NUL] : TURNAROUND }),
    },
    halfDuplex,
    autoLineFeed: is('auto-lf', 'on'),
    implicitReturn: options.implicitCr,
    wrap: !is('wrap', 'off'),
    upperCase: is('case', 'upper'),
    endOfMessage: END_OF_MESSAGE[switches.read('eom') ?? ''] ?? CR,
    nulAfterMessage,
    periodFaults: options.periodFaults,
    reverseScreen: is('video', 'reverse'),
    foreground: {
      bright: !is('high-intensity', 'off'),
      underline: is('underline', 'on'),
      reverse: is('reverse', 'on'),
    },
  };
}
