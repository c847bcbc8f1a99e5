import type { FilterOperator } from '../../runtime/requests/filter-operators';
import type { QueryValue } from '../../runtime/requests/query-validator';
import { packageOf } from '../../sequelize/instance';
import type { ModelInternals } from '../../sequelize/internals';
import { type UnknownRecord, isObject } from '../../support/objects';
import type { DataTypeDescription } from '../../types/data-type';

/** Every version of Sequelize registers its operators under their names. */
const op = (name: string): symbol => Symbol.for(name);

/**
 * Matches text as text. SQLite has no escape character unless the condition names one, which takes a literal.
 * Only PostgreSQL's LIKE minds case, so it gets ILIKE and all databases agree.
 */
function matcher({ sequelize }: ModelInternals, before: string): (text: unknown) => object {
  const { literal } = packageOf(sequelize);
  const instance = sequelize as typeof sequelize & { escape(text: string): string };
  const like = op(sequelize.dialect?.name === 'postgres' ? 'iLike' : 'like');
  const wildcards = sequelize.dialect?.name === 'mssql' ? /[!%_[]/g : /[!%_]/g;
  return (text) => ({
    [like]: literal(`${instance.escape(`${before}${(text as string).replace(wildcards, '!$&')}%`)} ESCAPE '!'`),
  });
}

/** Makes the function that turns a filter's value into Sequelize's condition on one attribute. */
export function comparison(
  model: ModelInternals,
  type: DataTypeDescription,
  operator: FilterOperator,
): (value: unknown) => object {
  if (operator === 'contains') return matcher(model, '%');
  if (operator === 'startsWith') return matcher(model, '');
  if (operator === 'isNull') return (isNull) => ({ [op(isNull ? 'is' : 'not')]: null });
  // MySQL 8 compares a DECIMAL with the strings of an IN as floats, and with a single string exactly.
  if (operator === 'in' && type.key === 'DECIMAL') return (values) => ({ [op('or')]: values });
  return (value) => ({ [op(operator)]: value });
}

/** Three ways to say that all conditions hold, each under another key. */
const JOINS = {
  and: (conditions: object[]) => conditions,
  or: (conditions: object[]) => [{ [op('and')]: conditions }],
  not: (conditions: object[]) => [{ [op('not')]: conditions }],
};

/**
 * Sequelize lets each key of a `where` replace the same key of a scope's, so `?status=draft` would lift a scope
 * that shows only what is published. The conditions therefore go under an operator that no scope of the model has.
 */
export function conditionJoiner(model: ModelInternals): (conditions: object[]) => QueryValue['where'] {
  const scopes = [
    model._scope,
    model.options.defaultScope,
    ...Object.values((model.options.scopes ?? {}) as UnknownRecord),
  ];
  const wheres = scopes.map((scope) => (scope as UnknownRecord | undefined)?.where).filter(isObject);
  const free = (['and', 'or', 'not'] as const).find((name) => !wheres.some((where) => op(name) in where)) ?? 'and';
  return (conditions) => ({ [op(free)]: JOINS[free](conditions) });
}
