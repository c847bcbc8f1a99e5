import type { AttributeDescription, ModelDescription } from '../description/model-description';
import type { UnknownRecord } from '../support/objects';
import { packageOf } from './instance';
import type { InstanceInternals } from './internals';

/** What a row has beside the members of `Model.prototype`. An association `dataValue` would add `getDataValue`. */
const ROW_MEMBERS = new Set([
  'dataValues',
  'dataValue',
  'DataValue',
  '_previousDataValues',
  '_changed',
  '_options',
  'isNewRecord',
  'uniqno',
  'rawAttributes',
  'validators',
  '_customGetters',
  '_customSetters',
  '_hasCustomGetters',
  '_hasCustomSetters',
  '_isAttribute',
  // These are members of its TypeScript type only.
  '_attributes',
  '_creationAttributes',
  '_model',
  'addHook',
  'removeHook',
  'hasHook',
  'hasHooks',
]);

/** How Sequelize names things, under the `define` defaults of an instance. */
export interface Naming {
  singular(name: string): string;
  plural(name: string): string;
  tableName(modelName: string): string;
  field(attributeName: string): string;
  /** Whether an attribute or association of this name would hide a member of every row. */
  isReserved(name: string): boolean;
}

/** Sequelize's own snake case makes `user_i_d` of `userID`, and keeps hyphens. */
function snakeCase(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=[\p{L}\d])[ -](?=[\p{L}\d])/gu, '_')
    .toLowerCase();
}

/** @param underscored The option of this package, which beats the instance's default. */
export function namingOf(defaults: UnknownRecord = {}, { Utils, Model } = packageOf(), underscored?: boolean): Naming {
  const usualField = (name: string): string => ((underscored ?? defaults.underscored) ? Utils.underscore(name) : name);
  const field = underscored ? snakeCase : usualField;
  const frozen = (name: string): string => (underscored ? field(name) : name);
  return {
    singular: Utils.singularize,
    plural: Utils.pluralize,
    tableName: (name) => (defaults.freezeTableName ? frozen(name) : field(Utils.pluralize(name))),
    field,
    isReserved: (name) => name in Model.prototype || ROW_MEMBERS.has(name),
  };
}

/** The name of an attribute's column, once its model is defined on an instance. */
export function columnOf(
  { name, field }: AttributeDescription,
  { options }: Pick<ModelDescription, 'options'>,
  instance?: InstanceInternals,
): string {
  const underscored = options.underscored ?? instance?.options.define?.underscored;
  return field ?? (underscored ? packageOf(instance).Utils.underscore(name) : name);
}
