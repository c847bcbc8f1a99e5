import { type Schema, listedValues, typesOf } from './json-schema';
import { filterKeywords, isAssertion } from './keywords';

function plainlyRefusesNull(schema: Schema): boolean {
  if (!typesOf(schema).includes('null') || listedValues(schema)?.includes(null) === false) return true;
  return schema.not !== undefined && Object.keys(schema.not).length === 1 && isNullOnly(schema.not);
}

/** Whether a keyword other than `type`, `enum` and `const` may refuse null. */
function refusesNullIndirectly(schema: Schema): boolean {
  if (schema.$ref !== undefined || schema.oneOf !== undefined || schema.if !== undefined) return true;
  if (schema.not !== undefined && !plainlyRefusesNull(schema.not)) return true;
  return schema.anyOf?.every(mayRefuseNull) === true || schema.allOf?.some(mayRefuseNull) === true;
}

function mayRefuseNull(schema: Schema): boolean {
  return plainlyRefusesNull(schema) || refusesNullIndirectly(schema);
}

/**
 * A validator that coerces types, as Fastify's does, turns null into `''` at a `type` within `not`.
 * So where the schema already demands that type, `not` excludes null by its value.
 */
function withoutTypeInNot(schema: Schema, type: Schema['type']): Schema {
  if (schema.not === undefined || schema.not.type !== type || schema.not.not !== undefined) return schema;
  return { ...schema, not: { ...filterKeywords(schema.not, (keyword) => keyword !== 'type'), not: { enum: [null] } } };
}

/** Lets null pass too. It may change `schema` itself, but none of its subschemas. */
export function allowNull(schema: Schema): Schema {
  if (refusesNullIndirectly(schema)) {
    const asserted = filterKeywords(schema, isAssertion);
    const branches = asserted.anyOf && Object.keys(asserted).length === 1 ? asserted.anyOf : [asserted];
    return { anyOf: [...branches, { type: 'null' }], ...filterKeywords(schema, (keyword) => !isAssertion(keyword)) };
  }
  const { type } = schema;
  if (typeof type === 'string') {
    if (type === 'null') return schema;
    if (schema.not) schema.not = withoutTypeInNot(schema, type).not;
    if (schema.allOf) schema.allOf = schema.allOf.map((part) => withoutTypeInNot(part, type));
    schema.type = [type, 'null'];
  } else if (type !== undefined && !type.includes('null')) {
    schema.type = [...type, 'null'];
  }
  const values = listedValues(schema);
  if (values !== undefined && !values.includes(null)) {
    schema.enum = [...values, null];
    if (schema.const !== undefined) delete schema.const;
  }
  return schema;
}

export function isNullOnly(schema: Schema): boolean {
  const values = listedValues(schema);
  return schema.type === 'null' || (values?.length === 1 && values[0] === null);
}
