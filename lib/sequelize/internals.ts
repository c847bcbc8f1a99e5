import type { AnyFunction } from '../description/model-description';
import { SchemaError, describeValue } from '../support/errors';
import { type UnknownRecord, isRecord } from '../support/objects';

// The shapes of Sequelize 5, 6 and 7. Nothing here uses `instanceof`: the user's copy may not be ours.

/** A model class of Sequelize 5, 6 or 7, or of sequelize-typescript. */
export type ModelClass<Row extends object = object> = abstract new (...args: never[]) => Row;

/** A Sequelize instance of any of those versions. */
export interface SequelizeLike {
  readonly models: object;
}

export interface AssociationInternals {
  associationType: string;
  target: ModelInternals;
  foreignKey: string;
  otherKey?: string;
  sourceKey?: string;
  targetKey?: string;
  isAliased?: boolean;
  scope?: UnknownRecord;
  through?: { model: ModelInternals; scope?: UnknownRecord };
  options: UnknownRecord;
  /** The hasMany from the source of a belongsToMany to its join model. */
  manyFromSource?: object;
  /** Set by Sequelize 7 on the associations that it adds by itself. */
  parentAssociation?: unknown;
}

export interface ModelInternals {
  name: string;
  tableName: string;
  prototype: UnknownRecord;
  sequelize: InstanceInternals;
  options: UnknownRecord;
  associations: Record<string, AssociationInternals>;
  rawAttributes: Record<string, UnknownRecord>;
  getAttributes?: () => Record<string, UnknownRecord>;
  scope: (...scopes: unknown[]) => ModelInternals;
  build: (values: object, options: object) => object;
  findAll: (options: object) => Promise<{ dataValues: UnknownRecord; get(name: string): unknown }[]>;
  removeAttribute: (name: string) => void;
  refreshAttributes?: () => void;
  scoped?: boolean;
  _scope?: UnknownRecord;
  _scopeNames?: string[];
  _indexes?: UnknownRecord[];
  _timestampAttributes?: Record<string, string | undefined>;
  _versionAttribute?: string;
  /** Sequelize 7 only, as are those below. */
  withScope?: ModelInternals['scope'];
  _initialModel?: ModelInternals;
  modelDefinition?: { timestampAttributeNames: Record<string, string | undefined>; versionAttributeName?: string };
  table?: { tableName: string };
  getIndexes?: () => UnknownRecord[];
}

export interface InstanceInternals {
  models: Record<string, ModelInternals> | Iterable<ModelInternals>;
  options: {
    dialect?: unknown;
    dialectOptions?: UnknownRecord;
    define?: UnknownRecord;
    timezone?: string;
    hooks?: UnknownRecord;
  };
  dialect?: { name?: string; options?: UnknownRecord };
  Sequelize?: SequelizePackage;
  define: (name: string, attributes: object, options: object) => ModelInternals;
  modelManager: { addModel(model: ModelInternals): void; removeModel(model: ModelInternals): void };
}

export interface SequelizePackage {
  DataTypes: Record<string, AnyFunction>;
  Deferrable: Record<string, unknown>;
  Op: Record<string, symbol>;
  Model: { prototype: object };
  Utils: Record<'pluralize' | 'singularize' | 'underscore', (name: string) => string>;
  literal: (sql: string) => object;
  col: (name: string) => object;
  fn: (name: string, ...args: unknown[]) => object;
}

/** Reads a static of a model. Every class has a shape of its own, on which a plain property access is several times slower. */
export function staticOf<Key extends keyof ModelInternals>(model: ModelInternals, key: Key): ModelInternals[Key] {
  return Reflect.get(model, key);
}

export function isModelClass(value: unknown): boolean {
  return typeof value === 'function' && 'findAll' in value && 'belongsTo' in value;
}

export function isInitializedModel(value: unknown): value is ModelClass {
  try {
    return isModelClass(value) && isRecord((value as ModelInternals).sequelize);
  } catch {
    // Sequelize 7 throws on a model that is not initialized.
    return false;
  }
}

export function isSequelize(value: unknown): value is SequelizeLike {
  return isRecord(value) && typeof value.define === 'function' && typeof value.models === 'object';
}

export function asModel(value: unknown): ModelInternals {
  if (isInitializedModel(value)) return value as unknown as ModelInternals;
  if (isModelClass(value)) {
    throw new SchemaError(
      'not-a-model',
      (value as ModelInternals).name,
      'The model is not initialized. Call init or addModels first.',
    );
  }
  const remedy =
    isRecord(value) && 'dataValues' in value
      ? 'Pass the class, not a row.'
      : 'Pass a class from sequelize.define or Model.init.';
  throw new SchemaError('not-a-model', 'model', `Expected a Sequelize model, got ${describeValue(value)}. ${remedy}`);
}

export function asSequelize(value: unknown): InstanceInternals {
  if (isSequelize(value)) return value as InstanceInternals;
  throw new SchemaError(
    'not-a-model',
    'sequelize',
    `Expected a Sequelize instance, got ${describeValue(value)}. Pass the result of new Sequelize().`,
  );
}
