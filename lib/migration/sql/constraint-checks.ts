import { isNullable } from '../../description/model-description';
import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type IndexPart,
  type TableDescription,
  tableId,
  tableLabel,
} from '../../description/table-description';
import { type Difference, type Pair, type TableDifference, isRenamed } from '../difference/difference';
import { type Fills, fillsItself } from '../fills';
import { type Step, call } from '../steps';
import { FAIL_IF_FOUND } from './data-checks';
import type { SqlSpelling } from './sql-spelling';

const CONSTANT = /^(X?'([^'\\]|''|\\.?)*'|[-+\d.e]+|true|false)$/is;

/** A stored value as the new column will compare it. */
export type Convert = (value: string, column: Pair<ColumnDescription>, table: TableDifference) => string;

/** Checks the rows against the NOT NULL columns, unique keys and foreign keys that are new or get new values. */
export class ConstraintChecks {
  private readonly kept: ReadonlyMap<string, TableDifference>;
  private readonly created: ReadonlySet<string>;

  constructor(
    { kept, created }: Difference,
    private readonly fills: Fills,
    private readonly sql: SqlSpelling,
    private readonly convert: Convert,
  ) {
    this.kept = new Map(kept.map((table) => [tableId(table.after), table]));
    this.created = new Set(created.map(tableId));
  }

  of(table: TableDifference): Step[] {
    const { after, uniqueKeys, indexes, foreignKeys } = table;
    const asParts = (columns: readonly string[]): IndexPart[] => columns.map((column) => ({ column }));
    const unique = [
      { parts: asParts(after.primaryKey), isNew: !table.keepsPrimaryKey },
      ...after.uniqueKeys.map((key) => ({ parts: asParts(key.columns), isNew: uniqueKeys.added.includes(key) })),
      ...after.indexes
        .filter((index) => index.unique && !index.where)
        .map((index) => ({ parts: index.parts, isNew: indexes.added.includes(index) })),
    ];
    return [
      ...after.columns.flatMap((column) => this.nulls(table, column)),
      ...unique
        .filter(({ parts, isNew }) => isNew || parts.some(({ column }) => this.getsNewValues(table, column)))
        .flatMap(({ parts }) => this.duplicates(table, parts)),
      ...after.foreignKeys
        .filter((key) => foreignKeys.added.includes(key) || this.getsNewValues(table, key.column))
        .flatMap((key) => this.orphans(table, key)),
    ];
  }

  /** What a column will hold, in terms of the old row. Undefined where only the database can tell. */
  private valueOf(table: TableDifference, name: string | undefined, prefix = ''): string | undefined {
    const pair = table.columns.kept.find(({ after }) => after.name === name);
    if (pair) {
      const stored = this.convert(prefix + this.sql.quote(pair.before.name), pair, table);
      if (!this.fills.has(pair.after)) return stored;
      const fill = this.fillOf(table, pair.after);
      return fill && `COALESCE(${stored}, ${fill})`;
    }
    const added = table.columns.added.find((column) => column.name === name);
    if (!added) return undefined;
    if (this.fills.has(added)) return this.fillOf(table, added);
    const constant = added.attribute.default?.kind === 'value' ? added.default : undefined;
    return constant ?? (fillsItself(added) ? undefined : 'NULL');
  }

  /** SQL that names a column of the new table cannot be tried on the old one. */
  private fillOf({ columns }: TableDifference, column: ColumnDescription): string | undefined {
    const fill = this.fills.get(column) ?? '';
    const newNames = [...columns.added, ...columns.kept.filter(isRenamed).map(({ after }) => after)];
    return !CONSTANT.test(fill) && newNames.some(({ name }) => fill.includes(name)) ? undefined : fill;
  }

  private getsNewValues(table: TableDifference, name: string | undefined): boolean {
    const pair = table.columns.kept.find(({ after }) => after.name === name);
    return pair !== undefined && this.valueOf(table, name) !== this.sql.quote(pair.before.name);
  }

  private fail(table: TableDescription, rest: string, problem: string): Step[] {
    return [call(FAIL_IF_FOUND, `SELECT 1 FROM ${this.sql.table(table)}${rest}`, problem)];
  }

  private nulls(table: TableDifference, column: ColumnDescription): Step[] {
    const [{ before, after, columns }, fill] = [table, this.fills.get(column)];
    if (isNullable(column.attribute) || CONSTANT.test(fill ?? '')) return [];
    const problem = `${tableLabel(after)}.${column.name} becomes NOT NULL, and a row has no value for it.`;
    if (fill !== undefined) {
      const value = this.valueOf(table, column.name);
      return value === undefined ? [] : this.fail(before, ` WHERE (${value}) IS NULL`, problem);
    }
    if (columns.added.includes(column)) return fillsItself(column) ? [] : this.fail(before, '', problem);
    const earlier = columns.kept.find((pair) => pair.after === column)?.before;
    if (!earlier || !isNullable(earlier.attribute)) return [];
    return this.fail(before, ` WHERE ${this.sql.quote(earlier.name)} IS NULL`, problem);
  }

  private duplicates(table: TableDifference, parts: readonly IndexPart[]): Step[] {
    const values = parts.map(({ column }) => this.valueOf(table, column));
    if (values.length === 0 || values.some((value) => value === undefined || value === 'NULL')) return [];
    const keys = parts.map((_, index) => `key${index + 1}`);
    const selected = parts.map(({ length }, index) => {
      const value = values[index] as string;
      return `${length === undefined ? value : `LEFT(${value}, ${length})`} AS key${index + 1}`;
    });
    const query =
      `SELECT 1 FROM (SELECT ${selected.join(', ')} FROM ${this.sql.table(table.before)}) AS later` +
      ` WHERE ${keys.map((key) => `${key} IS NOT NULL`).join(' AND ')} GROUP BY ${keys.join(', ')} HAVING COUNT(*) > 1`;
    const names = parts.map(({ column }) => column).join(', ');
    return [
      call(FAIL_IF_FOUND, query, `${tableLabel(table.after)} (${names}) must be unique, and two rows are alike.`),
    ];
  }

  private orphans(table: TableDifference, { column, target, targetColumn }: ForeignKeyDescription): Step[] {
    const value = this.valueOf(table, column, 'child.');
    const parent = this.kept.get(tableId(target));
    const key = parent ? this.valueOf(parent, targetColumn, 'parent.') : `parent.${this.sql.quote(targetColumn)}`;
    if (value === undefined || value === 'NULL' || key === undefined) return [];
    const match = `SELECT 1 FROM ${this.sql.table(parent?.before ?? target)} AS parent WHERE ${key} = ${value}`;
    return this.fail(
      table.before,
      ` AS child WHERE ${value} IS NOT NULL${this.created.has(tableId(target)) ? '' : ` AND NOT EXISTS (${match})`}`,
      `${tableLabel(table.after)}.${column} has a value that is not in ${tableLabel(target)}.${targetColumn}.`,
    );
  }
}
