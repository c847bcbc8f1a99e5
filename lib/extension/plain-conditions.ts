import { isPlainObject, isRecord, own, toArray } from '../support/objects';

// The conditions and scopes that cannot carry SQL.

const PLAIN_NAME = /^[\p{L}\p{N}_ -]+$/u;
const isPlainName = (value: unknown): boolean => typeof value === 'string' && PLAIN_NAME.test(value);

/** Sequelize reads casts and paths out of the keys of a condition, and does not escape them. */
export function hasPlainKeys(where: unknown): boolean {
  if (Array.isArray(where)) return where.every(hasPlainKeys);
  if (!isPlainObject(where)) return true;
  return Reflect.ownKeys(where).every(
    (key) => (typeof key === 'symbol' || isPlainName(key)) && hasPlainKeys(where[key as string]),
  );
}

const SCOPE_PARTS: Readonly<Record<string, (value: unknown) => boolean>> = {
  where: hasPlainKeys,
  attributes: (value) => (isRecord(value) ? Object.values(value).flat() : toArray(value)).every(isPlainName),
  order: (value) => toArray(value).flat().every(isPlainName),
  limit: Number.isInteger,
  offset: Number.isInteger,
  paranoid: () => true,
};

/** The first option of a scope that could carry SQL, if there is one. */
export function findRawOption(scope: object): string | undefined {
  return Object.entries(scope).find(([key, value]) => !own(SCOPE_PARTS, key)?.(value))?.[0];
}
