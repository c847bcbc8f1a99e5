/** What a type check can ask of a value. */
export type CheckedType = 'string' | 'uuid' | 'boolean' | 'number' | 'integer' | 'int32' | 'int64';

export function isInt64(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 63;
  // Drivers return large integers as text, as a bigint or as an object that prints as one.
  const text = Array.isArray(value) ? '' : String(value);
  return /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

export function typeTests(): Record<CheckedType, [expected: string, test: (value: unknown) => boolean]> {
  const uuid = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
  return {
    string: ['a string', (value) => typeof value === 'string'],
    uuid: ['a UUID', (value) => typeof value === 'string' && uuid.test(value)],
    boolean: ['true or false', (value) => typeof value === 'boolean'],
    number: ['a number', Number.isFinite],
    integer: ['an integer', Number.isInteger],
    int32: ['a 32-bit integer', (value) => typeof value === 'number' && (value | 0) === value],
    int64: ['a 64-bit integer', isInt64],
  };
}

/** A validator that refuses values of another JSON type. Sequelize's own validators see only a value's text. */
export function ofType(jsonType: CheckedType): (value: unknown) => void {
  const [expected, test] = typeTests()[jsonType];
  const validate = (value: unknown): void => {
    if (value !== null && value !== undefined && !test(value)) throw new Error(`must be ${expected}`);
    // Half of a surrogate pair would be stored as U+FFFD.
    if (typeof value === 'string' && /[\ud800-\udfff]/u.test(value)) throw new Error('must be valid Unicode');
  };
  // A schema generator reads the type back from the validator.
  return Object.assign(validate, { jsonType });
}
