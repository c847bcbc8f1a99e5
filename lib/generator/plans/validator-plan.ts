import type { Definitions, JsonSchema, Schema } from '../../json-schema/json-schema';
import { type ValidatedField, type Validator, type ValidatorPlan, createValidator } from '../../runtime/validator';
import type { Variant } from '../../strategies/context';
import { STRATEGIES, type StrategyName } from '../../strategies/schema/registry';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { put } from '../../support/objects';
import { oneOf } from '../../support/option-rules';
import { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import type { Selection } from '../schema-options';
import { modelSchema } from '../schema/model-schema';
import { writeExactSchema } from '../schema/write-schema';

/** The schema of a validator's `value`. What it decodes is no JSON, so any value passes there. */
function underAttributeNames(schema: Schema, fields: ValidatorPlan['fields']): Schema {
  const properties = Object.fromEntries(
    fields.map(({ key, name, decode, rows }) => [name, (decode ?? rows) ? {} : (schema.properties?.[key] ?? {})]),
  );
  const required = schema.required?.map((key) => fields.find((field) => field.key === key)?.name ?? key);
  return { ...schema, properties, ...(required && { required }) };
}

/** How a validator checks and decodes one property, beyond its schema. */
export function validatedField(property: PropertyDescription, variant: Variant, context: ModelContext): ValidatedField {
  const { name: key, attribute } = property;
  const name = memberName(property);
  if (!attribute) return { key, name };
  const { typeStrategy } = context.settings;
  const place = context.attributeContext(variant, name);
  // A setter may turn the value into anything, so the column's limits say nothing of the body.
  const check =
    attribute.set && property.schema.type === undefined ? undefined : typeStrategy.toStorageCheck(attribute, place);
  return { key, name, decode: typeStrategy.toDecoder(attribute, place), check };
}

/** The names of the properties that a row has. A body that may not set one is told that it is read-only. */
export function namesOnRow(context: ModelContext): Set<string> {
  return new Set(selectProperties(context, 'read', { quiet: true }).map(({ name }) => name));
}

/** Completes a validator. `write` gives its schema in a language, for tools that read Standard JSON Schema. */
export function assembleValidator<Value>(
  plan: Pick<ValidatorPlan, 'schema' | 'fields' | 'readOnly'>,
  call: GeneratorCall,
  write: (strategy: SchemaStrategy) => JsonSchema,
): Validator<Value> {
  const definitions: Definitions = {};
  for (const { name, make } of call.definitions) put(definitions, name, make());
  const input = ({ target }: { target: string }): JsonSchema => {
    oneOf(Object.keys(STRATEGIES))(target, 'target');
    return write(STRATEGIES[target as StrategyName]);
  };
  const output: typeof input = (options) => underAttributeNames(input(options), plan.fields);
  return createValidator({ ...plan, definitions, jsonSchema: { input, output } });
}

/** The result of `getValidator`. */
export function compileValidator<Value>(
  context: ModelContext,
  variant: Variant,
  selection: Selection,
): Validator<Value> {
  const readOnly = namesOnRow(context);
  context.call.excludeEverywhere(context, selection.exclude);
  const schema = modelSchema(context, variant, { selection, inline: false });
  const properties = selectProperties(context, variant, { selection, quiet: true });
  const fields = properties.map((property) => validatedField(property, variant, context));
  const { generator } = context;
  return assembleValidator({ schema, fields, readOnly }, context.call, (strategy) =>
    GeneratorCall.forModel(generator, selection, (fresh) =>
      writeExactSchema(fresh, { ...selection, variant }, strategy),
    ),
  );
}
