import { type DataTypeDescription, NAMED_SIZES } from '../../types/data-type';
import { type Schema, listedValues, typesOf } from '../../json-schema/json-schema';
import { BOUND_KEYWORDS } from '../../json-schema/keywords';
import { dialectOf } from '../../dialects/database';
import { enumProblem } from './enum-labels';
import { inferredType } from './inferred-types';
import { BYTES_PER_CHARACTER, TEXT_BYTES } from './structure-schemas';
import type { PropertyContext } from './type-context';

const LONGEST_STRING = 4096;
const LONGEST_KEY = 768;
const WIDE_FORMATS = ['int64', 'uint64', 'uint32', 'long'];

function integerType(schema: Schema): DataTypeDescription {
  // Examples and defaults show the size of values where a description states no bounds.
  const evidence = [
    ...BOUND_KEYWORDS.map((keyword) => schema[keyword]),
    ...(listedValues(schema) ?? []),
    ...(schema.examples ?? []),
    schema.default,
  ];
  const isWide = (value: unknown): boolean => typeof value === 'number' && (value >= 2 ** 31 || value < -(2 ** 31));
  const wide = WIDE_FORMATS.includes(schema.format ?? '') || (schema.format !== 'int32' && evidence.some(isWide));
  return { key: wide ? 'BIGINT' : 'INTEGER' };
}

/** The type for a `format`. A DATE respells its text, so it suits only a schema with no other rule for that text. */
function formattedType(schema: Schema, context: PropertyContext): DataTypeDescription | undefined {
  const { format, minLength = 0, maxLength = Infinity } = schema;
  const isBase64 = format === 'byte' || schema.contentEncoding === 'base64';
  if (isBase64 && context.binary === 'base64') return { key: 'BLOB' };
  if (listedValues(schema)) return undefined;
  if (format === 'uuid') return { key: 'UUID' };
  if (format === 'date') return { key: 'DATEONLY' };
  const constrained =
    schema.pattern !== undefined ||
    minLength > 20 ||
    maxLength < 24 ||
    ['allOf', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in schema);
  if (format !== 'date-time' || constrained) return undefined;
  return dialectOf(context).dropsMilliseconds ? { key: 'DATE', length: 3 } : { key: 'DATE' };
}

function textType(maxLength: number | undefined, context: PropertyContext): DataTypeDescription {
  const { indexesOnlyShortValues, limitsTextBytes } = dialectOf(context);
  if (context.indexed && indexesOnlyShortValues && (maxLength ?? Infinity) > LONGEST_KEY) {
    context.warn(
      'adapted-column',
      'MySQL indexes only bounded text, so this is STRING(255). For longer text, give it a maxLength of up to 768.',
    );
    return { key: 'STRING', length: 255 };
  }
  if (maxLength !== undefined && maxLength <= LONGEST_STRING) return { key: 'STRING', length: Math.max(maxLength, 1) };
  const bytes = (maxLength ?? 0) * BYTES_PER_CHARACTER;
  if (bytes <= TEXT_BYTES || !limitsTextBytes) return { key: 'TEXT' };
  return { key: 'TEXT', length: bytes <= (NAMED_SIZES.medium as number) ? 'medium' : 'long' };
}

function stringType(schema: Schema, context: PropertyContext): DataTypeDescription {
  const labels = listedValues(schema)?.filter((value) => typeof value === 'string');
  if (!labels?.length) return formattedType(schema, context) ?? textType(schema.maxLength, context);
  const problem = enumProblem(labels, context);
  if (problem === undefined) return { key: 'ENUM', values: labels };
  context.warn('adapted-column', `${problem}, so the column is text that a validator holds to the same values.`);
  return textType(
    labels.reduce((longest, label) => Math.max(longest, label.length), 255),
    context,
  );
}

/** ARRAY suits items that come back from it exactly as they went in. */
function arrayType(schema: Schema, context: PropertyContext): DataTypeDescription | undefined {
  if (!dialectOf(context).hasArrays || !schema.items || schema.prefixItems || context.acceptsNull(schema.items)) {
    return undefined;
  }
  const items = context.resolve(schema.items);
  const keys: Record<string, string> = {
    string: 'TEXT',
    number: 'DOUBLE',
    boolean: 'BOOLEAN',
    integer: integerType(items).key,
  };
  const key = typeof items.type === 'string' ? keys[items.type] : undefined;
  return key === undefined || key === 'BIGINT' ? undefined : { key: 'ARRAY', element: { key } };
}

/** The column that an experienced user would choose for a resolved schema. */
export function chooseDataType(schema: Schema, context: PropertyContext): DataTypeDescription {
  const inferred = context.isInferred ? inferredType(schema, context) : undefined;
  if (inferred) return inferred;
  const dialect = dialectOf(context);
  const json = { key: dialect.hasJsonb ? 'JSONB' : 'JSON' };
  // A schema that this package wrote for a BIGINT gives a BIGINT again.
  const types = typesOf(schema);
  const bigintForms = [['integer', 'string'], dialect.bigintForms(context.driverOptions)];
  if (
    schema.format === 'int64' &&
    bigintForms.some(
      (forms) => forms.length === types.length && forms.every((form) => types.includes(form as 'integer')),
    )
  ) {
    return { key: 'BIGINT' };
  }
  switch (schema.type) {
    case 'string':
      return stringType(schema, context);
    case 'integer':
      return integerType(schema);
    case 'number':
      return { key: 'DOUBLE' };
    case 'boolean':
      return { key: 'BOOLEAN' };
    case 'array':
      return arrayType(schema, context) ?? json;
    default:
      return json;
  }
}
