import type { ColumnDescription, TableDescription } from '../../description/table-description';
import { isEmpty } from '../../support/objects';
import { type Difference, type Pair, type TableDifference } from '../difference/difference';
import { remakeIndexes } from '../difference/remake';
import { parkDropped, renameRounds } from '../difference/rename-order';
import type { Fills } from '../fills';
import {
  createAddedIndexes,
  createIndex,
  createTableLines,
  nullAndDefault,
  primaryKey,
  references,
  renameColumns,
  words,
} from '../sql/clauses';
import { ConstraintChecks } from '../sql/constraint-checks';
import { checkTypes } from '../sql/data-checks';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, call, run } from '../steps';
import { convert, misfit } from './conversions';
import { REBUILD } from './helpers';

/** Whether the definitions differ. The labels of an ENUM are not part of one. */
function hasNewDefinition({ before, after }: Pair<ColumnDescription>): boolean {
  const fields = ['notNull', 'canonicalDefault', 'autoIncrement'] as const;
  return (
    before.type.toUpperCase() !== after.type.toUpperCase() || fields.some((field) => before[field] !== after[field])
  );
}

const parkedColumns = ({ after, columns }: TableDifference): Pair<ColumnDescription>[] =>
  parkDropped(columns.dropped, after.columns);

/** Writes a difference for SQLite. It runs in one transaction, without foreign keys, which would delete rows. */
export class SqliteSteps {
  constructor(
    private readonly sql: SqlSpelling,
    private readonly fills: Fills,
  ) {}

  write(given: Difference): Step[] {
    const { sql } = this;
    const difference = { ...given, kept: given.kept.map(remakeIndexes) };
    const { created, dropped, kept } = difference;
    const checks = new ConstraintChecks(given, this.fills, sql, convert);
    return [
      ...given.kept.flatMap((table) => checkTypes(table, (value, column) => misfit(value, column, sql), sql)),
      ...given.kept.flatMap((table) => checks.of(table)),
      ...dropped.map((table) => run(`DROP TABLE ${sql.table(table)}`)),
      ...kept.flatMap(({ indexes }) => indexes.dropped.map(({ name }) => run(`DROP INDEX ${sql.quote(name)}`))),
      // A rename changes the keys of other tables too, so all renames come before the first table is rebuilt.
      ...renameRounds(kept)
        .flat()
        .map(({ before, after }) => run(`ALTER TABLE ${sql.table(before)} RENAME TO ${sql.table(after)}`)),
      ...kept.flatMap((table) => renameColumns(table.after, [...parkedColumns(table), ...table.columns.kept], sql)),
      ...kept.flatMap((table) => (this.needsRebuild(table) ? [this.rebuild(table)] : this.alter(table))),
      ...createAddedIndexes(difference, sql),
      ...created.flatMap((table) => [
        run(...this.createTable(table)),
        ...table.indexes.map((index) => createIndex(table, index, sql)),
      ]),
    ];
  }

  private definition(table: TableDescription, column: ColumnDescription): string {
    const { name, type, autoIncrement } = column;
    const key = table.foreignKeys.find((candidate) => candidate.column === name);
    return words(
      this.sql.quote(name),
      type,
      nullAndDefault(column),
      table.primaryKey.length === 1 && table.primaryKey[0] === name && 'PRIMARY KEY',
      autoIncrement && 'AUTOINCREMENT',
      key && references(key, this.sql),
    );
  }

  private createTable(table: TableDescription): string[] {
    const { sql } = this;
    return createTableLines(sql.table(table), [
      ...table.columns.map((column) => this.definition(table, column)),
      ...table.uniqueKeys.map(({ columns }) => `UNIQUE ${sql.list(columns)}`),
      ...(table.primaryKey.length > 1 ? primaryKey(table, sql) : []),
    ]);
  }

  /** ALTER TABLE can add a column that has a constant default or none, and drop one that is in no key. */
  private needsRebuild({ columns, uniqueKeys, foreignKeys, keepsPrimaryKey }: TableDifference): boolean {
    const isSimple = (column: ColumnDescription): boolean =>
      column.attribute.type.sql === undefined &&
      column.attribute.default?.kind !== 'opaque' &&
      (!column.notNull || column.canonicalDefault !== undefined) &&
      !this.fills.has(column);
    return (
      !keepsPrimaryKey ||
      uniqueKeys.dropped.length + uniqueKeys.added.length + foreignKeys.dropped.length > 0 ||
      foreignKeys.added.some((key) => !columns.added.some(({ name }) => name === key.column)) ||
      columns.kept.some((pair) => hasNewDefinition(pair) || this.fills.has(pair.after)) ||
      !columns.added.every(isSimple)
    );
  }

  private alter(table: TableDifference): Step[] {
    const clauses = [
      ...table.columns.added.map((column) => `ADD COLUMN ${this.definition(table.after, column)}`),
      ...parkedColumns(table).map(({ after }) => `DROP COLUMN ${this.sql.quote(after.name)}`),
    ];
    return clauses.map((clause) => run(`ALTER TABLE ${this.sql.table(table.after)} ${clause}`));
  }

  private rebuild(table: TableDifference): Step {
    const { after, columns } = table;
    const values = Object.fromEntries([
      ...columns.kept.flatMap((pair) => {
        const [stored, fill] = [this.sql.quote(pair.after.name), this.fills.get(pair.after)];
        const value = fill === undefined ? convert(stored, pair) : `COALESCE(${convert(stored, pair)}, ${fill})`;
        return value === stored ? [] : [[pair.after.name, value] as const];
      }),
      ...columns.added.flatMap((column) =>
        this.fills.has(column) ? [[column.name, this.fills.get(column)] as const] : [],
      ),
    ]);
    const drop = parkedColumns(table).map((column) => column.after.name);
    return call(REBUILD, after.name, {
      create: this.createTable(after),
      values: isEmpty(values) ? undefined : values,
      drop: drop.length === 0 ? undefined : drop,
      mayDropChecks: table.before.columns.some(({ type }) => /\bCHECK\b/i.test(type)) || undefined,
    });
  }
}
