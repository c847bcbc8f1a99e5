import { quiet } from '../support/schemas';

const TYPES = {
  int: { type: 'integer' },
  uuid: { type: 'string', format: 'uuid' },
  iri: { type: 'string', format: 'iri-reference' },
  text: { type: 'string' },
};

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** `int`, `uuid`, `iri`, `text`, the name of a schema, or one of those with `[]`. */
function typeOf(type) {
  return type.endsWith('[]') ? { type: 'array', items: typeOf(type.slice(0, -2)) } : (TYPES[type] ?? ref(type));
}

/** An object schema from `'id name! tags:Tag[]'`. `!` requires a property. Without a type, ids are integers and the rest is text. */
export function object(short: string, more = {}) {
  const fields = short.split(' ').map((field) => {
    const [name, type = /(^id|Id|_id)!?$/.test(name) ? 'int' : 'text'] = field.split(':');
    return { name: name.replace('!', ''), isRequired: name.endsWith('!'), schema: typeOf(type) };
  });
  const required = fields.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  return {
    type: 'object',
    properties: { ...Object.fromEntries(fields.map(({ name, schema }) => [name, schema])), ...more },
    ...(required.length > 0 && { required }),
  };
}

/** An OpenAPI document. Each operation reads `'post /pets NewPet > Pet'`, and may lack either body. */
export function api(schemas, ...operations: string[]) {
  const body = (type) => ({
    description: '',
    ...(type && { content: { 'application/json': { schema: typeOf(type) } } }),
  });
  const paths = {};
  for (const operation of operations) {
    const [request, response] = operation.split(' > ');
    const [method, path, sent] = request.split(' ');
    paths[path] = {
      ...paths[path],
      [method]: { ...(sent && { requestBody: body(sent) }), responses: { 200: body(response) } },
    };
  }
  const entries = Object.entries(schemas).map(([name, schema]) => [
    name,
    typeof schema === 'string' ? object(schema) : schema,
  ]);
  return {
    openapi: '3.1.0',
    info: { title: 'Test', version: '1' },
    paths,
    components: { schemas: Object.fromEntries(entries) },
  };
}

export const planOf = (document, options = {}) => quiet().getTablePlan(document, { tables: 'inferred', ...options });

/** The sorted shapes of each table. */
export const tablesOf = (document, options = {}) =>
  Object.fromEntries(planOf(document, options).tables.map(({ name, schemas }) => [name, [...schemas].sort()]));

export const skippedOf = (document, options = {}) =>
  Object.fromEntries(planOf(document, options).skipped.map(({ schema, reason }) => [schema, reason]));

/** Each relation as `'Pet.ownerId > Owner'` or `'Pet <> Tag'`. */
export const linksOf = (document, options = {}) =>
  planOf(document, options).relations.map(({ from, to, kind, foreignKey }) =>
    kind === 'belongsTo' ? `${from}.${foreignKey} > ${to}` : `${from} <> ${to}`,
  );

export const doubtsOf = (document, options = {}) =>
  Object.fromEntries(
    planOf(document, options).doubts.map(({ from, property, reason }) => [`${from}.${property}`, reason]),
  );
