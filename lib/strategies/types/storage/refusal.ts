import type { DataTypeDescription } from '../../../types/data-type';
import type { AttributeContext } from '../type-context';

/** Why a column would not keep a value. */
export interface Refusal {
  /** The end of a sentence that starts with the value's name, such as `must not contain a NUL character`. */
  readonly reason: string;
  /** The keys and indexes that lead to the culprit within the value. */
  readonly path?: readonly (string | number)[];
}

/** Judges a JSON value that has passed its schema, and is not null. It gives nothing for a value that is kept. */
export type StorageCheck = (value: unknown) => Refusal | undefined;

/** Makes the check for a type, or none if its schema says everything. `checkOf` gives the check of an inner type. */
export type CheckMaker = (
  type: DataTypeDescription,
  context: AttributeContext,
  checkOf: (inner: DataTypeDescription) => StorageCheck | undefined,
) => StorageCheck | undefined;

export const TOO_LARGE_FOR_JSON = 'is too large to be exact as a JSON number. Send it as a string';

/** A refusal of the member `key`, as one of the array or object that holds it. */
export function within(key: string | number, { reason, path = [] }: Refusal): Refusal {
  return { reason, path: [key, ...path] };
}

/** The first refusal among the items of an array. `depth` is passed on to the check. */
export function checkItems(
  items: readonly unknown[],
  check: (item: unknown, depth: number) => Refusal | undefined,
  depth = 0,
): Refusal | undefined {
  for (let index = 0; index < items.length; index++) {
    const refusal = items[index] === null ? undefined : check(items[index], depth);
    if (refusal) return within(index, refusal);
  }
  return undefined;
}
