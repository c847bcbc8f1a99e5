import { type TableName, tableId } from '../../description/table-description';
import type { Pair } from './difference';

/** Short, so that no database cuts it, and unlike any name of a model. */
export function temporaryName(number: number): string {
  return `__renamed_${number}`;
}

/** SQLite and MySQL take names that differ in case for the same. */
export function foldedId(name: TableName): string {
  return tableId(name).toLowerCase();
}

/** Orders renames so that each new name is free. What has a name that another needs first moves to a temporary one. */
export function orderRenames<T extends Pair<TableName>>(renames: readonly T[]): (T & Pair<TableName>)[] {
  const wanted = new Set(renames.map(({ after }) => foldedId(after)));
  const aside = new Map(
    renames
      .filter(({ before }) => wanted.has(foldedId(before)))
      .map((rename, number) => [rename, { schema: rename.before.schema, name: temporaryName(number) }]),
  );
  return [
    ...[...aside].map(([rename, after]) => ({ ...rename, after })),
    ...renames.map((rename) => ({ ...rename, before: aside.get(rename) ?? rename.before })),
  ];
}
