import { type TableName, tableId } from '../../description/table-description';
import { type Pair, isRenamed } from './difference';

/** Short, so that no database cuts it, and unlike any name of a model. */
export function temporaryName(purpose: string, number = 0): string {
  return `__${purpose}_${number}`;
}

/** SQLite and MySQL take names that differ in case for the same. */
function foldedId(name: TableName): string {
  return tableId(name).toLowerCase();
}

/**
 * Splits renames into two rounds, so that each new name is free: what has a name that another needs first moves to a
 * temporary one. `things` are all that share a set of names, whether they are renamed or not.
 */
export function renameRounds<T extends Pair<TableName>>(
  things: readonly T[],
  purpose = 'renamed',
): (T & Pair<TableName>)[][] {
  const renames = things.filter(isRenamed);
  const wanted = new Set(renames.map(({ after }) => foldedId(after)));
  const held = new Set(things.map(({ before }) => foldedId(before)));
  const isInTheWay = ({ before, after }: T): boolean => {
    // A thing enters another schema under its old name, and is renamed there.
    const onEntry = foldedId({ schema: after.schema, name: before.name });
    const entersFirst = before.schema !== after.schema && before.name !== after.name;
    return wanted.has(foldedId(before)) || (entersFirst && (wanted.has(onEntry) || held.has(onEntry)));
  };
  const aside = new Map(
    renames
      .filter(isInTheWay)
      .map((rename, number) => [rename, { schema: rename.before.schema, name: temporaryName(purpose, number) }]),
  );
  return [
    [...aside].map(([rename, after]) => ({ ...rename, after })),
    renames.map((rename) => ({ ...rename, before: aside.get(rename) ?? rename.before })),
  ];
}

/** Things that are dropped last, each with the name that it has until then: another if its own is needed. */
export function parkDropped<T extends TableName>(dropped: readonly T[], later: readonly TableName[]): Pair<T>[] {
  const taken = new Set(later.map(foldedId));
  return dropped.map((before, number) => ({
    before,
    after: taken.has(foldedId(before)) ? { ...before, name: temporaryName('dropped', number) } : before,
  }));
}
