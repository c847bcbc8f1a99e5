import { definitionName } from '../../json-schema/definitions';
import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { SUBSCHEMA_KEYWORDS } from '../../json-schema/keywords';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isRecord, put } from '../../support/objects';
import type { Variant } from '../context';
import type { OutlinedModel } from './model-outline';
import { readOlderSpellings } from './older-spellings';
import type { Operation } from './operation';
import type { WriteContext } from './write-context';

/** Keywords that would refuse more, or mean nothing, once the one that they depend on is gone. */
const DEPENDENTS: Readonly<Record<string, readonly string[]>> = {
  patternProperties: ['additionalProperties'],
  prefixItems: ['items'],
  if: ['then', 'else'],
  contains: ['minContains', 'maxContains'],
  minContains: ['contains'],
};

/**
 * How one schema language spells things. The rest of the package works on draft 2020-12, which this class leaves
 * as it is. Each `write…` hook edits a schema in place, after its subschemas were written. A strategy only spells:
 * validators and serializers do not follow its hooks.
 *
 * @example
 * class Style extends Draft07Strategy {
 *   protected override writeSchema(schema: JsonSchema, context: WriteContext): JsonSchema {
 *     return { ...super.writeSchema(schema, context), 'x-source': context.path };
 *   }
 * }
 */
export class SchemaStrategy {
  /** The language's name in messages. */
  readonly name: string = 'draft-2020-12';
  /** The value of `$schema`, in a language that has that keyword and `$id`. */
  protected readonly metaSchema: string | undefined = 'https://json-schema.org/draft/2020-12/schema';
  /** Where a schema on its own keeps the definitions that it refers to. */
  protected readonly definitionsKeyword: string = '$defs';
  /** Constraints that the language cannot express. Each is dropped with a warning. */
  protected readonly unsupportedKeywords: ReadonlySet<string> = new Set();
  /** Whether the keywords beside a `$ref` count. */
  protected readonly referencesHaveSiblings: boolean = true;

  /** The keys under which a document keeps its schemas. */
  get schemasLocation(): readonly string[] {
    return [this.definitionsKeyword];
  }

  /** The start of a reference to a definition, in a document or in a schema on its own. */
  definitionsAt(inDocument: boolean): string {
    return `#/${(inDocument ? this.schemasLocation : [this.definitionsKeyword]).join('/')}/`;
  }

  /** Spells a draft 2020-12 schema in this language. The schema is changed, and must be the caller's own. */
  write(schema: Schema, context: WriteContext): JsonSchema {
    for (const keyword in schema) this.writeSubschemas(schema, keyword, context);
    for (const keyword in schema) if (this.unsupportedKeywords.has(keyword)) this.dropKeyword(schema, keyword, context);
    for (const keyword in schema) this.writeKeyword(schema, keyword, context);
    return this.writeSchema(schema, context);
  }

  /** Spells the schema of a model. Override it for what only the top of a schema gets. */
  writeModel(schema: Schema, _variant: Variant, context: WriteContext): JsonSchema {
    return this.write(schema, context);
  }

  /** A strategy that has this method writes a layout of its own whenever a call names no variant. */
  writeOutline?(model: OutlinedModel): JsonSchema;

  /** Completes a written schema that stands on its own. */
  writeRoot(
    schema: JsonSchema,
    id: string | undefined,
    definitions: Record<string, JsonSchema> | undefined,
  ): JsonSchema {
    const header =
      this.metaSchema === undefined ? {} : { $schema: this.metaSchema, ...(id !== undefined && { $id: id }) };
    return { ...header, ...schema, ...(definitions && { [this.definitionsKeyword]: definitions }) };
  }

  /** The document around written schemas. */
  writeDocument(schemas: Record<string, JsonSchema>, operations: readonly Operation[]): JsonSchema {
    if (operations.length === 0) return this.writeRoot({}, undefined, schemas);
    throw new SchemaError(
      'invalid-option',
      'paths',
      `${this.name} has no paths. Choose an OpenAPI or Swagger strategy.`,
    );
  }

  /** Whether a document says that it is in this language. */
  recognizes(document: UnknownRecord): boolean {
    const bare = (uri: unknown): unknown => (typeof uri === 'string' ? uri.replace(/^https?:|#$/g, '') : uri);
    return this.metaSchema !== undefined && bare(document.$schema) === bare(this.metaSchema);
  }

  /** Gives one schema's own keywords as draft 2020-12 spells them. It leaves `schema` and its subschemas alone. */
  read(schema: JsonSchema): JsonSchema {
    return readOlderSpellings(schema, this.referencesHaveSiblings);
  }

  /** Whether a schema allows null by a keyword of its own. */
  readNullable(schema: JsonSchema): boolean {
    return schema.nullable === true || schema['x-nullable'] === true;
  }

  /** The URI that a schema gives itself. */
  readId(schema: JsonSchema): string | undefined {
    return typeof schema.$id === 'string' ? schema.$id : undefined;
  }

  /** The last word on every schema, at any depth. */
  protected writeSchema(schema: JsonSchema, _context: WriteContext): JsonSchema {
    return schema;
  }

  /** Respells one keyword. It is called for each keyword of every schema. */
  protected writeKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    if (keyword === '$ref') this.writeReference(schema, context);
  }

  protected writeReference(schema: JsonSchema, context: WriteContext): void {
    const name = definitionName(schema.$ref as string);
    if (name !== undefined) schema.$ref = context.definitionsAt + name;
    if (this.referencesHaveSiblings || Object.keys(schema).length === 1) return;
    schema.allOf = [{ $ref: schema.$ref as string }, ...((schema as Schema).allOf ?? [])];
    delete schema.$ref;
  }

  /** Leaves a constraint out, and with it all that would turn stricter without it. */
  protected dropKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    if (schema[keyword] === undefined) return;
    for (const dropped of [keyword, ...(DEPENDENTS[keyword] ?? [])]) delete schema[dropped];
    context.warn('unsupported-keyword', `${this.name} cannot express this "${keyword}", so the schema allows more.`);
  }

  private writeSubschemas(schema: Schema, keyword: string, context: WriteContext): void {
    const form = SUBSCHEMA_KEYWORDS.get(keyword);
    if (form === undefined) return;
    const value = schema[keyword];
    const { losses } = context;
    if (Array.isArray(value)) {
      const children = value as Schema[];
      for (let index = 0; index < children.length; index++) {
        children[index] = this.write(children[index] as Schema, context);
      }
    } else if (form === 'one') {
      if (isRecord(value)) schema[keyword] = this.write(value, context);
    } else {
      const children = value as Record<string, Schema>;
      const { trail } = context;
      const last = trail.push('') - 1;
      for (const name of Object.keys(children)) {
        const child = children[name] as Schema;
        trail[last] = name;
        const written = this.write(child, context);
        if (written !== child) put(children, name, written);
      }
      trail.pop();
    }
    if (context.losses === losses) return;
    // A subschema that allows more would make these refuse more.
    if (keyword === 'not' || keyword === 'if') this.dropKeyword(schema, keyword, context);
    if (keyword === 'oneOf') {
      schema.anyOf ??= schema.oneOf;
      delete schema.oneOf;
    }
  }
}
