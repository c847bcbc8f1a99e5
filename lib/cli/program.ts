import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DIALECTS } from '../dialects/database';
import { LANGUAGES } from '../source/languages';
import { STRATEGIES } from '../strategies/schema/registry';
import { type GenerateFlags, generate } from './generate-command';
import { type ModelsFlags, writeModels } from './models-command';
import type { Terminal } from './terminal';

const GENERATE_EXAMPLES = `
  $ sequelize-schema generate ./models --paths --out openapi.yaml
  $ sequelize-schema generate ./models --paths --out openapi.yaml --check
  $ sequelize-schema generate src/db.ts --strategy draft-2020-12 --associations rel --out schemas`;

const MODELS_EXAMPLES = `
  $ sequelize-schema models openapi.yaml --out src/models --dialect postgres --migration
  $ cat pet.json | sequelize-schema models - --out models --language js`;

const list = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean),
];

function withSharedOptions(command: Command, examples: string): Command {
  return command
    .option('--dialect <name>', `the database to assume: ${DIALECTS.join(', ')}`)
    .option('--config <module>', 'a module that exports factory options or a factory')
    .option('--strict', 'fail on the first warning')
    .option('--verbose', 'list every warning')
    .addHelpText('after', `\nExamples:${examples}`);
}

/** The command line. `finish` gets the exit status of a command that ran to its end. */
export function createProgram(terminal: Terminal, finish: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('sequelize-schema')
    .description('Converts between Sequelize models and JSON Schema or OpenAPI.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.result(text) })
    .addHelpText(
      'after',
      `\nExamples:${GENERATE_EXAMPLES}${MODELS_EXAMPLES}\n\nExit status: 0 done, 1 --check found differences, 2 failed.`,
    );

  withSharedOptions(
    program
      .command('generate')
      .description('write schemas or an OpenAPI document for models')
      .argument('<models>', 'a file or a folder, in CommonJS, ESM or TypeScript')
      .option('--strategy <name>', `${Object.keys(STRATEGIES).join(', ')} (default: that of --base, or openapi-3.1)`)
      .option('--variants <list>', 'some of read, create and update (default: all)', list)
      .option('--associations <mode>', 'describe associations as rel or inline')
      .option('--paths', 'add list, create, read, update and delete operations')
      .option('--base <file>', 'a document of your own to add to')
      .option('--lossless', 'add the x-sequelize from which the models can be rebuilt')
      .option('--out <path>', 'a .json or .yaml file, or a folder for a file per schema (default: standard output)')
      .option('--check', 'write nothing, and exit with 1 if --out is out of date'),
    GENERATE_EXAMPLES,
  ).action(async (models: string, flags: GenerateFlags) => finish(await generate(models, flags, terminal)));

  withSharedOptions(
    program
      .command('models')
      .description('write model files for a JSON Schema or an OpenAPI document')
      .argument('<document>', 'a JSON or YAML file, a folder of schemas, or - for standard input')
      .requiredOption('--out <folder>', 'where to write the files')
      .addOption(new Option('--language <name>', 'TypeScript or JavaScript').choices(LANGUAGES).default('ts'))
      .option('--only <list>', 'the only schemas to make models of', list)
      .option('--migration', 'add a sequelize-cli migration that creates the tables')
      .option('--allow-raw-sql', "accept raw SQL in the document's x-sequelize")
      .option('--ref-root <folder>', "follow references to files in or below this folder (default: the document's)")
      .option('--force', 'overwrite files that differ'),
    MODELS_EXAMPLES,
  ).action((document: string, flags: ModelsFlags) => writeModels(document, flags, terminal));

  return program;
}
