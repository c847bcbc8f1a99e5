import type { Schema } from '../json-schema/json-schema';
import { subschemasAt } from '../json-schema/keywords';
import { postOrder } from '../support/graph';
import { type UnknownRecord, isObject, isRecord, own, put } from '../support/objects';

/** Gives a copy of JSON without its `writeOnly` parts, or undefined if all of it is one. */
export type WriteOnlyFilter = (json: unknown) => unknown;

type Resolve = (reference: string | undefined) => Schema | undefined;

/** A part is hidden if any branch says so, whether or not the value takes that branch. */
const SAME_VALUE = ['allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependentSchemas'];

/** The schemas, and all those that may apply to the same value. */
function unfold(schemas: readonly unknown[], resolve: Resolve): Schema[] {
  return postOrder<Schema>(schemas.filter(isRecord), (schema) => [
    ...SAME_VALUE.flatMap((keyword) => subschemasAt(schema, keyword)),
    ...[resolve(schema.$ref)].filter((target) => target !== undefined),
  ]);
}

function schemasOfProperty(schema: Schema, name: string): unknown[] {
  const patterns = Object.entries((schema.patternProperties ?? {}) as Record<string, Schema>);
  const matched = patterns.filter(([pattern]) => new RegExp(pattern, 'u').test(name)).map(([, child]) => child);
  const named = own(schema.properties, name);
  if (named) return [named, ...matched];
  return matched.length > 0 ? matched : [schema.additionalProperties];
}

function schemasOfItem(schema: Schema, index: number): unknown[] {
  return [schema.prefixItems?.[index] ?? schema.items, schema.contains];
}

function filterValue(json: unknown, given: readonly unknown[], resolve: Resolve): unknown {
  const schemas = unfold(given, resolve);
  if (schemas.some(({ writeOnly }) => writeOnly === true)) return undefined;
  if (!isObject(json) || schemas.length === 0) return json;
  if (Array.isArray(json)) {
    return json
      .map((item, index) =>
        filterValue(
          item,
          schemas.flatMap((schema) => schemasOfItem(schema, index)),
          resolve,
        ),
      )
      .filter((item) => item !== undefined);
  }
  const result: UnknownRecord = {};
  for (const [name, value] of Object.entries(json)) {
    const kept = filterValue(
      value,
      schemas.flatMap((schema) => schemasOfProperty(schema, name)),
      resolve,
    );
    if (kept !== undefined) put<unknown>(result, name, kept);
  }
  return result;
}

/** Some drivers leave a JSON column as text. */
function parseObject(json: unknown): unknown {
  try {
    return typeof json === 'string' && /^\s*[[{]/.test(json) ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

export function writeOnlyFilter(schema: Schema, resolve: Resolve): WriteOnlyFilter {
  return (json) => {
    const parsed = parseObject(json);
    return parsed ? JSON.stringify(filterValue(parsed, [schema], resolve)) : filterValue(json, [schema], resolve);
  };
}

/** The names of an object's properties that are `writeOnly` as a whole. */
export function writeOnlyNames(schema: Schema, resolve: Resolve): string[] {
  const properties = unfold([schema], resolve).flatMap((part) => Object.entries(part.properties ?? {}));
  return properties.filter(([, child]) => filterValue(null, [child], resolve) === undefined).map(([name]) => name);
}
