import { legalName } from '../../json-schema/definitions';
import type { JsonSchema } from '../../json-schema/json-schema';
import { childAt, decode, pointerTokens } from '../../json-schema/pointer';
import { ERROR_MESSAGES } from '../../runtime/errors/api-error';
import type { RequestParameter } from '../../runtime/requests/parameter';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isEmpty, isRecord, own, toArray, withoutUndefined } from '../../support/objects';
import { lowerWords, pascalCase, upperFirst } from '../../support/text';
import { isView } from '../views/view-link';
import { operationIdsIn } from './merge-base';
import type { OperationPlan } from './operation-writer';
import { parameterNames, shapeOf } from './path-template';
import type { Route } from './route-options';
import type { RouteSchemas } from './route-schemas';

const READING_METHODS = ['get', 'head', 'options'];
const SUCCESS = 'Success';

const labelOf = ({ method, path }: Route): string => `${method.toUpperCase()} ${path}`;

/** `get /api/v1/products/{id}` gets the id `getProductsById`, a summary of the same words, and the tag `products`. */
function derivedNames({ method, path }: Route): Pick<OperationPlan, 'operationId' | 'summary' | 'tag'> {
  const rest = path.replace(/^(\/api(?=\/))?(\/v\d+(?=\/))?/, '');
  const words = [method, ...lowerWords(rest.replaceAll('{', ' by '))];
  return {
    operationId: method + pascalCase(legalName(words.slice(1).join(' '))),
    summary: upperFirst(words.join(' ')),
    tag: rest.split('/').find((segment) => segment !== '' && !segment.includes('{')) ?? 'default',
  };
}

/** The parameters of the key, and as text those of the path that nothing else describes. */
function pathParameters(route: Route, base: UnknownRecord): RequestParameter[] {
  const names = parameterNames(route.path);
  const keys = route.key?.parameters ?? [];
  const missing = keys.find(({ name }) => !names.includes(name));
  if (missing) {
    const message = `The key reads the parameter "${missing.name}", which the path lacks. Put {${missing.name}} in the path.`;
    throw new SchemaError('invalid-option', labelOf(route), message);
  }
  const shared = ['paths', route.path, 'parameters'].reduce<unknown>(childAt, base);
  const described = ([...toArray(shared), ...(route.parameters ?? [])] as JsonSchema[])
    .map(({ $ref, ...inline }) =>
      typeof $ref === 'string' ? pointerTokens(decode($ref)).reduce<unknown>(childAt, base) : inline,
    )
    .filter((parameter) => childAt(parameter, 'in') === 'path' && childAt(parameter, 'required') === true)
    .map((parameter) => childAt(parameter, 'name'));
  return names.flatMap(
    (name) =>
      keys.find((key) => key.name === name) ?? (described.includes(name) ? [] : { name, schema: { type: 'string' } }),
  );
}

function errorsOf(route: Route, base: UnknownRecord): Record<string, string> {
  const { method, key, query, body, requestBody, security = base.security } = route;
  // The empty requirement lets anyone in.
  const isSecured = toArray(security).some((requirement) => isRecord(requirement) && !isEmpty(requirement));
  const applies = {
    400: Boolean(key ?? query ?? body ?? requestBody),
    401: isSecured,
    403: isSecured,
    404: key !== undefined,
    409: !READING_METHODS.includes(method),
  };
  const wanted = Object.entries<unknown>({ ...applies, ...route.responses }).filter(
    ([status, given]) => given === true || (given !== false && own<boolean>(applies, status)),
  );
  return Object.fromEntries(
    wanted.map(([status]) => [status, own<string>(ERROR_MESSAGES, status) ?? 'The request failed']),
  );
}

/** The route's own responses. A view alone stands for a response with that JSON. */
function ownResponses({ responses = {} }: Route): UnknownRecord {
  return Object.fromEntries(
    Object.entries(responses)
      .filter(([, response]) => isRecord(response))
      .map(([status, response]) => [
        status,
        isView(response)
          ? { description: response.name, content: { 'application/json': { schema: response } } }
          : response,
      ]),
  );
}

function planRoute(route: Route, base: UnknownRecord, schemas: RouteSchemas): OperationPlan {
  const { method, path, key: _, query, body, status, response, ...fields } = route;
  const label = labelOf(route);
  const responses = ownResponses(route);
  const schema = response && schemas.read(response, label);
  const hasOwnSuccess = !status && !response && Object.keys(responses).some((other) => /^[23]/.test(other));
  return {
    method,
    path,
    label,
    ...derivedNames(route),
    keys: pathParameters(route, base),
    query: query?.parameters,
    body: body && schemas.readBody(body, label),
    success: hasOwnSuccess ? {} : { [status ?? (response ? 200 : 204)]: { description: SUCCESS, schema } },
    errors: errorsOf(route, base),
    fields: schemas.writeFields(withoutUndefined({ ...fields, responses }), label),
  };
}

function checkRoutesDiffer(routes: readonly Route[], base: UnknownRecord): void {
  const ids = new Set<unknown>(operationIdsIn(base));
  const [paths, labels] = [new Map<string, string>(), new Set<string>()];
  for (const route of routes) {
    const { path, operationId } = route;
    const label = labelOf(route);
    const clash = (message: string): SchemaError => new SchemaError('name-clash', label, message);
    const twin = paths.get(shapeOf(path)) ?? path;
    if (twin !== path) {
      throw clash(`To OpenAPI this is the same path as ${twin}. Give their parameters the same names.`);
    }
    if (labels.has(label)) throw clash('Two routes have this method and path. Remove one.');
    if (ids.has(operationId)) throw clash(`Another operation has the id "${operationId}". Change one of them.`);
    paths.set(shapeOf(path), path);
    labels.add(label);
    if (operationId !== undefined) ids.add(operationId);
  }
}

/** Plans the operations of `routes`. It adds the views that they use to the call's definitions. */
export function planRoutes(routes: readonly Route[], base: UnknownRecord, schemas: RouteSchemas): OperationPlan[] {
  checkRoutesDiffer(routes, base);
  return routes.map((route) => planRoute(route, base, schemas));
}
