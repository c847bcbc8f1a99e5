/* eslint-disable @typescript-eslint/no-explicit-any -- Callers read and edit results freely, as they would parsed JSON. */

export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'object' | 'array' | 'null';

/** A schema as this package hands it out and takes it in: JSON, in any draft or OpenAPI version. */
export type JsonSchema = Record<string, any>;

/** A schema in the form that both directions work on: draft 2020-12, with `{}` and `{ not: {} }` for booleans. */
export interface Schema {
  $ref?: string;
  $defs?: Definitions;
  type?: JsonType | JsonType[];
  enum?: unknown[];
  const?: unknown;
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  readOnly?: boolean;
  writeOnly?: boolean;
  [keyword: string]: unknown;
}

export type Definitions = Record<string, Schema>;

export const JSON_TYPES: readonly JsonType[] = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];

export function typeOfValue(value: unknown): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : (typeof value as JsonType);
}

/** The types that `type` names: all of them where it is absent. */
export function typesOf({ type }: Schema): readonly JsonType[] {
  if (type === undefined) return JSON_TYPES;
  return typeof type === 'string' ? [type] : type;
}

export function allowsType(types: readonly JsonType[], type: JsonType): boolean {
  return types.includes(type) || (type === 'integer' && types.includes('number'));
}

export function typeKeyword(types: readonly JsonType[]): JsonType | JsonType[] {
  return types.length === 1 ? (types[0] as JsonType) : [...types];
}

/** The values that `const` or `enum` lists. */
export function listedValues(schema: Schema): unknown[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}
