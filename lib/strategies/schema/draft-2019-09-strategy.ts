import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { SchemaStrategy } from './schema-strategy';
import type { WriteContext } from './write-context';

/** JSON Schema 2019-09. Choose it with `new SchemaFactory({ strategy: 'draft-2019-09' })`, or extend it. */
export class Draft201909Strategy extends SchemaStrategy {
  override readonly name: string = 'draft-2019-09';
  protected override readonly metaSchema: string | undefined = 'https://json-schema.org/draft/2019-09/schema';

  protected override writeKeyword(schema: JsonSchema, keyword: string, context: WriteContext): void {
    if (keyword === 'prefixItems') this.writeTuple(schema);
    else super.writeKeyword(schema, keyword, context);
  }

  protected writeTuple(schema: JsonSchema): void {
    const { items, prefixItems } = schema as Schema;
    if (items) schema.additionalItems = items;
    schema.items = prefixItems;
    delete schema.prefixItems;
  }
}
