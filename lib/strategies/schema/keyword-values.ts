import { JSON_TYPES, type JsonType, typeKeyword } from '../../json-schema/json-schema';
import { BOUND_KEYWORDS } from '../../json-schema/keywords';
import { toUnicodePattern } from '../../json-schema/unicode-pattern';
import { isRecord, toArray } from '../../support/objects';

/** Gives a keyword's value in its proper form, or undefined for one that is beyond repair. */
type ValueRule = readonly [expected: string, read: (value: unknown) => unknown];

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string');
const when =
  (test: (value: unknown) => boolean) =>
  (value: unknown): unknown =>
    test(value) ? value : undefined;

/** Descriptions often quote their numbers. */
const numberWhere =
  (test: (value: number) => boolean) =>
  (value: unknown): unknown => {
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    return typeof number === 'number' && Number.isFinite(number) && test(number) ? number : undefined;
  };

function readType(value: unknown): unknown {
  if (JSON_TYPES.includes(value as JsonType)) return value;
  // Unquoted in YAML, the type `null` is the value null.
  const types = [
    ...new Set(
      toArray(value).map((type) => (typeof type === 'string' || type === null ? String(type).toLowerCase() : '')),
    ),
  ];
  return types.length > 0 && types.every((type) => JSON_TYPES.includes(type as JsonType))
    ? typeKeyword(types as JsonType[])
    : undefined;
}

function readEnum(value: unknown): unknown {
  if (!Array.isArray(value) || value.length === 0) return undefined;
  return [
    ...new Map(
      value.map((item: unknown) => [typeof item === 'object' ? `{${JSON.stringify(item)}` : item, item]),
    ).values(),
  ];
}

const each = (keywords: readonly string[], rule: ValueRule): [string, ValueRule][] =>
  keywords.map((keyword) => [keyword, rule]);

/** The standard keywords that hold plain values. */
export const VALUE_RULES: ReadonlyMap<string, ValueRule> = new Map([
  ['type', [`one or more of ${JSON_TYPES.join(', ')}`, readType]],
  ['enum', ['a list of values', readEnum]],
  [
    'pattern',
    [
      'a regular expression that JavaScript compiles',
      (value) => (typeof value === 'string' ? (toUnicodePattern(value, 'u') ?? toUnicodePattern(value)) : undefined),
    ],
  ],
  ['required', ['a list of names', (value) => (isNames(value) ? [...new Set(value)] : undefined)]],
  ['dependentRequired', ['lists of names', when((value) => isRecord(value) && Object.values(value).every(isNames))]],
  ['multipleOf', ['a positive number', numberWhere((value) => value > 0)]],
  ['examples', ['a list of values', (value) => (isRecord(value) ? Object.values(value) : toArray(value))]],
  ...each(BOUND_KEYWORDS, ['a number', numberWhere(() => true)]),
  ...each(
    ['Length', 'Items', 'Properties', 'Contains'].flatMap((name) => [`min${name}`, `max${name}`]),
    ['a whole number', numberWhere((value) => Number.isInteger(value) && value >= 0)],
  ),
  ...each(
    ['uniqueItems', 'readOnly', 'writeOnly', 'deprecated'],
    ['true or false', when((value) => typeof value === 'boolean')],
  ),
  ...each(
    ['format', 'title', 'description', '$comment', 'contentEncoding', 'contentMediaType'],
    ['a string', when((value) => typeof value === 'string')],
  ),
  ...each(['const', 'default'], ['a value', (value) => value]),
]);
