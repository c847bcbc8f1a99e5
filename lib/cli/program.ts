import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { LANGUAGES } from '../source/languages';
import {
  type CommandDefinition,
  EXIT,
  type ExitStatus,
  type SharedFlags,
  declareSharedFlags,
  parseList,
} from './command';
import { generateCommand } from './generate-command';
import { type ModelsFlags, writeModels } from './models-command';
import type { Terminal } from './terminal';

const modelsCommand: CommandDefinition<string, ModelsFlags> = {
  name: 'models',
  description: 'write model files for a JSON Schema or an OpenAPI document',
  examples: ['openapi.yaml --out src/models --dialect postgres --migration', '- --out models --language js < pet.json'],
  declare: (command) =>
    command
      .argument('<document>', 'a JSON or YAML file, a folder of schemas, or - for standard input')
      .requiredOption('--out <folder>', 'where to write the files')
      .addOption(new Option('--language <name>', 'TypeScript or JavaScript').choices(LANGUAGES).default('ts'))
      .option('--only <list>', 'the only schemas to make models of', parseList)
      .option('--migration', 'add a sequelize-cli migration that creates the tables')
      .option('--allow-raw-sql', "accept raw SQL in the document's x-sequelize")
      .option('--ref-root <folder>', "follow references to files in or below this folder (default: the document's)")
      .option('--force', 'overwrite files that differ'),
  run: (document, flags, terminal) => writeModels(document, flags, terminal).then(() => EXIT.done),
};

const COMMANDS: readonly CommandDefinition[] = [generateCommand, modelsCommand];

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
