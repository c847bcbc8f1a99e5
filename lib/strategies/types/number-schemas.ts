import { type DataTypeDescription, traitsOf } from '../../types/data-type';
import { notAboveLookahead } from '../../json-schema/decimal-pattern';
import { type JsonType, type Schema, typeKeyword } from '../../json-schema/json-schema';
import { isKnownDatabase, dialectOf } from '../../dialects/database';
import { type AttributeContext, isStored } from './type-context';

const FLOAT_MAX = 3.4028234e38;
const EXACT_DIGITS = 15;

const UINT63_TEXT = `${notAboveLookahead(2n ** 63n - 1n)}\\d{1,19}`;
const INT64_TEXT = `(?:-?${UINT63_TEXT}|${String(-(2n ** 63n))})`;
const UINT64_TEXT = `${notAboveLookahead(2n ** 64n - 1n)}\\d{1,20}`;

/** Whether negative values are refused. A database that ignores UNSIGNED may still return them. */
function isUnsigned({ unsigned, zerofill }: DataTypeDescription, context: AttributeContext): boolean {
  return (
    (unsigned === true || zerofill === true) &&
    (context.variant !== 'read' || dialectOf(context).unsigned !== 'ignored')
  );
}

/** Whether UNSIGNED doubles the largest value. */
function isWidened({ unsigned, zerofill }: DataTypeDescription, context: AttributeContext): boolean {
  if (unsigned !== true && zerofill !== true) return false;
  return dialectOf(context).unsigned === 'enforced' || !isKnownDatabase(context);
}

function wideInteger(type: DataTypeDescription, context: AttributeContext, forms: readonly JsonType[]): Schema {
  const [unsigned, widened] = [isUnsigned(type, context), isWidened(type, context)];
  const schema: Schema = { type: typeKeyword(forms), format: 'int64' };
  if (context.variant !== 'read') {
    // JSON.parse has already rounded a larger number.
    schema.minimum = unsigned ? 0 : Number.MIN_SAFE_INTEGER;
    schema.maximum = Number.MAX_SAFE_INTEGER;
    if (forms.includes('string')) schema.pattern = `^${widened ? UINT64_TEXT : unsigned ? UINT63_TEXT : INT64_TEXT}$`;
    return schema;
  }
  if (unsigned && forms.includes('integer')) schema.minimum = 0;
  if (forms.includes('string')) schema.pattern = unsigned ? '^\\d+$' : '^-?\\d+$';
  if (forms.includes('object')) {
    schema.properties = { low: { type: 'integer' }, high: { type: 'integer' }, unsigned: { type: 'boolean' } };
    schema.required = ['low', 'high', 'unsigned'];
  }
  return schema;
}

export function bigintSchema(type: DataTypeDescription, context: AttributeContext, readsAsNumber = false): Schema {
  const returned = dialectOf(context).bigintForms(context.driverOptions);
  const onlyNumbers = returned.length === 1 && returned[0] === 'integer';
  const either = context.variant !== 'read' || (readsAsNumber && !onlyNumbers);
  return wideInteger(type, context, either ? ['integer', 'string'] : returned);
}

export function integerSchema(type: DataTypeDescription, context: AttributeContext): Schema {
  if (!isStored(context)) return { type: 'integer' };
  const dialect = dialectOf(context);
  const bits = type.key === 'INTEGER' ? dialect.integerBits : (traitsOf(type).bits as number);
  if (bits === 64) return wideInteger(type, context, ['integer']);
  // SQL Server's TINYINT is unsigned, and SQLite stores the whole unsigned range.
  const widened =
    isWidened(type, context) ||
    (bits === 8 && !isKnownDatabase(context)) ||
    (dialect.storesValuesAsGiven && type.unsigned);
  const half = 2 ** (bits - 1);
  const minimum = isUnsigned(type, context) ? 0 : -half;
  const maximum = (widened ? 2 * half : half) - 1;
  return { type: 'integer', format: maximum < 2 ** 31 ? 'int32' : 'int64', minimum, maximum };
}

