import type { ModelClass } from '../../sequelize/internals';
import { VARIANT_NAMES, type Variant } from '../../strategies/context';
import {
  type OptionRule,
  aBoolean,
  aString,
  anObject,
  anything,
  checkOptions,
  listOf,
  oneOf,
} from '../../support/option-rules';
import { type Route, aListOfRoutes } from './route-options';

export const OPERATION_NAMES = ['list', 'create', 'read', 'update', 'delete'] as const;

export type OperationName = (typeof OPERATION_NAMES)[number];

export interface PathOptions {
  /** Goes before every path, as `/api/v1` does. */
  prefix?: string;
  /** The models that get operations, or their names. By default all but the join models that Sequelize made. */
  models?: readonly (string | ModelClass)[];
  operations?: readonly OperationName[];
}

export interface DocumentOptions {
  /** The variants of each model. Those that `paths`, `lossless` or an association need are added. */
  variants?: readonly Variant[];
  /** A document of your own, to add to. A view may stand for a schema in it. */
  base?: object;
  /** Adds operations on the rows of each model. */
  paths?: boolean | PathOptions;
  /** The operations of your own API, described by views and by key and query validators. */
  routes?: readonly Route[];
  /** Adds the `x-sequelize` from which the models can be rebuilt. */
  lossless?: boolean;
}

const PATH_RULES = { prefix: aString, models: listOf(anything), operations: listOf(oneOf(OPERATION_NAMES)) };

export const DOCUMENT_RULES: Readonly<Record<keyof DocumentOptions, OptionRule>> = {
  variants: listOf(oneOf(VARIANT_NAMES)),
  base: anObject,
  paths: (value, path) => (typeof value === 'boolean' ? undefined : checkOptions(value, PATH_RULES, path)),
  routes: aListOfRoutes,
  lossless: aBoolean,
};
