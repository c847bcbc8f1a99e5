import { type Schema, typesOf } from '../../json-schema/json-schema';
import { BOUND_KEYWORDS, KEYWORDS_OF_TYPE } from '../../json-schema/keywords';
import type { KeyPart } from '../../runtime/requests/key-validator';
import { SchemaError } from '../../support/errors';
import type { ModelContext } from '../model-context';
import { comparedValue, requestColumn, withShownKeywords } from './request-column';

const KEY_KEYWORDS = [...KEYWORDS_OF_TYPE.string, ...BOUND_KEYWORDS, 'format', 'examples'];

export function primaryKeyOf({ description }: ModelContext): string[] {
  return description.attributes.filter(({ primaryKey }) => primaryKey).map(({ name }) => name);
}

/** Swagger UI leaves a parameter without an example empty, and then refuses to send the request. */
function withExample(schema: Schema): Schema {
  const { examples, enum: values, minimum = 1, maximum = Infinity, exclusiveMinimum = 0 } = schema;
  const takesOne =
    typesOf(schema).includes('integer') && !values && minimum <= 1 && exclusiveMinimum < 1 && maximum >= 1;
  return !examples && takesOne ? { ...schema, examples: [1] } : schema;
}

/** The path parameters for some attributes, by default those of the primary key. */
export function keyPlan(context: ModelContext, names: readonly string[] = primaryKeyOf(context)): KeyPart[] {
  if (names.length === 0) {
    // An empty `where` would find, change or delete every row.
    throw new SchemaError(
      'invalid-option',
      context.description.name,
      'The key has no attributes. List those that name a row.',
    );
  }
  return [...new Set(names)].map((name) => {
    const column = requestColumn(context, name);
    const value = comparedValue(context, column);
    return {
      name: column.key,
      path: [column.key],
      attribute: name,
      description: column.shown.description,
      ...value,
      schema: withExample(withShownKeywords(value.schema, column, KEY_KEYWORDS)),
    };
  });
}
