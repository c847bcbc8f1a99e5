import type { JsonSchema } from '../../json-schema/json-schema';

/** A table, and the schemas that are shapes of it. */
export interface TableDesign {
  /** The name of its model. */
  readonly name: string;
  /** The main shape comes first. It decides the type of a property that several shapes have. */
  readonly schemas: readonly string[];
  /** The shapes that clients send, and those that they get. A shape may be in both lists, or in neither. */
  readonly requests: readonly string[];
  readonly responses: readonly string[];
  /** The property that is the primary key. Without one, the key is chosen as for a single schema. */
  readonly key?: string;
  /** The schema of the `id` to add, where no shape has a key and other tables refer to the table by text. */
  readonly addedKey?: JsonSchema;
  /** The name in the database, from `x-tablename`. */
  readonly tableName?: string;
  /** The indexes that the document asks for outside `x-sequelize`, by the names of properties. */
  readonly indexes: readonly { readonly properties: readonly string[]; readonly unique: boolean }[];
}

/** One link between two tables. Its fields name properties, which any shape of the table may have. */
export interface RelationDesign {
  /** Under `belongsTo`, the table that holds the foreign key. */
  readonly from: string;
  readonly to: string;
  readonly kind: 'belongsTo' | 'belongsToMany';
  /**
   * Under `belongsTo`, a property of `from`. If no shape has it, it is the name of a new column, and if it is absent,
   * the column is named after `property` or `to`. Under `belongsToMany`, the join table's key to `from`.
   */
  readonly foreignKey?: string;
  /** The join table's key to `to`. */
  readonly otherKey?: string;
  /** The property of `to` that the foreign key refers to, where that is not the primary key. */
  readonly targetKey?: string;
  /** The join table: one of the design's tables, or the name for a new one. */
  readonly through?: string;
  /** The name of a new join table in the database, from `x-secondary`. */
  readonly throughTable?: string;
  /** The property of `from` that holds the row or rows of `to`. It becomes the association. */
  readonly property?: string;
  /** The property of `to` that holds the row or rows of `from`. It becomes the association back. */
  readonly inverse?: string;
  /** Whether a row of `to` has at most one row of `from`, so that `inverse` is `hasOne`. */
  readonly isOneToOne?: boolean;
  /** The property of `from` that lists only the keys of the linked rows, such as `tagIds`. */
  readonly keyList?: string;
  /** The same, of `to`. */
  readonly inverseKeyList?: string;
  readonly reason: string;
}

/** A schema that gets no table. */
export interface SkippedSchema {
  readonly schema: string;
  readonly reason: string;
}

/** A property that may be a link, and stays a plain column because the evidence is too weak. */
export interface DoubtfulLink {
  readonly from: string;
  readonly property: string;
  /** The table that it may refer to, if one stands out. */
  readonly to?: string;
  readonly reason: string;
}

/** All that a `TableStrategy` decides. */
export interface DatabaseDesign {
  readonly tables: readonly TableDesign[];
  readonly skipped: readonly SkippedSchema[];
  readonly relations: readonly RelationDesign[];
  readonly doubts: readonly DoubtfulLink[];
  /** Whether a `$ref` to a table that no relation accounts for is an association too. If not, it is a JSON column. */
  readonly associatesReferences: boolean;
}

/** A link between two tables, as a plan shows it. */
export interface PlannedRelation {
  readonly from: string;
  readonly to: string;
  readonly kind: 'belongsTo' | 'belongsToMany';
  /** The attribute of `from`, or of the join table, that holds the key. */
  readonly foreignKey: string;
  readonly reason: string;
}

/** The tables that a document gives, and why. */
export interface TablePlan {
  readonly tables: readonly { readonly name: string; readonly schemas: readonly string[] }[];
  readonly skipped: readonly SkippedSchema[];
  readonly relations: readonly PlannedRelation[];
  readonly doubts: readonly DoubtfulLink[];
}
