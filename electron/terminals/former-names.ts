// "adm3a" once meant the Esprit's imitation. Files of format version 1 still do, and a command that does is told what to say.
import type { ModelDescriptor } from '../protocol/model.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { findModel, resolveModel } from './catalogue.ts';
import type { Model } from './core.ts';
import { bareName } from './nearest-name.ts';
import { valuesThatFit } from './switchboard.ts';
import { UsageError } from './usage-error.ts';

const NOW = 'adm3a';
const FORMERLY = { name: 'esprit', switches: { emulation: 'adm3a' } };

/** As `resolveModel`, for a profile or a recording of that version. No Kaypro's name had a meaning in version 1. */
export function resolveInVersion(name: string, version: number): ReturnType<typeof resolveModel> {
  const found = resolveModel(name);
  const meantEsprit = version === 1 && found.model.descriptor.name === NOW && bareName(name).includes('adm');
  return meantEsprit ? { model: findModel(FORMERLY.name), switches: FORMERLY.switches } : found;
}

/** Throws, saying what to use, for a switch or a position that the Esprit has and the ADM-3A lacks. */
export function refuseFormerSwitches({ descriptor }: Model, values: SwitchValues): void {
  if (descriptor.name !== NOW) return;
  for (const [given, value] of Object.entries(values)) {
    const name = given.trim().toLowerCase();
    const fits = ({ banks }: ModelDescriptor): boolean => name in valuesThatFit(banks, { [name]: value });
    if (fits(descriptor) || !fits(findModel(FORMERLY.name).descriptor)) continue;
    throw new UsageError(
      `The ADM-3A has no ${name}=${value}. For the Esprit’s imitation of it, which has, use --model esprit --set emulation=adm3a.`,
    );
  }
}
