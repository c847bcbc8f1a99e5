import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import type { StorageCheck } from '../../strategies/types/storage/refusal';
import type { ValidationIssue } from '../issues';
import type { ValidationResult, Validator } from '../validator';

/** A path or query parameter, as a document describes it. */
export interface RequestParameter {
  readonly name: string;
  readonly description?: string;
  /** In draft 2020-12. The items of an array are separated by commas. */
  readonly schema: JsonSchema;
}

/** Checks the path or query parameters of a request. A route documents the same `parameters`. */
export interface RequestValidator<Value, In extends 'path' | 'query'> extends Validator<Value> {
  readonly in: In;
  readonly parameters: readonly RequestParameter[];
}

/** How to read a value. For a list, `check` and `decode` get each item. */
export interface ValuePlan {
  readonly schema: Schema;
  readonly check?: StorageCheck;
  /** Turns a valid value into what Sequelize takes. */
  readonly decode?: (value: unknown) => unknown;
}

export interface ParameterPlan extends ValuePlan, Omit<RequestParameter, 'schema'> {
  /** The `path` of its issues, such as `['name', 'contains']`. */
  readonly path: readonly string[];
}

/** The most characters of one value, whatever its column holds. */
export const MAX_TEXT_LENGTH = 2048;

export const MAX_LIST_ITEMS = 100;

export function issueAt({ name, path }: Pick<ParameterPlan, 'name' | 'path'>, problem: string): ValidationIssue {
  return { message: `${name} ${problem}`, path: [...path] };
}

export function toRequestValidator<Value, In extends 'path' | 'query'>(
  location: In,
  plans: readonly ParameterPlan[],
  validate: (input: unknown) => ValidationResult<Value>,
  jsonSchema: Validator['~standard']['jsonSchema'],
): RequestValidator<Value, In> {
  return {
    in: location,
    parameters: plans.map(({ name, description, schema }) =>
      structuredClone({ name, ...(description !== undefined && { description }), schema }),
    ),
    validate,
    '~standard': { version: 1, vendor: 'sequelize-schema-factory', validate, jsonSchema },
  };
}
