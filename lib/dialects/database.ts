import type { UnknownRecord } from '../support/objects';
import { ANY_DATABASE } from './any-database';
import type { Dialect } from './dialect';
import { MARIADB } from './mariadb';
import { MYSQL } from './mysql';
import { POSTGRES } from './postgres';
import { SQLITE } from './sqlite';

/** The database behind a model, as far as it is known. */
export interface Database {
  /** Undefined where any database may be meant. */
  readonly dialect?: string;
  /** Sequelize's `dialectOptions`, some of which change what a driver returns. */
  readonly driverOptions: Readonly<UnknownRecord>;
  /** Sequelize's `timezone`, in which it writes dates: an offset such as `+08:00`, or the name of a zone. */
  readonly timezone?: string;
}

const KNOWN = { sqlite: SQLITE, postgres: POSTGRES, mysql: MYSQL, mariadb: MARIADB };
const BY_NAME: ReadonlyMap<string | undefined, Dialect> = new Map(Object.entries(KNOWN));
const OTHERS = ['mssql', 'db2', 'oracle', 'snowflake', 'ibmi', 'any'] as const;

/** The values of the `dialect` option. */
export const DIALECTS = [...(Object.keys(KNOWN) as (keyof typeof KNOWN)[]), ...OTHERS] as const;

export const dialectOf = ({ dialect }: Pick<Database, 'dialect'>): Dialect => BY_NAME.get(dialect) ?? ANY_DATABASE;
export const isKnownDatabase = ({ dialect }: Database): boolean => BY_NAME.has(dialect);
