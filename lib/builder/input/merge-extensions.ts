import { isDeepStrictEqual } from 'node:util';
import type { AttributeExtension, ModelExtension } from '../../extension/read-extension';
import { withoutUndefined } from '../../support/objects';

// In each of these, the second `x-sequelize` has the last word.

function union<T>(first: readonly T[], second: readonly T[]): T[] {
  return [...first, ...second.filter((item) => !first.some((other) => isDeepStrictEqual(item, other)))];
}

export function mergeModelExtensions(first: ModelExtension | undefined, second: ModelExtension): ModelExtension {
  if (!first) return second;
  return {
    ...first,
    ...withoutUndefined(second),
    associations: union(first.associations, second.associations),
    indexes: union(first.indexes, second.indexes),
    validate: { ...first.validate, ...second.validate },
    options: { ...first.options, ...second.options },
  };
}

export function mergeAttributeExtensions(first: AttributeExtension, second: AttributeExtension): AttributeExtension {
  return {
    ...first,
    ...withoutUndefined(second),
    fields: { ...first.fields, ...second.fields },
  };
}
