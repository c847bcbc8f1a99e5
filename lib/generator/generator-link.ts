import type { Settings } from '../options';
import type { ModelClass, ModelInternals } from '../sequelize/internals';
import type { Variant } from '../strategies/context';
import type { PropertyDescription, PropertyRequest } from './properties/property-description';

/** The key under which a `SchemaGenerator` keeps its link. As a symbol, it cannot clash with a subclass's members. */
export const LINK = Symbol.for('sequelize-schema-factory.link');

/** Gives the generator for another model, as the factory would hand it out. */
export type CreateGenerator = (model: ModelClass) => { readonly [LINK]: GeneratorLink };

/** What the steps of a call need of a `SchemaGenerator`, which may be a user's subclass. */
export interface GeneratorLink {
  readonly model: ModelInternals;
  readonly settings: Settings;
  /** Whether a subclass has its own `describeProperties`. */
  isOverridden(): boolean;
  describeProperties(variant: Variant, request: PropertyRequest): PropertyDescription[];
  /** The factory replaces it, so that included models get their generators from its hook. */
  createGenerator: CreateGenerator;
}
