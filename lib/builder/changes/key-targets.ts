import { type AttributeDescription, type ModelDescription, keyHolder } from '../../description/model-description';
import type { InstanceInternals } from '../../sequelize/internals';
import { columnOf } from '../../sequelize/naming';

/** A foreign key's model, and what the key refers to. */
export interface KeyTarget {
  readonly holder: ModelDescription;
  readonly parent: ModelDescription;
  readonly key: AttributeDescription;
}

export function soleKeyOf({ attributes }: ModelDescription): AttributeDescription | undefined {
  const keys = attributes.filter(({ primaryKey }) => primaryKey);
  return keys.length === 1 ? keys[0] : undefined;
}

export function tableId(table: string, schema: string | undefined): string {
  return JSON.stringify([schema ?? '', table]);
}

/** What each foreign key among some models refers to, whether a constraint or only an association says so. */
export function keyTargets(
  models: readonly ModelDescription[],
  instance: InstanceInternals | undefined,
): Map<AttributeDescription, KeyTarget> {
  const indexed = new Map(
    models.map((model) => {
      const attributes = new Map(model.attributes.map((attribute) => [attribute.name, attribute]));
      return [model.name, { model, attributes, key: soleKeyOf(model) }];
    }),
  );
  const byTable = new Map(models.map((model) => [tableId(model.tableName, model.options.schema), model]));
  const targets = new Map<AttributeDescription, KeyTarget>();
  const add = (from: string, name: string, to: string, keyName: string | undefined): void => {
    const [holder, parent] = [indexed.get(from), indexed.get(to)];
    const foreignKey = holder?.attributes.get(name);
    const key = keyName === undefined ? parent?.key : parent?.attributes.get(keyName);
    if (holder && parent && foreignKey && key)
      targets.set(foreignKey, { holder: holder.model, parent: parent.model, key });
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
      const key = parent?.attributes.find((other) => columnOf(other, parent, instance) === (references?.key ?? 'id'));
      if (parent && key) add(holder.name, name, parent.name, key.name);
    }
  }
  return targets;
}
