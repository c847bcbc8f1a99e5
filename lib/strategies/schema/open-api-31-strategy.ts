import type { JsonSchema } from '../../json-schema/json-schema';
import { OpenApiStrategy } from './open-api-strategy';

/** OpenAPI 3.1, whose schemas are draft 2020-12. Choose it with `new SchemaFactory({ strategy: 'openapi-3.1' })`. */
export class OpenApi31Strategy extends OpenApiStrategy {
  override readonly name: string = 'openapi-3.1';
  protected readonly version: string = '3.1.1';

  override writeRoot(
    schema: JsonSchema,
    id: string | undefined,
    definitions: Record<string, JsonSchema> | undefined,
  ): JsonSchema {
    return super.writeRoot(id === undefined ? schema : { $id: id, ...schema }, id, definitions);
  }
}
