import type { AttributeDescription } from '../../description/model-description';
import { dialectOf } from '../../dialects/database';
import { intersect } from '../../json-schema/intersect';
import { type Schema, allowsType, listedValues, typeKeyword, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords } from '../../json-schema/keywords';
import { MAX_TEXT_LENGTH, type ValuePlan } from '../../runtime/requests/parameter';
import { SchemaError } from '../../support/errors';
import { own } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import { traitsOf } from '../../types/data-type';
import type { TypeKind } from '../../types/type-traits';
import type { ModelContext } from '../model-context';
import { typeSchema } from '../properties/property-schema';
import { selectProperties } from '../properties/select-properties';

/** An attribute that a key, a filter or a sort names. */
export interface RequestColumn {
  /** The name in JSON. */
  readonly key: string;
  readonly attribute: AttributeDescription;
  /** Its schema in `read`. */
  readonly shown: Schema;
  /** Its values as a request gives them. There is none for a column that cannot be compared with a text. */
  readonly value?: ValuePlan;
}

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

function requestValue(context: ModelContext, attribute: AttributeDescription, shown: Schema): ValuePlan | undefined {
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

/** Finds an attribute that clients can see. Any other would leak through the rows that a request does or does not find. */
export function requestColumn(context: ModelContext, name: string): RequestColumn {
  const { name: modelName, attributes } = context.description;
  const path = `${modelName}.${name}`;
  const shown = selectProperties(context, 'read', { quiet: true });
  const property = shown.find(({ attribute }) => attribute?.name === name);
  const attribute = attributes.find((other) => other.name === name);
  if (!attribute)
    throw unknownName(
      'attribute',
      name,
      shown.flatMap((other) => other.attribute?.name ?? []),
      path,
    );
  if (!property) {
    throw new SchemaError(
      'invalid-option',
      path,
      'The read variant does not show it, so no request may search or sort by it.',
    );
  }
  if (attribute.type.key === 'VIRTUAL') {
    throw new SchemaError(
      'invalid-option',
      path,
      'It is VIRTUAL, so the database cannot search or sort by it. Name a column.',
    );
  }
  return {
    key: property.name,
    attribute,
    shown: property.schema,
    value: requestValue(context, attribute, property.schema),
  };
}

/** The value of a column that has to have one. */
export function comparedValue(context: ModelContext, column: RequestColumn): ValuePlan {
  if (column.value) return column.value;
  const { name, type } = column.attribute;
  throw new SchemaError(
    'invalid-option',
    `${context.description.name}.${name}`,
    `A request cannot compare or sort values of the type ${type.sql ?? type.key}. Only the filter isNull takes any column.`,
  );
}

/**
 * Adds keywords of the attribute's validators and annotations to the schema of its type. They are left out where a
 * getter shows other values than those stored.
 */
export function withShownKeywords(
  schema: Schema,
  { attribute, shown }: RequestColumn,
  keywords: readonly string[],
): Schema {
  const types = typesOf(schema);
  if (attribute.get || !types.some((type) => typesOf(shown).includes(type))) return schema;
  const added = filterKeywords(shown, (keyword) => keywords.includes(keyword) && appliesTo(keyword, types));
  // A number that may also come as text cannot be told by a list of values.
  const values = types.length === 1 ? listedValues(shown)?.filter((value) => value !== null) : undefined;
  // A type with a syntax of its own may take another one than it returns.
  const { pattern: _, format: __, ...limits } = added;
  const hasSyntax = schema.pattern !== undefined || schema.format !== undefined;
  return intersect(schema, { ...(hasSyntax ? limits : added), ...(values && { enum: values }) });
}
