import type { JsonSchema } from '../../json-schema/json-schema';

/** An API operation, before a version of OpenAPI spells it. Its schemas are spelled already. */
export interface Operation {
  readonly path: string;
  readonly method: 'get' | 'post' | 'patch' | 'delete';
  readonly operationId: string;
  readonly summary: string;
  readonly tag: string;
  readonly keys: readonly { readonly name: string; readonly schema: JsonSchema }[];
  readonly body?: JsonSchema;
  readonly responses: Readonly<Record<string, { readonly description: string; readonly schema?: JsonSchema }>>;
}
