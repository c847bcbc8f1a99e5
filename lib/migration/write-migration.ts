import type { ModelDescription } from '../description/model-description';
import type { ModuleFormat } from '../source/sources-options';
import type { Warn } from '../support/warnings';
import type { MigrationDialect } from './dialect';
import { listChanges } from './difference/changes';
import { differenceOf } from './difference/difference';
import { type Matching, match, reversed } from './difference/matching';
import { refuseBrokenKeys, refuseConversions, refuseLosses } from './difference/refusals';
import { FillChooser } from './fills';
import { writeMigrationFile } from './migration-file';
import type { Migration, MigrationOptions } from './migration-options';
import { portableDialect } from './portable/portable-dialect';
import { describeTables } from './tables/describe-tables';

function writeDifference(
  matching: Matching,
  { fill = {}, allowDrop }: MigrationOptions,
  dialect: MigrationDialect,
): Omit<Migration, 'snapshot'> & { source: string } {
  const [up, down] = [differenceOf(matching), differenceOf(reversed(matching))];
  const changes = listChanges(up);
  if (!allowDrop) refuseLosses(changes);
  refuseBrokenKeys(up);
  refuseConversions(up);
  dialect.check?.(up);
  const fills = new FillChooser(matching, fill, dialect.spelling);
  const source = writeMigrationFile(
    changes,
    { difference: up, fills: fills.forUp(up) },
    { difference: down, fills: fills.forDown(down) },
    dialect,
  );
  return { source, changes };
}

/** The migration from the tables of some models to those of others. */
export function writeMigration(
  previous: readonly ModelDescription[],
  current: readonly ModelDescription[],
  options: MigrationOptions,
  dialect: MigrationDialect,
): Omit<Migration, 'snapshot'> {
  const matching = match(describeTables(previous, dialect), describeTables(current, dialect), options.rename);
  const { source, changes } = writeDifference(matching, options, dialect);
  return { source: changes.length === 0 ? undefined : source, changes };
}

/**
 * The migration from an empty database, for any dialect, by its file name. The name sorts before those that follow, and
 * holds no date, so that the same input gives the same files. It is CommonJS in any package, as sequelize-cli loads it so.
 */
export function writeInitialMigration(
  models: readonly ModelDescription[],
  module: ModuleFormat | undefined,
  warn: Warn,
): Record<string, string> {
  const dialect = portableDialect(warn);
  const { source } = writeDifference(match([], describeTables(models, dialect)), {}, dialect);
  return { [`migrations/00000000000000-create-tables.${module === 'esm' ? 'cjs' : 'js'}`]: source };
}
