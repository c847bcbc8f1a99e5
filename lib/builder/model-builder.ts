import type { Model, ModelAttributeColumnOptions, ModelOptions, ModelStatic, Sequelize } from 'sequelize';
import type { ModelDescription } from '../description/model-description';
import { type FactoryOptions, checkFactoryOptions, mergeOptions } from '../options';
import { asDefiningInstance, packageOf } from '../sequelize/instance';
import { liveSpelling } from '../sequelize/write-attribute';
import { writeAttributes, writeOptions } from '../sequelize/write-model';
import { SOURCES_RULES, type SourcesOptions } from '../source/sources-options';
import { copyOptions } from '../support/objects';
import { checkOptions } from '../support/option-rules';
import { withWarnings } from '../support/warnings';
import { BUILDER_RULES, type BuilderOptions } from './builder-options';
import { type BuiltModel, currentModels } from './built-model';
import { checkObjectSchema } from './input/recognize';
import { loadPipeline } from './load-pipeline';

/** A model whose attributes are known only at run time. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- As Sequelize types a model from `define`.
export type DynamicModel = ModelStatic<Model & Record<string, any>>;

function modelOf(builder: ModelBuilder): BuiltModel {
  const { options } = builder;
  return (
    currentModels.get(builder) ?? withWarnings(options, (warn) => loadPipeline().buildModel(builder, options, warn))
  );
}

/**
 * Makes the model of one schema. Used alone, it makes a JSON column of each reference to another schema.
 *
 * @example
 * const Pet = factory.getModelBuilder(schema, { name: 'Pet' }).define(sequelize);
 */
export class ModelBuilder {
  constructor(
    readonly schema: object,
    readonly options: BuilderOptions = {},
  ) {
    checkObjectSchema(schema);
    checkFactoryOptions(options, BUILDER_RULES);
  }

  /**
   * The attributes, as `Model.init` takes them.
   *
   * @example
   * Pet.init(builder.getAttributes(), { ...builder.getOptions(), sequelize });
   */
  getAttributes(): Record<string, ModelAttributeColumnOptions> {
    const { description, instance } = modelOf(this);
    const attributes = description.attributes.filter(({ implicit }) => !implicit);
    return writeAttributes({ ...description, attributes }, liveSpelling(packageOf(instance))) as never;
  }

  /** The options for `Model.init`, except `sequelize`. */
  getOptions(): ModelOptions {
    const { description, instance } = modelOf(this);
    return copyOptions(writeOptions(description, liveSpelling(packageOf(instance))));
  }

  /** Defines the model on an instance, with the results of `getAttributes` and `getOptions` for its database. */
  define(sequelize: Sequelize): DynamicModel {
    const instance = asDefiningInstance(sequelize);
    const { buildModel, defineAll } = loadPipeline();
    return withWarnings(
      this.options,
      (warn) => defineAll([buildModel(this, this.options, warn, instance)], instance, warn)[0] as DynamicModel,
    );
  }

  /**
   * The source of a file that holds the model and needs no other.
   *
   * @example
   * writeFileSync('pet.ts', builder.toSource({ dialect: 'postgres' }));
   */
  toSource(options: Pick<SourcesOptions, 'language' | 'module'> & Pick<FactoryOptions, 'dialect'> = {}): string {
    const { language, module } = SOURCES_RULES;
    checkOptions(options, { language, module, dialect: (dialect) => checkFactoryOptions({ dialect }) });
    const { buildModel, writeStandaloneModel } = loadPipeline();
    return withWarnings(this.options, (warn) => {
      const { description } = buildModel(this, mergeOptions(this.options, { dialect: options.dialect }), warn);
      return writeStandaloneModel(description, options.language ?? 'ts', warn, options.module);
    });
  }

  /**
   * The model, with its foreign keys and associations. Override it to change the model in every output. Foreign keys,
   * associations and indexes follow what you rename or retype.
   *
   * @example
   * protected override describeModel(): ModelDescription {
   *   const model = super.describeModel();
   *   return { ...model, tableName: `app_${model.tableName}` };
   * }
   */
  protected describeModel(): ModelDescription {
    return modelOf(this).proposed;
  }
}
