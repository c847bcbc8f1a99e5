import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type TableDescription,
  type TableIndexDescription,
  type UniqueKeyDescription,
  columnNamed,
  tableId,
} from '../../description/table-description';
import { postOrder } from '../../support/graph';
import { getOrAdd } from '../../support/objects';
import type { Matching } from './matching';

export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}

export interface Split<T> {
  readonly dropped: readonly T[];
  readonly added: readonly T[];
  readonly kept: readonly Pair<T>[];
}

/** What differs in a table that stays. A key or an index that changes is dropped and added. */
export interface TableDifference extends Pair<TableDescription> {
  readonly columns: Split<ColumnDescription>;
  readonly keepsPrimaryKey: boolean;
  readonly uniqueKeys: Split<UniqueKeyDescription>;
  readonly indexes: Split<TableIndexDescription>;
  readonly foreignKeys: Split<ForeignKeyDescription>;
}

export interface Difference {
  /** Each comes after the tables that it refers to, as far as cycles allow. */
  readonly created: readonly TableDescription[];
  /** Each comes before the tables that it refers to, as far as cycles allow. */
  readonly dropped: readonly TableDescription[];
  readonly kept: readonly TableDifference[];
}

/** The name that a column has afterwards, or null if it is dropped. */
type Renamer = (column: string) => string | null;

const unchanged: Renamer = (column) => column;

/** Splits by a text for each thing, which is the same before and after if the thing stays as it is. */
function split<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: (thing: T, isBefore: boolean) => unknown,
): Split<T> {
  const waiting = new Map<string, T[]>();
  for (const thing of after) getOrAdd(waiting, JSON.stringify(keyOf(thing, false)), (): T[] => []).push(thing);
  const [dropped, kept] = [[] as T[], [] as Pair<T>[]];
  for (const thing of before) {
    const partner = waiting.get(JSON.stringify(keyOf(thing, true)))?.shift();
    if (partner) kept.push({ before: thing, after: partner });
    else dropped.push(thing);
  }
  return { dropped, added: [...waiting.values()].flat(), kept };
}

function parentsFirst(tables: readonly TableDescription[]): TableDescription[] {
  const byId = new Map(tables.map((table) => [tableId(table), table]));
  return postOrder(tables, ({ foreignKeys }) => foreignKeys.flatMap(({ target }) => byId.get(tableId(target)) ?? []));
}

class Comparison {
  private readonly earlier: ReadonlyMap<string, TableDescription>;

  constructor(private readonly matching: Matching) {
    this.earlier = new Map(matching.before.map((table) => [tableId(table), table]));
  }

  compare(before: TableDescription, after: TableDescription): TableDifference {
    const { columns } = this.matching;
    const renamed = this.renamer(before);
    const namer = (isBefore: boolean): Renamer => (isBefore ? renamed : unchanged);
    return {
      before,
      after,
      columns: {
        dropped: before.columns.filter((column) => !columns.after(column)),
        added: after.columns.filter((column) => !columns.before(column)),
        kept: after.columns.flatMap((column) => {
          const earlier = columns.before(column);
          return earlier ? [{ before: earlier, after: column }] : [];
        }),
      },
      keepsPrimaryKey: JSON.stringify(before.primaryKey.map(renamed)) === JSON.stringify(after.primaryKey),
      uniqueKeys: split(before.uniqueKeys, after.uniqueKeys, (key, isBefore) => [
        key.name,
        key.columns.map(namer(isBefore)),
      ]),
      indexes: split(before.indexes, after.indexes, (index, isBefore) => ({
        ...index,
        parts: index.parts.map((part) => ({ ...part, column: part.column && namer(isBefore)(part.column) })),
      })),
      foreignKeys: split(before.foreignKeys, after.foreignKeys, (key, isBefore) => ({
        ...key,
        column: namer(isBefore)(key.column),
        target: tableId(key.target),
        ...(isBefore && this.laterTarget(key)),
      })),
    };
  }

  private renamer(table: TableDescription): Renamer {
    return (name) => {
      const column = columnNamed(table, name);
      return column ? (this.matching.columns.after(column)?.name ?? null) : name;
    };
  }

  /** Where a key leads afterwards. A table that is not among the models stays as it is. */
  private laterTarget({ target, targetColumn }: ForeignKeyDescription): object | undefined {
    const table = this.earlier.get(tableId(target));
    if (!table) return undefined;
    const later = this.matching.tables.after(table);
    return { target: later ? tableId(later) : null, targetColumn: this.renamer(table)(targetColumn) };
  }
}

export function differenceOf(matching: Matching): Difference {
  const { before, after, tables } = matching;
  const comparison = new Comparison(matching);
  return {
    created: parentsFirst(after.filter((table) => !tables.before(table))),
    dropped: parentsFirst(before.filter((table) => !tables.after(table))).reverse(),
    kept: after.flatMap((table) => {
      const earlier = tables.before(table);
      return earlier ? [comparison.compare(earlier, table)] : [];
    }),
  };
}

export function isRetyped({ before, after }: Pair<ColumnDescription>): boolean {
  return before.canonicalType !== after.canonicalType;
}

export function isRenamed({ before, after }: Pair<{ readonly name: string; readonly schema?: string }>): boolean {
  return tableId(before) !== tableId(after);
}

/** Whether anything but the name of a column changes. */
export function isRedefined(pair: Pair<ColumnDescription>): boolean {
  const fields = ['notNull', 'canonicalDefault', 'autoIncrement', 'comment'] as const;
  return isRetyped(pair) || fields.some((field) => pair.before[field] !== pair.after[field]);
}
