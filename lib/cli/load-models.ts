import type { FactoryOptions } from '../options';
import type { ModelClass } from '../sequelize/internals';
import type { Setup } from './config';

export interface LoadedModels {
  readonly models: readonly ModelClass[];
  /** The dialect to pass to the factory. It is undefined when the application's own instance tells it. */
  readonly dialect: FactoryOptions['dialect'];
}

/** Loads an application's models from files, folders and globs. */
export async function loadModels(paths: readonly string[], setup: Setup): Promise<LoadedModels> {
  const dialect = setup.overrides.dialect ?? setup.factory.options.dialect;
  const { models, hasOwnInstance } = await setup.finder.find(paths, dialect);
  return { models: models as unknown as ModelClass[], dialect: dialect ?? (hasOwnInstance ? undefined : 'any') };
}
