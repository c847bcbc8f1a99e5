import { type InstanceInternals, isInitializedModel, isModelClass } from '../../sequelize/internals';
import { type UnknownRecord, isRecord } from '../../support/objects';
import type { Callable } from './exported-values';

const ASSOCIATION_METHODS = ['belongsTo', 'belongsToMany', 'hasMany', 'hasOne'] as const;

interface AssociationCall {
  readonly method: string;
  readonly source: unknown;
  readonly target: unknown;
  readonly options: UnknownRecord;
}

/** Shows `intercept` each association that is about to be made. What it returns stands in for the association. */
export function interceptAssociations(Model: unknown, intercept: (call: AssociationCall) => unknown): () => void {
  const statics = Model as Record<string, Callable>;
  const originals = ASSOCIATION_METHODS.map((method) => [method, statics[method] as Callable] as const);
  for (const [method, original] of originals) {
    statics[method] = function (this: unknown, target, options) {
      const call = { method, source: this, target, options: isRecord(options) ? options : {} };
      return intercept(call) ?? original.call(this, target, options);
    };
  }
  return () => Object.assign(statics, Object.fromEntries(originals));
}

/** A class or a function that defines a model when it is given an instance. */
export interface PendingModel {
  readonly definer: unknown;
  /** The likely name of the model. */
  readonly name: string;
  define(): unknown;
}

/**
 * Defines models in an order that works. An application calls them in an order of its own, in which a model may
 * associate with an earlier one. Here, a model that is asked for before its turn is defined at that moment.
 */
export class SetupOrder {
  /** What the definitions that ran out of turn returned. It may be a promise. */
  readonly results: unknown[] = [];
  private readonly pending: Set<PendingModel>;

  constructor(models: readonly PendingModel[]) {
    this.pending = new Set(models);
  }

  /** Defines a model, unless that has been done. */
  define(model: PendingModel): unknown {
    return this.pending.delete(model) ? model.define() : undefined;
  }

  /** Starts to watch for models that are asked for. Returns a function that stops it. */
  watch(instance: InstanceInternals, Model: unknown): () => void {
    const { models } = instance;
    // The list of Sequelize 7 cannot be replaced.
    if (Symbol.iterator in models) return () => undefined;
    const lookUp = (name: unknown): void => {
      if (typeof name === 'string') this.defineUntil(() => name in models, [...this.named(name), ...this.pending]);
    };
    const getModel = (instance as unknown as { model: Callable }).model;
    Object.assign(instance, {
      models: new Proxy(models, { get: (_, name) => (lookUp(name), Reflect.get(models, name) as unknown) }),
      model: (name: unknown) => (lookUp(name), getModel.call(instance, name)),
    });
    const stopIntercepting = interceptAssociations(Model, ({ source, target, options: { through } }) => {
      const join = isRecord(through) ? through.model : through;
      if (typeof join === 'string') this.defineUntil(() => join in models, this.named(join));
      for (const model of [source, target, join].filter(isModelClass)) {
        const own = [...this.pending].filter(({ definer }) => definer === model);
        this.defineUntil(() => isInitializedModel(model), [...own, ...this.pending]);
      }
    });
    return () => {
      Object.assign(instance, { models, model: getModel });
      stopIntercepting();
    };
  }

  private named(name: string): PendingModel[] {
    return [...this.pending].filter((model) => model.name.toLowerCase() === name.toLowerCase());
  }

  private defineUntil(isDone: () => boolean, candidates: readonly PendingModel[]): void {
    for (const model of candidates) if (!isDone()) this.results.push(this.define(model));
  }
}
