import type { Definitions, JsonSchema, Schema } from '../../json-schema/json-schema';
import { type Validator, type ValidatorPlan, createValidator } from '../../runtime/validator';
import type { Variant } from '../../strategies/context';
import { STRATEGIES, type StrategyName } from '../../strategies/schema/registry';
import { put } from '../../support/objects';
import { oneOf } from '../../support/option-rules';
import { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import type { Selection } from '../schema-options';
import { modelSchema } from '../schema/model-schema';
import { writeExactSchema } from '../schema/write-schema';

/** The schema of a validator's `value`. What it decodes is no JSON, so any value passes there. */
function underAttributeNames(schema: Schema, fields: ValidatorPlan['fields']): Schema {
  const properties = Object.fromEntries(
    fields.map(({ key, name, decode }) => [name, decode ? {} : (schema.properties?.[key] ?? {})]),
  );
  const required = schema.required?.map((key) => fields.find((field) => field.key === key)?.name ?? key);
  return { ...schema, properties, ...(required && { required }) };
}

/** The result of `getValidator`. */
export function compileValidator<Value>(
  context: ModelContext,
  variant: Variant,
  selection: Selection,
): Validator<Value> {
  const readOnly = new Set(selectProperties(context, 'read', { quiet: true }).map(({ name }) => name));
  context.call.excludeEverywhere(context, selection.exclude);
  const schema = modelSchema(context, variant, { selection, inline: false });
  const definitions: Definitions = {};
  for (const { name, make } of context.call.definitions) put(definitions, name, make());

  const fields = selectProperties(context, variant, { selection, quiet: true }).map((property) => {
    const name = memberName(property);
    const { attribute } = property;
    const place = context.attributeContext(variant, name);
    const { typeStrategy } = context.settings;
    const decode = attribute && typeStrategy.toDecoder(attribute, place);
    return { key: property.name, name, decode, check: attribute && typeStrategy.toStorageCheck(attribute, place) };
  });
  const input = ({ target }: { target: string }): JsonSchema => {
    oneOf(Object.keys(STRATEGIES))(target, 'target');
    return GeneratorCall.forModel(context.generator, selection, (fresh) =>
      writeExactSchema(fresh, { ...selection, variant }, STRATEGIES[target as StrategyName]),
    );
  };
  return createValidator({
    schema,
    definitions,
    fields,
    readOnly,
    jsonSchema: { input, output: (options) => underAttributeNames(input(options), fields) },
  });
}
