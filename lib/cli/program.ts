import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { type CommandDefinition, type ExitStatus, type SharedFlags, declareSharedFlags } from './command';
import { generateCommand } from './generate-command';
import { migrationCommand } from './migration-command';
import { modelsCommand } from './models-command';
import type { Terminal } from './terminal';

const COMMANDS: readonly CommandDefinition[] = [generateCommand, modelsCommand, migrationCommand];

function examplesOf(commands: readonly CommandDefinition[]): string {
  const lines = commands.flatMap(({ name, examples }) => examples.map((rest) => `$ sequelize-schema ${name} ${rest}`));
  return ['\nExamples:', ...lines].join('\n  ');
}

/** The command line. `finish` gets the exit status of a command that ran to its end. */
export function createProgram(terminal: Terminal, finish: (status: ExitStatus) => void): Command {
  const { version } = JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('sequelize-schema')
    .description('Converts between Sequelize models and JSON Schema or OpenAPI.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.result(text) })
    .addHelpText('after', `${examplesOf(COMMANDS)}\n\nExit status: 0 done, 1 --check found differences, 2 failed.`);

  for (const definition of COMMANDS) {
    declareSharedFlags(definition.declare(program.command(definition.name).description(definition.description)))
      .addHelpText('after', examplesOf([definition]))
      .action(async (input: unknown, flags: SharedFlags) => finish(await definition.run(input, flags, terminal)));
  }
  return program;
}
