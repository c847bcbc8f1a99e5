import type {
  AssociationDescription, AssociationKind, AttributeDescription, AttributeRole, ModelDescription,
} from '../description/model-description';
import { type UnknownRecord, isRecord } from '../support/objects';
import type { AssociationInternals, ModelInternals } from './internals';
import { readAttribute } from './read-attribute';
import { readValidators } from './validators';

const KINDS: Readonly<Record<string, AssociationKind>> = {
  BelongsTo: 'belongsTo', HasOne: 'hasOne', HasMany: 'hasMany', BelongsToMany: 'belongsToMany',
};

export function rawAttributesOf(model: ModelInternals): Record<string, UnknownRecord> {
  return model.getAttributes ? model.getAttributes() : model.rawAttributes;
}

export function tableNameOf(model: ModelInternals): string {
  return model.table?.tableName ?? model.tableName;
}

function readAttributes(model: ModelInternals): AttributeDescription[] {
  const definition = model.modelDefinition;
  const { createdAt, updatedAt, deletedAt } = definition?.timestampAttributeNames ?? model._timestampAttributes ?? {};
  const version = definition ? definition.versionAttributeName : model._versionAttribute;
  const roleOf = (name: string): AttributeRole | undefined => {
    if (name === createdAt) return 'createdAt';
    if (name === updatedAt) return 'updatedAt';
    if (name === deletedAt) return 'deletedAt';
    return name === version ? 'version' : undefined;
  };
  const attributes = rawAttributesOf(model);
  return Object.keys(attributes).map((name) => readAttribute(name, attributes[name] as UnknownRecord, roleOf(name)));
}

function readAssociation(name: string, association: AssociationInternals): AssociationDescription {
  const { options, through } = association;
  return {
    name,
    propertyName: options.propertyName as string | undefined,
    kind: KINDS[association.associationType] as AssociationKind,
    target: association.target.name,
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

/** A join model that Sequelize made has the options of the association's source, and with them its annotations. */
function ownOptions({ options }: ModelInternals): UnknownRecord {
  return options.through ? { ...options, jsonSchema: undefined, schemaName: undefined, getterMethods: undefined } : options;
}

export function readModel(model: ModelInternals): ModelDescription {
  const options = ownOptions(model);
  const associations: AssociationDescription[] = [];
  for (const name of Object.keys(model.associations)) {
    const association = model.associations[name] as AssociationInternals;
    if (!association.parentAssociation) associations.push(readAssociation(name, association));
  }
  return {
    name: model.name,
    schemaName: options.schemaName as string | undefined,
    tableName: tableNameOf(model),
    attributes: readAttributes(model),
    associations,
    indexes: model.getIndexes?.() ?? model._indexes ?? [],
    validators: readValidators(options.validate),
    options,
  };
}

/** The model at the other end of an association, and the join model between them. */
export function associatedModels(model: ModelInternals, name: string): { target: ModelInternals; through?: ModelInternals } {
  const { target, through } = model.associations[name] as AssociationInternals;
  return { target, through: through?.model };
}

export function singularName({ name, options }: ModelDescription): string {
  return isRecord(options.name) && typeof options.name.singular === 'string' ? options.name.singular : name;
}

export function pluralName({ name, options }: ModelDescription): string {
  return isRecord(options.name) && typeof options.name.plural === 'string' ? options.name.plural : name;
}

/** Whether the model overrides `toJSON`. Sequelize's own stands beside `getDataValue`. */
export function hasOwnToJson(model: ModelInternals): boolean {
  let prototype: object | null = model.prototype;
  while (prototype && !Object.hasOwn(prototype, 'toJSON')) prototype = Object.getPrototypeOf(prototype) as object | null;
  return prototype !== null && !Object.hasOwn(prototype, 'getDataValue');
}

/** Names that the `getterMethods` option adds to a row's JSON. */
export function getterMethodNames({ options }: ModelDescription): string[] {
  return isRecord(options.getterMethods) ? Object.keys(options.getterMethods) : [];
}
