import { type ColumnDescription, type TableDescription, columnPath } from '../../description/table-description';
import type { SchemaError } from '../../support/errors';
import { unknownName } from '../../support/suggest';

export interface Place {
  readonly table: TableDescription;
  /** Absent where the place is the table itself. */
  readonly column?: ColumnDescription;
}

/** Finds what the options of a migration name: a `Model`, or a `Model.attribute`. */
export class PlaceFinder {
  private readonly byModel: ReadonlyMap<string, TableDescription>;

  constructor(private readonly tables: readonly TableDescription[]) {
    this.byModel = new Map(tables.map((table) => [table.model.name, table]));
  }

  find(path: string): Place | undefined {
    const table = this.byModel.get(path);
    if (table) return { table };
    return this.tablesIn(path).flatMap((holder) => {
      const column = holder.columns.find((candidate) => columnPath(holder, candidate) === path);
      return column ? [{ table: holder, column }] : [];
    })[0];
  }

  /** The tables whose models a path starts with. A model's name may have dots too. */
  tablesIn(path: string): TableDescription[] {
    return [...path.matchAll(/\./g)].flatMap(({ index }) => this.byModel.get(path.slice(0, index)) ?? []);
  }

  /** The error for a path that names nothing. `side` says among which models it was sought. */
  unknown(path: string, side: string, option: string): SchemaError {
    const [holder] = this.tablesIn(path);
    if (!holder && !path.includes('.')) return unknownName(`${side} model`, path, this.byModel.keys(), option);
    const paths = (holder ? [holder] : this.tables).flatMap((table) =>
      table.columns.map((column) => columnPath(table, column)),
    );
    return unknownName(`${side} attribute`, path, paths, option);
  }
}
