// Lets the command line overrule what a recording says of its terminal, to see what another would have shown.
import type { Overruling } from '../settings/launch.ts';
import { banksOf } from '../terminals/named-values.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';
import type { Entry } from './entry.ts';

/** A model other than the one that the recording starts with is given only the bytes that were received. */
export async function* overrule(entries: AsyncIterable<Entry>, { model, switches }: Overruling): AsyncGenerator<Entry> {
  let bytesOnly: boolean | undefined;
  for await (const entry of entries) {
    bytesOnly ??= entry.kind === 'terminal' && model !== undefined && model !== entry.model;
    if (entry.kind === 'received') yield entry;
    else if (bytesOnly) continue;
    else if (entry.kind !== 'terminal') yield entry;
    else yield { ...entry, switches: { ...entry.switches, ...valuesThatFit(banksOf(entry.model), switches) } };
  }
}
