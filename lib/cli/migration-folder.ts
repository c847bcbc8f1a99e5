import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { JsonSchema } from '../json-schema/json-schema';
import { isSnapshot } from '../migration/snapshot-mark';
import { SchemaError } from '../support/errors';
import type { Limits } from '../support/limits';
import { moduleFormatAt } from './models-package';
import { readDocument } from './read-document';
import type { Terminal } from './terminal';
import { writeFiles } from './write-files';

const MIGRATION_FILE = /\.[cm]?[jt]s$/;
/** The start of the file that `models --migration` writes. */
const INITIAL_MIGRATION = '00000000000000-create-tables.';
const LONGEST_NAME = 60;

function stampOf(time: number): string {
  return new Date(time).toISOString().replace(/\D/g, '').slice(0, 14);
}

/** The folder of an application's migrations, with the snapshot of the tables that they lead to. */
export class MigrationFolder {
  readonly snapshotPath: string;
  /** The names of the migrations that are there, in the order in which they run. */
  readonly migrations: readonly string[];

  constructor(private readonly path: string) {
    if (existsSync(path) && !statSync(path).isDirectory()) {
      throw new SchemaError('unwritable-output', path, 'It is a file, where a folder is needed.');
    }
    this.snapshotPath = join(path, 'snapshot.json');
    this.migrations = (existsSync(path) ? readdirSync(path) : []).filter((name) => MIGRATION_FILE.test(name)).sort();
  }

  readSnapshot(limits: Limits, terminal: Terminal): object | null {
    if (!existsSync(this.snapshotPath)) {
      const initial = this.migrations.find((name) => name.startsWith(INITIAL_MIGRATION));
      if (initial === undefined) return null;
      const remedy = 'Run this command with --baseline on the models or the document as they were then.';
      throw new SchemaError(
        'unreadable-input',
        this.snapshotPath,
        `It is missing, but ${initial} has made tables. ${remedy}`,
      );
    }
    const snapshot = readDocument(this.snapshotPath, limits, terminal);
    // Taken for an empty database, a damaged snapshot would give a migration that creates every table again.
    if (isSnapshot(snapshot)) return snapshot;
    const message = 'It is not a snapshot. Restore it from version control, or replace it with --baseline.';
    throw new SchemaError('not-a-schema', this.snapshotPath, message);
  }

  /** Writes the snapshot, and with it a migration if one is given. Gives the migration's path. */
  write(snapshot: JsonSchema, migration?: { name: string; source: string }): string | undefined {
    const files = new Map(migration ? [[join(this.path, this.nextFileName(migration.name)), migration.source]] : []);
    const [migrationPath] = files.keys();
    writeFiles(files.set(this.snapshotPath, `${JSON.stringify(snapshot, null, 2)}\n`));
    return migrationPath;
  }

  /** Migrations run in the order of their names, so a new one sorts last even if the clock says otherwise. */
  private nextFileName(name: string): string {
    const stamps = this.migrations.flatMap((file) => /^\d{14}/.exec(file) ?? []);
    const [now, latest = ''] = [stampOf(Date.now()), stamps.at(-1)];
    const latestTime = Date.parse(latest.replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6Z'));
    const next = Number.isNaN(latestTime) ? String(Number(latest) + 1) : stampOf(latestTime + 1000);
    const words = name.slice(0, LONGEST_NAME).match(/[\p{L}\p{N}_]+/gu) ?? ['migration'];
    // The text is CommonJS, which a package of ES modules loads only from a .cjs file.
    return `${now > latest ? now : next}-${words.join('-')}.${moduleFormatAt(this.path) === 'esm' ? 'cjs' : 'js'}`;
  }
}
