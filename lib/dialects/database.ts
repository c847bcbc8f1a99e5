import type { UnknownRecord } from '../support/objects';

/** The database behind a model, as far as it is known. */
export interface Database {
  /** Undefined where any database may be meant. */
  readonly dialect?: string;
  /** Sequelize's `dialectOptions`, some of which change what a driver returns. */
  readonly driverOptions: Readonly<UnknownRecord>;
}

export const DIALECTS = [
  'sqlite',
  'postgres',
  'mysql',
  'mariadb',
  'mssql',
  'db2',
  'oracle',
  'snowflake',
  'ibmi',
  'any',
] as const;
