import { SchemaError, messageOf } from '../support/errors';
import { isRecord, toArray } from '../support/objects';
import { unknownName } from '../support/suggest';
import { type ModelInternals, staticOf } from './internals';

/** What a scope does to the attributes of a fetched row. */
export interface Projection {
  readonly selects: (attribute: string) => boolean;
  /** Aliases of expressions, such as `[fn('count'), 'total']`. */
  readonly computed: readonly string[];
}

const EVERYTHING: Projection = { selects: () => true, computed: [] };

export function projectionOf(model: ModelInternals): Projection {
  const attributes = staticOf(model, '_scope')?.attributes;
  if (!attributes) return EVERYTHING;
  const { include = [], exclude } = (Array.isArray(attributes) ? { include: attributes } : attributes) as Record<
    string,
    unknown[] | undefined
  >;
  const computed = include.filter(Array.isArray).map(([, alias]) => alias as string);
  const selectsByDefault = (name: string): boolean => !Array.isArray(attributes) && !exclude?.includes(name);
  return { selects: (name) => include.includes(name) || computed.includes(name) || selectsByDefault(name), computed };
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
