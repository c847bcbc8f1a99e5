import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import type { Variant } from '../context';
import { OpenApiStrategy } from './open-api-strategy';
import { addSamples } from './samples';
import type { WriteContext } from './write-context';

/** OpenAPI 3.1, whose schemas are draft 2020-12. Choose it with `new SchemaFactory({ strategy: 'openapi-3.1' })`. */
export class OpenApi31Strategy extends OpenApiStrategy {
  override readonly name: string = 'openapi-3.1';
  protected readonly version: string = '3.1.1';

  override writeModel(schema: Schema, variant: Variant, context: WriteContext): JsonSchema {
    if (context.definitionsAt === this.definitionsAt(true)) addSamples(schema);
    return super.writeModel(schema, variant, context);
  }

  override writeRoot(
    schema: JsonSchema,
    id: string | undefined,
    definitions: Record<string, JsonSchema> | undefined,
  ): JsonSchema {
    return super.writeRoot(id === undefined ? schema : { $id: id, ...schema }, id, definitions);
  }
}
