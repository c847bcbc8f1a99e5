import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import type { Settings } from '../../options';
import { type ErrorMapper, createErrorMapper } from '../../runtime/errors/error-mapper';
import { type KeyValidator, createKeyValidator } from '../../runtime/requests/key-validator';
import type { ParameterPlan } from '../../runtime/requests/parameter';
import { type QueryValidator, createQueryValidator, parametersOf } from '../../runtime/requests/query-validator';
import type { Validator } from '../../runtime/validator';
import type { ModelInternals } from '../../sequelize/internals';
import { STRATEGIES, type StrategyName } from '../../strategies/schema/registry';
import { clone } from '../../support/objects';
import { checkOptions, names, oneOf } from '../../support/option-rules';
import { withWarnings } from '../../support/warnings';
import { GeneratorCall } from '../generator-call';
import type { CreateGenerator } from '../generator-link';
import type { ModelContext } from '../model-context';
import { checkPerModelOptions } from '../properties/per-model';
import { SchemaWriter } from '../schema/schema-writer';
import { modelNames } from './error-plan';
import { keyPlan } from './key-plan';
import { queryPlan } from './query-plan';
import { QUERY_RULES, type QueryOptions } from './request-options';

function objectOf(parameters: readonly ParameterPlan[]): Schema {
  return { type: 'object', properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])) };
}

/** The JSON Schema extension of a Standard Schema. The value holds dates and operators, so only its keys are told. */
function jsonSchemas(context: ModelContext, input: Schema, valueKeys: string[]): Validator['~standard']['jsonSchema'] {
  const spell =
    (schema: Schema) =>
    ({ target }: { target: string }): JsonSchema => {
      oneOf(Object.keys(STRATEGIES))(target, 'target');
      return GeneratorCall.forModel(context.generator, {}, ({ call, description }) => {
        const writer = new SchemaWriter(call, STRATEGIES[target as StrategyName], false);
        return writer.root(writer.write(clone(schema), description.name));
      });
    };
  return { input: spell(input), output: spell({ type: 'object', required: valueKeys }) };
}

/** The result of `getKeyValidator`. */
export function compileKeyValidator<Value>(context: ModelContext, attributes?: readonly string[]): KeyValidator<Value> {
  if (attributes !== undefined) names(attributes, 'attributes');
  const parts = keyPlan(context, attributes);
  const input = { ...objectOf(parts), required: parts.map(({ name }) => name) };
  return createKeyValidator(
    parts,
    jsonSchemas(
      context,
      input,
      parts.map(({ attribute }) => attribute),
    ),
  );
}

/** The result of `getQueryValidator`. */
export function compileQueryValidator(context: ModelContext, options: QueryOptions): QueryValidator {
  checkOptions(options, QUERY_RULES);
  const plan = queryPlan(context, options);
  const input = { ...objectOf(parametersOf(plan)), additionalProperties: false };
  return createQueryValidator(plan, jsonSchemas(context, input, ['where', 'order', 'limit', 'offset']));
}

/** The result of `getErrorMapper`. */
export function compileErrorMapper(
  models: readonly ModelInternals[],
  settings: Settings,
  createGenerator: CreateGenerator,
): ErrorMapper {
  return withWarnings(settings, (warn) => {
    const call = new GeneratorCall(settings, createGenerator, warn);
    checkPerModelOptions(call, models);
    return createErrorMapper(models.map((model) => modelNames(call.contextOf(model))));
  });
}
