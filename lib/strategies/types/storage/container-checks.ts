import { plainDecimal } from '../../../json-schema/decimal-pattern';
import { isRecord } from '../../../support/objects';
import { type DataTypeDescription, isInteger, traitsOf } from '../../../types/data-type';
import { type CheckMaker, type StorageCheck, checkItems } from './refusal';

/** The lengths of a nested array at each level, or undefined if it is not rectangular. */
function dimensionsOf(value: unknown, { key, element }: DataTypeDescription): string | undefined {
  if (key !== 'ARRAY' || !element || !Array.isArray(value)) return '';
  const [first, ...others] = value.map((item) => dimensionsOf(item, element));
  return first !== undefined && others.every((other) => other === first) ? `${value.length},${first}` : undefined;
}

/** Long fractions, and offsets that no place on earth has. Within an array or a range, Sequelize cannot parse them. */
const UNPARSED_DATE = /\.\d{10}|:\d\d(\.\d+)?(\+(?!14(:?00)?$)(1[4-9]|2\d)|-(?!12(:?00)?$)(1[2-9]|2\d))/;

/** The check for the items of an array, or the bounds of a range. */
function memberCheck(type: DataTypeDescription, check: StorageCheck | undefined): StorageCheck | undefined {
  // Sequelize would store the SQL of each BLOB in place of its bytes.
  if (type.key === 'BLOB') return () => ({ reason: 'cannot be stored, as Sequelize does not write an ARRAY of BLOB' });
  if (type.key !== 'DATE') return check;
  return (value) =>
    typeof value === 'string' && UNPARSED_DATE.test(value)
      ? { reason: 'must have an offset from -12:00 to +14:00, and at most nine digits after the point' }
      : check?.(value);
}

export const arrayCheck: CheckMaker = (type, _, checkOf) => {
  const checkItem = type.element && memberCheck(type.element, checkOf(type.element));
  const isNested = type.element?.key === 'ARRAY';
  if (!checkItem && !isNested) return undefined;
  return (value) => {
    if (!Array.isArray(value) || value.length === 0) return undefined;
    if (isNested && dimensionsOf(value, type) === undefined) {
      return { reason: 'must hold arrays of the same length, and none that is empty' };
    }
    return checkItem && checkItems(value, checkItem);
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

export const rangeCheck: CheckMaker = ({ element = { key: 'INTEGER' } }, _, checkOf) => {
  const checkBound = memberCheck(element, checkOf(element));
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
    return checkBound && checkItems(bounds, checkBound);
  };
};
