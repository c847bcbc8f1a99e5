import type { Command } from 'commander';
import { DIALECTS } from '../dialects/database';
import type { FactoryOptions } from '../options';
import type { Terminal } from './terminal';

/** The exit statuses of every command. */
export const EXIT = { done: 0, outOfDate: 1, failed: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** A subcommand of `sequelize-schema`. `Input` is its one argument, which is a list if it is declared as `<name...>`. */
export interface CommandDefinition<Input = unknown, Flags extends SharedFlags = SharedFlags> {
  readonly name: string;
  readonly description: string;
  /** Sample calls for `--help`, each starting after the command's name. */
  readonly examples: readonly string[];
  /** Adds the argument and the command's own flags. The program adds the shared flags after them. */
  declare(command: Command): Command;
  run(input: Input, flags: Flags, terminal: Terminal): Promise<ExitStatus>;
}

export interface SharedFlags {
  dialect?: FactoryOptions['dialect'];
  config?: string;
  strict?: boolean;
  verbose?: boolean;
}

export function declareSharedFlags(command: Command): Command {
  return command
    .option('--dialect <name>', `the database to assume: ${DIALECTS.join(', ')}`)
    .option('--config <module>', 'a module that exports options or a factory')
    .option('--strict', 'fail on the first warning')
    .option('--verbose', 'list every warning');
}

/** Parses a flag that takes a list. The items are separated by commas, and the flag may be repeated. */
export function parseList(value: string, earlier: string[] = []): string[] {
  const items = value.split(',').map((item) => item.trim());
  return [...earlier, ...items.filter(Boolean)];
}
