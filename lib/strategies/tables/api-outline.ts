import type { AssociationKind } from '../../description/model-description';
import type { JsonSchema } from '../../json-schema/json-schema';

/** What a document says of a link, in `x-sequelize`, in `overrides` or in OpenAlchemy's extensions. */
export interface DeclaredLink {
  /** The name of a table, or of one of its schemas. */
  readonly target?: string;
  readonly kind?: AssociationKind;
  readonly foreignKey?: string;
  readonly otherKey?: string;
  readonly sourceKey?: string;
  readonly targetKey?: string;
  readonly through?: string;
}

/** A property of a named schema. */
export interface PropertyOutline {
  readonly name: string;
  /** Its schema, with references and `allOf` merged in. For an array, the schema of the items. */
  readonly value: JsonSchema;
  /** The schema as the document has it, with its `x-` fields. */
  readonly written: JsonSchema;
  readonly isArray: boolean;
  readonly isRequired: boolean;
  readonly description: string;
  /** The named schema that it holds, or that its items are. */
  readonly holds?: string;
  /** The properties of the unnamed object that it holds, or that its items are. */
  readonly properties: readonly PropertyOutline[];
  /** Whether the document says that it is, or is not, the primary key. */
  readonly isKey?: boolean;
  /** `false` where the document says that it is a plain column. */
  readonly link?: DeclaredLink | false;
}

/** A named object schema. */
export interface SchemaOutline {
  readonly name: string;
  /** The schema as the document has it, with its `x-` fields. */
  readonly written: JsonSchema;
  /** Its own properties and those that it inherits. */
  readonly properties: readonly PropertyOutline[];
  /** The named schemas that it extends through `allOf`, at any depth. */
  readonly bases: readonly string[];
  /** Whether the document says that it is, or is not, stored in a table. */
  readonly isTable?: boolean;
  /** The names that its `x-sequelize` gives. */
  readonly modelName?: string;
  readonly tableName?: string;
  /** Whether its `x-sequelize` holds a whole model, whose columns and associations are settled. */
  readonly isStored: boolean;
}

/** A named schema in a request or a response. */
export interface BodyOutline {
  readonly schema: string;
  /** Whether the body has a list of them. */
  readonly isArray: boolean;
}

/** An operation of the document's `paths`. */
export interface OperationOutline {
  /** In lower case. */
  readonly method: string;
  readonly path: string;
  readonly requests: readonly BodyOutline[];
  /** The bodies of the responses that report success. */
  readonly responses: readonly BodyOutline[];
  /** The bodies of the other responses. */
  readonly errors: readonly BodyOutline[];
}

/** What a `TableStrategy` is told of a document, whichever version of which language it is in. */
export interface ApiOutline {
  /** By name, in the order of the document. */
  readonly schemas: ReadonlyMap<string, SchemaOutline>;
  readonly operations: readonly OperationOutline[];
  /** Whether `only` left out some of the document's schemas. */
  readonly isPartial: boolean;
}
