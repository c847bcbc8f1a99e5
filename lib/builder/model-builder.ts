import type { Model, ModelAttributeColumnOptions, ModelOptions, ModelStatic, Sequelize } from 'sequelize';
import type { ModelDescription } from '../description/model-description';
import { type FactoryOptions, type Settings, checkFactoryOptions, toSettings } from '../options';
import { defineAll } from '../sequelize/define-models';
import { copyOptions } from '../support/objects';
import { asDefiningInstance, packageOf } from '../sequelize/instance';
import type { InstanceInternals } from '../sequelize/internals';
import { liveSpelling } from '../sequelize/write-attribute';
import { writeAttributes, writeOptions } from '../sequelize/write-model';
import { LANGUAGES, type Language } from '../source/languages';
import { SchemaError } from '../support/errors';
import { isEmpty, isPlainObject } from '../support/objects';
import { aString, anything, checkOptions, oneOf } from '../support/option-rules';
import { type Warn, withWarnings } from '../support/warnings';
import { loadPipeline } from './load-pipeline';
import { isSchema, notASchema } from './recognize';

/** A model whose attributes are known only at run time. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- As Sequelize types a model from `define`.
export type DynamicModel = ModelStatic<Model & Record<string, any>>;

export interface BuilderOptions extends FactoryOptions {
  /** The model's name. By default the schema's name in `document`, its `title`, or the end of its `$id`. */
  name?: string;
  /** The document that the schema's references point into. */
  document?: object;
}

export const BUILDER_RULES = { name: aString, document: anything };

/** Makes one model of one schema. A reference to another schema becomes a JSON column. */
export class ModelBuilder {
  private readonly settings: Settings;

  constructor(
    readonly schema: object,
    readonly options: BuilderOptions = {},
  ) {
    if (!isPlainObject(schema) || !(isSchema(schema) || isEmpty(schema))) {
      const isDocument =
        isPlainObject(schema) && ['components', 'paths', 'definitions', '$defs'].some((key) => key in schema);
      throw isDocument
        ? new SchemaError(
            'not-a-schema',
            '#',
            'This is a whole document. Pass one of its schemas with { document }, or use defineModels.',
          )
        : notASchema(schema, '#', 'the JSON Schema of an object');
    }
    checkFactoryOptions(options, BUILDER_RULES);
    this.settings = toSettings(options);
  }

  /** The attributes, ready for `Model.init`. */
  getAttributes(): Record<string, ModelAttributeColumnOptions> {
    return this.build(
      undefined,
      (model) =>
        writeAttributes(
          { ...model, attributes: model.attributes.filter(({ implicit }) => !implicit) },
          liveSpelling(packageOf()),
        ) as never,
    );
  }

  /** The options for `Model.init`, but for `sequelize`. */
  getOptions(): ModelOptions {
    return this.build(undefined, (model) => copyOptions(writeOptions(model, liveSpelling(packageOf()))));
  }

  /** Defines the model on an instance, for that instance's database. */
  define(sequelize: Sequelize): DynamicModel {
    const instance = asDefiningInstance(sequelize);
    return this.build(instance, (model, warn) => defineAll([model], instance, warn)[0] as unknown as DynamicModel);
  }

  /** The source of a file that holds the model and needs no other. */
  toSource(options: { language?: Language; dialect?: FactoryOptions['dialect'] } = {}): string {
    checkOptions(options, { language: oneOf(LANGUAGES), dialect: (dialect) => checkFactoryOptions({ dialect }) });
    const settings = { ...this.settings, dialect: options.dialect ?? this.settings.dialect };
    return this.build(
      undefined,
      (model, warn) => loadPipeline().writeStandaloneModel(model, options.language ?? 'ts', warn),
      settings,
    );
  }

  private build<T>(
    instance: InstanceInternals | undefined,
    finish: (model: ModelDescription, warn: Warn) => T,
    settings = this.settings,
  ): T {
    return withWarnings(settings, (warn) =>
      finish(loadPipeline().describeSchema(this.schema, this.options, settings, instance, warn), warn),
    );
  }
}
