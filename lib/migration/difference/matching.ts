import { type ColumnDescription, type TableDescription, tableId } from '../../description/table-description';
import { SchemaError } from '../../support/errors';
import { unknownName } from '../../support/suggest';
import { PlaceFinder } from '../tables/place-finder';

/** Pairs the things of an earlier state with those that they become. Each thing is in one pair at most. */
export class Pairing<T> {
  constructor(
    private readonly forward = new Map<T, T>(),
    private readonly backward = new Map<T, T>(),
  ) {}

  after(before: T): T | undefined {
    return this.forward.get(before);
  }

  before(after: T): T | undefined {
    return this.backward.get(after);
  }

  /** Gives false, and adds nothing, if one of the two is in another pair. */
  add(before: T, after: T): boolean {
    if (this.forward.has(before) || this.backward.has(after)) return this.forward.get(before) === after;
    this.forward.set(before, after);
    this.backward.set(after, before);
    return true;
  }

  /** Pairs the things that are still single and have the same key. */
  addByKey(before: readonly T[], after: readonly T[], keyOf: (thing: T) => string): void {
    const byKey = new Map(after.map((thing) => [keyOf(thing), thing]));
    for (const thing of before) {
      const partner = byKey.get(keyOf(thing));
      if (partner) this.add(thing, partner);
    }
  }

  reversed(): Pairing<T> {
    return new Pairing(this.backward, this.forward);
  }
}

/** Two sets of tables, with the tables and columns that are the same in both. */
export interface Matching {
  readonly before: readonly TableDescription[];
  readonly after: readonly TableDescription[];
  readonly tables: Pairing<TableDescription>;
  readonly columns: Pairing<ColumnDescription>;
}

export function reversed({ before, after, tables, columns }: Matching): Matching {
  return { before: after, after: before, tables: tables.reversed(), columns: columns.reversed() };
}

function addRename<T>(pairing: Pairing<T>, before: T, after: T, option: string): void {
  if (pairing.add(before, after)) return;
  throw new SchemaError('invalid-option', option, 'Another entry has the same old or new name. Remove one of them.');
}

function findColumn(table: TableDescription, name: string, side: string, option: string): ColumnDescription {
  const column = table.columns.find(({ attribute }) => attribute.name === name);
  if (column) return column;
  const known = table.columns.map(({ attribute }) => attribute.name);
  throw unknownName(`${side} attribute`, name, known, option);
}

/**
 * Decides what stays. A rename that the user states comes first, then an equal name in the database, then an equal
 * name in the models, as when `tableName` or `field` changes. Nothing is paired because it looks alike.
 */
export function match(
  before: readonly TableDescription[],
  after: readonly TableDescription[],
  rename: Readonly<Record<string, string>> = {},
): Matching {
  const [tables, columns] = [new Pairing<TableDescription>(), new Pairing<ColumnDescription>()];
  const [previous, current] = [new PlaceFinder(before), new PlaceFinder(after)];
  const ofAttributes: [string, string][] = [];
  for (const [from, to] of Object.entries(rename)) {
    const [source, target] = [previous.find(from), current.find(to)];
    if (!source || source.column) ofAttributes.push([from, to]);
    else if (target && !target.column) addRename(tables, source.table, target.table, `rename.${from}`);
    else throw current.unknown(to, 'current', `rename.${from}`);
  }
  tables.addByKey(before, after, tableId);
  tables.addByKey(before, after, ({ model }) => model.name);

  for (const [from, to] of ofAttributes) {
    const option = `rename.${from}`;
    // The model of a renamed attribute may go by its old name or its new one.
    const [byOldName, byNewName] = [previous.find(from)?.table, current.tablesIn(from)[0]];
    const source = byOldName ?? (byNewName && tables.before(byNewName));
    if (!source) throw previous.unknown(from, 'previous', option);
    const attribute = from.slice((byOldName ?? byNewName ?? source).model.name.length + 1);
    const target = tables.after(source);
    if (!target) {
      throw new SchemaError('invalid-option', option, `${source.model.name} is not a current model. Rename it too.`);
    }
    const qualified = current.find(to);
    addRename(
      columns,
      findColumn(source, attribute, 'previous', option),
      (qualified?.table === target && qualified.column) || findColumn(target, to, 'current', option),
      option,
    );
  }
  for (const table of before) {
    const successors = tables.after(table)?.columns ?? [];
    columns.addByKey(table.columns, successors, ({ name }) => name);
    columns.addByKey(table.columns, successors, ({ attribute }) => attribute.name);
  }
  return { before, after, tables, columns };
}
