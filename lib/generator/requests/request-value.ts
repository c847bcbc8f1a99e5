import type { AttributeDescription } from '../../description/model-description';
import { dialectOf } from '../../dialects/database';
import { intersect } from '../../json-schema/intersect';
import { type Schema, allowsType, typeKeyword, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords } from '../../json-schema/keywords';
import { MAX_TEXT_LENGTH, type ValuePlan } from '../../runtime/requests/parameter';
import { own } from '../../support/objects';
import { traitsOf } from '../../types/data-type';
import type { TypeKind } from '../../types/type-traits';
import type { ModelContext } from '../model-context';
import { typeSchema } from '../properties/property-schema';

const IS_COMPARABLE: Readonly<Record<TypeKind, boolean>> = {
  text: true,
  formatted: true,
  integer: true,
  float: true,
  decimal: true,
  boolean: true,
  date: true,
  bytes: true,
  // Provided that a TypeStrategy or an annotation describes it.
  unknown: true,
  json: false,
  structure: false,
  array: false,
  virtual: false,
};

/** The warnings about a type are given with the schemas of the model. */
const ignore = (): void => undefined;

const BMP = '^[\\u0000-\\uFFFF]*$';

/** MySQL throws when it compares a column with a character that the column's set lacks. */
const CHARACTER_SETS: Readonly<Record<string, string>> = {
  ascii: '^[\\u0000-\\u007F]*$',
  latin1: '^[\\u0000-\\u007F\\u00A0-\\u00FF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]*$',
  utf8: BMP,
  utf8mb3: BMP,
};

/** The text that a request may compare with a column of that length. */
export function textSchema(context: ModelContext, maxLength = MAX_TEXT_LENGTH): Schema {
  const { charset = '', collate = '' } = context.description.options;
  const set = (charset || collate.replace(/_.*/, '')).toLowerCase();
  const pattern = dialectOf(context.database).limitsTextBytes ? own(CHARACTER_SETS, set) : undefined;
  return { type: 'string', minLength: 1, maxLength: Math.min(maxLength, MAX_TEXT_LENGTH), ...(pattern && { pattern }) };
}

/** Narrows a schema to the types that text can stand for. Only BIGINT and DECIMAL keep two, as clients have both. */
function toScalar(schema: Schema, kind: TypeKind): Schema | undefined {
  const scalars = typesOf(schema).filter((type) => type !== 'object' && type !== 'array' && type !== 'null');
  if (schema.type === undefined || scalars.length === 0) return undefined;
  const isNumeric = kind === 'integer' || kind === 'decimal';
  const types = isNumeric ? scalars : scalars.includes('string') ? (['string'] as const) : scalars.slice(0, 1);
  const scalar = { ...filterKeywords(schema, (keyword) => appliesTo(keyword, types)), type: typeKeyword(types) };
  return schema.enum && scalar.type === 'string' ? { ...scalar, enum: [...new Set(schema.enum.map(String))] } : scalar;
}

/** Gives a value the form that a row has, where the type's own decoder does not. */
function plainDecoder(schema: Schema, shown: Schema): ValuePlan['decode'] {
  if (schema.format === 'date-time') return (text) => new Date(text as string);
  // The column holds the rounded value, which MySQL finds unequal to the exact one.
  if (schema.format === 'float') return (number) => Math.fround(number as number);
  const readsAsNumber = allowsType(typesOf(shown), 'integer');
  return Array.isArray(schema.type) && !readsAsNumber ? String : undefined;
}

/** How a request gives the values of a column, or undefined if no text can stand for them. `shown` is its `read` schema. */
export function requestValue(
  context: ModelContext,
  attribute: AttributeDescription,
  shown: Schema,
): ValuePlan | undefined {
  const { kind } = traitsOf(attribute.type);
  if (!IS_COMPARABLE[kind]) return undefined;
  const place = context.attributeContext('create', attribute.name, ignore);
  const stored = typeSchema({ attribute, annotation: undefined }, place, context, ignore);
  const schema = toScalar(stored.type === undefined ? shown : stored, kind);
  if (!schema) return undefined;
  const { typeStrategy } = context.settings;
  const isFree = schema.type === 'string' && ['text', 'bytes', 'unknown'].includes(kind);
  return {
    schema: isFree ? intersect(schema, textSchema(context)) : schema,
    check: typeStrategy.toStorageCheck(attribute, place),
    decode: typeStrategy.toDecoder(attribute, place) ?? plainDecoder(schema, shown),
  };
}
