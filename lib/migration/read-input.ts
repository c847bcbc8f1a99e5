import type { ModelDescription } from '../description/model-description';
import { listModels } from '../sequelize/instance';
import { type InstanceInternals, type ModelInternals, isModelClass, isSequelize } from '../sequelize/internals';
import { associatedModels, readModel } from '../sequelize/read-model';
import { SchemaError, describeValue } from '../support/errors';
import { postOrder } from '../support/graph';
import { isObject } from '../support/objects';
import { distinct } from './tables/describe-tables';

/** Umzug defines this model on the application's instance, for its list of the migrations that have run. */
const MIGRATION_LOG = 'SequelizeMeta';

export function checkInput(input: unknown, side: 'previous' | 'current'): void {
  if (isObject(input) || (input === null && side === 'previous')) return;
  const orNull = side === 'previous' ? ', or null for an empty database' : '';
  const problem = `Expected a Sequelize instance, a list of models or a document${orNull}, got ${describeValue(input)}.`;
  throw new SchemaError('not-a-model', side, isModelClass(input) ? `${problem} Put the model in a list.` : problem);
}

export function hasModels(input: unknown): boolean {
  return Array.isArray(input) || isSequelize(input);
}

/** The Sequelize instance behind an input. A document has none. */
export function instanceOf(input: unknown): InstanceInternals | undefined {
  if (isSequelize(input)) return input as InstanceInternals;
  return Array.isArray(input) ? listModels(input)[0]?.sequelize : undefined;
}

function relativesOf(model: ModelInternals): ModelInternals[] {
  return Object.keys(model.associations).flatMap((name) => {
    const { target, through } = associatedModels(model, name);
    return through ? [target, through] : [target];
  });
}

/** The models of an instance or a list, and those that they are associated with, as in a lossless document. */
export function readModels(input: unknown, dialect: string): ModelDescription[] {
  const { quoteIdentifiers } = (instanceOf(input)?.options ?? {}) as { quoteIdentifiers?: boolean };
  if (quoteIdentifiers === false && dialect === 'postgres') {
    const message =
      'When it is false, the tables do not have the names that the models state. Write migrations by hand.';
    throw new SchemaError('unsupported-change', 'quoteIdentifiers', message);
  }
  const listed = listModels(input);
  return distinct([...listed, ...postOrder(listed, relativesOf)], ({ name }) => name)
    .filter(({ name }) => name !== MIGRATION_LOG)
    .map((model) => readModel(model));
}
