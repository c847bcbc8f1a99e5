import type { Model, ModelAttributeColumnOptions, ModelOptions, ModelStatic, Sequelize } from 'sequelize';
import type { ModelDescription } from '../description/model-description';
import { type FactoryOptions, type Settings, checkFactoryOptions, toSettings } from '../options';
import { copyOptions, defineAll } from '../sequelize/define-models';
import { type InstanceInternals, asSequelize } from '../sequelize/internals';
import { writeAttributes, writeOptions } from '../sequelize/write-model';
import { LANGUAGES, type Language } from '../source/source-file';
import { writeStandaloneModel } from '../source/sources';
import { SchemaError } from '../support/errors';
import { isEmpty, isPlainObject } from '../support/objects';
import { aString, anything, checkOptions, oneOf } from '../support/option-rules';
import { withWarnings } from '../support/warnings';
import { Build } from './build';
import { singleCandidate } from './candidates';
import { describeModels } from './describe-models';
import { Input, isSchema, notASchema } from './input';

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

  constructor(readonly schema: object, readonly options: BuilderOptions = {}) {
    if (!isPlainObject(schema) || !(isSchema(schema) || isEmpty(schema))) {
      const isDocument = isPlainObject(schema) && ['components', 'paths', 'definitions', '$defs'].some((key) => key in schema);
      throw isDocument
        ? new SchemaError('not-a-schema', '#', 'This is a whole document. Pass one of its schemas with { document }, or use defineModels.')
        : notASchema(schema, '#', 'the JSON Schema of an object');
    }
    checkFactoryOptions(options, BUILDER_RULES);
    this.settings = toSettings(options);
  }

  /** The attributes, ready for `Model.init`. */
  getAttributes(): Record<string, ModelAttributeColumnOptions> {
    return this.build(undefined, (model, { spelling }) =>
      writeAttributes({ ...model, attributes: model.attributes.filter(({ implicit }) => !implicit) }, spelling) as never);
  }

  /** The options for `Model.init`, but for `sequelize`. */
  getOptions(): ModelOptions {
    return this.build(undefined, (model, { spelling }) => copyOptions(writeOptions(model, spelling)));
  }

  /** Defines the model on an instance, for that instance's database. */
  define(sequelize: Sequelize): DynamicModel {
    const instance = asSequelize(sequelize);
    return this.build(instance, (model, { warn }) => defineAll([model], instance, warn)[0] as unknown as DynamicModel);
  }

  /** The source of a file that holds the model and needs no other. */
  toSource(options: { language?: Language; dialect?: FactoryOptions['dialect'] } = {}): string {
    checkOptions(options, { language: oneOf(LANGUAGES), dialect: (dialect) => checkFactoryOptions({ dialect }) });
    const settings = { ...this.settings, dialect: options.dialect ?? this.settings.dialect };
    return this.build(undefined, (model, { warn }) => writeStandaloneModel(model, options.language ?? 'ts', warn), settings);
  }

  private build<T>(instance: InstanceInternals | undefined, finish: (model: ModelDescription, build: Build) => T, settings = this.settings): T {
    return withWarnings(settings, (warn) => {
      const { schema, options: { document = isSchema(schema) ? schema : { type: 'object' }, name } } = this;
      const input = new Input(document, settings.strategy);
      const entry = input.locate(schema, name);
      const build = new Build(input, settings, instance, true, warn);
      const [built] = describeModels(singleCandidate(entry, build), build);
      const { description } = built as { description: ModelDescription };
      // A name that the caller gives beats a stored one.
      const isRenamed = name !== undefined && description.schemaName === undefined && description.name !== name;
      return finish(isRenamed ? { ...description, name } : description, build);
    });
  }
}
