import { plainDecimal } from '../../../json-schema/decimal-pattern';
import { isRecord } from '../../../support/objects';
import { type DataTypeDescription, type TypeKey, isInteger, isTypeKey, traitsOf } from '../../../types/data-type';
import { isSinglePrecision } from '../number-schemas';
import { dateCheck } from './date-check';
import { cidrCheck, tsvectorCheck } from './formatted-checks';
import { geometryCheck } from './geometry-check';
import { type CheckMaker, TOO_LARGE_FOR_JSON, checkMembers } from './refusal';
import { bytesCheck, jsonCheck, textCheck } from './text-checks';

// What a column would refuse or change, and a schema cannot say, or only with a pattern on every string.

const floatCheck: CheckMaker = (type, context) => {
  if (!isSinglePrecision(type, context)) return undefined;
  return (value) =>
    typeof value === 'number' && value !== 0 && Math.fround(value) === 0
      ? { reason: 'is too close to zero to be stored' }
      : undefined;
};

const exactNumberCheck: CheckMaker = () => (value) =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? { reason: TOO_LARGE_FOR_JSON } : undefined;

/** The lengths of a nested array at each level, or undefined if it is not rectangular. */
function dimensionsOf(value: unknown, { key, element }: DataTypeDescription): string | undefined {
  if (key !== 'ARRAY' || !element || !Array.isArray(value)) return '';
  const [first, ...others] = value.map((item) => dimensionsOf(item, element));
  return first !== undefined && others.every((other) => other === first) ? `${value.length},${first}` : undefined;
}

/** Long fractions, and offsets that no place on earth has. Within an array or a range, Sequelize cannot parse them. */
const UNPARSED_DATE = /\.\d{10}|:\d\d(\.\d+)?(\+(?!14(:?00)?$)(1[4-9]|2\d)|-(?!12(:?00)?$)(1[2-9]|2\d))/;

/** The check for the items of an array, or the bounds of a range. */
const memberCheck: CheckMaker = (type, context) => {
  // Sequelize would store the SQL of each BLOB in place of its bytes.
  if (type.key === 'BLOB') return () => ({ reason: 'cannot be stored, as Sequelize does not write an ARRAY of BLOB' });
  const check = storageCheckOf(type, context);
  if (type.key !== 'DATE') return check;
  return (value) =>
    typeof value === 'string' && UNPARSED_DATE.test(value)
      ? { reason: 'must have an offset from -12:00 to +14:00, and at most nine digits after the point' }
      : check?.(value);
};

const arrayCheck: CheckMaker = (type, context) => {
  const checkItem = type.element && memberCheck(type.element, context);
  const isNested = type.element?.key === 'ARRAY';
  if (!checkItem && !isNested) return undefined;
  return (value) => {
    if (!Array.isArray(value) || value.length === 0) return undefined;
    if (isNested && dimensionsOf(value, type) === undefined) {
      return { reason: 'must hold arrays of the same length, and none that is empty' };
    }
    return checkItem && checkMembers(value, checkItem);
  };
};

/** Whether one bound of a range comes after another. Numbers are compared digit by digit, as they may be long. */
function isAfter(bounds: readonly (string | number)[], element: DataTypeDescription): boolean {
  if (element.key.startsWith('DATE')) return new Date(bounds[0] ?? NaN) > new Date(bounds[1] ?? NaN);
  const parts = bounds.map((bound) => (typeof bound === 'number' ? plainDecimal(bound) : bound).split('.'));
  const scale = Math.max(...parts.map(([, fraction = '']) => fraction.length));
  const digits = parts.map(([whole = '', fraction = '']) => whole + fraction.padEnd(scale, '0'));
  return digits.every((text) => /^[+-]?\d+$/.test(text)) && BigInt(digits[0] ?? 0) > BigInt(digits[1] ?? 0);
}

const rangeCheck: CheckMaker = ({ element = { key: 'INTEGER' } }, context) => {
  const checkBound = memberCheck(element, context);
  // PostgreSQL stores a range of integers or days with its start included and its end excluded, which may add one.
  const lastDay = element.key === 'DATEONLY' ? '9999-12-31' : undefined;
  const largest = isInteger(element) ? String(2n ** BigInt((traitsOf(element).bits as number) - 1) - 1n) : lastDay;
  return (value) => {
    if (!Array.isArray(value)) return undefined;
    const ends = value.map((end: unknown) => (isRecord(end) ? end : { value: end }));
    const bounds = ends.map((end) => end.value as string | number | null);
    const overflows = bounds.some(
      (bound, index) => ends[index]?.inclusive === (index === 1) && String(bound).replace(/^0+/, '') === largest,
    );
    if (overflows) return { reason: 'must end below the largest value of its type' };
    if (bounds.length === 2 && bounds.every((bound) => bound !== null) && isAfter(bounds, element)) {
      return { reason: 'must not end before it starts' };
    }
    return checkBound && checkMembers(bounds, checkBound);
  };
};

/** Null where the type's schema says everything. */
const CHECKS: Readonly<Record<TypeKey, CheckMaker | null>> = {
  ...{ STRING: textCheck, CHAR: textCheck, TEXT: textCheck, CITEXT: textCheck, BLOB: bytesCheck },
  ...{ TINYINT: null, SMALLINT: null, MEDIUMINT: null, INTEGER: null, BIGINT: exactNumberCheck, NUMBER: null },
  ...{ FLOAT: floatCheck, REAL: floatCheck, DOUBLE: null, DECIMAL: exactNumberCheck },
  ...{ DATE: dateCheck, DATEONLY: null, TIME: null },
  ...{ ENUM: null, UUID: null, INET: null, MACADDR: null, CIDR: cidrCheck, TSVECTOR: tsvectorCheck },
  ...{ JSON: jsonCheck, JSONB: jsonCheck, HSTORE: jsonCheck, GEOMETRY: geometryCheck, GEOGRAPHY: geometryCheck },
  ...{ ARRAY: arrayCheck, RANGE: rangeCheck, BOOLEAN: null, VIRTUAL: null },
};

export const storageCheckOf: CheckMaker = (type, context) =>
  isTypeKey(type.key) ? CHECKS[type.key]?.(type, context) : undefined;
