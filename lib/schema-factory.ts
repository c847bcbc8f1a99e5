import type { Sequelize } from 'sequelize';
import { loadPipeline } from './builder/load-pipeline';
import { BUILDER_RULES, type BuilderOptions, type DynamicModel, ModelBuilder } from './builder/model-builder';
import type { ModelsOptions } from './builder/pipeline';
import { DOCUMENT_RULES, type DocumentOptions } from './generator/document/document-options';
import { loadSteps } from './generator/load-steps';
import { type CreateGenerator, LINK } from './generator/generator-link';
import { SchemaGenerator } from './generator/schema-generator';
import type { JsonSchema } from './json-schema/json-schema';
import {
  type FactoryOptions,
  type Settings,
  checkFactoryOptions,
  factoryOptionsIn,
  mergeOptions,
  toSettings,
} from './options';
import { defineAll } from './sequelize/define-models';
import { asDefiningInstance, listModels } from './sequelize/instance';
import type { ModelClass, SequelizeLike } from './sequelize/internals';
import { LANGUAGES } from './source/languages';
import type { SourcesOptions } from './source/sources';
import { type OptionRule, aBoolean, aFunction, aString, names, oneOf } from './support/option-rules';
import { type Warn, withWarnings } from './support/warnings';

const MODELS_RULES = { only: names, baseUri: aString, resolve: aFunction };
const SOURCES_RULES = { ...MODELS_RULES, language: oneOf(LANGUAGES), migration: aBoolean };

/** Converts between Sequelize models and schemas. Create one in your application's bootstrap. */
export class SchemaFactory {
  readonly options: Readonly<FactoryOptions>;

  constructor(options: FactoryOptions = {}) {
    checkFactoryOptions(options);
    this.options = mergeOptions({}, options);
  }

  /** A generator of schemas, validators and serializers for one model. */
  getSchemaGenerator<Row extends object>(model: ModelClass<Row>, overrides: FactoryOptions = {}): SchemaGenerator<Row> {
    checkFactoryOptions(overrides);
    return this.#generatorOf(model, mergeOptions(this.options, overrides));
  }

  /** A builder of a model for one schema. */
  getModelBuilder(schema: object, options: BuilderOptions = {}): ModelBuilder {
    checkFactoryOptions(options, BUILDER_RULES);
    return this.createModelBuilder(schema, mergeOptions(this.options, options));
  }

  /** A complete document, in the strategy's language, for the models of an instance or of a list. */
  getDocument(
    models: SequelizeLike | readonly ModelClass[],
    options: DocumentOptions & FactoryOptions = {},
  ): JsonSchema {
    checkFactoryOptions(options, DOCUMENT_RULES);
    const merged = factoryOptionsIn(mergeOptions(this.options, options));
    const createGenerator: CreateGenerator = (model) => this.#generatorOf(model, merged);
    return loadSteps().writeDocument(listModels(models), options, toSettings(merged), createGenerator);
  }

  /** Defines and associates a model for every object schema of a document, keyed by the schema's name. All, or none. */
  defineModels(
    document: object,
    sequelize: Sequelize,
    options: ModelsOptions & FactoryOptions = {},
  ): Record<string, DynamicModel> {
    return this.run(options, MODELS_RULES, (settings, warn) => {
      const instance = asDefiningInstance(sequelize);
      const built = loadPipeline().describeDocument(document, options, settings, instance, warn);
      const models = defineAll(
        built.map(({ description }) => description),
        instance,
        warn,
      );
      return Object.fromEntries(
        built.flatMap(({ key }, index) => (key === undefined ? [] : [[key, models[index] as unknown as DynamicModel]])),
      );
    });
  }

  /** The source files of those models, keyed by file name. */
  getSources(document: object, options: SourcesOptions & ModelsOptions & FactoryOptions = {}): Record<string, string> {
    return this.run(options, SOURCES_RULES, (settings, warn) => {
      const built = loadPipeline().describeDocument(document, options, settings, undefined, warn);
      const keys = new Map(
        built.flatMap(({ key, description }) => (key === undefined ? [] : [[description.name, key]])),
      );
      return loadPipeline().writeSources(
        built.map(({ description }) => description),
        keys,
        options,
        warn,
      );
    });
  }

  /** Override it to hand out a subclass of `SchemaGenerator`. */
  protected createSchemaGenerator<Row extends object>(
    model: ModelClass<Row>,
    options: FactoryOptions,
  ): SchemaGenerator<Row> {
    return new SchemaGenerator(model, options);
  }

  /** Override it to hand out a subclass of `ModelBuilder`. */
  protected createModelBuilder(schema: object, options: BuilderOptions): ModelBuilder {
    return new ModelBuilder(schema, options);
  }

  /** The hook's generator, which asks the same hook for the models that it includes. */
  #generatorOf<Row extends object>(model: ModelClass<Row>, options: FactoryOptions): SchemaGenerator<Row> {
    const generator = this.createSchemaGenerator(model, { ...options });
    generator[LINK].createGenerator = (other) => this.#generatorOf(other, options);
    return generator;
  }

  private run<T>(
    options: FactoryOptions,
    rules: Readonly<Record<string, OptionRule>>,
    work: (settings: Settings, warn: Warn) => T,
  ): T {
    checkFactoryOptions(options, rules);
    const settings = toSettings(mergeOptions(this.options, options));
    return withWarnings(settings, (warn) => work(settings, warn));
  }
}
