import { type JsonSchema, type JsonType, type Schema, typesOf } from '../../json-schema/json-schema';
import { KEYWORDS_OF_TYPE, keywordsOfType } from '../../json-schema/keywords';
import type { Variant } from '../context';
import { LOWERCASE, UPPERCASE } from '../types/text-patterns';
import { NEWER_THAN_DRAFT_07 } from './draft-07-strategy';
import { OpenApiStrategy } from './open-api-strategy';
import { addSamples } from './samples';
import type { WriteContext } from './write-context';

export const NOT_IN_OPENAPI_30 = [
  ...NEWER_THAN_DRAFT_07,
  ...['if', 'then', 'else', 'prefixItems', 'contains'],
  ...['patternProperties', 'propertyNames', 'dependentRequired', 'dependentSchemas'],
];

const FIELDS = new Set([
  ...Object.values(KEYWORDS_OF_TYPE).flat(),
  ...['$ref', 'type', 'format', 'enum', 'allOf', 'anyOf', 'oneOf', 'not', 'title', 'description', 'default'],
  ...['readOnly', 'writeOnly', 'deprecated', 'discriminator', 'xml', 'externalDocs'],
]);

/** `\p{…}` and `\u{…}`, which mean something else without the `u` flag. */
const NEEDS_UNICODE_MODE = /(?<!\\)(?:\\\\)*\\[pPu]\{/;
const ASCII_PATTERNS = new Map([
  [LOWERCASE, '^[^A-Z]*$'],
  [UPPERCASE, '^[^a-z]*$'],
]);

const NUMBER_FORMATS = ['int32', 'int64', 'float', 'double'];

/**
 * OpenAPI 3.0, whose schemas have one `type` and allow null with `nullable`.
 * Choose it with `new SchemaFactory({ strategy: 'openapi-3.0' })`, or extend it.
 */
export class OpenApi30Strategy extends OpenApiStrategy {
  override readonly name: string = 'openapi-3.0';
  protected readonly version: string = '3.0.3';
  protected override readonly definitionsKeyword: string = 'x-definitions';
  protected override readonly unsupportedKeywords: ReadonlySet<string> = new Set(NOT_IN_OPENAPI_30);
  protected override readonly referencesHaveSiblings: boolean = false;

  override writeModel(schema: Schema, variant: Variant, context: WriteContext): JsonSchema {
    if (context.definitionsAt === this.definitionsAt(true)) addSamples(schema);
    return super.writeModel(schema, variant, context);
  }

  protected override writeKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    if (keyword === 'const') this.writeConst(schema);
    else if (keyword === 'pattern') this.writePattern(schema, context);
    else if (keyword === 'examples') this.writeExamples(schema);
    else if (keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum') {
      this.writeExclusiveBound(schema, keyword);
    } else if (keyword === 'contentEncoding' && schema.contentEncoding === 'base64') this.writeBase64(schema);
    else if (!FIELDS.has(keyword) && !keyword.startsWith('x-')) this.writeExtension(schema, keyword);
    else super.writeKeyword(schema, keyword, context);
  }

  protected override writeSchema(schema: JsonSchema, context: WriteContext): JsonSchema {
    if (schema.type === undefined) return schema;
    const allowed = typesOf(schema);
    const types = allowed.filter((type) => type !== 'null');
    const nullable = types.length < allowed.length;
    if (types.length > 1) return this.writeUnion(schema, types, nullable, context);
    // There is no null type, so a schema for null alone is a nullable type whose only value is null.
    if (types.length === 0) schema.enum = [null];
    schema.type = types[0] ?? 'object';
    if (schema.type === 'array') schema.items ??= {};
    if (nullable) this.writeNullable(schema);
    return schema;
  }

  protected writeNullable(schema: JsonSchema): void {
    schema.nullable = true;
  }

  protected writeUnion(
    schema: JsonSchema,
    types: readonly JsonType[],
    nullable: boolean,
    context: WriteContext,
  ): JsonSchema {
    const { type: _, ...shared } = schema as Schema;
    const anyOf = types.map((type, index) => {
      const branch: Schema = { type: nullable && index === 0 ? [type, 'null'] : type };
      const formatted = NUMBER_FORMATS.includes(schema.format as string) ? ['integer', 'number'] : ['string'];
      for (const keyword of [...(formatted.includes(type) ? ['format'] : []), ...keywordsOfType(type)]) {
        if (schema[keyword] !== undefined) branch[keyword] = schema[keyword];
        delete shared[keyword];
      }
      return this.writeSchema(branch, context);
    });
    return shared.anyOf ? { ...shared, allOf: [...(shared.allOf ?? []), { anyOf }] } : { anyOf, ...shared };
  }

  /** The patterns of this language are those of ECMAScript 5.1, which has no Unicode mode. */
  protected writePattern(schema: JsonSchema, context: WriteContext): void {
    const { pattern = '' } = schema as Schema;
    if (!NEEDS_UNICODE_MODE.test(pattern)) return;
    this.dropKeyword(schema, 'pattern', context);
    if (ASCII_PATTERNS.has(pattern)) schema.pattern = ASCII_PATTERNS.get(pattern);
  }

  protected writeConst(schema: JsonSchema): void {
    schema.enum = [schema.const];
    delete schema.const;
  }

  protected writeExamples(schema: JsonSchema): void {
    const { examples = [] } = schema as Schema;
    if (examples.length > 0) schema.example = examples[0];
    delete schema.examples;
  }

  protected writeExclusiveBound(schema: JsonSchema, keyword: 'exclusiveMinimum' | 'exclusiveMaximum'): void {
    const [bound, sign] = keyword === 'exclusiveMinimum' ? (['minimum', 1] as const) : (['maximum', -1] as const);
    const { [bound]: inclusive, [keyword]: exclusive = 0 } = schema as Schema;
    if (inclusive !== undefined && sign * inclusive > sign * exclusive) delete schema[keyword];
    else Object.assign(schema, { [bound]: exclusive, [keyword]: true });
  }

  protected writeBase64(schema: JsonSchema): void {
    schema.format ??= 'byte';
    delete schema.contentEncoding;
  }

  /** Keeps an annotation for which the language has no field. */
  protected writeExtension(schema: JsonSchema, keyword: string): void {
    schema[`x-${keyword.replace(/^\$/, '')}`] = schema[keyword] as unknown;
    delete schema[keyword];
  }
}
