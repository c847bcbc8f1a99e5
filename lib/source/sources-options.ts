import { type OptionRule, aBoolean, names, oneOf } from '../support/option-rules';

export const LANGUAGES = ['ts', 'js'] as const;

/** TypeScript or JavaScript. */
export type Language = (typeof LANGUAGES)[number];

/** The kind of package that the files are for. `esm` is one with `"type": "module"`. */
export type ModuleFormat = 'commonjs' | 'esm';

/**
 * Which files `getSources` writes.
 *
 * @example
 * factory.getSources(document, { language: 'js', module: 'esm', migration: true });
 */
export interface SourcesOptions {
  /** TypeScript (the default) or JavaScript. */
  language?: Language;
  /** `commonjs` (the default), or `esm` for a package with `"type": "module"`. */
  module?: ModuleFormat;
  /** Adds a sequelize-cli migration that creates the tables. */
  migration?: boolean;
  /** The files in which you extend generated classes, such as `pet.custom.ts`. `initModels` then uses your classes. */
  customFiles?: readonly string[];
}

export const SOURCES_RULES: Readonly<Record<keyof SourcesOptions, OptionRule>> = {
  language: oneOf(LANGUAGES),
  module: oneOf(['commonjs', 'esm']),
  migration: aBoolean,
  customFiles: names,
};
