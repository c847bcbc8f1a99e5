import type { Definitions, Schema } from '../../json-schema/json-schema';
import { getOrAdd } from '../../support/objects';
import { newAjv } from './ajv';
import { type SchemaCheckSet, schemaChecks } from './shared/schema-checks';

// The schema checks for built models. Models that share their definitions share what is compiled too.

const sets = new WeakMap<Definitions, SchemaCheckSet>();
const checksOf = (definitions: Definitions): SchemaCheckSet =>
  getOrAdd(sets, definitions, () => schemaChecks(definitions, newAjv));

export function findProblem(schema: Schema, definitions: Definitions, value: unknown): string | undefined {
  return checksOf(definitions).findProblem(schema, value);
}

/** A validator for an attribute, or for the whole row if `properties` maps property names to attributes. */
export function conformsTo(
  schema: Schema,
  definitions: Definitions,
  properties?: Readonly<Record<string, string>>,
): (value: unknown) => void {
  const checks = checksOf(definitions);
  return properties ? checks.rowConformsTo(schema, properties) : checks.conformsTo(schema);
}
