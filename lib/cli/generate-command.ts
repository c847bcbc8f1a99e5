import { existsSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { DOCUMENT_RULES } from '../generator/document/document-options';
import { checkFactoryOptions } from '../options';
import { STRATEGIES } from '../strategies/schema/registry';
import { SchemaError } from '../support/errors';
import { type CommandDefinition, EXIT, type ExitStatus, parseList } from './command';
import { type Setup, setUp } from './config';
import { formatDocument } from './documents/format-document';
import {
  type CallOptions,
  type GenerateFlags,
  callOptionsOf,
  selectModels,
  withoutPathsOf,
} from './generate/call-options';
import { check } from './generate/check';
import { withCommandRemedy } from './generate/name-clash';
import { filePerSchema, staleFiles } from './generate/schema-files';
import { loadModels } from './load-models';
import { DOCUMENT_FILE, readDocument } from './read-document';
import type { Terminal } from './terminal';
import { writeFiles } from './write-files';

/** The folder that `--out` names, if it names one. */
function outFolder({ out, check }: GenerateFlags): string | undefined {
  if (check && out === undefined) {
    throw new SchemaError('invalid-option', '--check', 'It needs something to compare with. Add --out.');
  }
  if (out === undefined || DOCUMENT_FILE.test(out)) return undefined;
  const isFile = existsSync(out)
    ? !statSync(out).isDirectory()
    : /^\.[a-z]+$/i.test(extname(out)) && !out.endsWith('/');
  if (!isFile) return out;
  const message = `${out} is neither a folder nor a .json or .yaml file. Give it one of those extensions.`;
  throw new SchemaError('invalid-option', '--out', message);
}

function refuseDocumentOptions(options: CallOptions, flags: GenerateFlags): void {
  const [name] = Object.entries(options).find(([key, value]) => /^(paths|base|routes)$/.test(key) && value) ?? [];
  if (name === undefined) return;
  const place = name in flags ? `--${name}` : `${flags.config ?? ''}: ${name}`;
  throw new SchemaError('invalid-option', place, 'It needs one document. Give --out a .json or .yaml file.');
}

/** What to write, keyed by path. Standard output has the empty path. */
async function describeModels(
  paths: string[],
  flags: GenerateFlags,
  folder: string | undefined,
  setup: Setup,
  terminal: Terminal,
): Promise<Map<string, unknown>> {
  const given = callOptionsOf(flags, setup, terminal);
  if (folder !== undefined) refuseDocumentOptions(given, flags);
  const { models: all, dialect } = await loadModels(paths, setup);
  const models = selectModels(all, flags, setup);

  terminal.progress(`Describing ${models.length} models`);
  const leftOut = all.filter((model) => !models.includes(model));
  const options = { ...given, dialect, paths: withoutPathsOf(leftOut, given.paths) };
  if (folder !== undefined) return filePerSchema(models, folder, setup.factory, options);
  const { routes } = setup.callOptions;
  if (typeof routes === 'function') {
    const byName = Object.fromEntries(all.map((model) => [model.name, model]));
    const getRoutes = (): unknown => (routes as (models: object) => unknown)(byName);
    Object.assign(options, {
      routes: await setup.loader.run(flags.config ?? '', 'Making the routes failed', getRoutes),
    });
  }
  try {
    return new Map([[flags.out ?? '', setup.factory.getDocument(models, options)]]);
  } catch (error) {
    throw withCommandRemedy(error, flags.base ?? 'base', all, models);
  }
}

async function generate(paths: string[], flags: GenerateFlags, terminal: Terminal): Promise<ExitStatus> {
  const { strategy, associations, variants, dialect, out } = flags;
  checkFactoryOptions({ strategy, associations, variants, dialect }, DOCUMENT_RULES);
  const folder = outFolder(flags);
  terminal.progress(`Loading ${paths.join(', ')}`);
  const setup = await setUp(flags, terminal, paths);
  const files = await describeModels(paths, flags, folder, setup, terminal);
  terminal.reportWarnings(flags.verbose === true);

  const read = (file: string): unknown => {
    try {
      return readDocument(file, setup.limits, terminal);
    } catch {
      return undefined;
    }
  };
  const stale = folder === undefined ? [] : staleFiles(folder, files, read);
  if (flags.check) return check(files, stale, read, terminal);
  if (out === undefined) terminal.result(formatDocument('', files.get('')));
  else writeFiles(new Map([...files].map(([file, value]) => [file, formatDocument(file, value)])));
  for (const line of stale) terminal.note(`note: ${line}`);
  return EXIT.done;
}

export const generateCommand: CommandDefinition<string[], GenerateFlags> = {
  name: 'generate',
  description: 'write schemas or an OpenAPI document for models',
  examples: [
    './models --paths --prefix /api --exclude Session --out openapi.yaml',
    "'src/**/*.entity.ts' --paths --out openapi.yaml --check",
    'src/db.ts --strategy draft-2020-12 --associations rel --out schemas',
  ],
  declare: (command) =>
    command
      .argument('<models...>', 'files, folders or globs, in CommonJS, ESM or TypeScript')
      .option('--strategy <name>', `${Object.keys(STRATEGIES).join(', ')} (default: that of --base, or openapi-3.1)`)
      .option('--variants <list>', 'some of read, create and update (default: all)', parseList)
      .option('--associations <mode>', 'describe associations as rel or inline')
      .option('--only <list>', 'the only models to describe', parseList)
      .option('--exclude <list>', 'models to leave out', parseList)
      .option('--paths', 'add list, create, read, update and delete operations')
      .option('--prefix <path>', 'goes before each of those paths, such as /api/v1')
      .option('--base <file>', 'a document of your own to add to')
      .option('--lossless', 'add the x-sequelize from which the models can be rebuilt')
      .option('--out <path>', 'a .json or .yaml file, or a folder for a file per schema (default: standard output)')
      .option('--check', 'write nothing, and exit with 1 if --out is out of date'),
  run: generate,
};
