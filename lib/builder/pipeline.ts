import type { Sequelize } from 'sequelize';
import { writeInitialMigration } from '../migration/write-migration';
import type { FactoryOptions } from '../options';
import { asDefiningInstance } from '../sequelize/instance';
import type { InstanceInternals } from '../sequelize/internals';
import { writeSources } from '../source/sources';
import type { SourcesOptions } from '../source/sources-options';
import type { TablePlan } from '../strategies/tables/table-design';
import { type Warn, withWarnings } from '../support/warnings';
import { Associator } from './associations/associator';
import { designedLinks } from './associations/designed-links';
import { type Link, findLinks } from './associations/links';
import { warnOfLostSubtypes } from './associations/subtypes';
import { startBuild } from './build-context';
import type { BuilderOptions, CreateBuilder, ModelsOptions } from './builder-options';
import type { BuiltModel } from './built-model';
import { addIndexes } from './columns/indexes';
import { makeModels } from './columns/model-columns';
import { defineAll } from './define-models';
import { finishModels } from './finish-models';
import { readDocumentSchemas, readSingleSchema } from './input/object-schemas';
import { isSchema } from './input/recognize';
import type { DynamicModel, ModelBuilder } from './model-builder';
import { ModelSources } from './model-sources';
import { ModelNames } from './names';
import type { PendingModel } from './pending-model';
import { designTables } from './tables/design-tables';
import { toTablePlan } from './tables/table-plan';

export { writeStandaloneModel } from '../source/sources';
export { defineAll };

function buildDocument(
  document: object,
  { only, ...options }: ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
  warn: Warn,
  instance?: InstanceInternals,
): { built: BuiltModel[]; plan: () => TablePlan } {
  const build = startBuild(document, options, { instance, isPartial: only !== undefined, warn });
  const { objects, nonObjects, unselected } = readDocumentSchemas(only, build);
  const designed = designTables(objects, [...nonObjects, ...unselected], build);
  const { design } = designed;

  const builderFor = (schema: object, name: string): ModelBuilder =>
    createBuilder(schema, { ...options, name, document });
  const [sources, names] = [new ModelSources(designed, build), new ModelNames()];
  const models = makeModels(
    design.tables.map((table) => sources.ofTable(table, builderFor)),
    names,
  );
  const makeJoinModel = (name: string, link: Link): PendingModel =>
    makeModels([sources.ofJoin(name, link, builderFor)], names)[0] as PendingModel;

  const decided = designedLinks(design.relations, models);
  const links = design.associatesReferences ? [...findLinks(models, decided, build), ...decided] : decided;
  warnOfLostSubtypes(models, objects, links, build);
  addIndexes(models, new Associator(models, links, makeJoinModel).associate());

  const built = finishModels(models, build);
  return { built, plan: () => toTablePlan(design, nonObjects, built, models) };
}

/** The models of a document, each made with the builder that `createBuilder` gives for it. */
export function buildModels(...args: Parameters<typeof buildDocument>): BuiltModel[] {
  return buildDocument(...args).built;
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
  const designed = designTables([readSingleSchema(schema, name, build)], undefined, build);
  const models = makeModels([new ModelSources(designed, build).ofBuilder(builder)], new ModelNames());
  addIndexes(models, new Set());
  return finishModels(models, build)[0] as BuiltModel;
}

/** It reports no warnings: they belong to the calls that make the models. */
export function getTablePlan(
  document: object,
  options: ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
): TablePlan {
  return buildDocument(document, options, createBuilder, () => undefined).plan();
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
    return {
      ...writeSources(descriptions, keys, { language, module, customFiles }, warn),
      ...(migration && writeInitialMigration(descriptions, module, warn)),
    };
  });
}
