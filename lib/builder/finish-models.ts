import { type AssociationDescription, type ModelDescription, keyHolder } from '../description/model-description';
import { modelsOf } from '../sequelize/instance';
import { tableNameOf } from '../sequelize/read-model';
import { fitTable } from '../strategies/types/fit-table';
import { unknownName } from '../support/suggest';
import type { BuildContext } from './build-context';
import { type BuiltModel, askBuilder } from './built-model';
import { followChanges } from './changes/follow-changes';
import { ModelChange } from './changes/model-change';
import { type PendingModel, toModelDescription } from './pending-model';

/** Of a part of a document, drops the constraints on tables that are neither in it nor on the instance. */
function withoutOutsideReferences(
  model: ModelDescription,
  tables: ReadonlySet<string>,
  build: BuildContext,
): ModelDescription {
  const attributes = model.attributes.map((attribute) => {
    if (!attribute.references || tables.has(attribute.references.table)) return attribute;
    build.warn(
      'unconstrained-key',
      `${model.name}.${attribute.name}`,
      `The table ${attribute.references.table} is not among the models, so the key has no constraint.`,
    );
    return { ...attribute, references: undefined };
  });
  return { ...model, attributes };
}

/** Keeps the associations whose models are all there, and has none of them add a constraint of its own. */
function settleAssociations(models: readonly ModelDescription[], build: BuildContext): ModelDescription[] {
  const attributes = new Map(
    models.map((model) => [model.name, new Map(model.attributes.map((attribute) => [attribute.name, attribute]))]),
  );
  const settle = (model: ModelDescription, association: AssociationDescription): AssociationDescription[] => {
    const path = `${model.name}.${association.name}`;
    const holder = attributes.get(keyHolder(model.name, association));
    if (!holder || !attributes.has(association.target)) {
      build.warn(
        'dropped-association',
        path,
        `${holder ? association.target : keyHolder(model.name, association)} is not among the models, so the association is left out.`,
      );
      return [];
    }
    const keys = [association.foreignKey, ...(association.otherKey === undefined ? [] : [association.otherKey])];
    const missing = keys.find((key) => !holder.has(key));
    if (missing !== undefined) throw unknownName('foreign key', missing, holder.keys(), path);
    return [
      { ...association, constraints: association.constraints && keys.every((key) => holder.get(key)?.references) },
    ];
  };
  return models.map((model) => ({
    ...model,
    associations: model.associations.flatMap((association) => settle(model, association)),
  }));
}

/** Lets each builder change its model, and then makes the models agree with each other and suit the database. */
export function finishModels(models: readonly PendingModel[], build: BuildContext): BuiltModel[] {
  const { instance } = build;
  const changes = models.map(
    (model) =>
      new ModelChange(toModelDescription(model), build, (proposed) =>
        askBuilder({ builder: model.builder, proposed, description: proposed, instance }, (builder) =>
          // It is protected so that subclasses, and not applications, call it.
          builder['describeModel'](),
        ),
      ),
  );
  const described = followChanges(changes, build);

  const enumTypes = new Set<string>();
  const tables = new Set([
    ...described.map(({ tableName }) => tableName),
    ...(instance && build.isPartial ? modelsOf(instance).map(tableNameOf) : []),
  ]);
  const fitted = described.map((description, index) => {
    const { extension, build: own } = models[index] as PendingModel;
    const isStored = extension?.attributes !== undefined;
    const model = fitTable(description, own.database, isStored, enumTypes, own.warn);
    return isStored && build.isPartial ? withoutOutsideReferences(model, tables, own) : model;
  });
  return settleAssociations(fitted, build).map((description, index) => {
    const { key, isAdded, builder } = models[index] as PendingModel;
    const { before } = changes[index] as ModelChange;
    return { key: isAdded ? undefined : key, builder, proposed: before, description, instance };
  });
}
