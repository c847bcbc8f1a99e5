import { existsSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { stringify } from 'yaml';
import { DOCUMENT_RULES } from '../generator/document/document-options';
import { fileNameOf } from '../generator/schema/references';
import { VARIANTS } from '../generator/properties/variants';
import { childAt } from '../json-schema/pointer';
import { type AssociationMode, type FactoryOptions, checkFactoryOptions } from '../options';
import { type ModelClass, asModel } from '../sequelize/internals';
import { schemaNameOf } from '../sequelize/read-model';
import { VARIANT_NAMES, type Variant } from '../strategies/context';
import { STRATEGIES, type StrategyName, detectStrategy } from '../strategies/schema/registry';
import { SchemaError } from '../support/errors';
import { isRecord } from '../support/objects';
import { type CommandDefinition, EXIT, type ExitStatus, type SharedFlags, parseList } from './command';
import { type Setup, setUp } from './config';
import { listDifferences } from './differences';
import { loadModels } from './load-models';
import { labelOf, readDocument } from './read-document';
import type { Terminal } from './terminal';
import { writeFiles } from './write-files';

export interface GenerateFlags extends SharedFlags {
  strategy?: StrategyName;
  variants?: Variant[];
  associations?: AssociationMode;
  paths?: boolean;
  base?: string;
  lossless?: boolean;
  out?: string;
  check?: boolean;
}

const DOCUMENT_FILE = /\.(json|ya?ml)$/i;
const MOST_DIFFERENCES = 50;

function format(path: string, value: unknown): string {
  // Quoted so that a reader of YAML 1.1 gets the same: to it, `no` is false and `2020-01-01` a date.
  return /\.ya?ml$/i.test(path)
    ? stringify(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1', lineWidth: 0 })
    : `${JSON.stringify(value, null, 2)}\n`;
}

/** The folder that `--out` names, if it names one. */
function outFolder({ out, check, paths, base }: GenerateFlags): string | undefined {
  if (check && out === undefined) {
    throw new SchemaError('invalid-option', '--check', 'It needs something to compare with. Add --out.');
  }
  if (out === undefined || DOCUMENT_FILE.test(out)) return undefined;
  if (existsSync(out) ? !statSync(out).isDirectory() : /^\.[a-z]+$/i.test(extname(out)) && !out.endsWith('/')) {
    throw new SchemaError(
      'invalid-option',
      '--out',
      `${out} is neither a folder nor a .json or .yaml file. Give it one of those extensions.`,
    );
  }
  if (paths ?? base) {
    throw new SchemaError(
      'invalid-option',
      paths ? '--paths' : '--base',
      'It needs one document. Give --out a .json or .yaml file.',
    );
  }
  return out;
}

function filePerSchema(
  models: readonly ModelClass[],
  folder: string,
  flags: GenerateFlags,
  { factory }: Setup,
  options: FactoryOptions,
): Map<string, unknown> {
  const files = new Map<string, unknown>();
  const taken = new Set<string>();
  for (const model of models) {
    const generator = factory.getSchemaGenerator(model, { ...options, hrefBase: factory.options.hrefBase ?? './' });
    for (const variant of flags.variants ?? VARIANT_NAMES) {
      const file = fileNameOf(schemaNameOf(asModel(model)) + VARIANTS[variant].suffix);
      if (taken.has(file.toLowerCase())) {
        throw new SchemaError(
          'name-clash',
          model.name,
          `Two schemas would be written to ${file}. Give a model a schemaName, or write one document.`,
        );
      }
      taken.add(file.toLowerCase());
      const isClassic = options.strategy === 'classic' && variant === 'read';
      files.set(
        join(folder, file),
        generator.getSchema({ variant: isClassic ? undefined : variant, lossless: flags.lossless }),
      );
    }
  }
  return files;
}

/** Files of a folder that were generated, as their titles show, for a model or a variant that is no longer there. */
function staleFiles(
  folder: string | undefined,
  files: ReadonlyMap<string, unknown>,
  read: (path: string) => unknown,
): string[] {
  const names = folder !== undefined && existsSync(folder) ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => name.endsWith('.json') && !files.has(join(folder ?? '', name)))
    .filter((name) => {
      const title = childAt(read(join(folder ?? '', name)), 'title');
      return typeof title === 'string' && fileNameOf(title) === name;
    })
    .map((name) => `${join(folder ?? '', name)} describes nothing any more. Delete it.`);
}

function check(
  files: ReadonlyMap<string, unknown>,
  stale: readonly string[],
  read: (path: string) => unknown,
  terminal: Terminal,
): ExitStatus {
  const lines = [...files].flatMap(([path, wanted]) => {
    const stored = read(path);
    if (stored === undefined) return `${path} is ${existsSync(path) ? 'unreadable' : 'missing'}.`;
    const differences = listDifferences(stored, JSON.parse(JSON.stringify(wanted)));
    const more = differences.length > MOST_DIFFERENCES ? [`and ${differences.length - MOST_DIFFERENCES} more`] : [];
    return differences.length === 0
      ? []
      : [`${path} is out of date:`, ...differences.slice(0, MOST_DIFFERENCES), ...more].join('\n  ');
  });
  if (lines.length + stale.length === 0) return EXIT.done;
  terminal.note([...lines, ...stale, 'Run the command without --check to update.'].join('\n'));
  return EXIT.outOfDate;
}

async function generate(path: string, flags: GenerateFlags, terminal: Terminal): Promise<ExitStatus> {
  const { strategy, associations, variants, paths, lossless, dialect, out } = flags;
  checkFactoryOptions({ strategy, associations, variants, dialect }, DOCUMENT_RULES);
  const folder = outFolder(flags);
  const setup = await setUp(flags, terminal, path);
  const { factory, limits } = setup;
  const base = flags.base === undefined ? undefined : readDocument(flags.base, limits, terminal);
  if (flags.base !== undefined && !isRecord(base)) {
    throw new SchemaError(
      'not-a-schema',
      labelOf(flags.base),
      'A base document is an object. Check that it is the right file.',
    );
  }

  terminal.progress(`Loading ${path}`);
  const { models, dialect: assumed } = await loadModels([path], setup);

  terminal.progress(`Describing ${models.length} models`);
  const options: FactoryOptions = {
    ...setup.overrides,
    associations,
    strategy:
      strategy ?? factory.options.strategy ?? (isRecord(base) ? detectStrategy(base) : undefined) ?? 'openapi-3.1',
    dialect: assumed,
  };
  const files =
    folder === undefined
      ? new Map([
          [
            out ?? '',
            factory.getDocument(models, { ...options, variants, paths, lossless, base: base as object | undefined }),
          ],
        ])
      : filePerSchema(models, folder, flags, setup, options);
  terminal.reportWarnings(flags.verbose === true);

  const read = (file: string): unknown => {
    try {
      return readDocument(file, limits, terminal);
    } catch {
      return undefined;
    }
  };
  const stale = staleFiles(folder, files, read);
  if (flags.check) return check(files, stale, read, terminal);
  if (out === undefined) terminal.result(format('', files.get('')));
  else writeFiles(new Map([...files].map(([file, value]) => [file, format(file, value)])));
  for (const line of stale) terminal.note(`note: ${line}`);
  return EXIT.done;
}

export const generateCommand: CommandDefinition<string, GenerateFlags> = {
  name: 'generate',
  description: 'write schemas or an OpenAPI document for models',
  examples: [
    './models --paths --out openapi.yaml',
    './models --paths --out openapi.yaml --check',
    'src/db.ts --strategy draft-2020-12 --associations rel --out schemas',
  ],
  declare: (command) =>
    command
      .argument('<models>', 'a file or a folder, in CommonJS, ESM or TypeScript')
      .option('--strategy <name>', `${Object.keys(STRATEGIES).join(', ')} (default: that of --base, or openapi-3.1)`)
      .option('--variants <list>', 'some of read, create and update (default: all)', parseList)
      .option('--associations <mode>', 'describe associations as rel or inline')
      .option('--paths', 'add list, create, read, update and delete operations')
      .option('--base <file>', 'a document of your own to add to')
      .option('--lossless', 'add the x-sequelize from which the models can be rebuilt')
      .option('--out <path>', 'a .json or .yaml file, or a folder for a file per schema (default: standard output)')
      .option('--check', 'write nothing, and exit with 1 if --out is out of date'),
  run: generate,
};
