import type { Capacity, NumberCapacity } from '../description/table-description';
import { asSpecialValue } from '../sequelize/special-values';
import { describeValue } from '../support/errors';
import { isJson } from '../support/objects';

const isTextOf = (value: unknown, pattern: RegExp): value is string => typeof value === 'string' && pattern.test(value);

function fitsText(value: unknown, characters = Infinity, bytes = Infinity): boolean {
  return typeof value === 'string' && Array.from(value).length <= characters && Buffer.byteLength(value) <= bytes;
}

function fitsNumber(value: unknown, capacity: NumberCapacity): boolean {
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
  const [, sign, whole = '', fraction = '', exponent] =
    (typeof text === 'string' ? /^(-?)(?=\d)0*(\d*)(?:\.(\d*?)0*)?(e[-+]?\d+)?$/.exec(text) : null) ?? [];
  if (sign === undefined) return false;
  if (capacity.kind === 'integer') {
    if (fraction || exponent || (typeof value === 'number' && !Number.isSafeInteger(value))) return false;
    const integer = BigInt(`${sign}0${whole}`);
    return capacity.min <= integer && integer <= capacity.max;
  }
  const { digits, isUnsigned } = capacity;
  if (isUnsigned && sign) return false;
  return !digits || (!exponent && fraction.length <= digits.scale && whole.length <= digits.precision - digits.scale);
}

function isDay(value: unknown): value is string {
  return (
    isTextOf(value, /^\d{4}-\d\d-\d\d/) &&
    new Date(value.slice(0, 10)).toJSON() === `${value.slice(0, 10)}T00:00:00.000Z`
  );
}

function fits(value: unknown, capacity: Capacity): boolean {
  switch (capacity.kind) {
    case 'text':
      return fitsText(value, capacity.characters, capacity.bytes);
    case 'enum':
      return typeof value === 'string' && capacity.labels.includes(value);
    case 'integer':
    case 'decimal':
    case 'float':
      return fitsNumber(value, capacity);
    case 'boolean':
      return typeof value === 'boolean';
    case 'timestamp':
      return (value instanceof Date || isDay(value)) && !Number.isNaN(new Date(value).getTime());
    case 'date':
      return isDay(value) && value.length === 10;
    case 'time':
      return isTextOf(value, /^\d\d:\d\d(:\d\d(\.\d+)?)?$/);
    case 'uuid':
      return isTextOf(value, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i);
    case 'bytes':
      return Buffer.isBuffer(value)
        ? value.length <= (capacity.bytes ?? Infinity)
        : fitsText(value, Infinity, capacity.bytes);
    case 'array':
      return Array.isArray(value) && value.every((item) => fits(item, capacity.element));
    case 'json':
    case 'other':
      return value !== null && isJson(value);
  }
}

/** Why a column cannot take a value of the `fill` option, if it cannot. The database would cut or round some of these. */
export function fillProblem(value: unknown, capacity: Capacity): string | undefined {
  const isSql = ['literal', 'fn', 'col'].includes(asSpecialValue(value)?.tag ?? '');
  if (isSql || fits(value, capacity)) return undefined;
  return `The column cannot hold ${describeValue(value)}. Pass a value that fits its type.`;
}
