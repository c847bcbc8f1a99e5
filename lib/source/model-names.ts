import type { ModelDescription } from '../description/model-description';
import { NamePool } from '../support/name-pool';
import { lowerWords, pascalCase } from '../support/text';

/** A model, with the names of its class and its modules. */
export interface NamedModel {
  readonly description: ModelDescription;
  readonly className: string;
  /** The name of the model's file, without its extension. */
  readonly stem: string;
  /** The module that other files take the class from: the user's subclass, if there is one. */
  readonly module: string;
  readonly hasCustomFile: boolean;
}

/** Names that the generated code uses itself, and that a class must not hide. */
const RESERVED_CLASSES =
  /^(Model|Sequelize|DataTypes|Op|Deferrable|Ajv2020|AnyAjv|CheckedType|CompiledCheck|SchemaCheckSet|Infer(Creation)?Attributes|CreationOptional|NonAttribute|.*Mixin|Array|BigInt|Buffer|Date|Error|Function|Infinity|JSON|Map|Math|NaN|Number|Object|Promise|Record|RegExp|ReturnType|String|Symbol)$/;
/** The other generated files, and what Windows keeps for its devices. */
const RESERVED_FILES = /^(index|helpers|con|prn|aux|nul|(com|lpt)\d)$/;

/** Matches the name of a file in which the user extends a model, and captures the stem of the model's own file. */
export const CUSTOM_FILE = /^([^.]+)\.custom\.[jt]s$/;

function identifierOf(name: string): string {
  const ascii = name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, ' ');
  return pascalCase(ascii).replace(/^(?=\d|$)/, 'Model');
}

/** Gives each model a class name and a file name of its own. The result is keyed by the models' names. */
export function nameModels(
  descriptions: readonly ModelDescription[],
  customFiles: readonly string[] = [],
): Map<string, NamedModel> {
  const [classes, stems] = [new NamePool(), new NamePool()];
  const customStems = new Set(customFiles.map((name) => CUSTOM_FILE.exec(name)?.[1]));
  return new Map(
    descriptions.map((description) => {
      const identifier = identifierOf(description.name);
      const className = classes.claim(RESERVED_CLASSES.test(identifier) ? `${identifier}Row` : identifier, '');
      const words = lowerWords(identifier).join('-');
      const stem = stems.claim(RESERVED_FILES.test(words) ? `${words}-model` : words, '-');
      const hasCustomFile = customStems.has(stem);
      const module = hasCustomFile ? `./${stem}.custom` : `./${stem}`;
      return [description.name, { description, className, stem, module, hasCustomFile }];
    }),
  );
}
