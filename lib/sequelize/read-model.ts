import type {
  AssociationDescription,
  AssociationKind,
  AttributeDescription,
  AttributeRole,
  IndexDescription,
  ModelDescription,
  ModelOptionsDescription,
} from '../description/model-description';
import { type UnknownRecord, copyOptions } from '../support/objects';
import { type AssociationInternals, type ModelInternals, staticOf } from './internals';
import { readAttribute } from './read-attribute';
import { readValidators } from './validators';

const KINDS: Readonly<Record<string, AssociationKind>> = {
  BelongsTo: 'belongsTo',
  HasOne: 'hasOne',
  HasMany: 'hasMany',
  BelongsToMany: 'belongsToMany',
};

export function rawAttributesOf(model: ModelInternals): Record<string, UnknownRecord> {
  // Sequelize 7 throws when `rawAttributes` is read.
  return (staticOf(model, 'modelDefinition') && model.getAttributes?.()) ?? staticOf(model, 'rawAttributes');
}

export function tableNameOf(model: ModelInternals): string {
  return staticOf(model, 'table')?.tableName ?? staticOf(model, 'tableName');
}

/** Tells which of a model's attributes Sequelize keeps for a purpose of its own. */
function rolesOf(model: ModelInternals): (name: string) => AttributeRole | undefined {
  const definition = staticOf(model, 'modelDefinition');
  const { createdAt, updatedAt, deletedAt } =
    definition?.timestampAttributeNames ?? staticOf(model, '_timestampAttributes') ?? {};
  const version = definition ? definition.versionAttributeName : staticOf(model, '_versionAttribute');
  return (name) => {
    if (name === createdAt) return 'createdAt';
    if (name === updatedAt) return 'updatedAt';
    if (name === deletedAt) return 'deletedAt';
    return name === version ? 'version' : undefined;
  };
}

function readAttributes(model: ModelInternals): AttributeDescription[] {
  const sources = rawAttributesOf(model);
  const roleOf = rolesOf(model);
  return Object.keys(sources).map((name) => readAttribute(name, sources[name] as UnknownRecord, roleOf(name)));
}

function readAssociation(name: string, association: AssociationInternals): AssociationDescription {
  const { options, through } = association;
  return {
    name,
    propertyName: options.propertyName as string | undefined,
    kind: KINDS[association.associationType] as AssociationKind,
    target: staticOf(association.target, 'name'),
    aliased: association.isAliased === true,
    foreignKey: association.foreignKey,
    otherKey: association.otherKey,
    sourceKey: association.sourceKey,
    targetKey: association.targetKey,
    through: through?.model.name,
    constraints: (options.constraints ?? options.foreignKeyConstraints) !== false,
    scope: association.scope,
    throughScope: through?.scope,
  };
}

export function readAssociations(model: ModelInternals): AssociationDescription[] {
  const source = staticOf(model, 'associations');
  const associations: AssociationDescription[] = [];
  for (const name of Object.keys(source)) {
    const association = source[name] as AssociationInternals;
    if (!association.parentAssociation) associations.push(readAssociation(name, association));
  }
  return associations;
}

/** Whether Sequelize made the model itself, for the `through` of an association. */
export function isImplicitJoin(model: ModelInternals): boolean {
  return staticOf(model, 'options').through !== undefined;
}

const OPTION_NAMES: readonly (keyof ModelOptionsDescription)[] = [
  ...(['schema', 'schemaDelimiter', 'comment', 'underscored', 'name', 'uniqueKeys'] as const),
  ...(['engine', 'charset', 'collate', 'rowFormat', 'initialAutoIncrement'] as const),
  ...(['defaultScope', 'scopes', 'jsonSchema', 'hooks', 'getterMethods', 'setterMethods'] as const),
];

/** A join model that Sequelize made has the options of the association's source. These describe only that source. */
const NOT_INHERITED = ['jsonSchema', 'getterMethods'];

function readOptions(model: ModelInternals): ModelOptionsDescription {
  const live = staticOf(model, 'options');
  const options: UnknownRecord = {};
  for (const name of OPTION_NAMES) {
    const value = live[name];
    if (
      value === undefined ||
      value === null ||
      value === '' ||
      (isImplicitJoin(model) && NOT_INHERITED.includes(name))
    ) {
      continue;
    }
    // A scope's includes hold live models, so a scope is the user's own value, as a function is.
    options[name] = name === 'defaultScope' || name === 'scopes' ? value : copyOptions(value);
  }
  return options;
}

function readIndexes(model: ModelInternals): IndexDescription[] {
  const indexes = staticOf(model, 'getIndexes')?.call(model) ?? staticOf(model, '_indexes') ?? [];
  return copyOptions(indexes) as unknown as IndexDescription[];
}

function declaredSchemaName(model: ModelInternals): string | undefined {
  return isImplicitJoin(model) ? undefined : (staticOf(model, 'options').schemaName as string | undefined);
}

/** The name of a model in a document. */
export function schemaNameOf(model: ModelInternals): string {
  return declaredSchemaName(model) ?? staticOf(model, 'name');
}

export function readModel(model: ModelInternals): ModelDescription {
  return {
    name: staticOf(model, 'name'),
    schemaName: declaredSchemaName(model),
    tableName: tableNameOf(model),
    attributes: readAttributes(model),
    associations: readAssociations(model),
    indexes: readIndexes(model),
    validators: readValidators(staticOf(model, 'options').validate),
    options: readOptions(model),
  };
}

/** The model at the other end of an association, and the join model between them. */
export function associatedModels(
  model: ModelInternals,
  name: string,
): { target: ModelInternals; through?: ModelInternals } {
  const { target, through } = staticOf(model, 'associations')[name] as AssociationInternals;
  return { target, through: through?.model };
}

export function singularName({ name, options }: ModelDescription): string {
  return options.name?.singular ?? name;
}

export function pluralName({ name, options }: ModelDescription): string {
  return options.name?.plural ?? name;
}
