import { type JsonSchema, type JsonType, type Schema, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords } from '../../json-schema/keywords';
import { isNullOnly } from '../../json-schema/nullable';
import { isRecord } from '../../support/objects';
import { NOT_IN_OPENAPI_30, OpenApi30Strategy } from './open-api-30-strategy';
import type { Operation } from './operation';
import { toSwaggerOperation } from './swagger-20-operation';
import type { WriteContext } from './write-context';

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
    const type = typesOf(schema).find((name) => name !== 'null') ?? 'string';
    for (const keyword of ['allOf', 'anyOf']) this.dropKeyword(schema, keyword, context);
    return this.write({ ...filterKeywords(schema, (keyword) => appliesTo(keyword, [type])), type }, context);
  }

  protected override writeOperation(operation: Operation): JsonSchema {
    return toSwaggerOperation(super.writeOperation(operation));
  }
}
