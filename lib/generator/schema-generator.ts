import type { JsonSchema, Schema } from '../json-schema/json-schema';
import { type FactoryOptions, type Settings, checkFactoryOptions, toSettings } from '../options';
import type { Serialized, ValueOf } from '../runtime/row-types';
import { serialize } from '../runtime/serializer';
import { type Validator, createValidator } from '../runtime/validator';
import { type ModelClass, type ModelInternals, asModel } from '../sequelize/internals';
import { schemaNameOf } from '../sequelize/read-model';
import { withScope } from '../sequelize/scopes';
import { VARIANT_NAMES, type Variant } from '../strategies/context';
import { STRATEGIES, type StrategyName } from '../strategies/schema/registry';
import { aBoolean, aString, anything, checkOptions, names, oneOf } from '../support/option-rules';
import { withWarnings } from '../support/warnings';
import { ClassicLayout } from './classic-layout';
import { Generation, type Subject } from './generation';
import { ModelSchemas } from './model-schema';
import { Output } from './output';
import { warnOfUnknownModels } from './per-model';
import { selectProperties } from './select-properties';
import { idOf } from './references';
import { serializerPlan, validatorPlan } from './runtime-plans';
import { VARIANTS } from './variants';

/** The part of a model to describe. */
export interface Selection {
  /** The scope whose attributes a fetched row has, given as to `Model.scope`. By default, the model's own. */
  scope?: string | object | null;
  /** The only attributes and associations to describe. */
  attributes?: readonly string[];
  /** Those to leave out. */
  exclude?: readonly string[];
}

export interface SchemaOptions extends Selection {
  variant?: Variant;
  /** Adds the `x-sequelize` from which the model can be rebuilt to a `read` schema. */
  lossless?: boolean;
}

const SELECTION_RULES = { scope: anything, attributes: names, exclude: names };
const SCHEMA_RULES = { ...SELECTION_RULES, variant: oneOf(VARIANT_NAMES), lossless: aBoolean };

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
    const request = toRequest(options);
    return this.generate(request, (subject, generation) => {
      const { strategy = STRATEGIES.classic, hrefBase } = this.settings;
      if (this.isClassic(request)) return new ClassicLayout(generation).schema(subject, request, strategy);

      const { variant = 'read', scope, attributes, exclude } = request;
      const output = this.output(generation);
      const schema = new ModelSchemas(generation, hrefBase).root(subject, variant, request);
      // A part of a model must not take the identity of the whole.
      const isWhole = scope === undefined && !attributes && !exclude;
      const id =
        hrefBase !== undefined && isWhole
          ? idOf(schemaNameOf(subject.model) + VARIANTS[variant].suffix, hrefBase)
          : undefined;
      const written = output.writeModel(schema, subject.description.name, variant, id !== undefined);
      if (request.lossless && variant === 'read') output.addExtension(written, subject);
      return output.root(written, id);
    });
  }

  /** The `properties` of that schema. */
  getProperties(options: SchemaOptions | readonly string[] = {}): Record<string, JsonSchema> {
    return (this.getSchema(options) as Schema).properties ?? {};
  }

  /** The schema of one attribute or association, by its name on the model or in JSON. */
  getAttributeSchema(name: string, options: Pick<SchemaOptions, 'variant'> = {}): JsonSchema {
    aString(name, 'name');
    checkOptions(options, { variant: SCHEMA_RULES.variant });
    const filter = { attributes: [name] };
    return this.generate({}, (subject, generation) => {
      const candidates = selectProperties(subject, undefined, generation, filter);
      const property = candidates.find((other) => other.name === name || other.key === name) ?? candidates.at(-1);
      if (!property) return {};
      if (this.isClassic(options)) return new ClassicLayout(generation).properties(subject, filter)[property.key] ?? {};
      const output = this.output(generation);
      const schema = new ModelSchemas(generation, this.settings.hrefBase).property(
        subject,
        property,
        options.variant ?? 'read',
      );
      const { $schema: _, ...written } = output.root(
        output.write(schema, `${subject.description.name}.${property.name}`),
      );
      return written;
    });
  }

  /** Compiles a validator for the bodies of one variant. Keep it: compiling takes far longer than validating. */
  getValidator<V extends Variant = 'create'>(
    variant: V = 'create' as V,
    selection: Selection = {},
  ): Validator<ValueOf<Row, V>> {
    SCHEMA_RULES.variant(variant, 'variant');
    checkOptions(selection, SELECTION_RULES);
    const convert = (target: string, overrides: FactoryOptions): JsonSchema => {
      oneOf(Object.keys(STRATEGIES))(target, 'target');
      const options = { ...this.options, hrefBase: undefined, strategy: target as StrategyName, ...overrides };
      return new SchemaGenerator(this.model, options).getSchema({ ...selection, variant });
    };
    const plan = this.generate(selection, (subject, generation) =>
      validatorPlan(subject, variant, selection, generation),
    );
    return createValidator({
      ...plan,
      jsonSchema: {
        input: ({ target }) => convert(target, {}),
        output: ({ target }) => underAttributeNames(convert(target, {}), plan.fields),
      },
    });
  }

  /** Makes a function that turns a row, an instance or a raw one, into what the `read` schema describes. */
  getSerializer(selection: Selection = {}): (row: Row | object) => Serialized<Row> {
    checkOptions(selection, SELECTION_RULES);
    const plan = this.generate(selection, (subject, generation) => serializerPlan(subject, selection, generation));
    return (row) => serialize(plan, row) as Serialized<Row>;
  }

  private isClassic({ variant, lossless }: SchemaOptions): boolean {
    return variant === undefined && !lossless && (this.settings.strategy?.name ?? 'classic') === 'classic';
  }

  private output(generation: Generation): Output {
    return new Output(generation, this.settings.strategy ?? STRATEGIES['draft-07'], false);
  }

  private generate<T>({ scope }: Selection, work: (subject: Subject, generation: Generation) => T): T {
    return withWarnings(this.settings, (warn) => {
      const generation = new Generation(this.settings, warn);
      warnOfUnknownModels(generation, [this.internals]);
      return work(generation.subject(withScope(this.internals, scope)), generation);
    });
  }
}

function toRequest(options: SchemaOptions | readonly string[]): SchemaOptions {
  const request = Array.isArray(options) ? { attributes: options } : (options as SchemaOptions);
  checkOptions(request, SCHEMA_RULES);
  return request;
}

/** The schema of a validator's `value`. What it decodes is no JSON, so any value passes there. */
function underAttributeNames(
  schema: Schema,
  fields: readonly { key: string; name: string; decode?: unknown }[],
): Schema {
  const properties = Object.fromEntries(
    fields.map(({ key, name, decode }) => [name, decode ? {} : (schema.properties?.[key] ?? {})]),
  );
  const required = schema.required?.map((key) => fields.find((field) => field.key === key)?.name ?? key);
  return { ...schema, properties, ...(required && { required }) };
}
