/* eslint-disable @typescript-eslint/no-explicit-any -- With these defaults, every factory is a plain `SchemaFactory`. */
import type { Sequelize } from 'sequelize';
import {
  BUILDER_RULES,
  type BuilderOptions,
  type CreateBuilder,
  MODELS_RULES,
  type ModelsOptions,
} from './builder/builder-options';
import { loadPipeline } from './builder/load-pipeline';
import { type DynamicModel, ModelBuilder } from './builder/model-builder';
import { DOCUMENT_RULES, type DocumentOptions } from './generator/document/document-options';
import { type CreateGenerator, LINK } from './generator/generator-link';
import { loadSteps } from './generator/load-steps';
import { SchemaGenerator } from './generator/schema-generator';
import type { JsonSchema } from './json-schema/json-schema';
import { loadMigration } from './migration/load-migration';
import {
  MIGRATION_RULES,
  type Migration,
  type MigrationInput,
  type MigrationOptions,
} from './migration/migration-options';
import {
  type FactoryOptions,
  type TypedOptions,
  checkFactoryOptions,
  factoryOptionsIn,
  mergeOptions,
  toSettings,
} from './options';
import type { ErrorMapper } from './runtime/errors/error-mapper';
import { listModels } from './sequelize/instance';
import type { ModelClass, SequelizeLike } from './sequelize/internals';
import { SOURCES_RULES, type SourcesOptions } from './source/sources-options';
import type { TablePlan } from './strategies/tables/table-design';
import type { Naming } from './support/naming';
import type { OptionRule } from './support/option-rules';

/**
 * Converts between Sequelize models and schemas. Create one in your application's bootstrap.
 * The type parameters are inferred from the `naming` and `hidden` options, so that static types can follow them.
 *
 * @example
 * const factory = new SchemaFactory({ strategy: 'openapi-3.1', naming: 'snake_case', hidden: ['passwordHash'] });
 */
export class SchemaFactory<N extends Naming | undefined = any, Hidden extends string = any> {
  readonly options: Readonly<FactoryOptions>;
  readonly #createBuilder: CreateBuilder = (schema, options) => this.createModelBuilder(schema, options);

  constructor(options: TypedOptions<N, Hidden> = {}) {
    checkFactoryOptions(options);
    this.options = mergeOptions({}, options);
  }

  /**
   * A generator of schemas, validators, serializers and views for one model.
   *
   * @example
   * factory.getSchemaGenerator(User).getSchema({ variant: 'read' });
   */
  getSchemaGenerator<Row extends object, OwnNaming extends Naming | undefined = N>(
    model: ModelClass<Row>,
    overrides: TypedOptions<OwnNaming> = {},
  ): SchemaGenerator<Row, OwnNaming, Hidden> {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-return -- A subclass's hook need not type `naming` and `hidden`.
    return this.#generatorOf(model, this.#merge(overrides));
  }

