import type { FilterOperator } from '../../runtime/requests/filter-operators';
import { MAX_LIST_ITEMS, type ValuePlan } from '../../runtime/requests/parameter';
import type { FilterPlan } from '../../runtime/requests/query-validator';
import { SchemaError } from '../../support/errors';
import { isText } from '../../types/data-type';
import type { ModelContext } from '../model-context';
import { type RequestColumn, comparedValue, withShownKeywords } from './request-column';
import { textSchema } from './request-value';
import { comparison } from './where';

type Operand = (context: ModelContext, column: RequestColumn) => ValuePlan;

/** A value of the column. One that `isIn` does not list is more likely a mistake than a question. */
const member: Operand = (context, column) => {
  const value = comparedValue(context, column);
  return { ...value, schema: withShownKeywords(value.schema, column, []) };
};

const members: Operand = (context, column) => {
  const item = member(context, column);
  return { ...item, schema: { type: 'array', items: item.schema, minItems: 1, maxItems: MAX_LIST_ITEMS } };
};

const part: Operand = (context, { attribute: { name, type }, value }) => {
  if (isText(type) && !type.binary) return { schema: textSchema(context, value?.schema.maxLength) };
  throw new SchemaError(
    'invalid-option',
    `${context.description.name}.${name}`,
    'The filters contains and startsWith take a column of text. Use eq or in.',
  );
};

const flag: Operand = () => ({ schema: { type: 'boolean' } });

const OPERATORS: Readonly<Record<FilterOperator, readonly [operand: Operand, meaning: string]>> = {
  eq: [member, 'is this'],
  ne: [member, 'is neither this nor null'],
  gt: [comparedValue, 'is greater than this'],
  gte: [comparedValue, 'is at least this'],
  lt: [comparedValue, 'is less than this'],
  lte: [comparedValue, 'is at most this'],
  in: [members, 'is one of these'],
  contains: [part, 'contains this text'],
  startsWith: [part, 'starts with this text'],
  isNull: [flag, 'is null (true), or is not (false)'],
};

const PAGING_NAMES = ['sort', 'limit', 'offset'];

export function filterPlan(context: ModelContext, column: RequestColumn, operator: FilterOperator): FilterPlan {
  const { key, attribute } = column;
  const [operand, meaning] = OPERATORS[operator];
  const compare = comparison(context.model, attribute.type, operator);
  const long = `${key}[${operator}]`;
  const isShort = operator === 'eq' && !PAGING_NAMES.includes(key);
  return {
    ...(isShort ? { name: key, alias: long, path: [key] } : { name: long, path: [key, operator] }),
    description: `Keeps the rows whose ${key} ${meaning}.`,
    ...operand(context, column),
    toCondition: (value) => ({ [attribute.name]: compare(value) }),
  };
}
