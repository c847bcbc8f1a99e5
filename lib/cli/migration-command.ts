import type { Migration, MigrationOptions } from '../migration/migration-options';
import { SchemaError } from '../support/errors';
import { type CommandDefinition, EXIT, type ExitStatus } from './command';
import { setUp } from './config';
import { loadModels } from './load-models';
import { type MigrationFlags, declareMigrationFlags, migrationOptionsOf } from './migration-flags';
import { MigrationFolder } from './migration-folder';
import { documentOptionsOf } from './models-flags';
import { inFile, isDocument, readModelsInput } from './models-input';
import type { Terminal } from './terminal';

/** The migration from a snapshot, or from an empty database, to the tables that the command was given. */
type Compare = (previous: object | null, options?: MigrationOptions) => Migration;

const MOST_LISTED = 30;

function listOf({ changes }: Migration): string {
  const lines = changes.slice(0, MOST_LISTED).map(({ message }) => message);
  if (changes.length > MOST_LISTED) lines.push(`and ${changes.length - MOST_LISTED} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}

/** A change that needs a decision is due as well, so here it is no failure. */
function check(compare: () => Migration, terminal: Terminal): ExitStatus {
  try {
    const migration = compare();
    if (migration.source === undefined) return EXIT.done;
    terminal.note(`A migration is due:${listOf(migration)}\nRun the command without --check to write it.`);
  } catch (error) {
    const { code, path, message = '' } = error as Partial<SchemaError>;
    if (code !== 'destructive-change' && code !== 'unsupported-change' && path !== 'fill') throw error;
    terminal.note(`A migration is due. ${message}`);
  }
  return EXIT.outOfDate;
}

function write(migration: Migration, folder: MigrationFolder, isFirst: boolean, name?: string): string {
  const { source, changes, snapshot } = migration;
  if (source === undefined) {
    // The snapshot also has the names of models and attributes, which a later --rename goes by.
    folder.write(snapshot);
    return 'The tables have not changed, so no migration was written.';
  }
  const ownName = isFirst ? 'create-tables' : changes.length === 1 ? changes[0]?.message.toLowerCase() : undefined;
  const path = folder.write(snapshot, { name: name ?? ownName ?? 'change-tables', source });
  const advice =
    isFirst && folder.migrations.length > 0
      ? '\nIf the earlier migrations make these tables already, delete the new one and keep the snapshot.'
      : '';
  return `Wrote ${path ?? ''} and ${folder.snapshotPath}:${listOf(migration)}${advice}`;
}

async function writeMigration(paths: string[], flags: MigrationFlags, terminal: Terminal): Promise<ExitStatus> {
  if (flags.baseline && flags.check) {
    throw new SchemaError(
      'invalid-option',
      '--baseline',
      'It writes the snapshot, which --check forbids. Pass one of them.',
    );
  }
  const [migrationOptions, folder] = [migrationOptionsOf(flags), new MigrationFolder(flags.out)];
  const [path = '', ...others] = paths;
  const hasDocument = others.length === 0 && isDocument(path);
  const setup = await setUp(flags, terminal, hasDocument ? [] : paths);
  const { factory, limits } = setup;
  const previous = flags.baseline ? null : folder.readSnapshot(limits, terminal);

  let compare: Compare;
  if (hasDocument) {
    const { document, references } = readModelsInput(path, flags.refRoot, limits, terminal);
    const options = { ...documentOptionsOf(flags, setup), ...references };
    compare = (from, own) => inFile(path, () => factory.getMigration(from, document, { ...options, ...own }));
  } else {
    const { models, dialect } = await loadModels(paths, setup);
    // With no instance of the application's own, the loader says 'any'. That is no database to write SQL for.
    if (dialect === 'any' && (flags.dialect ?? factory.options.dialect) === undefined) {
      throw new SchemaError(
        'invalid-option',
        '--dialect',
        'The models do not say which database they are for. Name it.',
      );
    }
    compare = (from, own) => factory.getMigration(from, models, { ...setup.overrides, dialect, ...own });
  }

  terminal.progress('Comparing the tables');
  if (flags.check) return check(() => compare(previous, migrationOptions), terminal);
  const migration = flags.baseline ? compare(null) : compare(previous, migrationOptions);
  terminal.reportWarnings(flags.verbose === true);
  if (Object.keys(migration.snapshot.$defs as object).length === 0) {
    throw new SchemaError('not-a-schema', path, 'It gives no table. Check that it is the right file.');
  }
  if (flags.baseline) {
    folder.write(migration.snapshot);
    terminal.note(`Wrote ${folder.snapshotPath}. The next migration starts from these tables.`);
  } else {
    terminal.note(write(migration, folder, previous === null, flags.name));
  }
  return EXIT.done;
}

export const migrationCommand: CommandDefinition<string[], MigrationFlags> = {
  name: 'migration',
  description: 'write a migration for what changed in models or in a document',
  examples: [
    './models --out migrations --dialect postgres --name add-phone',
    'openapi.yaml --tables inferred --out migrations --dialect postgres --check',
  ],
  declare: declareMigrationFlags,
  run: writeMigration,
};
