import type { ModelDescription } from '../description/model-description';
import type { Settings } from '../options';
import type { InstanceInternals } from '../sequelize/internals';
import type { Warn } from '../support/warnings';
import { Build } from './build';
import { documentCandidates, singleCandidate } from './candidates';
import { type BuiltModel, describeModels } from './describe-models';
import { Input, type SourceOptions } from './input';
import { isSchema } from './recognize';

export { writeSources, writeStandaloneModel } from '../source/sources';

export interface ModelsOptions extends SourceOptions {
  /** The names of the only schemas to make models of. A reference to any other is a JSON column. */
  only?: readonly string[];
}

/** Describes a model for every object schema of a document. */
export function describeDocument(
  document: unknown,
  options: ModelsOptions,
  settings: Settings,
  instance: InstanceInternals | undefined,
  warn: Warn,
): BuiltModel[] {
  const input = new Input(document, settings.strategy, options);
  const build = new Build(input, settings, instance, options.only !== undefined, warn);
  return describeModels(documentCandidates(input, options.only, build), build);
}

/** Describes the model for one schema. */
export function describeSchema(
  schema: object,
  options: { name?: string; document?: object },
  settings: Settings,
  instance: InstanceInternals | undefined,
  warn: Warn,
): ModelDescription {
  const { document = isSchema(schema) ? schema : { type: 'object' }, name } = options;
  const input = new Input(document, settings.strategy);
  const entry = input.locate(schema, name);
  const build = new Build(input, settings, instance, true, warn);
  const candidate = singleCandidate(entry, build);
  // A name that the caller gives beats a stored one.
  const extension =
    name === undefined ? candidate.extension : candidate.extension && { ...candidate.extension, modelName: undefined };
  return (describeModels([{ ...candidate, extension }], build)[0] as BuiltModel).description;
}
