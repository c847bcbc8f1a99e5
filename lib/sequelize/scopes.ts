import { childAt } from '../json-schema/pointer';
import { SchemaError, messageOf } from '../support/errors';
import { type UnknownRecord, isPlainObject, isRecord, toArray } from '../support/objects';
import { unknownName } from '../support/suggest';
import { type ModelInternals, staticOf } from './internals';

/** An association that a scope includes, with the options that it gives for its rows. */
export interface ScopeInclude {
  /** The name of the association. */
  readonly name: string;
  /** The associated model, which may be scoped. */
  readonly model?: ModelInternals;
  readonly attributes?: unknown;
  readonly include?: unknown;
  readonly where?: unknown;
  readonly required?: boolean;
  /** The options as the scope has them. */
  readonly source?: object;
}

/** What a scope does to a fetched row. */
export interface Projection {
  readonly selects: (attribute: string) => boolean;
  /** Expressions with their aliases, such as `[fn('count'), 'total']`. */
  readonly computed: readonly (readonly [unknown, string])[];
  readonly includes: readonly ScopeInclude[];
}

/** Reads an `include` option, in any of its spellings. */
export function readIncludes(model: ModelInternals, include: unknown): ScopeInclude[] {
  const associations = Object.entries(staticOf(model, 'associations'));
  return toArray(include ?? []).flatMap((entry) => {
    const short = typeof entry === 'function' ? { model: entry } : { association: entry };
    const options = (isPlainObject(entry) ? entry : short) as Omit<ScopeInclude, 'name'> & UnknownRecord;
    if (options.all) return associations.map(([name]) => ({ name }));
    const alias = isRecord(options.association) ? options.association.as : (options.association ?? options.as);
    const found = associations.find(([name, { target }]) =>
      alias ? name === alias : target.name === options.model?.name,
    );
    return found ? { ...options, name: found[0], source: options } : [];
  });
}

function readAttributesOption(attributes: unknown): Omit<Projection, 'includes'> {
  const lists = (Array.isArray(attributes) ? { include: attributes } : (attributes ?? {})) as Record<string, unknown[]>;
  const { include = [], exclude = [] } = lists;
  const computed = include.filter(Array.isArray) as [unknown, string][];
  const listed = [...include, ...computed.map(([, alias]) => alias)];
  return {
    selects: (name) => listed.includes(name) || !(Array.isArray(attributes) || exclude.includes(name)),
    computed,
  };
}

/** What the model's scope fetches. If another model's scope includes it, that may narrow it further. */
export function projectionOf(model: ModelInternals, included?: ScopeInclude): Projection {
  const scope = staticOf(model, '_scope');
  const { selects, computed } = readAttributesOption(scope?.attributes);
  const own = { selects, computed, includes: readIncludes(model, scope?.include) };
  if (!included) return own;
  const narrowed = readAttributesOption(included.attributes);
  return {
    selects: (name) => own.selects(name) && narrowed.selects(name),
    computed: [...own.computed, ...narrowed.computed],
    includes: [...readIncludes(model, included.include), ...own.includes],
  };
}

/** Whether some scope of the model may include the association, perhaps with a condition that drops rows of the model. */
export function mayBeIncludedByScope(model: ModelInternals, name: string): boolean {
  const named = Object.values(isRecord(model.options.scopes) ? model.options.scopes : {});
  return [model._scope, model.options.defaultScope, ...named].some((scope) =>
    typeof scope === 'function'
      ? String(scope).includes('include')
      : readIncludes(model, childAt(scope, 'include')).some((include) => include.name === name),
  );
}

/** The model under a scope, given as to `Model.scope`. */
export function withScope(model: ModelInternals, scope: unknown): ModelInternals {
  if (scope === undefined) return model;
  const known = ['defaultScope', ...Object.keys(isRecord(model.options.scopes) ? model.options.scopes : {})];
  const missing = toArray(scope).find((name) => typeof name === 'string' && !known.includes(name));
  if (missing !== undefined) throw unknownName('scope', missing as string, known, model.name);
  try {
    return (model.withScope ?? model.scope).call(model, scope);
  } catch (cause) {
    const message = `The scope cannot be applied: ${messageOf(cause)}. Give its arguments as { method: [name, ...arguments] }.`;
    throw new SchemaError('invalid-option', model.name, message, { cause });
  }
}

/** The names of the scopes that `Model.scope` applied, or undefined for the model itself. */
export function appliedScopes(model: ModelInternals): readonly string[] | undefined {
  return staticOf(model, 'scoped') ? (model._scopeNames ?? []) : undefined;
}

/** The model that a scoped model was made from. */
export function unscopedModel(model: ModelInternals): ModelInternals {
  return staticOf(model, 'scoped') ? unscopedModel(Object.getPrototypeOf(model) as ModelInternals) : model;
}
