import type { ColumnDescription, TableOptions, UniqueKeyDescription } from '../../description/table-description';
import { changedOptions } from '../difference/changes';
import { type Pair, type TableDifference, isRedefined, isRenamed } from '../difference/difference';
import { parkDropped } from '../difference/rename-order';
import type { Fills } from '../fills';
import { fillColumn, nullAndDefault, primaryKey, words } from '../sql/clauses';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, alterTable, call } from '../steps';
import { isTextual } from '../tables/capacity';
import { ALTER_TO_DEFAULT_COLLATION } from './helpers';

export function definition(column: ColumnDescription, sql: SqlSpelling): string {
  const { name, type, autoIncrement, comment } = column;
  return words(
    sql.quote(name),
    type,
    nullAndDefault(column),
    autoIncrement && 'AUTO_INCREMENT',
    comment && `COMMENT ${sql.value(comment)}`,
  );
}

export function uniqueKey({ name, columns }: UniqueKeyDescription, sql: SqlSpelling): string {
  return words('UNIQUE', name && sql.quote(name), sql.list(columns));
}

/** The options of a table, or only some. An option that a table loses goes back to the default, but for the collation. */
export function tableOptions(options: TableOptions, names: readonly (keyof TableOptions)[], sql: SqlSpelling): string {
  const { engine = 'InnoDB', comment = '', charset, collate, rowFormat = 'DEFAULT' } = options;
  const hasCollation = names.includes('charset') || names.includes('collate');
  return words(
    names.includes('engine') && `ENGINE=${engine}`,
    names.includes('comment') && `COMMENT=${sql.value(comment)}`,
    hasCollation && charset && `CHARSET=${charset}`,
    hasCollation && collate && `COLLATE=${collate}`,
    names.includes('rowFormat') && `ROW_FORMAT=${rowFormat}`,
  );
}

/** Between ENUM and a type that is not text, MySQL would convert the label's position. It makes JSON of text only. */
function goesThroughText({ before, after }: Pair<ColumnDescription>): boolean {
  const sides = [before.capacity, after.capacity];
  if (after.capacity.kind === 'json') return before.capacity.kind !== 'json' && before.capacity.kind !== 'text';
  return sides.some(({ kind }) => kind === 'enum') && !sides.every(isTextual);
}

/** Writes the steps for the columns of one table, which has its final name by then. Each statement is all or nothing. */
export class MysqlColumns {
  private readonly name: string;
  /** The columns to drop, with the names that they have once the others are renamed. */
  private readonly doomed: Pair<ColumnDescription>[];

  constructor(
    private readonly table: TableDifference,
    private readonly fills: Fills,
    private readonly sql: SqlSpelling,
  ) {
    this.name = sql.table(table.after);
    this.doomed = parkDropped(table.columns.dropped, table.after.columns);
  }

  change(): Step[] {
    const { table, fills, sql } = this;
    const { after, columns, uniqueKeys, keepsPrimaryKey } = table;
    const renames = [...columns.kept, ...this.doomed]
      .filter(isRenamed)
      .map((pair) => `RENAME COLUMN ${sql.quote(pair.before.name)} TO ${sql.quote(pair.after.name)}`);
    const present = new Set(columns.kept.map((pair) => pair.after));
    const prepared = this.prepare(present);
    const options = tableOptions(after.options, changedOptions(table), sql);
    const clauses = [
      ...(keepsPrimaryKey || table.before.primaryKey.length === 0 ? [] : ['DROP PRIMARY KEY']),
      ...this.drops(true),
      ...[
        ...columns.kept.filter((pair) => isRedefined(pair) || fills.has(pair.after)).map((pair) => pair.after),
        ...columns.added.filter((column) => present.has(column)),
      ].map((column) => `MODIFY ${definition(column, sql)}`),
      ...columns.added.flatMap((column) => (present.has(column) ? [] : this.add(column, column, present))),
      ...(keepsPrimaryKey ? [] : primaryKey(after, sql)).map((key) => `ADD ${key}`),
      ...uniqueKeys.added.map((key) => `ADD ${uniqueKey(key, sql)}`),
      ...(options ? [options] : []),
    ];
    const [was, is] = [table.before, after].map((side) => side.options.charset ?? side.options.collate);
    const final =
      was && !is
        ? [call(ALTER_TO_DEFAULT_COLLATION, this.name, clauses, ...(after.schema ? [after.schema] : []))]
        : alterTable(this.name, clauses);
    return [...alterTable(this.name, renames), ...prepared, ...final];
  }

  /** Data is deleted last, when nothing else can fail any more. */
  drop(): Step[] {
    return alterTable(this.name, this.drops(false));
  }

  /** An AUTO_INCREMENT column cannot outlast its key. */
  private drops(autoIncrement: boolean): string[] {
    const columns = this.doomed.filter(({ after }) => Boolean(after.autoIncrement) === autoIncrement);
    return columns.map(({ after }) => `DROP COLUMN ${this.sql.quote(after.name)}`);
  }

  /** Adds a column at its place among those that are `present`, and then counts it among them. */
  private add(column: ColumnDescription, form: ColumnDescription, present: Set<ColumnDescription>): string {
    const { columns } = this.table.after;
    const previous = columns.slice(0, columns.indexOf(column)).findLast((other) => present.has(other));
    present.add(column);
    return `ADD ${definition(form, this.sql)} ${previous ? `AFTER ${this.sql.quote(previous.name)}` : 'FIRST'}`;
  }

  /** Brings the values into the form that the final definitions need. */
  private prepare(present: Set<ColumnDescription>): Step[] {
    const { table, fills, sql } = this;
    const { after, columns } = table;
    const bare = (column: ColumnDescription, notNull: boolean, type = column.type): ColumnDescription => ({
      ...column,
      type,
      notNull,
      default: undefined,
      autoIncrement: undefined,
    });
    const modify = (column: ColumnDescription): string => `MODIFY ${definition(column, sql)}`;
    const asText = columns.kept
      .filter(goesThroughText)
      .map((pair) => bare(pair.after, pair.before.notNull, 'VARCHAR(255)'));
    const retyped = columns.kept.filter((pair) => fills.has(pair.after) && pair.before.type !== pair.after.type);
    const added = columns.added.filter((column) => fills.has(column));
    const stamps = [...columns.kept, ...this.doomed]
      .filter(({ before }) => /\bON UPDATE\b/i.test(words(before.type, before.default)))
      .map((pair) => pair.after.name);
    return [
      ...alterTable(this.name, asText.map(modify)),
      ...alterTable(this.name, [
        ...retyped.map((pair) => modify(bare(pair.after, false))),
        ...added.map((column) => this.add(column, bare(column, false), present)),
      ]),
      ...after.columns.flatMap((column) => {
        const value = fills.get(column);
        return value === undefined ? [] : fillColumn(after, column, value, sql, stamps);
      }),
    ];
  }
}
