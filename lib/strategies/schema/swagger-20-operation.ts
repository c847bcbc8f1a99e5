import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { type UnknownRecord, isRecord, mapValues, withoutUndefined } from '../../support/objects';
import type { OperationFields } from './operation';

function mediaTypesOf({ content }: JsonSchema): string[] {
  return Object.keys((content ?? {}) as object);
}

/** Swagger has one schema for all media types. */
function schemaOf({ content }: JsonSchema): { schema?: JsonSchema } {
  const schema = Object.values((content ?? {}) as Record<string, { schema?: JsonSchema }>)[0]?.schema;
  return schema ? { schema } : {};
}

/** Outside a body there is no field for some annotations, and Redocly takes only whole numbers as bounds. */
function toPlainKeywords({ example, deprecated, title: _, ...keywords }: Schema): JsonSchema {
  const { items, minimum, maximum } = keywords;
  return withoutUndefined({
    ...keywords,
    ...(keywords.in !== 'path' && { minimum: minimum && Math.floor(minimum), maximum: maximum && Math.ceil(maximum) }),
    items: items && toPlainKeywords({ ...items, description: undefined }),
    'x-example': example,
    'x-deprecated': deprecated,
  });
}

/** The keywords of a parameter's or a header's schema stand in the parameter itself. */
function toSwaggerParameter(parameter: JsonSchema): JsonSchema {
  if (parameter.in === 'body' || !isRecord(parameter.schema)) return parameter;
  const { schema, style: _, explode, ...own } = parameter;
  const keywords = toPlainKeywords({ ...own, ...(schema as Schema), ...own });
  const repeats = keywords.type === 'array' && keywords.in === 'query' && explode !== false;
  return repeats ? { ...keywords, collectionFormat: 'multi' } : keywords;
}

function toBodyParameters(requestBody: JsonSchema): JsonSchema[] {
  const { content: _, ...rest } = requestBody;
  const { schema = {} } = schemaOf(requestBody);
  if (!mediaTypesOf(requestBody).some((type) => /form-(data|urlencoded)/.test(type)) || !schema.properties) {
    return [{ name: 'body', in: 'body', ...rest, schema }];
  }
  const { properties = {}, required = [] } = schema as Schema;
  return Object.entries(properties).map(([name, field]) =>
    toSwaggerParameter({
      name,
      in: 'formData',
      required: required.includes(name),
      schema: field.format === 'binary' ? { type: 'file' } : field,
    }),
  );
}

function toSwaggerResponse(response: JsonSchema): JsonSchema {
  const {
    content: _,
    description,
    headers,
    ...own
  } = response as { headers?: Record<string, JsonSchema> } & UnknownRecord;
  return withoutUndefined({
    description,
    ...schemaOf(response),
    headers: headers && mapValues(headers, ({ required: __, ...header }) => toSwaggerParameter(header)),
    ...own,
  });
}

/** Rearranges an operation of OpenAPI 3. What a route gave in the layout of Swagger stays as it is. */
export function toSwaggerOperation(operation: OperationFields): JsonSchema {
  const { operationId, summary, tags, parameters = [], requestBody, responses, ...rest } = operation;
  const all = [...parameters.map(toSwaggerParameter), ...(requestBody ? toBodyParameters(requestBody) : [])];
  const produces = [...new Set(Object.values(responses ?? {}).flatMap(mediaTypesOf))];
  return {
    operationId,
    summary,
    tags,
    ...(requestBody && { consumes: mediaTypesOf(requestBody) }),
    produces: produces.length > 0 ? produces : ['application/json'],
    ...(all.length > 0 && { parameters: all }),
    responses: mapValues(responses ?? {}, toSwaggerResponse),
    ...rest,
  };
}
