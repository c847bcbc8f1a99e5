import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { type UnknownRecord, mapValues } from '../../support/objects';
import { type Operation, type OperationParameter, addFields } from './operation';
import { SchemaStrategy } from './schema-strategy';
import type { WriteContext } from './write-context';

function writeParameter({ name, description, schema }: OperationParameter, location: 'path' | 'query'): JsonSchema {
  const example = (schema as Schema).examples?.[0];
  return {
    name,
    in: location,
    ...(description !== undefined && { description }),
    ...(location === 'path' && { required: true }),
    ...(schema.type === 'array' && { style: 'form', explode: false }),
    schema,
    // Swagger UI fills a parameter from `example`, but not from the `examples` of its schema.
    ...(example !== undefined && { example }),
  };
}

/** What the versions of OpenAPI share: the document around the schemas, as 3.x lays it out. */
export abstract class OpenApiStrategy extends SchemaStrategy {
  /** The value of `openapi` or `swagger`. */
  protected abstract readonly version: string;
  protected readonly versionKeyword: string = 'openapi';
  protected override readonly metaSchema: string | undefined = undefined;

  override get schemasLocation(): readonly string[] {
    return ['components', 'schemas'];
  }

  override writeDocument(schemas: Record<string, JsonSchema>, operations: readonly Operation[]): JsonSchema {
    const paths: Record<string, JsonSchema> = {};
    for (const operation of operations) {
      (paths[operation.path] ??= {})[operation.method] = this.writeOperation(operation);
    }
    const used = operations.flatMap(({ tag, fields }) => (fields?.tags as string[] | undefined) ?? tag);
    const tags = [...new Set(used)].map((name) => ({ name }));
    return {
      [this.versionKeyword]: this.version,
      info: { title: 'API', version: '1.0.0' },
      ...(tags.length > 0 && { tags }),
      paths,
      ...this.schemasLocation.reduceRight((inner, key) => ({ [key]: inner }), schemas),
    };
  }

  override recognizes(document: UnknownRecord): boolean {
    const declared = document[this.versionKeyword];
    // Unquoted in YAML, `3.0` is the number 3.
    const version = typeof declared === 'number' ? declared.toFixed(1) : declared;
    return typeof version === 'string' && `${version}.`.startsWith(`${this.version.slice(0, 3)}.`);
  }

  /** Spells the draft 2020-12 schema of a path or query parameter. The schema is changed, as by `write`. */
  writeParameterSchema(schema: Schema, context: WriteContext): JsonSchema {
    return this.write(schema, context);
  }

  protected writeOperation(operation: Operation): JsonSchema {
    const { operationId, summary, tag, keys, query = [], body, responses, fields = {} } = operation;
    const content = (schema: JsonSchema): JsonSchema => ({ content: { 'application/json': { schema } } });
    const parameters = [
      ...keys.map((key) => writeParameter(key, 'path')),
      ...query.map((parameter) => writeParameter(parameter, 'query')),
    ];
    const generated = {
      operationId,
      summary,
      tags: [tag],
      ...(parameters.length > 0 && { parameters }),
      ...(body && { requestBody: { required: true, ...content(body) } }),
      responses: mapValues(responses, ({ description, schema }) => ({ description, ...(schema && content(schema)) })),
    };
    return addFields(generated, fields);
  }
}
