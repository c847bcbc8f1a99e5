import type { ValueKind } from '../../description/model-description';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

function isInt64(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 63;
  // Drivers return large integers as text, as a bigint or as an object that prints as one.
  const text = Array.isArray(value) ? '' : String(value);
  return /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

const KINDS: Record<ValueKind, readonly [expected: string, test: (value: unknown) => boolean]> = {
  string: ['a string', (value) => typeof value === 'string'],
  uuid: ['a UUID', (value) => typeof value === 'string' && UUID.test(value)],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  number: ['a number', Number.isFinite],
  integer: ['an integer', Number.isInteger],
  int32: ['a 32-bit integer', (value) => typeof value === 'number' && (value | 0) === value],
  int64: ['a 64-bit integer', isInt64],
};

export const VALUE_KINDS = Object.keys(KINDS);

export function isOfKind(kind: ValueKind, value: unknown): boolean {
  return KINDS[kind][1](value);
}

/** A Sequelize validator that refuses values of another JSON type. Its `jsonType` tells a reader of the model so. */
export function ofType(kind: ValueKind): (value: unknown) => void {
  const validate = (value: unknown): void => {
    if (value !== null && value !== undefined && !isOfKind(kind, value)) throw new Error(`must be ${KINDS[kind][0]}`);
  };
  return Object.assign(validate, { jsonType: kind });
}
