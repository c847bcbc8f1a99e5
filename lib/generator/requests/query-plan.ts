import type { Schema } from '../../json-schema/json-schema';
import type { ParameterPlan } from '../../runtime/requests/parameter';
import type { OrderItem, QueryPlan } from '../../runtime/requests/query-validator';
import { SchemaError } from '../../support/errors';
import type { ModelContext } from '../model-context';
import { filterPlan } from './filter-plan';
import { primaryKeyOf } from './key-plan';
import { type RequestColumn, comparedValue, requestColumn } from './request-column';
import type { QueryOptions } from './request-options';
import { conditionJoiner } from './where';

const [DEFAULT_LIMIT, MAX_LIMIT, MAX_OFFSET] = [20, 100, 2 ** 31 - 1];

function parameter(name: string, description: string, schema: Schema): ParameterPlan {
  return { name, path: [name], description, schema };
}

function sortPlan(context: ModelContext, columns: readonly RequestColumn[]): ParameterPlan {
  if ((context.model._scope as { order?: unknown } | undefined)?.order !== undefined) {
    context.call.warn(
      'advice',
      context.description.name,
      "Sequelize puts the order of the model's scope before that of a query, so `sort` only breaks its ties. Move that order to a named scope.",
    );
  }
  const items = new Map<string, OrderItem>();
  for (const column of columns) {
    comparedValue(context, column);
    items.set(column.key, [column.attribute.name, 'ASC']).set(`-${column.key}`, [column.attribute.name, 'DESC']);
  }
  return {
    ...parameter('sort', 'The properties to sort by, each at most once. A leading "-" sorts in descending order.', {
      type: 'array',
      items: { type: 'string', enum: [...items.keys()] },
      minItems: 1,
      maxItems: columns.length,
      uniqueItems: true,
    }),
    decode: (text) => [...(items.get(text as string) as OrderItem)],
  };
}

export function queryPlan(context: ModelContext, options: QueryOptions): QueryPlan {
  const { filter = {}, sort = [], maxLimit = Math.max(MAX_LIMIT, options.defaultLimit ?? 0) } = options;
  const { defaultLimit = Math.min(DEFAULT_LIMIT, maxLimit) } = options;
  if (defaultLimit > maxLimit) {
    throw new SchemaError('invalid-option', 'defaultLimit', `It is more than maxLimit, which is ${maxLimit}.`);
  }
  const sorted = [...new Set(sort)].map((name) => requestColumn(context, name));
  return {
    filters: Object.entries(filter).flatMap(([name, operators]) => {
      const column = requestColumn(context, name);
      return [...new Set(operators)].map((operator) => filterPlan(context, column, operator));
    }),
    sort: sorted.length > 0 ? sortPlan(context, sorted) : undefined,
    limit: parameter('limit', 'The most rows to return.', {
      type: 'integer',
      minimum: 1,
      maximum: maxLimit,
      default: defaultLimit,
    }),
    offset: parameter('offset', 'How many rows to skip.', {
      type: 'integer',
      minimum: 0,
      maximum: MAX_OFFSET,
      default: 0,
    }),
    primaryKey: primaryKeyOf(context),
    toWhere: conditionJoiner(context.model),
  };
}
