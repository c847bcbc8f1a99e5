import { type AssociationDescription, type ModelDescription, keyHolder } from '../description/model-description';
import { EXTENSION } from '../extension/format';
import { modelsOf } from '../sequelize/instance';
import { tableNameOf } from '../sequelize/read-model';
import { fitTable } from '../strategies/types/fit-table';
import { SchemaError } from '../support/errors';
import { unknownName } from '../support/suggest';
import { Associator } from './associations';
import type { Build } from './build';
import type { Candidates } from './candidates';
import type { Draft } from './draft';
import { draftModel } from './draft-model';
import { findLinks } from './links';
import { ModelNames } from './names';

/** A model, and the name of its schema. A join model that the builder added has none. */
export interface BuiltModel {
  readonly key?: string;
  readonly description: ModelDescription;
}

function draftAll(candidates: Candidates, names: ModelNames, build: Build): Draft[] {
  for (const { extension, path } of candidates) {
    if (names.reserve(extension?.modelName, extension?.tableName)) continue;
    throw new SchemaError(
      'name-clash',
      `${path}/${EXTENSION}/modelName`,
      'Another schema names its model so too. Rename one of them.',
    );
  }
  const guessed = names
    .claimModels(candidates.filter(({ extension }) => extension?.modelName === undefined).map(({ key }) => key))
    .reverse();
  return candidates.map((candidate) => {
    const { key, path, extension } = candidate;
    const name = extension?.modelName ?? guessed.pop() ?? key;
    if (name !== key && extension?.modelName === undefined) {
      build.warn('renamed', path, `Sequelize cannot take this name, so the model is ${JSON.stringify(name)}.`);
    }
    const { tableName, usual } =
      extension?.tableName === undefined
        ? names.claimTable(name)
        : { tableName: extension.tableName, usual: extension.tableName };
    if (tableName !== usual) {
      build.warn(
        'renamed',
        path,
        `The name ${JSON.stringify(usual)} is taken or unfit, so the table is ${JSON.stringify(tableName)}.`,
      );
    }
    return draftModel(candidate, name, tableName, build);
  });
}

function toDescription({
  key,
  name,
  tableName,
  extension,
  columns,
  associations,
  validators,
  options,
}: Draft): ModelDescription {
  const schemaName = extension?.attributes
    ? extension.schemaName
    : (extension?.schemaName ?? (key === name ? undefined : key));
  return {
    name,
    schemaName,
    tableName,
    attributes: columns.map(({ attribute }) => attribute),
    associations,
    indexes: extension?.indexes ?? [],
    validators,
    options,
  };
}

/** Of a part of a document, drops the constraints on tables that are neither in it nor on the instance. */
function withoutOutsideReferences(
  model: ModelDescription,
  tables: ReadonlySet<string>,
  build: Build,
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
function settleAssociations(models: readonly ModelDescription[], build: Build): ModelDescription[] {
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

/** Describes the models for some schemas, associated with each other and fit for the database. */
export function describeModels(candidates: Candidates, build: Build): BuiltModel[] {
  const names = new ModelNames(build.naming);
  const drafts = draftAll(candidates, names, build);
  const byDefinition = new Map(
    candidates.flatMap(({ definitions }, index) => definitions.map((name) => [name, drafts[index] as Draft] as const)),
  );
  new Associator(drafts, names, build).associate(findLinks(drafts, byDefinition, build));

  const enumTypes = new Set<string>();
  const tables = new Set([
    ...drafts.map(({ tableName }) => tableName),
    ...(build.instance && build.isPartial ? modelsOf(build.instance).map(tableNameOf) : []),
  ]);
  const fitted = drafts.map((draft) => {
    const isStored = draft.extension?.attributes !== undefined;
    const model = fitTable(toDescription(draft), build.database, isStored, enumTypes, build.warn);
    return isStored && build.isPartial ? withoutOutsideReferences(model, tables, build) : model;
  });
  return settleAssociations(fitted, build).map((description, index) => ({
    key: drafts[index]?.isAdded ? undefined : drafts[index]?.key,
    description,
  }));
}
