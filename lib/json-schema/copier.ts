import { clone, isObject, put } from '../support/objects';
import type { Schema } from './json-schema';

/** None is needed for a primitive. */
function valueCopier(value: unknown): (() => unknown) | undefined {
  if (!isObject(value)) return undefined;
  return Array.isArray(value) && !value.some(isObject) ? () => (value as unknown[]).slice() : () => clone(value);
}

/**
 * Makes a function that gives deep copies of a schema. It uses no filled literal: V8 would soon make those in its old
 * space, which is slower.
 */
export function copierOf(schema: Schema): () => Schema {
  const keywords = Object.keys(schema);
  const values = Object.values(schema);
  const copiers = values.map(valueCopier);
  return () => {
    const copy: Schema = {};
    for (let index = 0; index < keywords.length; index++) {
      const keyword = keywords[index] as string;
      const copier = copiers[index];
      const value = copier ? copier() : values[index];
      // A store under a fixed name is several times quicker.
      switch (keyword) {
        case 'type':
          copy.type = value as Schema['type'];
          break;
        case 'format':
          copy.format = value as string;
          break;
        case 'minimum':
          copy.minimum = value as number;
          break;
        case 'maximum':
          copy.maximum = value as number;
          break;
        case 'maxLength':
          copy.maxLength = value as number;
          break;
        case 'pattern':
          copy.pattern = value as string;
          break;
        case 'enum':
          copy.enum = value as unknown[];
          break;
        case 'readOnly':
          copy.readOnly = value as boolean;
          break;
        default:
          put(copy, keyword, value);
      }
    }
    return copy;
  };
}