/** The least magnitude that rounds to more digits than DECIMAL(precision, scale) has. */
function overflowOf(precision: number, scale: number): string {
  const digits = `${'9'.repeat(precision).padStart(scale, '0')}5`;
  return `${digits.slice(0, -scale - 1) || '0'}.${digits.slice(-scale - 1)}`;
}

/** A lookahead that refuses the text of a number from that magnitude on. */
function fitsLookahead(precision: number, scale: number): string {
  const whole = Math.max(precision - scale, 0);
  return `(?![+-]?0*(?:[1-9]\\d{${whole}}|9{${whole}}\\.9{${scale}}[5-9]))`;
}

function applyPrecision(schema: Schema, limit: string, unsigned: boolean): void {
  const bound = Number(limit);
  if (unsigned) schema.minimum = 0;
  if (!Number.isFinite(bound)) return;
  if (!unsigned) schema.exclusiveMinimum = -bound;
  schema.exclusiveMaximum = bound;
}

export function decimalSchema(type: DataTypeDescription, context: AttributeContext, readsAsNumber = false): Schema {
  const dialect = dialectOf(context);
  const reading = context.variant === 'read';
  const precision = type.precision ?? dialect.defaultPrecision;
  const returned = dialect.decimalForms(context.driverOptions);
  // The getter of `readsAsNumber` keeps the text of a value that has more digits than a number.
  const alwaysNumber = !returned.includes('string') || (precision ?? Infinity) <= EXACT_DIGITS;
  let forms: readonly JsonType[] = ['number', 'string'];
  if (reading && !readsAsNumber) forms = returned;
  else if (reading && alwaysNumber) forms = ['number'];
  const scale = type.scale ?? 0;
  const unsigned = isUnsigned(type, context);
  const schema: Schema = { type: typeKeyword(forms) };

  // A number with more than 15 digits is returned rounded, perhaps up to the limit itself.
  const isBounded = precision !== undefined && !(reading && precision >= EXACT_DIGITS);
  if (forms.includes('number')) applyPrecision(schema, isBounded ? overflowOf(precision, scale) : 'Infinity', unsigned);
  if (!forms.includes('string')) return schema;
  if (reading) {
    const whole = precision === undefined ? '+' : `{1,${Math.max(precision - scale, 1)}}`;
    schema.pattern = `^${unsigned ? '' : '-?'}\\d${whole}(?:\\.\\d+)?$`;
  } else {
    schema.pattern = `^${precision === undefined ? '' : fitsLookahead(precision, scale)}${unsigned ? '\\+' : '[+-]'}?(?:\\d+(?:\\.\\d*)?|\\.\\d+)$`;
  }
  return schema;
}

export function isSinglePrecision({ key, length, scale }: DataTypeDescription, context: AttributeContext): boolean {
  const { singlePrecisionType } = dialectOf(context);
  const givesBits = key === 'FLOAT' && length !== undefined && scale === undefined;
  return givesBits ? singlePrecisionType !== undefined && Number(length) <= 24 : key === singlePrecisionType;
}

export function floatSchema(type: DataTypeDescription, context: AttributeContext): Schema {
  const dialect = dialectOf(context);
  const { length, scale } = type;
  const single = isSinglePrecision(type, context);
  const schema: Schema = { type: 'number', format: single ? 'float' : 'double' };
  if (context.variant === 'read') {
    if (dialect.storesNaN) schema.type = ['number', 'null'];
  } else if (dialect.roundsFloats && typeof length === 'number' && scale !== undefined) {
    applyPrecision(schema, overflowOf(length, scale), isUnsigned(type, context));
  } else if (single) {
    Object.assign(schema, { minimum: -FLOAT_MAX, maximum: FLOAT_MAX });
  }
  if (isUnsigned(type, context)) schema.minimum = 0;
  return schema;
}
