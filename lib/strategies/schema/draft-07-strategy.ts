import type { JsonSchema } from '../../json-schema/json-schema';
import { Draft201909Strategy } from './draft-2019-09-strategy';
import type { WriteContext } from './write-context';

export const NEWER_THAN_DRAFT_07 = ['unevaluatedProperties', 'unevaluatedItems', 'minContains', 'maxContains'];

/** JSON Schema draft-07. Choose it with `new SchemaFactory({ strategy: 'draft-07' })`, or extend it. */
export class Draft07Strategy extends Draft201909Strategy {
  override readonly name: string = 'draft-07';
  protected override readonly metaSchema: string | undefined = 'http://json-schema.org/draft-07/schema#';
  protected override readonly definitionsKeyword: string = 'definitions';
  protected override readonly unsupportedKeywords: ReadonlySet<string> = new Set(NEWER_THAN_DRAFT_07);
  protected override readonly referencesHaveSiblings: boolean = false;

  protected override writeKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    if (keyword === 'dependentRequired' || keyword === 'dependentSchemas') this.writeDependencies(schema, keyword);
    else super.writeKeyword(schema, keyword, context);
  }

  protected writeDependencies(schema: JsonSchema, keyword: string): void {
    const dependencies = schema[keyword] as JsonSchema;
    if (schema.dependencies === undefined) schema.dependencies = dependencies;
    else schema.allOf = [...((schema.allOf ?? []) as JsonSchema[]), { dependencies }];
    delete schema[keyword];
  }
}
