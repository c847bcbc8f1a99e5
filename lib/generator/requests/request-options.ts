import { FILTER_OPERATORS, type FilterOperator } from '../../runtime/requests/filter-operators';
import type { AttributesOf } from '../../runtime/row-types';
import { type OptionRule, listOf, names, oneOf, rule, tableOf } from '../../support/option-rules';
import type { AttributeName } from '../views/view-shapes';

/** The value of a key validator. A class does not declare its primary key, so an `id` is taken to be part of it. */
export type KeyValue<Row, Name extends string = never> = [Name] extends [never]
  ? Partial<AttributesOf<Row>> & Pick<AttributesOf<Row>, 'id' & keyof AttributesOf<Row>>
  : {
      [Key in Name]: Key extends keyof AttributesOf<Row> ? Exclude<AttributesOf<Row>[Key], null | undefined> : unknown;
    };

/**
 * What a client may ask of a list. Attributes go by their names on the model.
 *
 * @example
 * products.getQueryValidator({ filter: { name: ['eq', 'contains'] }, sort: ['name', 'unitPrice'] });
 */
export interface QueryOptions<Row = object> {
  /** The operators of each attribute that may be filtered. */
  filter?: { readonly [Name in AttributeName<Row>]?: readonly FilterOperator[] };
  /** The attributes that may be in `sort`. */
  sort?: readonly AttributeName<Row>[];
  /** The size of a page without `limit`: 20, or `maxLimit` if that is less. */
  defaultLimit?: number;
  /** The largest `limit`: 100, or `defaultLimit` if that is more. */
  maxLimit?: number;
}

const aCount = rule('a positive integer', (value) => Number.isSafeInteger(value) && (value as number) > 0);
const operators = listOf(oneOf(FILTER_OPERATORS));

export const QUERY_RULES: Readonly<Record<keyof QueryOptions, OptionRule>> = {
  filter: tableOf((value, path) => operators(value ?? [], path)),
  sort: names,
  defaultLimit: aCount,
  maxLimit: aCount,
};
