import type { Command } from 'commander';
import { fromPortable } from '../extension/portable';
import type { MigrationOptions } from '../migration/migration-options';
import { packageOf } from '../sequelize/instance';
import { SchemaError } from '../support/errors';
import type { SharedFlags } from './command';
import { type DocumentFlags, declareDocumentFlags } from './models-flags';

export interface MigrationFlags extends SharedFlags, DocumentFlags {
  out: string;
  name?: string;
  rename?: string[];
  fill?: string[];
  allowDrop?: boolean;
  check?: boolean;
  baseline?: boolean;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function declareMigrationFlags(command: Command): Command {
  return declareDocumentFlags(
    command
      .argument('<source...>', 'the files or folders of models, or one JSON or YAML document')
      .requiredOption('--out <folder>', 'the folder of the migrations and of snapshot.json')
      .option('--name <words>', "the end of the new file's name")
      .option('--rename <old=new>', 'a renamed attribute or model, such as User.mail=email', collect)
      .option('--fill <name=json>', 'the value for the existing rows of a column that becomes NOT NULL', collect)
      .option('--allow-drop', 'let the migration drop tables and columns, with their data')
      .option('--check', 'write nothing, and exit with 1 if a migration is due')
      .option('--baseline', 'write only the snapshot, for a database that has these tables already'),
  );
}

/** Reads the values of a flag that takes `name=value`. */
function parsePairs<T>(
  flag: string,
  form: string,
  pairs: readonly string[],
  read: (text: string) => T,
): Record<string, T> {
  const entries = pairs.map((pair) => {
    const [, name, text] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    try {
      if (name !== undefined && text !== undefined) return [name, read(text)] as const;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw new SchemaError('invalid-option', flag, `Expected ${form}, got ${pair}.`);
  });
  return Object.fromEntries(entries);
}

export function migrationOptionsOf({ rename = [], fill = [], allowDrop }: MigrationFlags): MigrationOptions {
  // The user's own command line may hold SQL.
  const context = { sequelize: packageOf(), path: '--fill', requireRawSql: () => undefined };
  return {
    rename: parsePairs('--rename', 'old=new, such as User.mail=email', rename, String),
    fill: parsePairs('--fill', `name=json, such as User.age=0 or 'User.phone=""'`, fill, (text) =>
      fromPortable(JSON.parse(text), context),
    ),
    allowDrop,
  };
}
