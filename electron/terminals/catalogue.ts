// Every model, by name.
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model } from './core.ts';
import { decModels } from './dec/models.ts';
import { hazeltineModels } from './hazeltine/models.ts';
import { heathModels } from './heath/models.ts';
import { learSieglerModels } from './lear-siegler/models.ts';
import { bareName, didYouMean } from './nearest-name.ts';
import { tektronixModels } from './tektronix/models.ts';
import { teletypeModels } from './teletype/models.ts';
import { UsageError } from './usage-error.ts';

export const MODELS: readonly Model[] = [
  ...hazeltineModels,
  ...heathModels,
  ...tektronixModels,
  ...decModels,
  ...learSieglerModels,
  ...teletypeModels,
];
export const DEFAULT_MODEL = 'hz1500';

/** "Heath H19", "H19" and "Heath 19" are all one. */
function spellings(title: string): string[] {
  const [maker = '', ...rest] = title.split(' ');
  return [title, rest.join(''), maker + rest.join('').replace(/^\D(?=\d+$)/, '')];
}

/** The model that serves for a terminal of any usual name, and the switches that make it so. A refusal lists `offered`. */
export function resolveModel(
  name: string,
  offered = MODELS.map(({ descriptor }) => descriptor.name),
): { model: Model; switches: SwitchValues } {
  const own = MODELS.map((model) => {
    const { name: short, title, maker, otherNames = [] } = model.descriptor;
    return {
      model,
      switches: {},
      names: [short, ...otherNames, ...spellings(title), ...spellings(title.replace(/-1$/, '')), maker + short],
    };
  });
  const others = MODELS.flatMap((model) =>
    (model.descriptor.servesAs ?? []).map(({ title, names = [], switches = {} }) => ({
      model,
      switches,
      names: [...names, ...spellings(title)],
    })),
  );
  const found = [...own, ...others].find(({ names }) => names.map(bareName).includes(bareName(name)));
  if (found) return { model: found.model, switches: found.switches };
  throw new UsageError(
    `There is no model "${name}".${didYouMean(name, offered)} The models are ${offered.join(', ')}.`,
  );
}

export function findModel(name: string): Model {
  return MODELS.find(({ descriptor }) => descriptor.name === name) ?? resolveModel(name).model;
}
