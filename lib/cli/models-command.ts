import { Option } from 'commander';
import { LANGUAGES, type Language } from '../source/sources-options';
import { SchemaError } from '../support/errors';
import { type CommandDefinition, EXIT, type ExitStatus, type SharedFlags, parseList } from './command';
import { setUp } from './config';
import { readModelsInput } from './models-input';
import { ModelsFolder } from './models-output';
import { moduleFormatAt, sequelizeVersionAt } from './models-package';
import { labelOf } from './read-document';
import type { Terminal } from './terminal';

export interface ModelsFlags extends SharedFlags {
  out: string;
  language: Language;
  only?: string[];
  migration?: boolean;
  allowRawSql?: boolean;
  refRoot?: string;
  force?: boolean;
  check?: boolean;
}

/** Generated TypeScript uses `InferAttributes`, and an ES module imports by name. Sequelize 6.14 has both. */
const TOO_OLD = /^([0-5]|6\.(\d|1[0-3]))\./;

/** Puts the file's name before a message that has only a pointer, and turns the name of an option into its flag. */
function inFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, path, message = '' } = error as Partial<SchemaError>;
    if (code === undefined || path === undefined || !(path.startsWith('#') || path === 'only')) throw error;
    throw new SchemaError(code, '', `${labelOf(file)}${path === 'only' ? ': --' : ''}${message}`, { cause: error });
  }
}

export async function writeModels(source: string, flags: ModelsFlags, terminal: Terminal): Promise<ExitStatus> {
  const { out, language, only, migration, allowRawSql } = flags;
  const { factory, overrides, limits } = await setUp(flags, terminal);
  const { document, references } = readModelsInput(source, flags.refRoot, limits, terminal);
  const options = { ...overrides, ...references, only, allowRawSql };

  terminal.progress('Making models');
  const folder = new ModelsFolder(out, terminal);
  const [module, customFiles] = [moduleFormatAt(out), folder.customFiles(language)];
  const sources = inFile(source, () =>
    factory.getSources(document, { ...options, language, module, migration, customFiles }),
  );
  if (!Object.keys(sources).some((name) => name !== `index.${language}` && !name.includes('/'))) {
    const message = 'It has no named object schema with properties, so there is no model to write.';
    throw new SchemaError('not-a-schema', labelOf(source), message);
  }
  if (flags.check) return folder.check(sources);
  folder.write(sources, flags.force === true);
  terminal.reportWarnings(flags.verbose === true);

  const version = sequelizeVersionAt(out) ?? '';
  if (TOO_OLD.test(version) && (language === 'ts' || module === 'esm')) {
    terminal.note(
      `The files need Sequelize 6.14 or later, and ${version} is installed. Upgrade it, or write CommonJS with --language js.`,
    );
  }
  return EXIT.done;
}

export const modelsCommand: CommandDefinition<string, ModelsFlags> = {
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
      .option('--force', 'overwrite edited files too, and keep a .bak copy of each')
      .option('--check', 'write nothing, and exit with 1 if --out is out of date'),
  run: writeModels,
};
