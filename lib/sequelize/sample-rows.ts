import type { AttributeDescription } from '../description/model-description';
import type { UnknownRecord } from '../support/objects';
import { traitsOf } from '../types/data-type';
import type { TypeKind } from '../types/type-traits';

/** For each kind of type, a value that differs for each number. */
const SAMPLES: Readonly<Record<TypeKind, (number: number) => unknown>> = {
  text: (number) => `Sample${number}`,
  formatted: (number) => `2001-02-03 ${number}`,
  integer: (number) => number,
  float: (number) => number + 0.5,
  decimal: (number) => `${number}.50`,
  boolean: () => true,
  date: (number) => new Date(number * 1e6),
  bytes: (number) => Buffer.from(String(number)),
  json: (number) => ({ sample: number }),
  structure: (number) => ({ sample: number }),
  array: (number) => [number],
  virtual: (number) => `Sample${number}`,
  unknown: (number) => `Sample${number}`,
};

/** The values of a made-up row, on which a model's getters and its `toJSON` can be tried. */
export function sampleValues(attributes: readonly AttributeDescription[]): UnknownRecord {
  return Object.fromEntries(
    attributes.map(({ name, type }, index) => [
      name,
      type.values?.[0] ?? SAMPLES[traitsOf(type).kind](700_001 + index),
    ]),
  );
}

/** What a user's function returns for a made-up row, or undefined if it cannot cope with one. */
export function attempt(run: () => unknown): { result: unknown } | undefined {
  try {
    const result = run();
    // An async function that fails must not end the process.
    if (result instanceof Promise) result.catch(() => undefined);
    return { result };
  } catch {
    return undefined;
  }
}