  /**
   * A builder of a model for one schema.
   *
   * @example
   * const Pet = factory.getModelBuilder(schema, { name: 'Pet' }).define(sequelize);
   */
  getModelBuilder(schema: object, options: BuilderOptions = {}): ModelBuilder {
    return this.createModelBuilder(schema, this.#merge(options, BUILDER_RULES));
  }

  /**
   * A complete document, in the strategy's language, for the models of an instance or of a list.
   *
   * @example
   * factory.getDocument(sequelize, { base: { info: { title: 'Shop' } }, paths: true });
   */
  getDocument(
    models: SequelizeLike | readonly ModelClass[],
    options: DocumentOptions & FactoryOptions = {},
  ): JsonSchema {
    const merged = factoryOptionsIn(this.#merge(options, DOCUMENT_RULES));
    return loadSteps().writeDocument(listModels(models), options, toSettings(merged), this.#generatorsWith(merged));
  }

  /**
   * Makes a function that turns an error of Sequelize into a response, or into undefined if it is not the client's.
   *
   * @example
   * const toApiError = factory.getErrorMapper(sequelize);
   * toApiError(error); // { status: 409, body: { message, issues } }
   */
  getErrorMapper(models: SequelizeLike | readonly ModelClass[]): ErrorMapper {
    const { options } = this;
    return loadSteps().compileErrorMapper(listModels(models), toSettings(options), this.#generatorsWith(options));
  }

  /**
   * Defines and associates the models of a document, keyed by their names. It defines all of them, or none.
   *
   * @example
   * const { Pet, Owner } = factory.defineModels(document, sequelize, { tables: 'inferred' });
   */
  defineModels(
    document: object,
    sequelize: Sequelize,
    options: ModelsOptions & FactoryOptions = {},
  ): Record<string, DynamicModel> {
    return loadPipeline().defineModels(document, sequelize, this.#merge(options, MODELS_RULES), this.#createBuilder);
  }

  /**
   * Says which schemas of a document become tables, which do not, and how the tables are linked, each with its reason.
   *
   * @example
   * const { tables, skipped, relations } = factory.getTablePlan(document, { tables: 'inferred' });
   */
  getTablePlan(document: object, options: ModelsOptions & FactoryOptions = {}): TablePlan {
    return loadPipeline().getTablePlan(document, this.#merge(options, MODELS_RULES), this.#createBuilder);
  }

  /**
   * The source files of a document's models, keyed by file name.
   *
   * @example
   * for (const [name, text] of Object.entries(factory.getSources(document))) writeFileSync(name, text);
   */
  getSources(document: object, options: SourcesOptions & ModelsOptions & FactoryOptions = {}): Record<string, string> {
    const merged = this.#merge(options, { ...MODELS_RULES, ...SOURCES_RULES });
    return loadPipeline().getSources(document, merged, this.#createBuilder);
  }

  /**
   * The migration from one state of the tables to another. `previous` is null for an empty database.
   *
   * @example
   * const { source, snapshot } = factory.getMigration(lastSnapshot, sequelize, { dialect: 'postgres' });
   */
  getMigration(
    previous: MigrationInput | null,
    current: MigrationInput,
    options: MigrationOptions & ModelsOptions & FactoryOptions = {},
  ): Migration {
    const merged = this.#merge(options, { ...MODELS_RULES, ...MIGRATION_RULES });
    const { rename, fill, allowDrop, ...building } = merged;
    return loadMigration().migrationBetween(previous, current, merged, (document, dialect, warn) =>
      loadPipeline()
        .buildModels(document, { ...building, dialect }, this.#createBuilder, warn)
        .map(({ description }) => description),
    );
  }

  /**
   * Gives the generator of each model that any method describes, included models too.
   *
   * @example
   * protected override createSchemaGenerator<Row extends object>(model: ModelClass<Row>, options: FactoryOptions) {
   *   return new TenantGenerator(model, options);
   * }
   */
  protected createSchemaGenerator<Row extends object>(
    model: ModelClass<Row>,
    options: FactoryOptions,
  ): SchemaGenerator<Row> {
    return new SchemaGenerator(model, options);
  }

  /**
   * Gives the builder of each model that any method makes, join models too.
   *
   * @example
   * protected override createModelBuilder(schema: object, options: BuilderOptions) {
   *   return new TenantBuilder(schema, options);
   * }
   */
  protected createModelBuilder(schema: object, options: BuilderOptions): ModelBuilder {
    return new ModelBuilder(schema, options);
  }

  /** The hook's generator, which asks the same hook for the models that it includes. */
  #generatorOf<Row extends object>(model: ModelClass<Row>, options: FactoryOptions): SchemaGenerator<Row> {
    const generator = this.createSchemaGenerator(model, { ...options });
    generator[LINK].createGenerator = this.#generatorsWith(options);
    return generator;
  }

  #generatorsWith(options: FactoryOptions): CreateGenerator {
    return (model) => this.#generatorOf(model, options);
  }

  /** Checks the options of one call, and puts them over the factory's. */
  #merge<T extends FactoryOptions>(options: T, rules?: Readonly<Record<string, OptionRule>>): FactoryOptions & T {
    checkFactoryOptions(options, rules);
    return mergeOptions(this.options, options);
  }
}
