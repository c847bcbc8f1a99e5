import type { ColumnDescription, TableDescription, TableName } from '../../description/table-description';
import { truncateBytes } from '../../support/text';

// The names that `sync()` and PostgreSQL derive from those of a table and its columns.

export const NAME_BYTES = 63;

/** Such as `Users_email_key`. PostgreSQL shortens the longer part until the whole fits. */
export function derivedName(table: TableDescription, columns: readonly string[], suffix: string): TableName {
  const joined = columns.join('_');
  const room = NAME_BYTES - suffix.length - (joined ? 2 : 1);
  let [tableBytes, columnBytes] = [Buffer.byteLength(table.name), Buffer.byteLength(joined)];
  while (tableBytes + columnBytes > room) {
    if (tableBytes > columnBytes) tableBytes--;
    else columnBytes--;
  }
  const parts = [truncateBytes(table.name, tableBytes), truncateBytes(joined, columnBytes), suffix];
  return { schema: table.schema, name: parts.filter(Boolean).join('_') };
}

/** The labels of an ENUM column, or of an array of ENUM, for which Sequelize makes a type. */
export function labelsOf({ capacity, attribute }: ColumnDescription): readonly string[] | undefined {
  const value = capacity.kind === 'array' ? capacity.element : capacity;
  return value.kind === 'enum' && attribute.type.sql === undefined ? value.labels : undefined;
}

export function enumName(table: TableDescription, column: ColumnDescription): TableName {
  return { schema: table.schema, name: truncateBytes(`enum_${table.name}_${column.name}`, NAME_BYTES) };
}
