import type { ErrorObject } from 'ajv';
import type { Schema } from '../json-schema/json-schema';
import { childAt, pointerTokens } from '../json-schema/pointer';
import { type StorageCheck, TOO_LARGE_FOR_JSON } from '../strategies/types/storage/refusal';
import { BASE64 } from '../strategies/types/text-patterns';
import { type UnknownRecord, own } from '../support/objects';

/** One thing that is wrong with a body. */
export interface ValidationIssue {
  /** A sentence for the client of an API, such as `email is required`. */
  readonly message: string;
  /** The keys and indexes that lead to the value in the body. */
  readonly path: readonly (string | number)[];
}

const LONGEST_PATTERN_SHOWN = 40;
const MOST_VALUES_SHOWN = 20;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'a boolean',
  object: 'an object',
  array: 'an array',
};

interface Params {
  type: string | string[];
  limit: number;
  comparison: string;
  pattern: string;
  format: string;
  allowedValues: unknown[];
  allowedValue: unknown;
}

const COMPARISONS: Readonly<Record<string, string>> = {
  '>=': 'at least',
  '<=': 'at most',
  '>': 'greater than',
  '<': 'less than',
};

const counted = (limit: number, noun: string): string => `${limit} ${noun}${limit === 1 ? '' : 's'}`;

function compared({ comparison, limit }: Params, { parentSchema }: ErrorObject): string {
  const mayBeText = Math.abs(limit) === Number.MAX_SAFE_INTEGER && String(parentSchema?.type).includes('string');
  return mayBeText ? TOO_LARGE_FOR_JSON : `must be ${COMPARISONS[comparison] ?? comparison} ${limit}`;
}

const MESSAGES: Readonly<Record<string, (params: Params, error: ErrorObject) => string>> = {
  type: ({ type }) =>
    `must be ${String(type)
      .split(',')
      .map((name) => TYPE_NAMES[name] ?? name)
      .join(' or ')}`,
  required: () => 'is required',
  minLength: ({ limit }) => `must have at least ${counted(limit, 'character')}`,
  maxLength: ({ limit }) => `must have at most ${counted(limit, 'character')}`,
  minItems: ({ limit }) => `must have at least ${counted(limit, 'item')}`,
  maxItems: ({ limit }) => `must have at most ${counted(limit, 'item')}`,
  minimum: compared,
  maximum: compared,
  exclusiveMinimum: compared,
  exclusiveMaximum: compared,
  format: ({ format }) => `must be a valid ${format}`,
  const: ({ allowedValue }) => `must be ${JSON.stringify(allowedValue)}`,
  enum: ({ allowedValues }) =>
    allowedValues.length > MOST_VALUES_SHOWN
      ? 'is not one of the allowed values'
      : `must be one of ${allowedValues.map((value) => JSON.stringify(value)).join(', ')}`,
  pattern: ({ pattern }) => {
    if (pattern === '\\S') return 'must not be blank';
    if (pattern === BASE64) return 'must be valid base64';
    return pattern.length > LONGEST_PATTERN_SHOWN || pattern.includes('(?')
      ? 'is not in the allowed form or range'
      : `must match ${pattern}`;
  },
  not: (_, { data }) => (data === null ? 'must not be null' : 'is not an allowed value'),
  anyOf: (_, { schema }) => {
    const format = (schema as Schema[])[0]?.format;
    return format === undefined ? 'matches none of the allowed forms' : `must be a valid ${format}`;
  },
  oneOf: () => 'must match exactly one of the allowed forms',
};

/** Whether an `anyOf` only adds null to one schema. That schema's own errors are then the more helpful ones. */
function onlyAddsNull({ keyword, schema }: ErrorObject): boolean {
  return keyword === 'anyOf' && (schema as Schema[]).length === 2 && (schema as Schema[])[1]?.type === 'null';
}

/** Leaves out the errors of branches, and those that only repeat another. */
function significant(errors: readonly ErrorObject[]): ErrorObject[] {
  const unions = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf');
  const muted = [...new Set(unions.map((union) => `${union.schemaPath}/${onlyAddsNull(union) ? '1/' : ''}`))];
  const kept = errors.filter(
    (error) =>
      error.keyword !== 'if' && !onlyAddsNull(error) && !muted.some((prefix) => error.schemaPath.startsWith(prefix)),
  );
  const paths = (keyword: string): Set<string> =>
    new Set(kept.filter((error) => error.keyword === keyword).map((error) => error.instancePath));
  const [mistyped, bounded, unmatched] = [
    paths('type'),
    new Set([...paths('minimum'), ...paths('maximum')]),
    paths('anyOf'),
  ];
  return kept.filter(({ keyword, instancePath }) => {
    if (mistyped.has(instancePath)) return keyword === 'type';
    return !(keyword === 'format' && bounded.has(instancePath)) && !(keyword === 'not' && unmatched.has(instancePath));
  });
}

function pathOf({ instancePath }: ErrorObject, body: unknown): (string | number)[] {
  let parent = body;
  return pointerTokens(instancePath).map((token) => {
    const key = Array.isArray(parent) ? Number(token) : token;
    parent = childAt(parent, token);
    return key;
  });
}

/** Words Ajv's errors for a client. `readOnly` names the properties that a row has and this body may not set. */
export function toIssues(
  errors: readonly ErrorObject[],
  body: unknown,
  readOnly: ReadonlySet<string>,
): ValidationIssue[] {
  const issues = new Map<string, ValidationIssue>();
  for (const error of significant(errors)) {
    const { missingProperty, additionalProperty, unevaluatedProperty } = error.params as Record<
      string,
      string | undefined
    >;
    const unknown = additionalProperty ?? unevaluatedProperty;
    const key = unknown ?? missingProperty;
    const path = key === undefined ? pathOf(error, body) : [...pathOf(error, body), key];
    const predicate =
      unknown === undefined
        ? (own(MESSAGES, missingProperty === undefined ? error.keyword : 'required')?.(error.params as Params, error) ??
          error.message ??
          'is invalid')
        : path.length === 1 && readOnly.has(unknown)
          ? 'is read-only'
          : 'is not a known property';
    const message = `${path.length > 0 ? path.join('.') : 'The body'} ${predicate}`;
    issues.set(message, { message, path });
  }
  return [...issues.values()];
}

/** The issues of a body that has passed its schema, with values that their columns would not keep. */
export function storageIssues(
  fields: readonly { readonly key: string; readonly check?: StorageCheck }[],
  body: UnknownRecord,
): ValidationIssue[] | undefined {
  let issues: ValidationIssue[] | undefined;
  for (const { key, check } of fields) {
    const value = body[key];
    const refusal = value === undefined || value === null ? undefined : check?.(value);
    if (!refusal) continue;
    const path = [key, ...(refusal.path ?? [])];
    (issues ??= []).push({ message: `${path.join('.')} ${refusal.reason}`, path });
  }
  return issues;
}
