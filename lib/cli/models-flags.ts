import { type Command, Option } from 'commander';
import type { ModelsOptions } from '../builder/builder-options';
import type { FactoryOptions } from '../options';
import { withoutUndefined } from '../support/objects';
import { parseList } from './command';
import type { Setup } from './config';

/** The flags that decide which tables a document gives. `models` and `migration` must agree on them. */
export interface DocumentFlags {
  tables?: 'all' | 'inferred';
  only?: string[];
  exclude?: string[];
  underscored?: boolean;
  allowRawSql?: boolean;
  refRoot?: string;
}

export function declareDocumentFlags(command: Command): Command {
  const tables = 'a table for every object schema, or those that the API stores (default: all)';
  return command
    .addOption(new Option('--tables <rule>', tables).choices(['all', 'inferred']))
    .option('--only <list>', 'the only schemas to make models of', parseList)
    .option('--exclude <list>', 'schemas that get no table', parseList)
    .option('--underscored', 'name tables and columns in snake case')
    .option('--allow-raw-sql', "accept raw SQL in the document's x-sequelize")
    .option('--ref-root <folder>', "follow references to files in or below this folder (default: the document's)");
}

/** The options for a call on the factory: those of the config module, and the flags over them. */
export function documentOptionsOf(flags: DocumentFlags, setup: Setup): FactoryOptions & ModelsOptions {
  const configured = setup.callOptions as DocumentFlags;
  const { tables, underscored, allowRawSql, only = configured.only, exclude = configured.exclude } = flags;
  const excluded = exclude && Object.fromEntries(exclude.map((name) => [name, false] as const));
  const overrides = excluded && { ...setup.overrides.overrides, ...excluded };
  return { ...setup.overrides, ...withoutUndefined({ tables, only, overrides, underscored, allowRawSql }) };
}
