import type { ErrorObject } from 'ajv';
import type { Schema } from '../json-schema/json-schema';
import { TOO_LARGE_FOR_JSON } from '../strategies/types/storage/refusal';
import { BASE64 } from '../strategies/types/text-patterns';
import { own } from '../support/objects';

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

/** What is wrong with a value, as the end of a sentence that starts with its name. */
export function reasonOf(error: ErrorObject): string {
  const keyword = 'missingProperty' in error.params ? 'required' : error.keyword;
  return own(MESSAGES, keyword)?.(error.params as Params, error) ?? error.message ?? 'is invalid';
}
