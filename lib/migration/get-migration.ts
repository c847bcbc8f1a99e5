import type { ModelDescription } from '../description/model-description';
import type { FactoryOptions } from '../options';
import { databaseOf } from '../sequelize/instance';
import { SchemaError } from '../support/errors';
import { type Warn, withWarnings } from '../support/warnings';
import type { MigrationDialect } from './dialect';
import type { Migration, MigrationInput, MigrationOptions } from './migration-options';
import { mysqlDialect } from './mysql/mysql-dialect';
import { portableDialect } from './portable/portable-dialect';
import { postgresDialect } from './postgres/postgres-dialect';
import { checkInput, hasModels, instanceOf, readModels } from './read-input';
import { readSnapshot, writeSnapshot } from './snapshot';
import { isSnapshot } from './snapshot-mark';
import { sqliteDialect } from './sqlite/sqlite-dialect';
import { writeMigration } from './write-migration';

function dialectNamed(name: string, timezone: string | undefined, warn: Warn): MigrationDialect {
  if (name === 'postgres') return postgresDialect();
  if (name === 'mysql' || name === 'mariadb') return mysqlDialect(name, timezone);
  return name === 'sqlite' ? sqliteDialect() : portableDialect(warn);
}

/** Gives the models of a document, as the factory builds them for a dialect. */
export type DescribeDocument = (document: object, dialect: FactoryOptions['dialect'], warn: Warn) => ModelDescription[];

/** The work of `SchemaFactory.getMigration`. */
export function migrationBetween(
  previous: MigrationInput | null,
  current: MigrationInput,
  options: MigrationOptions & FactoryOptions,
  describeDocument: DescribeDocument,
): Migration {
  checkInput(previous, 'previous');
  checkInput(current, 'current');
  const database = databaseOf(instanceOf(current) ?? instanceOf(previous), options.dialect);
  const name = options.dialect ?? (database.dialect as FactoryOptions['dialect']);
  if (name === undefined) {
    throw new SchemaError('invalid-option', 'dialect', 'A migration is for one database. Name it, such as postgres.');
  }
  const describe = (input: MigrationInput, trustsSnapshot: boolean, warn: Warn): ModelDescription[] => {
    if (hasModels(input)) return readModels(input, name);
    return isSnapshot(input) ? readSnapshot(input, trustsSnapshot) : describeDocument(input, name, warn);
  };

  return withWarnings(options, (warn) => {
    const dialect = dialectNamed(name, database.timezone, warn);
    // The user has seen the warnings of the previous state, and has accepted the SQL in its snapshot.
    const before = previous === null ? [] : describe(previous, true, () => undefined);
    const after = describe(current, options.allowRawSql === true, warn);
    const migration = writeMigration(before, after, options, dialect);
    const snapshot = writeSnapshot(after, dialect.spelling);
    // A snapshot that cannot be opened must fail now, and not when the next migration needs it.
    readSnapshot(snapshot, true);
    return { ...migration, snapshot };
  });
}
