import type { ModelDescription } from '../description/model-description';
import { associationsInOrder } from '../sequelize/association-order';
import { modelsOf, packageOf } from '../sequelize/instance';
import type { InstanceInternals, ModelInternals } from '../sequelize/internals';
import { readAttribute } from '../sequelize/read-attribute';
import { tableNameOf } from '../sequelize/read-model';
import { liveSpelling, writeAttribute } from '../sequelize/write-attribute';
import { isKeyless, writeAssociation } from '../sequelize/write-model';
import { SchemaError, messageOf } from '../support/errors';
import { copyOptions, isRecord } from '../support/objects';
import type { Warn } from '../support/warnings';
import { type BuiltModel, askBuilder } from './built-model';
import { keyTargets } from './changes/key-targets';
import type { DynamicModel } from './model-builder';

/** The arguments of `sequelize.define`, from methods that a subclass may have overridden. */
function definitionOf(model: BuiltModel): { name: string; attributes: object; options: object; isKeyless: boolean } {
  const { description, instance } = model;
  const [given, options] = askBuilder(model, (builder) => [builder.getAttributes(), builder.getOptions()] as const);
  const hasKey = 'id' in given || Object.values(given).some((attribute) => isRecord(attribute) && attribute.primaryKey);
  const id = hasKey ? undefined : description.attributes.find(({ implicit }) => implicit);
  return {
    name: options.modelName ?? description.name,
    attributes: id ? { id: writeAttribute(id, liveSpelling(packageOf(instance))), ...given } : given,
    options: copyOptions(options),
    isKeyless: !hasKey && isKeyless(description),
  };
}

/** Has foreign keys follow what `getAttributes`, `getOptions` or the instance's defaults did to a table or its key. */
function followDefinedKeys(
  descriptions: readonly ModelDescription[],
  models: ReadonlyMap<string, ModelInternals>,
  instance: InstanceInternals,
): void {
  for (const [described, { holder, parent, key }] of keyTargets(descriptions, instance)) {
    const target = models.get(parent.name) as ModelInternals;
    const foreignKey = models.get(holder.name)?.rawAttributes[described.name];
    const keys = key.primaryKey && !target.rawAttributes[key.name] ? Object.values(target.rawAttributes) : [];
    const definedKey = keys.find(({ primaryKey }) => primaryKey) ?? target.rawAttributes[key.name];
    if (!foreignKey || !definedKey) continue;

    const { type, references } = readAttribute(described.name, foreignKey);
    if (type.key === described.type.key && readAttribute(key.name, definedKey).type.key !== key.type.key) {
      Object.assign(foreignKey, { type: definedKey.type, validate: undefined });
    }
    if (references && references.table === described.references?.table && references.key === described.references.key) {
      const [tableName, schema] = [tableNameOf(target), target.options.schema];
      Object.assign(foreignKey.references as object, {
        model: schema ? { tableName, schema } : tableName,
        key: definedKey.field,
      });
    }
  }
}

/**
 * Sequelize rebuilds all of a model's attributes for each association, which takes quadratic time. The foreign keys
 * are declared already, so nothing changes but on a join model, whose keys take the very types of those they refer to.
 */
function withoutRefreshing(models: readonly ModelInternals[], associate: () => void): void {
  for (const model of models) model.refreshAttributes = (): void => undefined;
  try {
    associate();
  } finally {
    for (const model of models) delete model.refreshAttributes;
  }
}

/** Defines and associates models, all or none. */
export function defineAll(built: readonly BuiltModel[], sequelize: InstanceInternals, warn: Warn): DynamicModel[] {
  const descriptions = built.map(({ description }) => description);
  const definitions = new Map(built.map((model) => [model.description.name, definitionOf(model)]));
  const names = new Set([...definitions.values()].map(({ name }) => name));
  const replaced = modelsOf(sequelize).filter(({ name }) => names.has(name));
  for (const { name } of replaced) {
    warn('replaced-model', name, 'The instance had a model of this name, which is replaced.');
  }

  const models = new Map<string, ModelInternals>();
  let culprit = '';
  try {
    for (const [name, definition] of definitions) {
      culprit = name;
      const model = sequelize.define(definition.name, definition.attributes, definition.options);
      if (definition.isKeyless) model.removeAttribute('id');
      models.set(name, model);
    }
    followDefinedKeys(descriptions, models, sequelize);
    const joins = new Set(descriptions.flatMap(({ associations }) => associations.map(({ through }) => through)));
    withoutRefreshing(
      [...models].flatMap(([name, model]) => (joins.has(name) ? [] : model)),
      () => {
        for (const [{ name }, association] of associationsInOrder(descriptions)) {
          culprit = `${name}.${association.name}`;
          const source = models.get(name) as unknown as Record<string, (target: unknown, options: object) => void>;
          const options = writeAssociation(association, (through) => models.get(through));
          source[association.kind]?.(models.get(association.target), options);
        }
      },
    );
  } catch (cause) {
    for (const model of modelsOf(sequelize)) if (names.has(model.name)) sequelize.modelManager.removeModel(model);
    for (const model of replaced) sequelize.modelManager.addModel(model);
    const message = `Sequelize refused the definition: ${messageOf(cause)}. Check its x-sequelize and the mixins. No model was defined.`;
    throw new SchemaError('invalid-model', culprit, message, { cause });
  }
  return [...models.values()] as unknown as DynamicModel[];
}
