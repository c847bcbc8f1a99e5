import type { Definitions, Schema } from '../../json-schema/json-schema';
import { type UnknownRecord, getOrAdd } from '../../support/objects';
import { type Check, createCompiler } from './ajv';

const compilers = new WeakMap<Definitions, (schema: Schema) => Check>();

/** Why a value fails a schema, if it does. The value is judged as the JSON that would be stored. */
export function findProblem(schema: Schema, definitions: Definitions, value: unknown): string | undefined {
  const compile = getOrAdd(compilers, definitions, () => createCompiler(definitions));
  const error = compile(schema)(typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value)?.at(-1);
  return error && `${error.instancePath} ${error.message ?? 'is invalid'}`.trim();
}

/** A Sequelize validator for an attribute. It carries its schema, so that a reader of the model finds it again. */
export function conformsTo(schema: Schema, definitions: Definitions): (value: unknown) => void {
  const validate = (value: unknown): void => {
    const problem = value === null || value === undefined ? undefined : findProblem(schema, definitions, value);
    if (problem !== undefined) throw new Error(problem);
  };
  return Object.assign(validate, { jsonSchema: schema, definitions });
}

/** A Sequelize validator for a whole row, whose `properties` map property names to attributes. */
export function rowConformsTo(
  schema: Schema,
  definitions: Definitions,
  properties: Readonly<Record<string, string>>,
): () => void {
  function validate(this: { get(name: string): unknown }): void {
    const entries = Object.entries(properties).map(([property, name]) => [property, this.get(name)] as const);
    const withNulls: UnknownRecord = Object.fromEntries(entries);
    // NULL stands for both null and an absent property, so the row passes if either reading does.
    const problem = findProblem(schema, definitions, Object.fromEntries(entries.filter(([, value]) => value !== null)));
    if (problem !== undefined && findProblem(schema, definitions, withNulls) !== undefined) throw new Error(problem);
  }
  return Object.assign(validate, { jsonSchema: schema, definitions, properties });
}
