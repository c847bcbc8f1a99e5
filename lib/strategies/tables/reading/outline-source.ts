import type { Schema } from '../../../json-schema/json-schema';
import type { UnknownRecord } from '../../../support/objects';
import type { DeclaredLink } from '../api-outline';

/** A node of one of the user's documents. */
export interface Place {
  readonly node: unknown;
}

/** A property as the builder has read it, with `overrides` applied. */
export interface SourceProperty {
  readonly key: string;
  readonly written: UnknownRecord;
  readonly schema: Schema;
  readonly required: boolean;
  readonly extension: { readonly fields: UnknownRecord; readonly association?: DeclaredLink | false };
}

/** A named object schema as the builder has read it, with `overrides` applied. */
export interface SourceSchema {
  readonly key: string;
  readonly written: UnknownRecord;
  /** The definition that was made of it. */
  readonly schema: Schema;
  readonly properties: readonly SourceProperty[];
  /** `false` where `overrides` or `x-sequelize` says that it gets no table. */
  readonly extension?:
    { readonly modelName?: string; readonly tableName?: string; readonly attributes?: unknown } | false;
}

/** What the builder knows of a document, from which its outline is made. */
export interface OutlineSource<At extends Place> {
  readonly schemas: readonly SourceSchema[];
  readonly isPartial?: boolean;
  /** The top of the main document. */
  readonly root: At;
  child(at: At, token: string): At;
  /** Where the `$ref` of a node leads. It throws a `SchemaError` if it leads nowhere. */
  follow(at: At, reference: string): At;
  readonly flattener: {
    conjuncts(schema: Schema): Schema[];
    partsOf(schema: Schema): Schema[];
    resolve(schema: Schema): Schema;
  };
}
