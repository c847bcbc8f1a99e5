import type { JsonSchema, Schema } from '../json-schema/json-schema';
import { type FactoryOptions, type Settings, checkFactoryOptions, toSettings } from '../options';
import type { Serialized, ValueOf } from '../runtime/row-types';
import type { Validator } from '../runtime/validator';
import { type ModelClass, type ModelInternals, asModel } from '../sequelize/internals';
import type { Variant } from '../strategies/context';
import { STRATEGIES, type StrategyName } from '../strategies/schema/registry';
import { aString, checkOptions, oneOf } from '../support/option-rules';
import { withWarnings } from '../support/warnings';
import { loadWriters } from './load-writers';
import type { ModelWriter } from './model-writer';
import { SCHEMA_RULES, SELECTION_RULES, type SchemaOptions, type Selection } from './schema-options';

/** Describes one model: as schemas, as a validator of bodies, and as a serializer of rows. */
export class SchemaGenerator<Row extends object = object> {
  private readonly settings: Settings;
  private readonly internals: ModelInternals;

  constructor(
    readonly model: ModelClass<Row>,
    readonly options: FactoryOptions = {},
  ) {
    this.internals = asModel(model);
    checkFactoryOptions(options);
    this.settings = toSettings(options);
  }

  /** The model's schema: exact if a strategy or a variant is named, and otherwise in the classic layout. */
  getSchema(options: SchemaOptions | readonly string[] = {}): JsonSchema {
    const request = Array.isArray(options) ? { attributes: options } : (options as SchemaOptions);
    checkOptions(request, SCHEMA_RULES);
    return this.generate(request, (writer) => writer.schema());
  }

  /** The `properties` of that schema. */
  getProperties(options: SchemaOptions | readonly string[] = {}): Record<string, JsonSchema> {
    return (this.getSchema(options) as Schema).properties ?? {};
  }

  /** The schema of one attribute or association, by its name on the model or in JSON. */
  getAttributeSchema(name: string, options: Pick<SchemaOptions, 'variant'> = {}): JsonSchema {
    aString(name, 'name');
    checkOptions(options, { variant: SCHEMA_RULES.variant });
    return this.generate(options, (writer) => writer.attributeSchema(name));
  }

  /** Compiles a validator for the bodies of one variant. Keep it: compiling takes far longer than validating. */
  getValidator<V extends Variant = 'create'>(
    variant: V = 'create' as V,
    selection: Selection = {},
  ): Validator<ValueOf<Row, V>> {
    SCHEMA_RULES.variant(variant, 'variant');
    checkOptions(selection, SELECTION_RULES);
    const schemaIn = (target: string): JsonSchema => {
      oneOf(Object.keys(STRATEGIES))(target, 'target');
      const options = { ...this.options, hrefBase: undefined, strategy: target as StrategyName };
      return new SchemaGenerator(this.model, options).getSchema({ ...selection, variant });
    };
    return this.generate(selection, (writer) => writer.validator(variant, schemaIn));
  }

  /** Makes a function that turns a row, an instance or a raw one, into what the `read` schema describes. */
  getSerializer(selection: Selection = {}): (row: Row | object) => Serialized<Row> {
    checkOptions(selection, SELECTION_RULES);
    return this.generate(selection, (writer) => writer.serializer()) as (row: object) => Serialized<Row>;
  }

  private generate<T>(request: SchemaOptions, work: (writer: ModelWriter) => T): T {
    const { ModelWriter } = loadWriters();
    return withWarnings(this.settings, (warn) => work(new ModelWriter(this.internals, request, this.settings, warn)));
  }
}
