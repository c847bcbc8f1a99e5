import { type AssociationDescription, isToMany } from '../../description/model-description';
import type { ModelInternals } from '../../sequelize/internals';
import { namesInOrder, namesInWhere } from '../../sequelize/query-names';
import { mayBeIncludedByScope, readIncludes, unscopedModel } from '../../sequelize/scopes';
import { fetchedSeparately } from '../../sequelize/separate-include';
import { type UnknownRecord, copyOptions, isPlainObject, toArray, withoutUndefined } from '../../support/objects';
import { anObject } from '../../support/option-rules';
import type { FetchPlan } from './fetch-plan';
import type { ViewDeclaration } from './view-declaration';

// The options of Sequelize's queries for a view. The caller's options are copied, as Sequelize edits what it is given.

const AND = Symbol.for('and');

/** The scopes that a query may run under: the view's, and the default scope of the model that the caller queries. */
function scopesOf({ model }: Pick<FetchPlan, 'model'>): UnknownRecord[] {
  return [model._scope ?? {}, unscopedModel(model)._scope ?? {}];
}

/** The view's attributes, those that the caller asks for, and the columns that the order needs. */
function attributesOf({ attributes, columns, model }: FetchPlan, options: UnknownRecord): unknown[] {
  const asked = isPlainObject(options.attributes) ? options.attributes.include : options.attributes;
  const names = namesInOrder([options, ...scopesOf({ model })].map(({ order }) => order));
  const ordered = columns.filter(({ name, field = name }) => names.includes(name) || names.includes(field));
  return [...new Set([...copyOptions(attributes), ...ordered.map(({ name }) => name), ...toArray(asked ?? [])])];
}

const keyOrder = ({ columns }: FetchPlan): string[][] =>
  columns.filter(({ primaryKey }) => primaryKey).map(({ name }) => [name, 'ASC']);

interface Query {
  /** The names in the conditions and the order of the whole query. */
  readonly names: readonly string[];
  /** Whether Sequelize can count the rows of the root although joins repeat them. It cannot for a composite key. */
  readonly countsDistinct: boolean;
}

/** Whether the conditions or the order name an association, or one below it. It must then be joined. */
function isNamed({ association, plan }: FetchPlan['includes'][number], query: Query): boolean {
  return (
    [association.name, association.target].some((name) => query.names.includes(name)) ||
    plan.includes.some((below) => isNamed(below, query))
  );
}

function filtersParent(
  { name }: AssociationDescription,
  parent: ModelInternals,
  given: UnknownRecord | undefined,
): boolean {
  const inScopes = scopesOf({ model: parent }).flatMap((scope) => readIncludes(parent, scope.include));
  return [given, ...inScopes.filter((include) => include.name === name)].some(
    (include) => include?.required ?? include?.where,
  );
}

function includeOf(
  included: FetchPlan['includes'][number],
  parent: ModelInternals,
  given: UnknownRecord | undefined,
  query: Query,
): UnknownRecord {
  const { association, plan } = included;
  const include = {
    association: association.name,
    // A condition in the scope of the rows narrows those rows. Only one from the parent's side drops the parent too.
    ...(plan.model._scope?.where !== undefined && { required: filtersParent(association, parent, given) }),
    ...(association.kind === 'belongsToMany' && { through: { attributes: [] } }),
    ...given,
    model: (given?.model as ModelInternals | undefined)?.scoped ? given?.model : plan.model,
    attributes: attributesOf(plan, given ?? {}),
    include: includesOf(plan, given?.include, query),
  };
  const mustJoin = given !== undefined || isNamed(included, query) || mayBeIncludedByScope(parent, association.name);
  if (mustJoin || !isToMany(association)) return include;
  if (association.kind === 'hasMany' && takesSeparate(plan)) return { ...include, ...separately(plan) };
  return query.countsDistinct ? include : fetchedSeparately(parent, association.name, include);
}

/** Under `separate`, Sequelize selects a key twice if it has a `field` and there are includes, which a driver may refuse. */
function takesSeparate({ columns, includes }: FetchPlan): boolean {
  const key = columns.find(({ primaryKey }) => primaryKey);
  return includes.length === 0 || (key?.field ?? key?.name) === key?.name;
}

/** One more query for all parents is quicker than a join that repeats each of them. */
function separately(plan: FetchPlan): UnknownRecord {
  const scope = plan.model._scope ?? {};
  // The include has the scope's options already, and must not take the parent's `paranoid`.
  return {
    separate: true,
    scope: false,
    paranoid: scope.paranoid ?? true,
    ...(!scope.order && { order: keyOrder(plan) }),
  };
}

/** The view's includes, each merged with the caller's for the same association, and then the caller's others. */
function includesOf(plan: FetchPlan, option: unknown, query: Query): unknown[] {
  const given = toArray(option ?? []).map((entry) => {
    const found = readIncludes(plan.model, entry);
    return { entry, name: found.length === 1 ? found[0]?.name : undefined };
  });
  const optionsFor = ({ name }: AssociationDescription): UnknownRecord | undefined => {
    const entry = given.find((other) => other.name === name)?.entry;
    return isPlainObject(entry) ? entry : undefined;
  };
  const others = given.filter(({ name }) => !plan.includes.some(({ association }) => association.name === name));
  return [
    ...plan.includes.map((included) => includeOf(included, plan.model, optionsFor(included.association), query)),
    ...others.map(({ entry }) => entry),
  ];
}

/** The caller's options over those of the view's scope. Both conditions hold. */
function underScope({ model }: FetchPlan, options: UnknownRecord): UnknownRecord {
  const { attributes: _, ...scope } = copyOptions(model.scoped ? (model._scope ?? {}) : {});
  const merged = { ...scope, ...options };
  if (scope.where && options.where) merged.where = { [AND]: [scope.where, options.where] };
  return { ...merged, include: [...toArray(options.include ?? []), ...toArray(scope.include ?? [])] };
}

/** The result of a view's `getFindOptions`. */
export function findOptions(plan: FetchPlan, given: object): UnknownRecord {
  anObject(given, 'options');
  const options = underScope(plan, withoutUndefined(copyOptions(given as UnknownRecord)));
  const scope = plan.model._scope ?? {};
  const order = keyOrder(plan);
  // Without an order, two pages may hold the same row.
  if ((options.limit ?? options.offset) !== undefined && !scope.order) options.order ??= order;
  const query = {
    names: [options, ...scopesOf(plan)].flatMap((one) => [...namesInWhere(one.where), ...namesInOrder(one.order)]),
    countsDistinct: order.length === 1,
  };
  return {
    distinct: query.countsDistinct,
    ...options,
    attributes: attributesOf(plan, options),
    include: includesOf(plan, options.include, query),
  };
}

/** The result of a view's `getCreateOptions`. */
export function createOptions({ includes }: ViewDeclaration, given: object = {}): UnknownRecord {
  anObject(given, 'options');
  const options = copyOptions(given as UnknownRecord);
  const include = Object.entries(includes).map(([association, { declaration }]) =>
    createOptions(declaration, { association }),
  );
  return { ...options, include: [...include, ...toArray(options.include ?? [])] };
}
