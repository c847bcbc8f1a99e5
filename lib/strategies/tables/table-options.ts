import type { TableStrategy } from './table-strategy';
import { isRecord } from '../../support/objects';
import { type OptionRule, aBoolean, oneOf, rule, tableOf } from '../../support/option-rules';

/**
 * Which tables a document gives.
 *
 * @example
 * factory.defineModels(document, sequelize, {
 *   tables: 'inferred',
 *   overrides: { Pet: { tableName: 'pets' }, 'Pet.vetId': { association: { target: 'User' } }, Problem: false },
 * });
 */
export interface TableOptions {
  /** `all` (the default) makes a table of every object schema. `inferred` makes those that the API stores. */
  tables?: 'all' | 'inferred' | TableStrategy;
  /** `x-sequelize` from outside the document, keyed by a schema, a table or `Name.property`. `false` means no table. */
  overrides?: Readonly<Record<string, object | false>>;
  /** Names tables and columns in snake case. Attributes keep their names. */
  underscored?: boolean;
}

const aStrategy = rule(
  "'all', 'inferred' or an instance of TableStrategy",
  (value) => isRecord(value) && typeof value.design === 'function',
);

export const TABLE_RULES: Readonly<Record<keyof TableOptions, OptionRule>> = {
  tables: (value, path) => (typeof value === 'string' ? oneOf(['all', 'inferred']) : aStrategy)(value, path),
  overrides: tableOf(rule('the fields of x-sequelize, or false', (value) => value === false || isRecord(value))),
  underscored: aBoolean,
};
