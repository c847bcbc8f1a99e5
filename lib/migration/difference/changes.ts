import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type TableDescription,
  columnPath,
  tableLabel,
} from '../../description/table-description';
import type { MigrationChange } from '../migration-options';
import { type Difference, type Pair, type TableDifference, isRenamed, isRetyped } from './difference';

function change(kind: MigrationChange['kind'], path: string, message: string): MigrationChange {
  return { kind, path, message };
}

function columnChanges(pair: Pair<ColumnDescription>): string[] {
  const { before, after } = pair;
  const sameWords = before.type === after.type;
  const [from, to] = [before, after].map((column) => (sameWords ? column.canonicalType : column.type));
  return [
    isRetyped(pair) && `from ${from} to ${to}`,
    before.notNull !== after.notNull && (after.notNull ? 'to NOT NULL' : 'to allow NULL'),
    before.canonicalDefault !== after.canonicalDefault && `to the default ${after.default ?? 'NULL'}`,
    before.autoIncrement !== after.autoIncrement && 'in its auto-increment',
    before.comment !== after.comment && 'in its comment',
  ].filter((text) => text !== false);
}

function columnsOf({ before, after, columns }: TableDifference): MigrationChange[] {
  const table = tableLabel(after);
  return [
    ...columns.dropped.map((column) =>
      change('drop-column', columnPath(before, column), `Drop the column ${table}.${column.name}`),
    ),
    ...columns.kept.flatMap((pair) => {
      const [path, { name }, parts] = [columnPath(after, pair.after), pair.after, columnChanges(pair)];
      return [
        isRenamed(pair) && change('rename-column', path, `Rename the column ${table}.${pair.before.name} to ${name}`),
        parts.length > 0 && change('change-column', path, `Change the column ${table}.${name} ${parts.join(', and ')}`),
      ].filter((entry) => entry !== false);
    }),
    ...columns.added.map((column) =>
      change('add-column', columnPath(after, column), `Add the column ${table}.${column.name}`),
    ),
  ];
}

function keysOf(difference: TableDifference, direction: 'dropped' | 'added'): MigrationChange[] {
  const { after, keepsPrimaryKey, uniqueKeys, foreignKeys, indexes } = difference;
  const [verb, kind, { primaryKey }] =
    direction === 'added' ? (['Add', 'add', after] as const) : (['Drop', 'drop', difference.before] as const);
  const on = (columns: readonly string[]): string => `on ${tableLabel(after)} (${columns.join(', ')})`;
  const foreign = ({ column, target }: ForeignKeyDescription): string =>
    `foreign key ${on([column])} to ${tableLabel(target)}`;
  const keys = [
    ...(keepsPrimaryKey || primaryKey.length === 0 ? [] : [`primary key ${on(primaryKey)}`]),
    ...uniqueKeys[direction].map(({ columns }) => `unique key ${on(columns)}`),
    ...foreignKeys[direction].map(foreign),
  ];
  return [
    ...keys.map((key) => change(`${kind}-key`, after.model.name, `${verb} the ${key}`)),
    ...indexes[direction].map(({ name }) => change(`${kind}-index`, after.model.name, `${verb} the index ${name}`)),
  ];
}

export function changedOptions({ before, after }: Pair<TableDescription>): (keyof TableDescription['options'])[] {
  const names = ['comment', 'engine', 'charset', 'collate', 'rowFormat'] as const;
  return names.filter((name) => before.options[name] !== after.options[name]);
}

function changesOfTable(difference: TableDifference): MigrationChange[] {
  const { before, after } = difference;
  const [path, table] = [after.model.name, tableLabel(after)];
  return [
    ...(isRenamed(difference)
      ? [change('rename-table', path, `Rename the table ${tableLabel(before)} to ${table}`)]
      : []),
    ...changedOptions(difference).map((name) =>
      change('change-table', path, `Change the ${name} of the table ${table}`),
    ),
    ...keysOf(difference, 'dropped'),
    ...columnsOf(difference),
    ...keysOf(difference, 'added'),
  ];
}

/** A difference in words. */
export function listChanges({ created, kept, dropped }: Difference): MigrationChange[] {
  return [
    ...created.map((table) => change('create-table', table.model.name, `Create the table ${tableLabel(table)}`)),
    ...kept.flatMap(changesOfTable),
    ...dropped.map((table) => change('drop-table', table.model.name, `Drop the table ${tableLabel(table)}`)),
  ];
}
