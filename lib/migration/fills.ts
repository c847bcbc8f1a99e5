import { isNullable } from '../description/model-description';
import { type ColumnDescription, type TableDescription, columnPath } from '../description/table-description';
import { SchemaError } from '../support/errors';
import type { Difference } from './difference/difference';
import type { Matching } from './difference/matching';
import { fillProblem } from './fill-check';
import { standInFor } from './stand-in';
import { PlaceFinder } from './tables/place-finder';
import type { Spelling } from './tables/spelling';

/** The SQL of the value that a column gets in existing rows where it has none. The key is the column afterwards. */
export type Fills = ReadonlyMap<ColumnDescription, string>;

/** A column for which existing rows may have no value. */
interface Gap {
  readonly table: TableDescription;
  readonly column: ColumnDescription;
  readonly isNew: boolean;
}

/** Whether the database gives a new column a value in the existing rows. */
export function fillsItself({ canonicalDefault, autoIncrement, attribute }: ColumnDescription): boolean {
  const inType = /\b(DEFAULT|AS|GENERATED|AUTO_INCREMENT|(SMALL|BIG)?SERIAL)\b/i.test(attribute.type.sql ?? '');
  return canonicalDefault !== undefined || autoIncrement !== undefined || inType;
}

function gapsOf({ kept }: Difference): Gap[] {
  return kept.flatMap(({ after: table, columns }) => [
    ...columns.added.map((column) => ({ table, column, isNew: true })),
    ...columns.kept
      .filter(({ before, after }) => isNullable(before.attribute) && !isNullable(after.attribute))
      .map(({ after }) => ({ table, column: after, isNew: false })),
  ]);
}

/** Chooses the values for existing rows, from the `fill` option and the models. */
export class FillChooser {
  private readonly given = new Map<ColumnDescription, unknown>();

  constructor(
    { before, after, columns }: Matching,
    fill: Readonly<Record<string, unknown>>,
    private readonly spelling: Spelling,
  ) {
    const [previous, current] = [new PlaceFinder(before), new PlaceFinder(after)];
    for (const [path, value] of Object.entries(fill)) {
      const column = current.find(path)?.column ?? previous.find(path)?.column;
      if (!column) throw current.unknown(path, 'current', `fill.${path}`);
      for (const side of [column, columns.before(column), columns.after(column)]) {
        if (side && value !== undefined) this.given.set(side, value);
      }
    }
  }

  /** Throws unless every column that needs a value has one. */
  forUp(difference: Difference): Fills {
    const { fills, unfilled } = this.choose(difference);
    const paths = unfilled.map(({ table, column }) => columnPath(table, column));
    if (paths[0] === undefined) return fills;
    const remedy = `Pass fill: { '${paths[0]}': value } (--fill ${paths[0]}=json)${paths[1] ? ', and so on' : ''}.`;
    throw new SchemaError('invalid-option', 'fill', `Existing rows need a value for ${paths.join(', ')}. ${remedy}`);
  }

  /** A dropped column comes back with a stand-in. Where a made-up value would be wrong, `down` fails instead. */
  forDown(difference: Difference): Fills {
    const { fills, unfilled } = this.choose(difference);
    for (const { table, column, isNew } of unfilled) {
      const value = isNew ? standInFor(table, column) : undefined;
      if (value !== undefined) fills.set(column, this.spelling.value(value, column.attribute));
    }
    return fills;
  }

  private choose(difference: Difference): { fills: Map<ColumnDescription, string>; unfilled: Gap[] } {
    const [fills, unfilled] = [new Map<ColumnDescription, string>(), [] as Gap[]];
    for (const gap of gapsOf(difference)) {
      const { table, column, isNew } = gap;
      const { attribute } = column;
      if (this.given.has(column)) {
        const problem = fillProblem(this.given.get(column), column.capacity);
        if (problem) throw new SchemaError('invalid-option', `fill.${columnPath(table, column)}`, problem);
        fills.set(column, this.spelling.value(this.given.get(column), attribute));
      } else if (isNew && fillsItself(column)) {
        continue;
      } else if (isNew && attribute.default?.kind === 'value' && attribute.default.value !== null) {
        // The table cannot hold this default, but the model states it.
        fills.set(column, this.spelling.value(attribute.default.value, attribute));
      } else if (!isNullable(attribute)) {
        unfilled.push(gap);
      }
    }
    return { fills, unfilled };
  }
}
