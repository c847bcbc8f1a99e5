import type { TableDescription, TableName } from '../../description/table-description';
import type { Difference, Pair, TableDifference } from '../difference/difference';
import { renameRounds } from '../difference/rename-order';
import { renameColumns } from '../sql/clauses';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Helper, type Step, call, run } from '../steps';
import { ON_SEQUENCE, RENAME_KEY } from './helpers';
import { derivedName, enumName, labelsOf } from './names';

/** A sequence or a key. It is found through its table, and moves to another schema with it. */
interface Owned extends Pair<TableName> {
  readonly table: Pair<TableDescription>;
  readonly helper: Helper;
  /** The helper's arguments after the table. */
  readonly argumentsFor: (newName: string) => unknown[];
}

function move(kind: 'TABLE' | 'TYPE', things: readonly Pair<TableName>[], sql: SqlSpelling): Step[] {
  return renameRounds(things)
    .flat()
    .flatMap(({ before, after }) => {
      const moved = { ...before, schema: after.schema };
      return [
        before.schema !== after.schema && `${sql.table(before)} SET SCHEMA ${sql.quote(after.schema ?? 'public')}`,
        before.name !== after.name && `${sql.table(moved)} RENAME TO ${sql.quote(after.name)}`,
      ].flatMap((rest) => (rest ? run(`ALTER ${kind} ${rest}`) : []));
    });
}

function ownedBy(table: TableDifference): Owned[] {
  const { columns, uniqueKeys, foreignKeys } = table;
  const names = ({ before, after }: Pair<readonly string[]>, suffix: string): Pair<TableName> => ({
    before: derivedName(table.before, before, suffix),
    after: derivedName(table.after, after, suffix),
  });
  const key = (kind: string, keyColumns: Pair<readonly string[]>, suffix: string, found = keyColumns.after): Owned => ({
    ...names(keyColumns, suffix),
    table,
    helper: RENAME_KEY,
    argumentsFor: (newName) => [kind, found, newName],
  });
  const { primaryKey } = table.after;
  return [
    ...columns.kept
      .filter(({ before, after }) => before.autoIncrement && after.autoIncrement)
      .map(({ before, after }) => ({
        ...names({ before: [before.name], after: [after.name] }, 'seq'),
        table,
        helper: ON_SEQUENCE,
        argumentsFor: (newName: string) => [after.name, 'ALTER', `RENAME TO ${newName}`],
      })),
    ...(table.keepsPrimaryKey && primaryKey[0]
      ? [key('PRIMARY KEY', { before: [], after: [] }, 'pkey', primaryKey)]
      : []),
    ...uniqueKeys.kept.map(({ before, after }) =>
      key('UNIQUE', { before: before.columns, after: after.columns }, 'key'),
    ),
    ...foreignKeys.kept.map(({ before, after }) =>
      key('FOREIGN KEY', { before: [before.column], after: [after.column] }, 'fkey'),
    ),
  ];
}

/** Renames columns and tables, and all that is named after them, so that the names are those of `sync()`. */
export function renameAll({ kept }: Difference, sql: SqlSpelling): Step[] {
  const types = kept.flatMap((table) =>
    table.columns.kept
      .filter(({ before }) => labelsOf(before))
      .map(({ before, after }) => ({ before: enumName(table.before, before), after: enumName(table.after, after) })),
  );
  const [aside = [], final = []] = renameRounds(kept.flatMap(ownedBy), 'owned');
  const renameOwned = (things: readonly Owned[], side: 'before' | 'after'): Step[] =>
    things
      .filter(({ before, after }) => before.name !== after.name)
      .map(({ helper, table, argumentsFor, after }) =>
        call(helper, sql.table(table[side]), ...argumentsFor(sql.quote(after.name))),
      );
  return [
    ...kept.flatMap((table) => renameColumns(table.before, table.columns.kept, sql)),
    ...renameOwned(aside, 'before'),
    ...move('TABLE', kept, sql),
    ...move('TYPE', types, sql),
    ...renameOwned(final, 'after'),
  ];
}
