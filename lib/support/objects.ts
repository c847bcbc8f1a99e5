export type UnknownRecord = Record<string, unknown>;

export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** Arrays count; functions and null do not. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isRecord(value: unknown): value is UnknownRecord {
  return isObject(value) && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is UnknownRecord {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Not a comparison with Object.prototype: test runners load modules in realms of their own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Looks up a user's name in a table, so that `constructor` finds nothing. */
export function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Stores under a user's name, so that `__proto__` is a key like any other. */
export function put<T>(table: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') table[key] = value;
  else Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true });
}

export function mapValues<T, R>(
  table: Readonly<Record<string, T>>,
  map: (value: T, key: string) => R,
): Record<string, R> {
  const result: Record<string, R> = {};
  for (const key of Object.keys(table)) put(result, key, map(table[key] as T, key));
  return result;
}

export function isEmpty(table: object): boolean {
  for (const key in table) if (Object.hasOwn(table, key)) return false;
  return true;
}

export function withoutUndefined<T extends object>(table: T): T {
  const result: UnknownRecord = {};
  for (const key in table) if (table[key] !== undefined) put<unknown>(result, key, table[key]);
  return result as T;
}

/** A deep copy of JSON-like data. A date becomes its JSON. */
export function clone<T>(value: T): T {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(clone) as T;
  const { toJSON } = value as UnknownRecord;
  return typeof toJSON === 'function' ? (toJSON.call(value) as T) : (mapValues(value as UnknownRecord, clone) as T);
}

/** A deep copy of Sequelize options. Symbol keys (operators) are kept, and instances (SQL expressions) are shared. */
export function copyOptions<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOptions) as T;
  if (!isPlainObject(value)) return value;
  const copy: Record<string | symbol, unknown> = {};
  for (const key of Reflect.ownKeys(value)) put(copy, key as string, copyOptions(value[key as string]));
  return copy as T;
}

/** Whether a value survives `JSON.stringify` and `JSON.parse` as it is. */
export function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  if (isPlainObject(value)) {
    return Object.getOwnPropertySymbols(value).length === 0 && Object.values(value).every(isJson);
  }
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function toArray<T>(value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? (value as T[]) : [value as T];
}

/** The entry of a map, made on first use. */
export function getOrAdd<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
