import { type Schema, listedValues, typesOf } from './json-schema';
import { filterKeywords, isAssertion } from './keywords';

/** Whether a keyword other than `type`, `enum` and `const` may refuse null. */
function refusesNullIndirectly(schema: Schema): boolean {
  if (schema.$ref !== undefined || schema.oneOf !== undefined || schema.if !== undefined) return true;
  if (schema.not !== undefined && typesOf(schema.not).includes('null')) return true;
  return schema.anyOf?.every(mayRefuseNull) === true || schema.allOf?.some(mayRefuseNull) === true;
}

function mayRefuseNull(schema: Schema): boolean {
  return (
    !typesOf(schema).includes('null') || listedValues(schema)?.includes(null) === false || refusesNullIndirectly(schema)
  );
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
    if (type !== 'null') schema.type = [type, 'null'];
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
