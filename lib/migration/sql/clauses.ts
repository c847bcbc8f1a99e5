import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type IndexPart,
  type TableDescription,
  type TableIndexDescription,
} from '../../description/table-description';
import type { Difference, Pair } from '../difference/difference';
import type { ForeignKeyOfTable } from '../difference/remake';
import { renameRounds } from '../difference/rename-order';
import { type Step, alterTable, listLines, run } from '../steps';
import type { SqlSpelling } from './sql-spelling';

// The SQL that PostgreSQL, MySQL and SQLite have in common.

/** Joins the parts of a statement that are there. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function nullAndDefault({ notNull, default: value }: ColumnDescription): string {
  return words(notNull && 'NOT NULL', value && `DEFAULT ${value}`);
}

export function references(key: ForeignKeyDescription, sql: SqlSpelling): string {
  const { target, targetColumn, onDelete, onUpdate, deferrable } = key;
  return words(
    `REFERENCES ${sql.table(target)} ${sql.list([targetColumn])}`,
    onDelete && `ON DELETE ${onDelete}`,
    onUpdate && `ON UPDATE ${onUpdate}`,
    deferrable && `DEFERRABLE ${deferrable.replace('_', ' ')}`,
  );
}

export function foreignKey(key: ForeignKeyDescription, sql: SqlSpelling): string {
  return `FOREIGN KEY ${sql.list([key.column])} ${references(key, sql)}`;
}

export function primaryKey({ primaryKey: columns }: TableDescription, sql: SqlSpelling): string[] {
  return columns.length === 0 ? [] : [`PRIMARY KEY ${sql.list(columns)}`];
}

export function createTableLines(table: string, definitions: readonly string[], options = ''): string[] {
  return [`CREATE TABLE ${table} (`, ...listLines(definitions), words(')', options)];
}

export function addForeignKey({ table, key }: ForeignKeyOfTable, sql: SqlSpelling): Step[] {
  return alterTable(sql.table(table), [`ADD ${foreignKey(key, sql)}`]);
}

function indexPart({ column = '', expression, collate, operator, length, order }: IndexPart, sql: SqlSpelling): string {
  const name = length === undefined ? sql.quote(column) : `${sql.quote(column)}(${length})`;
  return expression ?? words(name, collate && `COLLATE ${sql.quote(collate)}`, operator, order);
}

export function createIndex(table: TableDescription, index: TableIndexDescription, sql: SqlSpelling): Step {
  const { name, unique, type, parts, parser, where } = index;
  const using = index.using && `USING ${index.using}`;
  const on = `ON ${sql.table(table)}`;
  return run(
    words(
      'CREATE',
      unique && 'UNIQUE',
      type,
      `INDEX ${sql.quote(name)}`,
      // Sequelize has 1 for a database that wants USING before the table, and 2 for after it.
      ...(sql.indexSupport.using === 1 ? [using, on] : [on, using]),
      `(${parts.map((part) => indexPart(part, sql)).join(', ')})`,
      parser && `WITH PARSER ${parser}`,
      where && `WHERE ${where}`,
    ),
  );
}

export function createAddedIndexes({ kept }: Difference, sql: SqlSpelling): Step[] {
  return kept.flatMap(({ after, indexes }) => indexes.added.map((index) => createIndex(after, index, sql)));
}

/** The schemas that get their first table. */
export function newSchemas({ created, kept, dropped }: Difference): string[] {
  const existing = new Set([...dropped, ...kept.map(({ before }) => before)].map(({ schema }) => schema));
  const wanted = new Set([...created, ...kept.map(({ after }) => after)].flatMap(({ schema }) => schema ?? []));
  return [...wanted].filter((name) => !existing.has(name));
}

/** No schema is ever dropped, as it may hold more than the models know. */
export function createSchemas(difference: Difference, sql: SqlSpelling): Step[] {
  return newSchemas(difference).map((name) => run(`CREATE SCHEMA IF NOT EXISTS ${sql.quote(name)}`));
}

export function renameColumns(
  table: TableDescription,
  columns: readonly Pair<ColumnDescription>[],
  sql: SqlSpelling,
): Step[] {
  return renameRounds(columns)
    .flat()
    .map(({ before, after }) =>
      run(`ALTER TABLE ${sql.table(table)} RENAME COLUMN ${sql.quote(before.name)} TO ${sql.quote(after.name)}`),
    );
}

/** `stamps` names the columns that an UPDATE would set to the current time, unless it sets them itself. */
export function fillColumn(
  table: TableDescription,
  column: ColumnDescription,
  value: string,
  sql: SqlSpelling,
  stamps: readonly string[] = [],
): Step {
  const name = sql.quote(column.name);
  const kept = stamps.map((stamp) => sql.quote(stamp)).map((stamp) => (stamp === name ? '' : `, ${stamp} = ${stamp}`));
  return run(`UPDATE ${sql.table(table)} SET ${name} = ${value}${kept.join('')} WHERE ${name} IS NULL`);
}

/** Finds the foreign keys that are part of a new table's definition: all but those in `last`. */
export function inlineKeys(last: readonly ForeignKeyOfTable[]): (table: TableDescription) => ForeignKeyDescription[] {
  const later = new Set(last.map(({ key }) => key));
  return ({ foreignKeys }) => foreignKeys.filter((key) => !later.has(key));
}
