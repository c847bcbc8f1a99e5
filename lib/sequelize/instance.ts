import type { Database } from '../dialects/database';
import { loadSequelize } from '../support/dependencies';
import { SchemaError } from '../support/errors';
import { type InstanceInternals, type ModelInternals, type SequelizePackage, asModel, asSequelize } from './internals';

export function modelsOf({ models }: InstanceInternals): ModelInternals[] {
  // Sequelize 7 also lists the copies that `withScope` and `withSchema` make of a model.
  return Symbol.iterator in models
    ? [...new Set([...models].map((model) => model._initialModel ?? model))]
    : Object.values(models);
}

/** An instance on which models can be defined. */
export function asDefiningInstance(value: unknown): InstanceInternals {
  const instance = asSequelize(value);
  if (!(Symbol.iterator in instance.models)) return instance;
  throw new SchemaError(
    'not-a-model',
    'sequelize',
    'Models of Sequelize 7 can be read, but not built. Pass an instance of Sequelize 6.',
  );
}

/** The models of an instance, or those of a list. */
export function listModels(source: unknown): ModelInternals[] {
  return Array.isArray(source) ? [...new Set(source.map(asModel))] : modelsOf(asSequelize(source));
}

/** The database of an instance, unless `assumed` names another. */
export function databaseOf(sequelize: InstanceInternals | undefined, assumed?: string): Database {
  const name = sequelize?.dialect?.name;
  const dialect = name === 'sqlite3' ? 'sqlite' : name;
  if (!sequelize || (assumed !== undefined && assumed !== dialect)) {
    return { dialect: assumed === 'any' ? undefined : assumed, driverOptions: {} };
  }
  const { dialectOptions, timezone } = sequelize.options;
  return { dialect, driverOptions: sequelize.dialect?.options ?? dialectOptions ?? {}, timezone };
}

/** The copy of Sequelize that made an instance, or else the one that is installed beside this package. */
export function packageOf(sequelize?: InstanceInternals): SequelizePackage {
  return sequelize?.Sequelize ?? (loadSequelize() as SequelizePackage);
}
