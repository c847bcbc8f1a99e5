import type { TableName } from '../../description/table-description';
import { type Difference, type Pair, type TableDifference, isRenamed } from '../difference/difference';
import { orderRenames } from '../difference/rename-order';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, call, run } from '../steps';
import { ON_SEQUENCE, RENAME_KEY } from './helpers';
import { derivedName, enumName, labelsOf } from './names';

/** A sequence or a key, which is found through its table. */
interface OwnedRename extends Pair<TableName> {
  readonly write: (name: string) => Step;
}

function move(kind: 'TABLE' | 'TYPE', renames: readonly Pair<TableName>[], sql: SqlSpelling): Step[] {
  return orderRenames(renames.filter(isRenamed)).flatMap(({ before, after }) => {
    const moved = { ...before, schema: after.schema };
    return [
      before.schema !== after.schema && `${sql.table(before)} SET SCHEMA ${sql.quote(after.schema ?? 'public')}`,
      before.name !== after.name && `${sql.table(moved)} RENAME TO ${sql.quote(after.name)}`,
    ].flatMap((rest) => (rest ? run(`ALTER ${kind} ${rest}`) : []));
  });
}

function ownedRenames(difference: TableDifference, sql: SqlSpelling): OwnedRename[] {
  const { before, after, columns, uniqueKeys, foreignKeys } = difference;
  const table = sql.table(after);
  const names = (earlier: readonly string[], later: readonly string[], suffix: string): Pair<TableName> => ({
    // These have moved to the table's new schema with it.
    before: { ...derivedName(before, earlier, suffix), schema: after.schema },
    after: derivedName(after, later, suffix),
  });
  const key = (kind: string, keyColumns: readonly string[], rename: Pair<TableName>): OwnedRename => ({
    ...rename,
    write: (name) => call(RENAME_KEY, table, kind, keyColumns, name),
  });
  const hasPrimaryKey = difference.keepsPrimaryKey && after.primaryKey.length > 0;
  return [
    ...columns.kept
      .filter((column) => column.before.autoIncrement && column.before.autoIncrement === column.after.autoIncrement)
      .map((column) => ({
        ...names([column.before.name], [column.after.name], 'seq'),
        write: (name: string) => call(ON_SEQUENCE, table, column.after.name, 'ALTER', `RENAME TO ${name}`),
      })),
    ...(hasPrimaryKey ? [key('PRIMARY KEY', after.primaryKey, names([], [], 'pkey'))] : []),
    ...uniqueKeys.kept.map((pair) =>
      key('UNIQUE', pair.after.columns, names(pair.before.columns, pair.after.columns, 'key')),
    ),
    ...foreignKeys.kept.map((pair) =>
      key('FOREIGN KEY', [pair.after.column], names([pair.before.column], [pair.after.column], 'fkey')),
    ),
  ].filter(isRenamed);
}

/** Renames tables and columns, and then all that is named after them, so that the names are those of `sync()`. */
export function renameAll({ kept }: Difference, sql: SqlSpelling): Step[] {
  const types = kept.flatMap((table) =>
    table.columns.kept
      .filter(({ before }) => labelsOf(before))
      .map(({ before, after }) => ({ before: enumName(table.before, before), after: enumName(table.after, after) })),
  );
  return [
    ...move('TABLE', kept, sql),
    ...kept.flatMap((table) =>
      orderRenames(table.columns.kept.filter(isRenamed)).map(({ before, after }) =>
        run(
          `ALTER TABLE ${sql.table(table.after)} RENAME COLUMN ${sql.quote(before.name)} TO ${sql.quote(after.name)}`,
        ),
      ),
    ),
    ...move('TYPE', types, sql),
    ...orderRenames(kept.flatMap((table) => ownedRenames(table, sql))).map(({ after, write }) =>
      write(sql.quote(after.name)),
    ),
  ];
}
