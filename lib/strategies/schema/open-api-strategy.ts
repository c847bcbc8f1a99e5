import type { JsonSchema } from '../../json-schema/json-schema';
import { type UnknownRecord, mapValues } from '../../support/objects';
import type { Operation } from './operation';
import { SchemaStrategy } from './schema-strategy';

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
    const tags = [...new Set(operations.map(({ tag }) => tag))].map((name) => ({ name }));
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

  protected writeOperation({ operationId, summary, tag, keys, body, responses }: Operation): JsonSchema {
    const content = (schema: JsonSchema): JsonSchema => ({ content: { 'application/json': { schema } } });
    return {
      operationId,
      summary,
      tags: [tag],
      ...(keys.length > 0 && {
        parameters: keys.map(({ name, schema }) => ({ name, in: 'path', required: true, schema })),
      }),
      ...(body && { requestBody: { required: true, ...content(body) } }),
      responses: mapValues(responses, ({ description, schema }) => ({ description, ...(schema && content(schema)) })),
    };
  }
}
