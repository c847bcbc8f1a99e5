import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type TableDescription,
  type TableIndexDescription,
  keyId,
  tableId,
} from '../../description/table-description';
import { type Difference, type Pair, type Split, type TableDifference, isRenamed, isRetyped } from './difference';

// Some keys and indexes are the same afterwards, but stand in the way of another change. They are dropped and made again.

export interface ForeignKeyOfTable {
  readonly table: TableDescription;
  readonly key: ForeignKeyDescription;
}

/** Tells whether a foreign key must be gone while the column at one of its ends changes. */
export type BlocksKey = (table: TableDifference, column: Pair<ColumnDescription>) => boolean;

export function remake<T>(split: Split<T>, isInTheWay: (before: T) => boolean): Split<T> {
  const remade = split.kept.filter(({ before }) => isInTheWay(before));
  return {
    dropped: [...split.dropped, ...remade.map(({ before }) => before)],
    added: [...split.added, ...remade.map(({ after }) => after)],
    kept: split.kept.filter((pair) => !remade.includes(pair)),
  };
}

function hasSqlAbout({ where = '', parts }: TableIndexDescription, column: string): boolean {
  return [where, ...parts.map(({ expression = '' }) => expression)].some((sql) =>
    sql.toLowerCase().includes(column.toLowerCase()),
  );
}

/** Remakes the indexes whose SQL names a column that changes, and the twins of a unique key that is dropped. */
export function remakeIndexes(table: TableDifference): TableDifference {
  const changing = [
    ...table.columns.dropped,
    ...table.columns.kept.filter((pair) => isRetyped(pair) || isRenamed(pair)).map(({ before }) => before),
  ];
  // A unique key is found by its columns, which also finds any other over the same columns.
  const dropped = new Set(table.uniqueKeys.dropped.map(({ columns }) => keyId(columns)));
  return {
    ...table,
    uniqueKeys: remake(table.uniqueKeys, ({ columns }) => dropped.has(keyId(columns))),
    indexes: remake(
      table.indexes,
      (index) =>
        changing.some(({ name }) => hasSqlAbout(index, name)) ||
        (index.unique && dropped.has(keyId(index.parts.map(({ column }) => column)))),
    ),
  };
}

/** Whether a key or an index is dropped that starts with a column. A foreign key may depend on it. */
export function losesIndexOn(table: TableDifference, column: string): boolean {
  return (
    (!table.keepsPrimaryKey && table.before.primaryKey[0] === column) ||
    table.uniqueKeys.dropped.some(({ columns }) => columns[0] === column) ||
    table.indexes.dropped.some(({ parts }) => parts[0]?.column === column)
  );
}

/** The foreign keys that refer to a table further on in a list. These close its cycles. */
function keysToLaterTables(tables: readonly TableDescription[]): ForeignKeyOfTable[] {
  const positions = new Map(tables.map((table, position) => [tableId(table), position]));
  return tables.flatMap((table, position) =>
    table.foreignKeys.flatMap((key) => ((positions.get(tableId(key.target)) ?? 0) > position ? [{ table, key }] : [])),
  );
}

export interface ForeignKeyPlan {
  /** The difference, with the keys that are made again as dropped and added. */
  readonly difference: Difference;
  /** The keys to drop before all other steps, by their old names. */
  readonly first: readonly ForeignKeyOfTable[];
  /** The keys to add after all other steps. The other keys of a new table are part of its definition. */
  readonly last: readonly ForeignKeyOfTable[];
}

/** Decides which foreign keys get steps of their own, for a database that checks them at every step. */
export function planForeignKeys(given: Difference, blocks: BlocksKey = () => false): ForeignKeyPlan {
  const byId = new Map(given.kept.map((table) => [tableId(table.before), table]));
  const isBlocked = (table: TableDifference | undefined, name: string): boolean => {
    const column = table?.columns.kept.find(({ before }) => before.name === name);
    return table !== undefined && (!column || blocks(table, column));
  };
  const isTargetBlocked = (key: ForeignKeyDescription): boolean =>
    isBlocked(byId.get(tableId(key.target)), key.targetColumn);
  const kept = given.kept.map((table) => ({
    ...table,
    foreignKeys: remake(table.foreignKeys, (key) => isBlocked(table, key.column) || isTargetBlocked(key)),
  }));
  const keysOf = (table: TableDescription, keys: readonly ForeignKeyDescription[]): ForeignKeyOfTable[] =>
    keys.map((key) => ({ table, key }));
  return {
    difference: { ...given, kept },
    first: [
      ...kept.flatMap(({ before, foreignKeys }) => keysOf(before, foreignKeys.dropped)),
      ...given.dropped.flatMap((table) => keysOf(table, table.foreignKeys.filter(isTargetBlocked))),
      ...keysToLaterTables(given.dropped.toReversed()),
    ],
    last: [
      ...keysToLaterTables(given.created),
      ...kept.flatMap(({ after, foreignKeys }) => keysOf(after, foreignKeys.added)),
    ],
  };
}
