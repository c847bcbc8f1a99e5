import { type UnknownRecord, isObject, isPlainObject } from '../support/objects';

// The columns, associations and models that the options of a query name. They may give too many, but never too few.

function words(text: string): string[] {
  return [text, ...text.replace(/'[^']*'/g, '').split(/[^\p{L}\p{N}_]+/u)];
}

/** The names in an `order`, or in an SQL expression. */
export function namesInOrder(value: unknown): string[] {
  if (typeof value === 'string') return words(value);
  if (typeof value === 'function') return [value.name];
  if (!isObject(value) || value instanceof Uint8Array) return [];
  if ('associationType' in value) return namesInOrder((value as UnknownRecord).as);
  return Object.values(value).flatMap(namesInOrder);
}

/** The names in the keys such as `$author.name$`, and in the SQL expressions, of a `where`. Its values are only data. */
export function namesInWhere(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(namesInWhere);
  if (!isPlainObject(value)) return isObject(value) ? namesInOrder(value) : [];
  return Reflect.ownKeys(value).flatMap((key) => {
    const inner: unknown = Reflect.get(value, key);
    if (key === Symbol.for('col')) return namesInOrder(inner);
    return [...(typeof key === 'string' && key.startsWith('$') ? words(key) : []), ...namesInWhere(inner)];
  });
}
