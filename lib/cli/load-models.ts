import type { FactoryOptions } from '../options';
import type { ModelClass } from '../sequelize/internals';
import type { Setup } from './config';
import { ModelFinder } from './find-models';

export interface LoadedModels {
  readonly models: readonly ModelClass[];
  /** The dialect to pass to the factory. It is undefined when the application's own instance tells it. */
  readonly dialect: FactoryOptions['dialect'];
}

/** Loads an application's models from files and folders. */
export async function loadModels(paths: readonly string[], setup: Setup): Promise<LoadedModels> {
  const dialect = setup.overrides.dialect ?? setup.factory.options.dialect;
  const finder = new ModelFinder(setup.loader, dialect);
  let models: ModelClass[] = [];
  for (const path of paths) models = await finder.find(path);
  return { models, dialect: dialect ?? (finder.madeInstance ? 'any' : undefined) };
}
