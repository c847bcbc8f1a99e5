import { Option } from 'commander';
import { LANGUAGES, type Language, type ModuleFormat } from '../source/sources-options';
import { SchemaError } from '../support/errors';
import { isEmpty, isRecord } from '../support/objects';
import { type CommandDefinition, EXIT, type ExitStatus, type SharedFlags } from './command';
import { setUp } from './config';
import { type DocumentFlags, declareDocumentFlags, documentOptionsOf } from './models-flags';
import { inFile, readModelsInput } from './models-input';
import { ModelsFolder } from './models-output';
import { moduleFormatAt, sequelizeVersionAt } from './models-package';
import { formatPlan } from './models-plan';
import { labelOf } from './read-document';
import type { Terminal } from './terminal';

interface ModelsFlags extends SharedFlags, DocumentFlags {
  out?: string;
  language: Language;
  migration?: boolean;
  force?: boolean;
  check?: boolean;
  explain?: boolean;
}

/** Before 6.14, Sequelize has no `InferAttributes`. Until 6.26, TypeScript 5 finds that type too deep in some releases. */
const TOO_OLD = /^([0-5]|6\.(1?\d|2[0-5]))\./;

const INFERRED_HINT =
  'Every object schema gets a table. As the description has paths, try --tables inferred: it makes only the tables ' +
  'that the API stores, and links them. --explain shows the plan, and --tables all silences this note.';

function noteOldSequelize(out: string, language: Language, module: ModuleFormat, terminal: Terminal): void {
  const version = sequelizeVersionAt(out) ?? '';
  if (!TOO_OLD.test(version) || (language === 'js' && module === 'commonjs')) return;
  terminal.note(
    `These files need Sequelize 6.26 or later, and ${version} is installed. Upgrade it, or they may not compile or load.`,
  );
}

async function writeModels(source: string, flags: ModelsFlags, terminal: Terminal): Promise<ExitStatus> {
  const { out, language, migration, explain } = flags;
  if (out === undefined && !explain) {
    throw new SchemaError(
      'invalid-option',
      '--out',
      'It is required. Name the folder for the files, or pass --explain.',
    );
  }
  const setup = await setUp(flags, terminal);
  const { factory } = setup;
  const { document, references } = readModelsInput(source, flags.refRoot, setup.limits, terminal);
  const options = { ...documentOptionsOf(flags, setup), ...references };
  const hasPaths = isRecord(document) && isRecord(document.paths) && !isEmpty(document.paths);
  const suggestsInferred = hasPaths && (options.tables ?? factory.options.tables ?? options.only) === undefined;

  const inSource = <T>(work: () => T): T => inFile(source, work, flags.exclude);

  terminal.progress('Making models');
  if (explain || out === undefined) {
    terminal.result(formatPlan(inSource(() => factory.getTablePlan(document, options))));
    if (suggestsInferred) terminal.note(INFERRED_HINT);
    return EXIT.done;
  }
  const folder = new ModelsFolder(out, terminal);
  const [module, customFiles] = [moduleFormatAt(out), folder.customFiles(language)];
  const sources = inSource(() =>
    factory.getSources(document, { ...options, language, module, migration, customFiles }),
  );
  if (!Object.keys(sources).some((name) => name !== `index.${language}` && !name.includes('/'))) {
    const message =
      'It has no named object schema with properties, so there is no model to write. --explain lists what was skipped.';
    throw new SchemaError('not-a-schema', labelOf(source), message);
  }
  if (flags.check) return folder.check(sources);

  const notes = folder.write(sources, flags.force === true);
  terminal.reportWarnings(flags.verbose === true);
  for (const note of notes) terminal.note(note);
  noteOldSequelize(out, language, module, terminal);
  if (suggestsInferred) terminal.note(INFERRED_HINT);
  return EXIT.done;
}

export const modelsCommand: CommandDefinition<string, ModelsFlags> = {
  name: 'models',
  description: 'write model files for a JSON Schema or an OpenAPI document',
  examples: [
    'openapi.yaml --tables inferred --explain',
    'openapi.yaml --tables inferred --out src/models --dialect postgres',
    '- --out models --language js < pet.json',
  ],
  declare: (command) =>
    declareDocumentFlags(command)
      .argument('<document>', 'a JSON or YAML file, a folder of schemas, or - for standard input')
      .option('--out <folder>', 'where to write the files')
      .addOption(new Option('--language <name>', 'TypeScript or JavaScript').choices(LANGUAGES).default('ts'))
      .option('--migration', 'add a sequelize-cli migration that creates the tables')
      .option('--force', 'overwrite edited files too, and keep a .bak copy of each')
      .option('--check', 'write nothing, and exit with 1 if --out is out of date')
      .addOption(
        new Option('--explain', 'print the tables and relations with their reasons, and write nothing').conflicts(
          'check',
        ),
      ),
  run: writeModels,
};
