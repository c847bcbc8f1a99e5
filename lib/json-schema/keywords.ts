import { isObject, isRecord } from '../support/objects';
import type { JsonType, Schema } from './json-schema';

/** How a keyword holds its subschemas. */
export const SUBSCHEMA_KEYWORDS: ReadonlyMap<string, 'one' | 'list' | 'map'> = new Map([
  ...['items', 'contains', 'additionalProperties', 'propertyNames', 'unevaluatedItems', 'unevaluatedProperties']
    .concat('not', 'if', 'then', 'else', 'contentSchema')
    .map((keyword) => [keyword, 'one'] as const),
  ...['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((keyword) => [keyword, 'list'] as const),
  ...['properties', 'patternProperties', 'dependentSchemas', '$defs'].map((keyword) => [keyword, 'map'] as const),
]);

/** Keywords whose subschemas apply to the value itself, under a condition. */
export const CONDITIONAL_KEYWORDS = ['anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependentSchemas'] as const;

export const BOUND_KEYWORDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'] as const;

/** Keywords that constrain values of one type, and let all others pass. */
export const KEYWORDS_OF_TYPE = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: [...BOUND_KEYWORDS, 'multipleOf'],
  array: [
    'items',
    'prefixItems',
    'contains',
    'minContains',
    'maxContains',
    'minItems',
    'maxItems',
    'uniqueItems',
    'unevaluatedItems',
  ],
  object: [
    'properties',
    'patternProperties',
    'additionalProperties',
    'unevaluatedProperties',
    'propertyNames',
    'required',
    'dependentRequired',
    'minProperties',
    'maxProperties',
  ],
} as const;

const ASSERTIONS: ReadonlySet<string> = new Set([
  ...Object.values(KEYWORDS_OF_TYPE).flat(),
  ...CONDITIONAL_KEYWORDS,
  ...['type', 'enum', 'const', 'format', 'allOf', '$ref'],
]);

/** Whether a keyword can refuse a value, rather than only describe it. */
export function isAssertion(keyword: string): boolean {
  return ASSERTIONS.has(keyword);
}

export function keywordsOfType(type: JsonType): readonly string[] {
  if (type === 'boolean' || type === 'null') return [];
  return KEYWORDS_OF_TYPE[type === 'integer' ? 'number' : type];
}

const TYPE_OF_KEYWORD = new Map(
  Object.entries(KEYWORDS_OF_TYPE).flatMap(([type, keywords]) =>
    keywords.map((keyword) => [keyword as string, type as JsonType]),
  ),
);

/** Whether a keyword can have any effect on values of these types. */
export function appliesTo(keyword: string, types: readonly JsonType[]): boolean {
  const type = TYPE_OF_KEYWORD.get(keyword);
  return type === undefined || types.includes(type) || (type === 'number' && types.includes('integer'));
}

export function assertsNothing(schema: Schema): boolean {
  for (const keyword in schema) if (ASSERTIONS.has(keyword)) return false;
  return true;
}

/** A shallow copy with the keywords that `keep` accepts. */
export function filterKeywords(schema: Schema, keep: (keyword: string) => boolean): Schema {
  const result: Schema = {};
  for (const keyword in schema) if (keep(keyword)) result[keyword] = schema[keyword];
  return result;
}

/** The schemas directly under one keyword. */
export function subschemasAt(schema: Schema, keyword: string): Schema[] {
  const form = SUBSCHEMA_KEYWORDS.get(keyword);
  const value = schema[keyword];
  if (form === undefined || !isObject(value)) return [];
  return form === 'one' ? [value as Schema] : Object.values(value).filter(isRecord);
}

/** Visits a schema and every schema written within it, other than its definitions. */
export function walk(schema: Schema, visit: (node: Schema) => void): void {
  visit(schema);
  for (const keyword in schema) {
    if (keyword !== '$defs') for (const child of subschemasAt(schema, keyword)) walk(child, visit);
  }
}
