import { OpenApi31Strategy } from './open-api-31-strategy';

/** OpenAPI 3.2. Choose it with `new SchemaFactory({ strategy: 'openapi-3.2' })`, or extend it. */
export class OpenApi32Strategy extends OpenApi31Strategy {
  override readonly name: string = 'openapi-3.2';
  protected override readonly version: string = '3.2.0';
}
