import { type AttributeDescription, type ModelDescription, keyHolder } from '../../description/model-description';
import type { InstanceInternals } from '../../sequelize/internals';
import { indexAttributes } from './attribute-index';

/** A foreign key's model, and what the key refers to. */
export interface KeyTarget {
  readonly holder: ModelDescription;
  readonly parent: ModelDescription;
  readonly key: AttributeDescription;
}

export function tableId(table: string, schema: string | undefined): string {
  return JSON.stringify([schema ?? '', table]);
}

/** What each foreign key among some models refers to, whether a constraint or only an association says so. */
export function keyTargets(
  models: readonly ModelDescription[],
  instance: InstanceInternals | undefined,
): Map<AttributeDescription, KeyTarget> {
  const indexes = models.map((model) => indexAttributes(model, instance));
  const byName = new Map(indexes.map((index) => [index.model.name, index]));
  const byTable = new Map(indexes.map((index) => [tableId(index.model.tableName, index.model.options.schema), index]));
  const targets = new Map<AttributeDescription, KeyTarget>();
  const add = (from: string, name: string, to: string, keyName: string | undefined): void => {
    const [holder, parent] = [byName.get(from), byName.get(to)];
    const foreignKey = holder?.named(name);
    const key = keyName === undefined ? parent?.soleKey : parent?.named(keyName);
    if (holder && parent && foreignKey && key) {
      targets.set(foreignKey, { holder: holder.model, parent: parent.model, key });
    }
  };

  for (const { name, associations } of models) {
    for (const association of associations) {
      const { kind, target, foreignKey, otherKey, sourceKey, targetKey } = association;
      const holder = keyHolder(name, association);
      if (kind === 'belongsTo') add(holder, foreignKey, target, targetKey);
      else add(holder, foreignKey, name, sourceKey);
      if (otherKey !== undefined) add(holder, otherKey, target, targetKey);
    }
  }
  for (const holder of models) {
    for (const { name, references } of holder.attributes) {
      const parent = references && byTable.get(tableId(references.table, references.schema));
      const key = parent?.atColumn(references?.key ?? 'id');
      if (parent && key) add(holder.name, name, parent.model.name, key.name);
    }
  }
  return targets;
}
