// Every model, by name.
import type { Model } from './core.ts';
import { decModels } from './dec/models.ts';
import { hazeltineModels } from './hazeltine/models.ts';
import { heathModels } from './heath/models.ts';
import { tektronixModels } from './tektronix/models.ts';
import { UsageError } from './usage-error.ts';

export const MODELS: readonly Model[] = [...hazeltineModels, ...heathModels, ...tektronixModels, ...decModels];
export const DEFAULT_MODEL = 'hz1500';

export function findModel(name: string): Model {
  const model = MODELS.find(({ descriptor }) => descriptor.name === name.toLowerCase());
  if (model) return model;
  const names = MODELS.map(({ descriptor }) => descriptor.name).join(', ');
  throw new UsageError(`There is no model "${name}". The models are ${names}.`);
}
