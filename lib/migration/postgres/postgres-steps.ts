import type { ForeignKeyDescription, TableDescription } from '../../description/table-description';
import { type Difference, type TableDifference, isRetyped } from '../difference/difference';
import { losesIndexOn, planForeignKeys, remakeIndexes } from '../difference/remake';
import type { Fills } from '../fills';
import {
  addForeignKey,
  createAddedIndexes,
  createIndex,
  createSchemas,
  createTableLines,
  foreignKey,
  inlineKeys,
  primaryKey,
} from '../sql/clauses';
import { checkTypes } from '../sql/data-checks';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, alterTable, call, run } from '../steps';
import { PostgresColumns } from './columns';
import { misfit } from './conversions';
import { DROP_KEY } from './helpers';
import { stopNumbering } from './numbering';
import { renameAll } from './renames';

/** Writes a difference for PostgreSQL. It all runs in one transaction, so what goes away can go first. */
export class PostgresSteps {
  constructor(
    private readonly sql: SqlSpelling,
    private readonly fills: Fills,
  ) {}

  write(given: Difference): Step[] {
    const { sql } = this;
    const { difference, first, last } = planForeignKeys(
      { ...given, kept: given.kept.map(remakeIndexes) },
      (table, column) => isRetyped(column) || losesIndexOn(table, column.before.name),
    );
    const { created, dropped, kept } = difference;
    const keysOf = inlineKeys(last);
    return [
      ...kept.flatMap((table) => this.check(table)),
      ...first.map(({ table, key }) => call(DROP_KEY, sql.table(table), 'FOREIGN KEY', [key.column])),
      ...dropped.flatMap((table) => this.dropTable(table)),
      ...kept.flatMap((table) => this.dropParts(table)),
      ...createSchemas(difference, sql),
      ...renameAll(difference, sql),
      ...kept.flatMap((table) => this.changeTable(table)),
      ...createAddedIndexes(difference, sql),
      ...created.flatMap((table) => this.createTable(table, keysOf(table))),
      ...last.flatMap((key) => addForeignKey(key, sql)),
    ];
  }

  /** The lock keeps other sessions from storing a value between the check and the cast. */
  private check(table: TableDifference): Step[] {
    const checks = checkTypes(table, (value, column) => misfit(value, column, this.sql), this.sql);
    return checks.length === 0 ? [] : [run(`LOCK TABLE ${this.sql.table(table.before)}`), ...checks];
  }

  private dropTable(table: TableDescription): Step[] {
    const columns = new PostgresColumns(table, this.sql);
    return [run(`DROP TABLE ${this.sql.table(table)}`), ...table.columns.flatMap((column) => columns.dropType(column))];
  }

  private dropParts({ before, columns, indexes, uniqueKeys, keepsPrimaryKey }: TableDifference): Step[] {
    const { sql } = this;
    const [table, writer] = [sql.table(before), new PostgresColumns(before, sql)];
    const dropsPrimaryKey = !keepsPrimaryKey && before.primaryKey.length > 0;
    return [
      ...indexes.dropped.map(({ name }) => run(`DROP INDEX ${sql.table({ schema: before.schema, name })}`)),
      ...uniqueKeys.dropped.map((key) => call(DROP_KEY, table, 'UNIQUE', key.columns)),
      ...(dropsPrimaryKey ? [call(DROP_KEY, table, 'PRIMARY KEY', before.primaryKey)] : []),
      ...alterTable(
        table,
        columns.dropped.map(({ name }) => `DROP COLUMN ${sql.quote(name)}`),
      ),
      ...columns.dropped.flatMap((column) => writer.dropType(column)),
      // This comes before any rename, which may need the sequence's name.
      ...columns.kept.flatMap((pair) => (pair.after.autoIncrement ? [] : stopNumbering(before, pair.before, sql))),
    ];
  }

  private changeTable(difference: TableDifference): Step[] {
    const { sql, fills } = this;
    const { before, after, columns, uniqueKeys, keepsPrimaryKey } = difference;
    const writer = new PostgresColumns(after, sql);
    const keys = [
      ...(keepsPrimaryKey ? [] : primaryKey(after, sql)),
      ...uniqueKeys.added.map((key) => `UNIQUE ${sql.list(key.columns)}`),
    ];
    // A table cannot be altered while the checks of an UPDATE are still to come.
    const defers =
      before.foreignKeys.some((key) => key.deferrable) && after.columns.some((column) => fills.has(column));
    return [
      ...(defers ? [run('SET CONSTRAINTS ALL IMMEDIATE')] : []),
      ...columns.kept.flatMap((column) => writer.change(column, difference, fills)),
      ...columns.added.flatMap((column) => writer.add(column, fills)),
      ...alterTable(
        sql.table(after),
        keys.map((key) => `ADD ${key}`),
      ),
      ...this.comment(after, before.options.comment),
    ];
  }

  private createTable(table: TableDescription, foreignKeys: readonly ForeignKeyDescription[]): Step[] {
    const { sql } = this;
    const writer = new PostgresColumns(table, sql);
    const definitions = [
      ...table.columns.map((column) => writer.definition(column)),
      ...primaryKey(table, sql),
      ...table.uniqueKeys.map((key) => `UNIQUE ${sql.list(key.columns)}`),
      ...foreignKeys.map((key) => foreignKey(key, sql)),
    ];
    return [
      ...table.columns.flatMap((column) => writer.createType(column)),
      run(...createTableLines(sql.table(table), definitions)),
      ...this.comment(table),
      ...table.columns.flatMap((column) => writer.comment(column)),
      ...table.indexes.map((index) => createIndex(table, index, sql)),
    ];
  }

  private comment(table: TableDescription, earlier?: string): Step[] {
    const { comment } = table.options;
    return comment === earlier ? [] : [run(`COMMENT ON TABLE ${this.sql.table(table)} IS ${this.sql.value(comment)}`)];
  }
}
