import type { Sequelize } from 'sequelize';
import type { FactoryOptions } from '../options';
import { asDefiningInstance } from '../sequelize/instance';
import type { InstanceInternals } from '../sequelize/internals';
import { writeSources } from '../source/sources';
import type { SourcesOptions } from '../source/sources-options';
import { type Warn, withWarnings } from '../support/warnings';
import { Associator } from './associations/associator';
import { findLinks } from './associations/links';
import { startBuild } from './build-context';
import type { BuilderOptions, CreateBuilder, ModelsOptions } from './builder-options';
import type { BuiltModel } from './built-model';
import { makeModels } from './columns/model-columns';
import { defineAll } from './define-models';
import { finishModels } from './finish-models';
import { readDocumentSchemas, readSingleSchema } from './input/object-schemas';
import { isSchema } from './input/recognize';
import { type DynamicModel, ModelBuilder } from './model-builder';
import { joinSchema, withBuilder } from './model-sources';
import { ModelNames } from './names';
import type { ModelSource, PendingModel } from './pending-model';

export { writeStandaloneModel } from '../source/sources';
export { defineAll };

/** The models of a document, each made with the builder that `createBuilder` gives for it. */
export function buildModels(
  document: object,
  { only, ...options }: ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
  warn: Warn,
  instance?: InstanceInternals,
): BuiltModel[] {
  const build = startBuild(document, options, { instance, isPartial: only !== undefined, warn });
  const builderFor = (schema: object, name: string): ModelBuilder =>
    createBuilder(schema, { ...options, name, document });
  const names = new ModelNames();
  const sources = readDocumentSchemas(only, build).map((schema) => withBuilder(schema, builderFor, build));
  const models = makeModels(sources, names);
  const addJoinModel = (name: string, path: string): PendingModel => {
    const source = withBuilder(joinSchema(name, path, build), builderFor, build);
    return makeModels([{ ...source, isAdded: true }], names)[0] as PendingModel;
  };
  new Associator(models, addJoinModel).associate(findLinks(models, build));
  return finishModels(models, build);
}

/** The model of a builder that is used alone. */
export function buildModel(
  builder: ModelBuilder,
  options: BuilderOptions,
  warn: Warn,
  instance?: InstanceInternals,
): BuiltModel {
  const { schema } = builder;
  const { document = isSchema(schema) ? schema : { type: 'object' }, name } = options;
  const build = startBuild(document, options, { instance, isPartial: true, warn });
  const source: ModelSource = { ...readSingleSchema(schema, name, build), builder, build, givenName: name };
  const models = makeModels([source], new ModelNames());
  return finishModels(models, build)[0] as BuiltModel;
}

export function defineModels(
  document: object,
  sequelize: Sequelize,
  options: ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
): Record<string, DynamicModel> {
  const instance = asDefiningInstance(sequelize);
  return withWarnings(options, (warn) => {
    const built = buildModels(document, options, createBuilder, warn, instance);
    const models = defineAll(built, instance, warn);
    return Object.fromEntries(
      built.flatMap(({ key }, index) => (key === undefined ? [] : [[key, models[index] as DynamicModel]])),
    );
  });
}

export function getSources(
  document: object,
  { language, module, migration, customFiles, ...options }: SourcesOptions & ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
): Record<string, string> {
  return withWarnings(options, (warn) => {
    const built = buildModels(document, options, createBuilder, warn);
    const keys = new Map(built.flatMap(({ key, description }) => (key === undefined ? [] : [[description.name, key]])));
    const descriptions = built.map(({ description }) => description);
    return writeSources(descriptions, keys, { language, module, migration, customFiles }, warn);
  });
}

// Until the factory calls the functions above.
export { writeSources, type ModelsOptions };
export function describeDocument(
  document: unknown,
  { only, baseUri, resolve }: ModelsOptions,
  settings: FactoryOptions,
  instance: InstanceInternals | undefined,
  warn: Warn,
): BuiltModel[] {
  const {
    language: _a,
    migration: _b,
    module: _c,
    customFiles: _d,
    ...options
  } = settings as FactoryOptions & SourcesOptions;
  return buildModels(
    document as object,
    { ...options, only, baseUri, resolve },
    (schema, own) => new ModelBuilder(schema, own),
    warn,
    instance,
  );
}
