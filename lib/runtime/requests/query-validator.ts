import type { ValidationIssue } from '../issues';
import type { ValidationResult, Validator } from '../validator';
import { type ParameterPlan, type RequestValidator, issueAt, toRequestValidator } from './parameter';
import { createReaderCompiler } from './parameter-reader';
import { queryEntries } from './query-entries';

export type OrderItem = [attribute: string, direction: 'ASC' | 'DESC'];

/** The options for `findAll`, `findAndCountAll` or a view's `getFindOptions`. */
export interface QueryValue {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It has to pass as the `where` of any model.
  where: Record<symbol, any>;
  order: OrderItem[];
  limit: number;
  offset: number;
}

/**
 * Checks the query string of a list, and turns it into the options of a find.
 *
 * @example
 * const { value, issues } = query.validate(new URLSearchParams('name[contains]=tea&sort=-price'));
 */
export type QueryValidator = RequestValidator<QueryValue, 'query'>;

export interface FilterPlan extends ParameterPlan {
  /** Another name for the parameter: `name[eq]` for `name`. */
  readonly alias?: string;
  readonly toCondition: (value: unknown) => object;
}

export interface QueryPlan {
  readonly filters: readonly FilterPlan[];
  /** Its items decode to an `OrderItem`. */
  readonly sort?: ParameterPlan;
  readonly limit: ParameterPlan;
  readonly offset: ParameterPlan;
  readonly primaryKey: readonly string[];
  readonly toWhere: (conditions: object[]) => QueryValue['where'];
}

const MAX_ISSUES = 100;
const MAX_NAME_SHOWN = 100;

export function parametersOf({ filters, sort, limit, offset }: QueryPlan): ParameterPlan[] {
  return [...filters, ...(sort ? [sort] : []), limit, offset];
}

function unknownParameter(given: string): ValidationIssue {
  const name = given.slice(0, MAX_NAME_SHOWN);
  return issueAt({ name, path: /^([^[]+)\[([^[\]]+)\]$/.exec(name)?.slice(1) ?? [name] }, 'is not a known parameter');
}

/** Ends an order in the primary key, so that no two rows tie and no row is on two pages. */
function endInKey(order: readonly OrderItem[], primaryKey: readonly string[]): OrderItem[] {
  const missing = primaryKey.filter((name) => !order.some(([attribute]) => attribute === name));
  if (missing.length > 0 || primaryKey.length === 0) {
    return [...order, ...missing.map((name): OrderItem => [name, 'ASC'])];
  }
  // What follows the whole key decides nothing.
  return order.slice(0, order.findLastIndex(([attribute]) => primaryKey.includes(attribute)) + 1);
}

export function createQueryValidator(
  plan: QueryPlan,
  jsonSchema: Validator['~standard']['jsonSchema'],
): QueryValidator {
  const { filters, sort, limit, offset } = plan;
  const parameters = parametersOf(plan);
  const compile = createReaderCompiler();
  const readers = new Map(parameters.map((parameter) => [parameter.name, { parameter, read: compile(parameter) }]));
  const aliases = new Map(filters.map(({ alias, name }) => [alias, name]));

  const validate = (query: unknown): ValidationResult<QueryValue> => {
    const entries = queryEntries(query);
    if (!entries) return { issues: [{ message: 'The query must be an object or a URLSearchParams', path: [] }] };

    const issues: ValidationIssue[] = [];
    const values = new Map<ParameterPlan | undefined, unknown>();
    for (const [name, given] of entries) {
      if (issues.length >= MAX_ISSUES) break;
      const reader = readers.get(aliases.get(name) ?? name);
      if (!reader) issues.push(unknownParameter(name));
      else if (values.has(reader.parameter)) issues.push(issueAt(reader.parameter, 'must be given once, as text'));
      else values.set(reader.parameter, reader.read(given, issues));
    }
    if (issues.length > 0) return { issues: issues.slice(0, MAX_ISSUES) };

    const order = (values.get(sort) ?? []) as OrderItem[];
    if (sort && new Set(order.map(([attribute]) => attribute)).size < order.length) {
      return { issues: [issueAt(sort, 'must not have a property twice')] };
    }
    const given = filters.filter((filter) => values.has(filter));
    return {
      value: {
        where: given.length > 0 ? plan.toWhere(given.map((filter) => filter.toCondition(values.get(filter)))) : {},
        order: endInKey(order, plan.primaryKey),
        limit: (values.get(limit) ?? limit.schema.default) as number,
        offset: (values.get(offset) ?? offset.schema.default) as number,
      },
    };
  };

  return toRequestValidator('query', parameters, validate, jsonSchema);
}
