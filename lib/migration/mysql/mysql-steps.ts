import type { ColumnDescription, ForeignKeyDescription, TableDescription } from '../../description/table-description';
import { withoutUndefined } from '../../support/objects';
import { type Difference, type Pair, type TableDifference, isRenamed, isRetyped } from '../difference/difference';
import { type ForeignKeyOfTable, losesIndexOn, planForeignKeys, remake, remakeIndexes } from '../difference/remake';
import { parkDropped, renameRounds } from '../difference/rename-order';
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
  words,
} from '../sql/clauses';
import { ConstraintChecks } from '../sql/constraint-checks';
import { checkTypes } from '../sql/data-checks';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, alterTable, call, run } from '../steps';
import { MysqlColumns, definition, tableOptions, uniqueKey } from './columns';
import { comparedAs, misfit } from './conversions';
import { DROP_FOREIGN_KEY, DROP_UNIQUE_KEY } from './helpers';

/** Whether a declared key or index can serve a foreign key on a column. If none can, MySQL adds an index. */
function hasIndexOn({ primaryKey: key, uniqueKeys, indexes }: TableDescription, column: string): boolean {
  return (
    key[0] === column ||
    uniqueKeys.some(({ columns }) => columns[0] === column) ||
    indexes.some(({ parts: [part], type }) => part?.column === column && part.length === undefined && !type)
  );
}

function blocksKey(table: TableDifference, column: Pair<ColumnDescription>): boolean {
  const { before, after } = column;
  return (
    isRetyped(column) ||
    isRenamed(column) ||
    before.notNull !== after.notNull ||
    before.autoIncrement !== after.autoIncrement ||
    table.before.options.engine !== table.after.options.engine ||
    losesIndexOn(table, before.name) ||
    hasIndexOn(table.before, before.name) !== hasIndexOn(table.after, after.name)
  );
}

/** A unique key without a name is named after its column, so it is made again when that is renamed. */
function remakeKeys(table: TableDifference): TableDifference {
  const renamed = new Set(table.columns.kept.filter(isRenamed).map(({ before }) => before.name));
  const uniqueKeys = remake(table.uniqueKeys, ({ name, columns }) => !name && renamed.has(columns[0] ?? ''));
  return remakeIndexes({ ...table, uniqueKeys });
}

/** Writes a difference for MySQL, which cannot roll it back: the rows are checked first, and data is dropped last. */
export class MysqlSteps {
  constructor(
    private readonly sql: SqlSpelling,
    private readonly fills: Fills,
  ) {}

  write(given: Difference): Step[] {
    const { sql, fills } = this;
    const { difference, first, last } = planForeignKeys({ ...given, kept: given.kept.map(remakeKeys) }, blocksKey);
    const { created, dropped, kept } = difference;
    const [keysOf, checks] = [inlineKeys(last), new ConstraintChecks(given, fills, sql, comparedAs)];
    const columns = kept.map((table) => new MysqlColumns(table, fills, sql));
    const doomed = parkDropped(dropped, [...created, ...kept.map(({ after }) => after)]);
    return [
      ...given.kept.flatMap((table) => checkTypes(table, (value, column) => misfit(value, column, table, sql), sql)),
      ...given.kept.flatMap((table) => checks.of(table)),
      ...first.map((key) => this.dropForeignKey(key)),
      ...kept.flatMap((table) => this.dropIndexes(table)),
      ...createSchemas(difference, sql),
      ...renameRounds([...doomed, ...kept])
        .flat()
        .map(({ before, after }) => run(`RENAME TABLE ${sql.table(before)} TO ${sql.table(after)}`)),
      ...columns.flatMap((writer) => writer.change()),
      ...createAddedIndexes(difference, sql),
      ...created.flatMap((table) => this.createTable(table, keysOf(table))),
      ...last.flatMap((key) => addForeignKey(key, sql)),
      ...doomed.map(({ after }) => run(`DROP TABLE ${sql.table(after)}`)),
      ...columns.flatMap((writer) => writer.drop()),
    ];
  }

  private dropForeignKey({ table, key: { column } }: ForeignKeyOfTable): Step {
    const options = withoutUndefined({ schema: table.schema, withIndex: hasIndexOn(table, column) ? undefined : true });
    return call(DROP_FOREIGN_KEY, table.name, column, ...(Object.keys(options).length > 0 ? [options] : []));
  }

  private dropIndexes({ before, indexes, uniqueKeys }: TableDifference): Step[] {
    const { name, schema } = before;
    return [
      ...alterTable(
        this.sql.table(before),
        indexes.dropped.map((index) => `DROP INDEX ${this.sql.quote(index.name)}`),
      ),
      ...uniqueKeys.dropped.map(({ columns }) => call(DROP_UNIQUE_KEY, name, columns, ...(schema ? [{ schema }] : []))),
    ];
  }

  private createTable(table: TableDescription, foreignKeys: readonly ForeignKeyDescription[]): Step[] {
    const { sql } = this;
    const definitions = [
      ...table.columns.map((column) => definition(column, sql)),
      ...primaryKey(table, sql),
      ...table.uniqueKeys.map((key) => uniqueKey(key, sql)),
      ...foreignKeys.map((key) => foreignKey(key, sql)),
    ];
    const stated = Object.keys(withoutUndefined(table.options)) as (keyof TableDescription['options'])[];
    const { initialAutoIncrement: start } = table.model.options;
    const options = words(
      tableOptions(table.options, ['engine', ...stated], sql),
      !!start && `AUTO_INCREMENT=${start}`,
    );
    return [
      run(...createTableLines(sql.table(table), definitions, options)),
      ...table.indexes.map((index) => createIndex(table, index, sql)),
    ];
  }
}
