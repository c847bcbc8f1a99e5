import type { CreateBuilder, ModelsOptions } from '../builder/builder-options';
import { loadPipeline } from '../builder/load-pipeline';
import type { ModelDescription } from '../description/model-description';
import type { FactoryOptions } from '../options';
import { databaseOf, listModels } from '../sequelize/instance';
import { type ModelInternals, isModelClass, isSequelize } from '../sequelize/internals';
import { associatedModels, readModel } from '../sequelize/read-model';
import { SchemaError, describeValue } from '../support/errors';
import { postOrder } from '../support/graph';
import { isRecord } from '../support/objects';
import { type Warn, withWarnings } from '../support/warnings';
import type { MigrationDialect } from './dialect';
import type { Migration, MigrationInput, MigrationOptions } from './migration-options';
import { mysqlDialect } from './mysql/mysql-dialect';
import { portableDialect } from './portable/portable-dialect';
import { postgresDialect } from './postgres/postgres-dialect';
import { isSnapshot, readSnapshot, writeSnapshot } from './snapshot';
import { sqliteDialect } from './sqlite/sqlite-dialect';
import { distinct } from './tables/describe-tables';
import { writeMigration } from './write-migration';

/** Umzug defines this model on the application's instance, for its list of the migrations that have run. */
const MIGRATION_LOG = 'SequelizeMeta';

const hasModels = (input: unknown): boolean => Array.isArray(input) || isSequelize(input);

function dialectNamed(name: string, warn: Warn): MigrationDialect {
  if (name === 'postgres') return postgresDialect();
  if (name === 'mysql' || name === 'mariadb') return mysqlDialect(name);
  return name === 'sqlite' ? sqliteDialect() : portableDialect(warn);
}

function dialectOfModels(inputs: readonly unknown[]): NonNullable<FactoryOptions['dialect']> {
  const instances = inputs
    .filter(hasModels)
    .map((input) => (isSequelize(input) ? input : listModels(input)[0]?.sequelize));
  const { dialect } = databaseOf(instances.find(Boolean) as ModelInternals['sequelize'] | undefined);
  if (dialect !== undefined) return dialect as NonNullable<FactoryOptions['dialect']>;
  throw new SchemaError(
    'invalid-option',
    'dialect',
    "A migration is written for one database. Name it, such as 'postgres'.",
  );
}

/** The models, and those that they are associated with, as in a lossless document. */
function readModels(input: unknown, dialect: string): ModelDescription[] {
  const listed = listModels(input);
  const relatives = (model: ModelInternals): ModelInternals[] =>
    Object.keys(model.associations).flatMap((name) => {
      const { target, through } = associatedModels(model, name);
      return through ? [target, through] : [target];
    });
  const models = distinct([...listed, ...postOrder(listed, relatives)], ({ name }) => name);
  const unquoted = models.find(
    ({ sequelize }) => (sequelize.options as { quoteIdentifiers?: boolean }).quoteIdentifiers === false,
  );
  if (unquoted && dialect === 'postgres') {
    const message =
      'Its instance has quoteIdentifiers: false, so its tables do not have the names that the models state. Write its migrations by hand.';
    throw new SchemaError('unsupported-change', unquoted.name, message);
  }
  return models.filter(({ name }) => name !== MIGRATION_LOG).map((model) => readModel(model));
}

/** The work of `SchemaFactory.getMigration`. */
export function getMigration(
  previous: MigrationInput | null,
  current: MigrationInput,
  { rename, fill, allowDrop, ...options }: MigrationOptions & ModelsOptions & FactoryOptions,
  createBuilder: CreateBuilder,
): Migration {
  return withWarnings(options, (warn) => {
    const describe = (input: unknown, side: 'previous' | 'current', dialect: string): ModelDescription[] => {
      if (hasModels(input)) return readModels(input, dialect);
      // The previous snapshot is this package's record of what the user has already accepted.
      if (isSnapshot(input)) return readSnapshot(input, side === 'previous' || options.allowRawSql === true);
      const built = loadPipeline().buildModels(
        input as object,
        { ...options, dialect: dialect as FactoryOptions['dialect'] },
        createBuilder,
        side === 'current' ? warn : () => undefined,
      );
      return built.map(({ description }) => description);
    };
    if (previous !== null) checkInput(previous, 'previous', ', or null for an empty database');
    checkInput(current, 'current');
    const name = options.dialect ?? dialectOfModels([current, previous]);
    const dialect = dialectNamed(name, warn);
    const before = previous === null ? [] : describe(previous, 'previous', name);
    const after = describe(current, 'current', name);
    const migration = writeMigration(before, after, { rename, fill, allowDrop }, dialect);
    return { ...migration, snapshot: writeSnapshot(after, dialect.spelling) };
  });
}

function checkInput(input: unknown, side: string, more = ''): void {
  if (isRecord(input) || Array.isArray(input)) return;
  const remedy = isModelClass(input)
    ? ' Put the model in a list.'
    : typeof input === 'string'
      ? ' Parse it first.'
      : '';
  const expected = `a Sequelize instance, a list of models or a document${more}`;
  throw new SchemaError('not-a-model', side, `Expected ${expected}, got ${describeValue(input)}.${remedy}`);
}
