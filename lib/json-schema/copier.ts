import { clone, put } from '../support/objects';
import type { JsonType, Schema } from './json-schema';

/** Makes a function that gives deep copies of a schema. The commonest shapes get a literal, which is the quickest copy. */
export function copierOf(schema: Schema): () => Schema {
  const { type, format, maxLength, pattern, minimum, maximum, readOnly, enum: values = [] } = schema;
  const [first, second, third] = Array.isArray(type) ? type : [];
  const types = (): Schema['type'] => (second === undefined || third ? clone(type) : [first as JsonType, second]);
  switch (Object.keys(schema).join()) {
    case 'type':
      return () => ({ type: types() });
    case 'type,format':
      return () => ({ type: types(), format });
    case 'type,maxLength':
      return () => ({ type: types(), maxLength });
    case 'type,pattern':
      return () => ({ type: types(), pattern });
    case 'type,enum':
      return () => ({ type: types(), enum: values.map(clone) });
    case 'type,format,readOnly':
      return () => ({ type: types(), format, readOnly });
    case 'type,format,minimum,maximum,readOnly':
      return () => ({ type: types(), format, minimum, maximum, readOnly });
    case 'type,format,minimum,maximum':
      return () => ({ type: types(), format, minimum, maximum });
    default:
      return () => {
        const copy: Schema = {};
        for (const keyword in schema) put(copy, keyword, keyword === 'type' ? types() : clone(schema[keyword]));
        return copy;
      };
  }
}
