import type { ModelDescription } from '../description/model-description';
import { writeAssociation } from '../sequelize/write-model';
import { NamePool } from '../support/name-pool';
import { lowerWords, pascalCase } from '../support/text';
import type { Warn } from '../support/warnings';
import { Code } from './code';
import { OPTION_DECLARATIONS } from './helper-texts';
import { Helpers } from './helpers';
import type { Language } from './languages';
import { writeMigration } from './migration';
import { ModelClassWriter, type NamedModel } from './model-file';
import { SourceFile, braces } from './source-file';

export interface SourcesOptions {
  /** TypeScript (the default), or JavaScript as CommonJS. */
  language?: Language;
  /** Adds a sequelize-cli migration that creates the tables. */
  migration?: boolean;
}

/** It sorts before the migrations that follow it, and holds no date, so that the same input gives the same files. */
const MIGRATION_FILE = 'migrations/00000000000000-create-tables.js';

/** Names that the generated code uses itself, and that a class must not hide. */
const IN_USE = /^(Model|Sequelize|DataTypes|Op|Deferrable|Ajv2020|Infer(Creation)?Attributes|CreationOptional|NonAttribute|.*Mixin|Array|BigInt|Buffer|Date|Error|Function|Infinity|JSON|Map|Math|NaN|Number|Object|Promise|Record|RegExp|ReturnType|String|Symbol)$/;
/** The other generated files, and what Windows keeps for its devices. */
const RESERVED_FILES = /^(index|helpers|con|prn|aux|nul|(com|lpt)\d)$/;
const OWN_OPTIONS = /^\s*(.*[{,] )?(jsonSchema|propertyName|readsAsNumber|schemaName):/m;

function nameModels(descriptions: readonly ModelDescription[]): Map<string, NamedModel> {
  const [classes, modules] = [new NamePool(), new NamePool()];
  return new Map(descriptions.map((description) => {
    const base = pascalCase(description.name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/[^\w]+/g, ' ')).replace(/^(?=\d|$)/, 'Model');
    const className = classes.claim(IN_USE.test(base) ? `${base}Row` : base, '');
    const stem = lowerWords(base).join('-');
    return [description.name, { description, className, module: `./${modules.claim(RESERVED_FILES.test(stem) ? `${stem}-model` : stem, '-')}` }];
  }));
}

function writeIndex(models: ReadonlyMap<string, NamedModel>, keys: ReadonlyMap<string, string>, file: SourceFile): string[] {
  const classOf = (name: string): Code => new Code(models.get(name)?.className ?? name);
  const all = [...models.values()];
  const associations = all.flatMap(({ className, description }) => description.associations.map((association) => {
    const args = [classOf(association.target), writeAssociation(association, classOf)].map((argument) => file.print(argument, '  '));
    return `  ${className}.${association.kind}(${args.join(', ')});`;
  }));
  const steps = [
    all.map(({ className, module }) => `  ${file.import(className, module)}.initModel(sequelize);`),
    associations,
    [`  return ${file.print(Object.fromEntries(all.flatMap(({ description: { name } }) => (keys.has(name) ? [[keys.get(name), classOf(name)]] : []))), '  ')};`],
  ];
  const init = [
    '/** Defines the models on an instance, and associates them. */',
    `${file.export('initModels')}function initModels(sequelize${file.typed(`: ${file.importType('Sequelize')}`)}) {`,
    steps.filter((lines) => lines.length > 0).map((lines) => lines.join('\n')).join('\n\n'),
    '}',
  ].join('\n');
  for (const { className } of all) file.export(className);
  return [init, file.typed(all.length > 0 ? `export ${braces(all.map(({ className }) => className))};` : '')];
}

/** The files for some models, by name. `keys` gives the name under which `initModels` returns each. */
export function writeSources(descriptions: readonly ModelDescription[], keys: ReadonlyMap<string, string>, options: SourcesOptions, warn: Warn): Record<string, string> {
  const { language = 'ts', migration } = options;
  const models = nameModels(descriptions);
  const helpers = new Helpers('./helpers');
  const files: Record<string, string> = {};
  for (const model of models.values()) {
    const file = new SourceFile(language);
    files[`${model.module.slice(2)}.${language}`] = file.finish(new ModelClassWriter(model, models, file, helpers, warn).write());
  }
  const index = new SourceFile(language);
  const blocks = writeIndex(models, keys, index);
  const needsDeclarations = [...Object.values(files), ...blocks].some((text) => OWN_OPTIONS.test(text));
  files[`index.${language}`] = index.finish(needsDeclarations ? index.typed(OPTION_DECLARATIONS) : '', ...blocks);
  if (helpers.isNeeded) {
    const file = new SourceFile(language);
    files[`helpers.${language}`] = file.finish(...helpers.write(file));
  }
  if (migration) files[MIGRATION_FILE] = writeMigration(descriptions, warn);
  return files;
}

/** One file with a model and the helpers that it calls. */
export function writeStandaloneModel(description: ModelDescription, language: Language, warn: Warn): string {
  const models = nameModels([description]);
  const [file, helpers] = [new SourceFile(language), new Helpers()];
  const text = new ModelClassWriter(models.get(description.name) as NamedModel, models, file, helpers, warn).write();
  return file.finish(OWN_OPTIONS.test(text) ? file.typed(OPTION_DECLARATIONS) : '', text, ...helpers.write(file));
}
