import type { AttributeDescription } from '../../description/model-description';
import type { TableName } from '../../description/table-description';
import type { DataTypeDescription } from '../../types/data-type';

/** Which options of an index a database has. */
export type IndexSupport = Readonly<
  Partial<Record<'collate' | 'operator' | 'length' | 'type' | 'using' | 'parser' | 'where', unknown>>
>;

/** Writes the parts of a model as one database's text. */
export interface Spelling {
  readonly indexSupport: IndexSupport;
  /** A name as the database stores it. */
  storedName(name: string): string;
  tableName(name: string, schema?: string, delimiter?: string): TableName;
  type(type: DataTypeDescription): string;
  canonicalType(type: string): string;
  /** A value for an attribute's column, or an SQL expression. */
  value(value: unknown, attribute?: AttributeDescription): string;
  /** A `where` option. */
  condition(where: unknown): string;
}
