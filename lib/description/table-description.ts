import type { AttributeDescription, ModelDescription, ReferenceDescription } from './model-description';

// The table that `sync()` makes for a model in one dialect. Names are those that the database stores.

export interface TableName {
  readonly name: string;
  /** Absent for the default schema. */
  readonly schema?: string;
  /** What joins the two where a database has no schemas. It is only set while the database is not known. */
  readonly delimiter?: string;
}

/** The values that a column's type holds. An absent limit means that there is none. */
export type Capacity =
  | { readonly kind: 'text'; readonly characters?: number; readonly bytes?: number; readonly isPadded?: boolean }
  | { readonly kind: 'enum'; readonly labels: readonly string[] }
  | { readonly kind: 'integer'; readonly min: bigint; readonly max: bigint }
  | {
      readonly kind: 'decimal' | 'float';
      readonly digits?: { readonly precision: number; readonly scale: number };
      readonly isUnsigned: boolean;
      readonly isSinglePrecision: boolean;
    }
  | { readonly kind: 'timestamp' | 'time'; readonly fractionDigits: number }
  | { readonly kind: 'bytes'; readonly bytes?: number }
  | { readonly kind: 'array'; readonly element: Capacity }
  | { readonly kind: 'boolean' | 'date' | 'uuid' | 'json' | 'other' };

export type NumberCapacity = Capacity & { readonly kind: 'integer' | 'decimal' | 'float' };

export interface ColumnDescription {
  readonly name: string;
  readonly attribute: AttributeDescription;
  /** The type as SQL. An ENUM is `ENUM('a', 'b')`, also where the database needs a named type for it. */
  readonly type: string;
  /** The same text for every spelling of the type. */
  readonly canonicalType: string;
  readonly capacity: Capacity;
  readonly notNull: boolean;
  /** The default as SQL. A default that only Sequelize applies is not one. */
  readonly default?: string;
  /** The same text for every spelling of the default. `DEFAULT NULL` is no default. */
  readonly canonicalDefault?: string;
  readonly autoIncrement?: true | 'identity';
  readonly comment?: string;
}

export interface UniqueKeyDescription {
  readonly columns: readonly string[];
  /** Absent where the database chooses the name. */
  readonly name?: string;
}

export interface ForeignKeyDescription {
  readonly column: string;
  readonly target: TableName;
  readonly targetColumn: string;
  /** An action is absent where it is the database's default. */
  readonly onDelete?: string;
  readonly onUpdate?: string;
  readonly deferrable?: Exclude<ReferenceDescription['deferrable'], 'NOT'>;
}

/** A column or an SQL expression within an index. */
export interface IndexPart {
  readonly column?: string;
  readonly expression?: string;
  readonly collate?: string;
  readonly operator?: string;
  readonly length?: number;
  readonly order?: string;
}

export interface TableIndexDescription {
  readonly name: string;
  readonly parts: readonly IndexPart[];
  readonly unique: boolean;
  /** MySQL's FULLTEXT or SPATIAL. */
  readonly type?: string;
  readonly using?: string;
  readonly parser?: string;
  /** The condition of a partial index, as SQL. */
  readonly where?: string;
}

export interface TableOptions {
  readonly comment?: string;
  readonly engine?: string;
  readonly charset?: string;
  readonly collate?: string;
  readonly rowFormat?: string;
}

export interface TableDescription extends TableName {
  readonly model: ModelDescription;
  readonly columns: readonly ColumnDescription[];
  readonly primaryKey: readonly string[];
  readonly uniqueKeys: readonly UniqueKeyDescription[];
  readonly foreignKeys: readonly ForeignKeyDescription[];
  readonly indexes: readonly TableIndexDescription[];
  readonly options: TableOptions;
}

/** A text that is the same for one table, and differs between two. */
export function tableId({ schema = '', name }: TableName): string {
  return `${schema}\0${name}`;
}

/** The same for the columns of a key. */
export function keyId(columns: readonly (string | undefined)[]): string {
  return columns.join('\0');
}

export function tableLabel({ schema, name }: TableName): string {
  return schema === undefined ? name : `${schema}.${name}`;
}

/** The name of a column in options and messages: `Model.attribute`. */
export function columnPath({ model }: TableDescription, { attribute }: ColumnDescription): string {
  return `${model.name}.${attribute.name}`;
}

export function columnNamed({ columns }: TableDescription, name: string): ColumnDescription | undefined {
  return columns.find((column) => column.name === name);
}
