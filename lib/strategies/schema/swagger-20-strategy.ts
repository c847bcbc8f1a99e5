import { type JsonSchema, type JsonType, type Schema, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords } from '../../json-schema/keywords';
import { isNullOnly } from '../../json-schema/nullable';
import { type UnknownRecord, isRecord, mapValues, withoutUndefined } from '../../support/objects';
import { NOT_IN_OPENAPI_30, OpenApi30Strategy } from './open-api-30-strategy';
import type { Operation, OperationFields } from './operation';
import type { WriteContext } from './write-context';

function mediaTypesOf({ content }: JsonSchema): string[] {
  return Object.keys((content ?? {}) as object);
}

/** Swagger has one schema for all media types. */
function schemaOf({ content }: JsonSchema): { schema?: JsonSchema } {
  const schema = Object.values((content ?? {}) as Record<string, { schema?: JsonSchema }>)[0]?.schema;
  return schema ? { schema } : {};
}

/** The keywords of a parameter's or a header's schema stand in the parameter itself. */
function toSwaggerParameter(parameter: JsonSchema): JsonSchema {
  if (parameter.in === 'body' || !isRecord(parameter.schema)) return parameter;
  const { schema, style: _, explode, ...rest } = parameter;
  const { example, deprecated, title: __, ...keywords } = { ...rest, ...schema, ...rest } as UnknownRecord;
  const repeats = keywords.type === 'array' && keywords.in === 'query' && explode !== false;
  return withoutUndefined({
    ...keywords,
    collectionFormat: repeats ? 'multi' : undefined,
    'x-example': example,
    'x-deprecated': deprecated,
  });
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
  const { content: _, headers, ...rest } = response;
  return {
    ...rest,
    ...schemaOf(response),
    ...rest,
    ...(isRecord(headers) && { headers: mapValues(headers as JsonSchema, toSwaggerParameter) }),
  };
}

/** Swagger 2.0, which has no unions, and null only by the common extension `x-nullable`. */
export class Swagger20Strategy extends OpenApi30Strategy {
  override readonly name: string = 'swagger-2.0';
  protected override readonly version: string = '2.0';
  protected override readonly versionKeyword: string = 'swagger';
  protected override readonly unsupportedKeywords: ReadonlySet<string> = new Set([
    ...NOT_IN_OPENAPI_30,
    'oneOf',
    'not',
  ]);

  override get schemasLocation(): readonly string[] {
    return ['definitions'];
  }

  protected override writeKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    const isForeign =
      keyword === 'writeOnly' ||
      keyword === 'deprecated' ||
      (keyword === 'discriminator' && isRecord(schema.discriminator));
    if (isForeign) this.writeExtension(schema, keyword);
    else super.writeKeyword(schema, keyword, context);
  }

  protected override writeSchema(schema: JsonSchema, context: WriteContext): JsonSchema {
    const { anyOf, allOf = [] } = schema as Schema;
    const branches = anyOf?.filter((branch) => !isNullOnly(branch)) ?? [];
    if (branches.length !== 1) {
      this.dropKeyword(schema, 'anyOf', context);
    } else {
      schema.allOf = [...allOf, ...branches];
      delete schema.anyOf;
      if (anyOf?.length !== 1) this.writeNullable(schema);
    }
    return super.writeSchema(schema, context);
  }

  protected override writeNullable(schema: JsonSchema): void {
    schema['x-nullable'] = true;
    // The values say their type, and without it a tool that knows no `x-nullable` takes the null among them too.
    if (schema.enum !== undefined) delete schema.type;
  }

  protected override writeUnion(
    schema: JsonSchema,
    _types: readonly JsonType[],
    nullable: boolean,
    context: WriteContext,
  ): JsonSchema {
    this.dropKeyword(schema, 'type', context);
    if (nullable) this.writeNullable(schema);
    return schema;
  }

  /** A parameter has one type, and no subschema but `items`. It travels as text, so the plainest type will do. */
  override writeParameterSchema(schema: Schema, context: WriteContext): JsonSchema {
    if (schema.items) {
      const { items, ...list } = schema;
      return { ...this.write(list, context), items: this.writeParameterSchema(items, context) };
    }
    const [type = 'string'] = typesOf(schema);
    for (const keyword of ['allOf', 'anyOf']) this.dropKeyword(schema, keyword, context);
    return this.write({ ...filterKeywords(schema, (keyword) => appliesTo(keyword, [type])), type }, context);
  }

  /** Rearranges an operation of OpenAPI 3. What a route gave in the layout of Swagger stays as it is. */
  protected override writeOperation(operation: Operation): JsonSchema {
    const {
      operationId,
      summary,
      tags,
      parameters = [],
      requestBody,
      responses,
      ...rest
    } = super.writeOperation(operation) as OperationFields;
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
}
