import { SchemaError } from './errors';

export interface Limits {
  /** The size of a document: bytes of a file, or characters of the keys and values of an object. */
  documentSize: number;
  /** How deep objects and arrays nest in a document. */
  depth: number;
  /** How many schemas and values repeat through references, `allOf` and YAML aliases. */
  expansion: number;
  /** How many properties one schema inlines before it refers to the remaining associations instead. */
  inlinedProperties: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  documentSize: 128 * 2 ** 20,
  depth: 256,
  expansion: 1_000_000,
  inlinedProperties: 300,
};

export function limitExceeded(limit: keyof Limits, limits: Limits, path: string): SchemaError {
  const message = `The input exceeds the ${limit} limit of ${limits[limit]}. Raise limits.${limit} if you trust it.`;
  return new SchemaError('limit-exceeded', path, message);
}
