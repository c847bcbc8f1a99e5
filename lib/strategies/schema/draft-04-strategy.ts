import type { JsonSchema } from '../../json-schema/json-schema';
import { Draft06Strategy } from './draft-06-strategy';

/** JSON Schema draft-04, which is read but never written. */
export class Draft04Strategy extends Draft06Strategy {
  override readonly name: string = 'draft-04';
  protected override readonly metaSchema: string | undefined = 'http://json-schema.org/draft-04/schema#';

  override readId(schema: JsonSchema): string | undefined {
    return typeof schema.id === 'string' ? schema.id : super.readId(schema);
  }
}
