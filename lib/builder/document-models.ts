import type { Settings } from '../options';
import type { InstanceInternals } from '../sequelize/internals';
import { type OptionRule, aFunction, aString, names } from '../support/option-rules';
import type { Warn } from '../support/warnings';
import { Build } from './build';
import { documentCandidates } from './candidates';
import { type BuiltModel, describeModels } from './describe-models';
import { Input, type SourceOptions } from './input';

export interface ModelsOptions extends SourceOptions {
  /** The names of the only schemas to make models of. A reference to any other is a JSON column. */
  only?: readonly string[];
}

export const MODELS_RULES: Readonly<Record<keyof ModelsOptions, OptionRule>> = { only: names, baseUri: aString, resolve: aFunction };

/** Describes a model for every object schema of a document. */
export function describeDocument(document: unknown, options: ModelsOptions, settings: Settings, instance: InstanceInternals | undefined, warn: Warn): BuiltModel[] {
  const input = new Input(document, settings.strategy, options);
  const build = new Build(input, settings, instance, options.only !== undefined, warn);
  return describeModels(documentCandidates(input, options.only, build), build);
}
