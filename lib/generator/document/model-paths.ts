import { legalName, localReference } from '../../json-schema/definitions';
import { type Schema, typesOf } from '../../json-schema/json-schema';
import { filterKeywords, keywordsOfType } from '../../json-schema/keywords';
import { ERROR_MESSAGES } from '../../runtime/errors/api-error';
import type { RequestParameter } from '../../runtime/requests/parameter';
import { isImplicitJoin, pluralName, schemaNameOf } from '../../sequelize/read-model';
import type { Variant } from '../../strategies/context';
import type { Operation } from '../../strategies/schema/operation';
import { NamePool } from '../../support/name-pool';
import { unknownName } from '../../support/suggest';
import { lowerWords, pascalCase } from '../../support/text';
import type { ModelContext } from '../model-context';
import { typeSchema } from '../properties/property-schema';
import { selectProperties } from '../properties/select-properties';
import { OPERATION_NAMES, type OperationName, type PathOptions } from './document-options';
import type { OperationPlan } from './operation-writer';
import { parameterNames, shapeOf } from './path-template';

interface OperationRules {
  readonly method: Operation['method'];
  readonly verb: string;
  /** Whether its path names one row. */
  readonly keyed: boolean;
  readonly body?: Variant;
  readonly status: string;
  readonly returns?: 'row' | 'rows';
}

const OPERATIONS: Readonly<Record<OperationName, OperationRules>> = {
  list: { method: 'get', verb: 'list', keyed: false, status: '200', returns: 'rows' },
  create: { method: 'post', verb: 'create', keyed: false, body: 'create', status: '201', returns: 'row' },
  read: { method: 'get', verb: 'get', keyed: true, status: '200', returns: 'row' },
  update: { method: 'patch', verb: 'update', keyed: true, body: 'update', status: '200', returns: 'row' },
  delete: { method: 'delete', verb: 'delete', keyed: true, status: '204' },
};

/** Gives the name that a variant of a model has in the document, and adds that variant to it. */
type NameOf = (context: ModelContext, variant: Variant) => string;

/** A path holds text, so a key needs only the plainest of its types. */
function keysOf(context: ModelContext): RequestParameter[] {
  const names = new NamePool();
  const all = selectProperties(context, 'read', { withOmitted: true, quiet: true });
  return context.description.attributes
    .filter(({ primaryKey }) => primaryKey)
    .map((attribute) => {
      const place = context.attributeContext('create', attribute.name);
      const schema = typeSchema({ attribute, annotation: undefined }, place, context, context.call.warn);
      const type = typesOf(schema).find((name) => name !== 'object' && name !== 'array') ?? 'string';
      const kept = ['format', 'enum', ...keywordsOfType(type)];
      const key = all.find((property) => property.attribute?.name === attribute.name)?.name ?? attribute.name;
      return {
        name: names.claim(legalName(key)),
        schema: { type, ...filterKeywords(schema, (keyword) => kept.includes(keyword)) },
      };
    });
}

function planOperation(
  context: ModelContext,
  { method, verb, keyed, body, status, returns }: OperationRules,
  path: string,
  keys: readonly RequestParameter[],
  nameOf: NameOf,
): OperationPlan {
  const tag = schemaNameOf(context.model);
  const noun = returns === 'rows' ? pluralName(context.description) : tag;
  const reference = (variant: Variant): Schema => ({ $ref: localReference(nameOf(context, variant)) });
  const row = reference('read');
  return {
    path,
    method,
    operationId: verb + pascalCase(legalName(noun)),
    summary: `${pascalCase(verb)} ${noun}`,
    tag,
    label: tag,
    keys: parameterNames(path)
      .slice(keyed ? -keys.length : Infinity)
      .map((name, index) => ({ ...(keys[index] as RequestParameter), name })),
    body: body && reference(body),
    success: {
      [status]: returns
        ? { description: `The ${noun}`, schema: returns === 'rows' ? { type: 'array', items: row } : row }
        : { description: 'Deleted' },
    },
    errors: {
      400: ERROR_MESSAGES[400],
      ...(keyed && { 404: `No such ${tag}` }),
      ...(method !== 'get' && { 409: ERROR_MESSAGES[409] }),
    },
  };
}

function chooseModels(contexts: readonly ModelContext[], models: PathOptions['models']): ModelContext[] {
  if (!models) return contexts.filter(({ model }) => !isImplicitJoin(model));
  const byName = new Map(contexts.map((context) => [context.model.name, context]));
  return models.map((model) => {
    const name = typeof model === 'string' ? model : model.name;
    const context = byName.get(name);
    if (!context) throw unknownName('model', name, byName.keys(), 'paths.models');
    return context;
  });
}

/** Plans the operations of `paths` on the rows of each model, but for those that a route replaces. */
export function planModelPaths(
  contexts: readonly ModelContext[],
  { prefix = '', models, operations = OPERATION_NAMES }: PathOptions,
  routes: readonly OperationPlan[],
  nameOf: NameOf,
): OperationPlan[] {
  const start = prefix.replace(/^\/*/, '/').replace(/\/+$/, '');
  const segments = new NamePool();
  return [...new Set(chooseModels(contexts, models))].flatMap((context) => {
    const plural = pluralName(context.description);
    const collection = `${start}/${segments.claim(encodeURIComponent(lowerWords(plural).join('-') || legalName(plural)), '-')}`;
    const keys = keysOf(context);
    return OPERATION_NAMES.filter((name) => operations.includes(name)).flatMap((name) => {
      const rules = OPERATIONS[name];
      const path = [collection, ...(rules.keyed ? keys : []).map((key) => `{${key.name}}`)].join('/');
      const twins = routes.filter((route) => shapeOf(route.path) === shapeOf(path));
      if ((rules.keyed && keys.length === 0) || twins.some(({ method }) => method === rules.method)) return [];
      // A path may have only one spelling, so its parameters take the names that a route gave them.
      return planOperation(context, rules, twins[0]?.path ?? path, keys, nameOf);
    });
  });
}
