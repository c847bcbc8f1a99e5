import type { JsonSchema } from '../../json-schema/json-schema';
import type { KeyValidator } from '../../runtime/requests/key-validator';
import type { QueryValidator } from '../../runtime/requests/query-validator';
import type { Validator } from '../../runtime/validator';
import { HTTP_METHODS, type HttpMethod } from '../../strategies/schema/operation';
import { SchemaError } from '../../support/errors';
import { isRecord } from '../../support/objects';
import {
  type OptionRule,
  aBoolean,
  aString,
  anObject,
  anything,
  checkOptions,
  listOf,
  names,
  oneOf,
  rule,
  tableOf,
} from '../../support/option-rules';
import type { AnyView } from '../views/view-types';

/**
 * One operation of an API. Beside the fields below it takes those of an OpenAPI operation, which win over what is
 * derived. A view may stand wherever a schema does.
 *
 * @example
 * { method: 'get', path: '/products/{id}', key, response: product, summary: 'Get a product' }
 */
export interface Route {
  method: HttpMethod;
  /** As OpenAPI writes it: `/products/{id}`. */
  path: string;
  key?: KeyValidator<unknown>;
  query?: QueryValidator;
  /** The JSON of the request. */
  body?: AnyView | Validator<unknown> | JsonSchema;
  /** The status of success: 200, or 204 if there is no `response`. */
  status?: number;
  /** The JSON of a successful response. */
  response?: AnyView | JsonSchema;

  operationId?: string;
  summary?: string;
  description?: string;
  tags?: readonly string[];
  security?: readonly object[];
  deprecated?: boolean;
  parameters?: readonly object[];
  requestBody?: object;
  /** Merged with the derived ones, by status. `true` adds an error response, and `false` removes one. */
  responses?: Readonly<Record<string, object | boolean>>;
  callbacks?: object;
  servers?: readonly object[];
  externalDocs?: object;
  /** Swagger 2.0 only, as are the next two. */
  consumes?: readonly string[];
  produces?: readonly string[];
  schemes?: readonly string[];
  [extension: `x-${string}`]: unknown;
}

const aPath: OptionRule = (value, path) => {
  rule('a path such as "/products/{id}"', (text) => typeof text === 'string' && /^\/[^?#]*$/.test(text))(value, path);
  const name = /\/:(\w+)/.exec(value as string)?.[1];
  if (name !== undefined) {
    throw new SchemaError('invalid-option', path, `Write {${name}} for :${name}, as OpenAPI does.`);
  }
};

const objects = listOf(anObject);

const ROUTE_RULES: Readonly<Record<Exclude<keyof Route, `x-${string}`>, OptionRule>> = {
  method: oneOf(HTTP_METHODS),
  path: aPath,
  key: rule('the result of getKeyValidator', (value) => isRecord(value) && value.in === 'path'),
  query: rule('the result of getQueryValidator', (value) => isRecord(value) && value.in === 'query'),
  body: rule('a view, a validator or a schema', isRecord),
  status: rule('an HTTP status such as 201', (value) => typeof value === 'number' && /^[1-5]\d\d$/.test(String(value))),
  response: rule('a view or a schema', isRecord),
  operationId: aString,
  summary: aString,
  description: aString,
  tags: names,
  security: objects,
  deprecated: aBoolean,
  parameters: objects,
  requestBody: anObject,
  responses: tableOf(rule('a response, true or false', (value) => isRecord(value) || typeof value === 'boolean')),
  callbacks: anObject,
  servers: objects,
  externalDocs: anObject,
  consumes: names,
  produces: names,
  schemes: names,
};

export const aListOfRoutes: OptionRule = (routes, path) => {
  objects(routes, path);
  for (const [index, route] of (routes as Route[]).entries()) {
    const at = `${path}[${index}]`;
    const extensions = Object.keys(route).filter((field) => field.startsWith('x-'));
    checkOptions(route, { ...ROUTE_RULES, ...Object.fromEntries(extensions.map((field) => [field, anything])) }, at);
    for (const field of ['method', 'path'] as const) ROUTE_RULES[field](route[field], `${at}.${field}`);
  }
};
