import type { ModelDescription } from '../description/model-description';
import type { InstanceInternals } from '../sequelize/internals';
import type { ModelBuilder } from './model-builder';

/** A model that is ready to be defined or written out. */
export interface BuiltModel {
  /** The name under which the model is returned. A join model that no schema describes has none. */
  readonly key?: string;
  readonly builder: ModelBuilder;
  /** What `ModelBuilder.describeModel` gives, before a subclass changes it. */
  readonly proposed: ModelDescription;
  readonly description: ModelDescription;
  /** The instance that it is meant for, if there is one. */
  readonly instance?: InstanceInternals;
}

/** The model of each builder whose methods a build is calling. */
export const currentModels = new WeakMap<ModelBuilder, BuiltModel>();

/**
 * Calls methods that a subclass may override. Their `super` calls answer from this model, which has its foreign keys
 * and suits the instance, and so the document is read once however many builders it has.
 */
export function askBuilder<T>(model: BuiltModel, ask: (builder: ModelBuilder) => T): T {
  currentModels.set(model.builder, model);
  try {
    return ask(model.builder);
  } finally {
    currentModels.delete(model.builder);
  }
}
