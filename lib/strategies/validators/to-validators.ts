import { conformsTo } from '../../sequelize/checks/schema-check';
import { ofType } from '../../sequelize/checks/type-check';
import { type DataTypeDescription, declaredLength, isInteger, isText, traitsOf } from '../../types/data-type';
import type { ValueKind } from '../../description/model-description';
import { TIME_OF_DAY } from '../../dialects/dialect';
import { type Definitions, type Schema, listedValues, typesOf } from '../../json-schema/json-schema';
import { CONDITIONAL_KEYWORDS, assertsNothing, filterKeywords, isAssertion } from '../../json-schema/keywords';
import type { UnknownRecord } from '../../support/objects';
import { dialectOf } from '../../dialects/database';
import { BYTES_PER_CHARACTER, sizeOf } from '../types/structure-schemas';
import type { PropertyContext } from '../types/type-context';
import { decimalShape } from './decimal-shape';

/** What a strategy knows when it makes the validators of a column. */
export interface ColumnContext extends PropertyContext {
  readonly type: DataTypeDescription;
  /** The property's schema before references and `allOf` were merged in. */
  readonly source: Schema;
  /** What the schema's references point to. */
  readonly definitions: Definitions;
}

/** The formats that ajv-formats checks on strings, and that no data type stands for. */
const CHECKED_FORMATS = new Set([
  'date',
  'time',
  'date-time',
  'iso-time',
  'iso-date-time',
  'duration',
  'uri',
  'uri-reference',
  'uri-template',
  'url',
  'email',
  'hostname',
  'ipv6',
  'regex',
  'uuid',
  'json-pointer',
  'json-pointer-uri-fragment',
  'relative-json-pointer',
  'byte',
]);

const COMPOSITIONS: readonly string[] = ['allOf', ...CONDITIONAL_KEYWORDS];

interface Split {
  /** Sequelize's own validators, and the type check. */
  readonly validate: UnknownRecord;
  /** Keywords for which Sequelize has no validator of the same meaning. */
  readonly rest: Schema;
}

function splitText(schema: Schema, context: ColumnContext): Split {
  const { type } = context;
  const { minLength = 0, pattern, format = '' } = schema;
  const maxLength =
    schema.maxLength ?? (type.key === 'STRING' && !listedValues(schema) ? declaredLength(type) : undefined);
  const validate: UnknownRecord =
    type.key === 'DATEONLY' ? { isDate: true } : { type: ofType(type.key === 'UUID' ? 'uuid' : 'string') };
  if (maxLength !== undefined || minLength > 0) {
    validate.len = maxLength === undefined ? [minLength] : [minLength, maxLength];
  }
  const size = type.key === 'TEXT' && type.length !== 'long' ? sizeOf(type, context) : undefined;
  if (size !== undefined && (maxLength ?? Infinity) * BYTES_PER_CHARACTER > size) validate.isByteLength = [0, size];
  if (pattern !== undefined) validate.is = new RegExp(pattern, 'u');
  if (format === 'ipv4') validate.isIPv4 = true;
  // Sequelize does not check an ENUM by itself, and neither does SQLite.
  const labels = listedValues(schema)?.filter((value) => typeof value === 'string');
  if (labels) validate.isIn = [labels];
  return {
    validate,
    rest: CHECKED_FORMATS.has(format) && type.key !== 'UUID' && type.key !== 'DATEONLY' ? { format } : {},
  };
}

function numberKind({ key }: DataTypeDescription, schema: Schema, context: ColumnContext): ValueKind {
  if (key === 'BIGINT') return 'int64';
  if (schema.type === 'number') return 'number';
  return key === 'INTEGER' && (schema.format === 'int32' || dialectOf(context).integerBits === 32)
    ? 'int32'
    : 'integer';
}

function splitNumber(schema: Schema, context: ColumnContext): Split {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  const whole = schema.type !== 'number';
  const min = whole ? Math.max(minimum, Math.floor(exclusiveMinimum) + 1) : minimum;
  const max = whole ? Math.min(maximum, Math.ceil(exclusiveMaximum) - 1) : maximum;
  const kind = numberKind(context.type, schema, context);
  const validate: UnknownRecord = { type: ofType(kind) };
  if (Number.isFinite(min) && !(kind === 'int32' && min === -(2 ** 31))) validate.min = min;
  if (Number.isFinite(max) && !(kind === 'int32' && max === 2 ** 31 - 1)) validate.max = max;
  const values = listedValues(schema);
  if (values) validate.isIn = [values.filter((value) => typeof value === 'number')];
  return {
    validate,
    rest: filterKeywords(schema, (keyword) => keyword === 'multipleOf' || (!whole && keyword.startsWith('exclusive'))),
  };
}

function split(schema: Schema, context: ColumnContext): Split | undefined {
  const { type } = context;
  if (schema.type === 'string' && (isText(type) || ['ENUM', 'UUID', 'DATEONLY'].includes(type.key))) {
    return splitText(schema, context);
  }
  if (schema.type === 'boolean' && type.key === 'BOOLEAN') {
    return {
      validate: { type: ofType('boolean') },
      rest: filterKeywords(schema, (keyword) => keyword === 'enum' || keyword === 'const'),
    };
  }
  const numeric =
    type.key === 'BIGINT' ||
    (isInteger(type) && schema.type === 'integer') ||
    (traitsOf(type).kind === 'float' && /^(integer|number)$/.test(String(schema.type)));
  return numeric ? splitNumber(schema, context) : undefined;
}

/** The `validate` option that holds a column to its schema. */
export function schemaValidators(schema: Schema, context: ColumnContext): UnknownRecord {
  const { type, source, definitions } = context;
  // By the time validators run, these hold a Date or a Buffer, and no longer the text that the schema speaks of.
  if (type.key === 'DATE') return { isDate: true };
  if (type.key === 'BLOB') return {};
  if (type.key === 'DECIMAL' && /^(number|integer|string)$/.test(String(schema.type))) {
    return { schema: conformsTo(decimalShape(schema, type, context), definitions) };
  }
  if (type.key === 'TIME' && schema.format === 'time' && context.isInferred) {
    return { type: ofType('string'), is: new RegExp(TIME_OF_DAY, 'u') };
  }

  const parts = split(schema, context);
  if (parts) {
    const rest = { ...parts.rest, ...filterKeywords(schema, (keyword) => COMPOSITIONS.includes(keyword)) };
    return assertsNothing(rest) ? parts.validate : { ...parts.validate, schema: conformsTo(rest, definitions) };
  }
  // Where a schema does not even ask for a string, its format is only a remark.
  const untyped = schema.type === undefined && typesOf(source).length > 1;
  const shape = filterKeywords(source, (keyword) => isAssertion(keyword) && !(untyped && keyword === 'format'));
  return assertsNothing(shape) ? {} : { schema: conformsTo(shape, definitions) };
}
