import { type AssociationDescription, type ModelDescription, keyHolder } from '../description/model-description';
import { checkSqlTexts } from '../extension/check-sql-texts';
import { modelsOf } from '../sequelize/instance';
import { tableNameOf } from '../sequelize/read-model';
import { fitTable } from '../strategies/types/fit-table';
import { NamePool } from '../support/name-pool';
import { unknownName } from '../support/suggest';
import type { BuildContext } from './build-context';
import type { BuiltModel } from './built-model';
import { followChanges } from './changes/follow-changes';
import { ModelChange } from './changes/model-change';
import { withIndexNames } from './columns/indexes';
import type { PendingModel } from './pending-model';
import { adviseOnPostgres } from './postgres-advice';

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
  const changes = models.map((model) => new ModelChange(model));
  const described = followChanges(changes, build);

  const enumTypes = new Set<string>();
  const tables = new Set([
    ...described.map(({ tableName }) => tableName),
    ...(instance && build.isPartial ? modelsOf(instance).map(tableNameOf) : []),
  ]);
  // Tables and indexes share their names in PostgreSQL and SQLite.
  const indexNames = new NamePool((name) => name.toLowerCase());
  for (const table of tables) indexNames.claim(table);
  const fitted = described.map((description, index) => {
    const { extension, isInferred, build: own } = models[index] as PendingModel;
    const isStored = extension?.attributes !== undefined;
    const named = isInferred && !isStored ? withIndexNames(description, indexNames, own) : description;
    const model = fitTable(named, own.database, isStored, enumTypes, own.warn);
    return isStored && build.isPartial ? withoutOutsideReferences(model, tables, own) : model;
  });
  const finished = settleAssociations(fitted, build);
  if (!build.settings.allowRawSql) checkSqlTexts(finished, build.database, build.warn, instance);
  adviseOnPostgres(finished, build);
  return finished.map((description, index) => {
    const { key, isAdded, builder } = models[index] as PendingModel;
    const { before } = changes[index] as ModelChange;
    return { key: isAdded ? undefined : key, builder, proposed: before, description, instance };
  });
}
