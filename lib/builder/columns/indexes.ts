import type { IndexDescription, ModelDescription } from '../../description/model-description';
import { safeIdentifier } from '../../strategies/types/identifiers';
import type { NamePool } from '../../support/name-pool';
import type { BuildContext } from '../build-context';
import { type PendingColumn, type PendingModel, columnNameIn, keysOf } from '../pending-model';

/** Adds the indexes that each design asks for and, where it was inferred, one for each foreign key that has none. */
export function addIndexes(models: readonly PendingModel[], foreignKeys: ReadonlySet<PendingColumn>): void {
  for (const model of models) {
    const { columns, indexes, associations } = model;
    const columnFor = (key: string): string[] => {
      const foreignKey = associations.find(
        ({ name, propertyName = name, kind }) => propertyName === key && kind === 'belongsTo',
      )?.foreignKey;
      const column = columns.find(({ property, attribute }) => property?.key === key || attribute.name === foreignKey);
      return column ? [columnNameIn(model, column.attribute)] : [];
    };
    for (const { properties, unique } of model.table?.indexes ?? []) {
      const fields = properties.flatMap(columnFor);
      if (fields.length === properties.length) indexes.push(unique ? { fields, unique } : { fields });
    }
    if (!model.isInferred || model.extension?.attributes) continue;

    const leading = new Set(indexes.flatMap(({ fields, where }) => (where ? [] : fields.slice(0, 1))));
    const [firstKey] = keysOf(model);
    for (const column of columns) {
      const { attribute } = column;
      if (!foreignKeys.has(column) && !attribute.references) continue;
      const field = columnNameIn(model, attribute);
      const isIndexed =
        column === firstKey || attribute.unique === true || leading.has(field) || leading.has(attribute.name);
      if (!isIndexed) indexes.push({ fields: [field] });
    }
  }
}

/** Names the indexes for which Sequelize would choose a name that is too long, or that is among those `taken`. */
export function withIndexNames(model: ModelDescription, taken: NamePool, build: BuildContext): ModelDescription {
  const indexes = model.indexes.map((index): IndexDescription => {
    const { name, fields } = index;
    if (name !== undefined || !fields.every((field) => typeof field === 'string')) return index;
    const usual = build.sequelize.Utils.underscore([model.tableName, ...fields].join('_'));
    const safe = taken.claim(safeIdentifier(usual, true));
    return safe === usual ? index : { ...index, name: safe };
  });
  return { ...model, indexes };
}
