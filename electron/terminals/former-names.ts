// "adm3a" once meant the Esprit's imitation. Files of format version 1 still do, and a command that does is told what to say.
import type { SwitchValues } from '../protocol/switches.ts';
import { findModel, resolveModel } from './catalogue.ts';
import type { Model } from './core.ts';
import { bareName } from './nearest-name.ts';
import { valuesThatFit } from './switchboard.ts';

const NOW = 'adm3a';
const FORMERLY = { name: 'esprit', switches: { emulation: 'adm3a' } };

/** As `resolveModel`, for a profile or a recording of that version. No Kaypro's name had a meaning in version 1. */
export function resolveInVersion(name: string, version: number): ReturnType<typeof resolveModel> {
  const found = resolveModel(name);
  const meantEsprit = version === 1 && found.model.descriptor.name === NOW && bareName(name).includes('adm');
  return meantEsprit ? { model: findModel(FORMERLY.name), switches: FORMERLY.switches } : found;
}

/** A sentence, with a space before it, for a model that has refused values which the Esprit would have taken. */
export function adviceOnRefusal({ descriptor }: Model, values: SwitchValues): string {
  if (descriptor.name !== NOW) return '';
  const given = Object.fromEntries(Object.entries(values).map(([name, value]) => [name.trim().toLowerCase(), value]));
  const [own, former] = [descriptor, findModel(FORMERLY.name).descriptor].map(({ banks }) =>
    valuesThatFit(banks, given),
  );
  return Object.keys(former ?? {}).some((name) => !Object.hasOwn(own ?? {}, name))
    ? ' For the Esprit’s imitation of an ADM-3A, which has that, use --model esprit --set emulation=adm3a.'
    : '';
}
