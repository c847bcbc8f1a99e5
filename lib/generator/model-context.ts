import type { ModelDescription } from '../description/model-description';
import type { Database } from '../dialects/database';
import type { Settings } from '../options';
import { databaseOf } from '../sequelize/instance';
import { type ModelInternals, staticOf } from '../sequelize/internals';
import { readOwnToJson } from '../sequelize/own-to-json';
import { associatedModels, readModel } from '../sequelize/read-model';
import { type Projection, type ScopeInclude, appliedScopes, projectionOf } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { lazy } from '../support/lazy';
import { applyNaming } from '../support/naming';
import type { Warn } from '../support/warnings';
import { AttributePlace } from './attribute-place';
import type { GeneratorCall } from './generator-call';
import type { GeneratorLink } from './generator-link';
import { changedAfterValidation } from './properties/hook-effects';
import { ModelMembers } from './properties/model-members';

/** A model within one call, with its generator and what has been read of it. */
export class ModelContext {
  readonly settings: Settings;
  readonly description: ModelDescription;
  readonly database: Database;
  /** What the model's scope fetches. */
  readonly projection: Projection;
  readonly members: ModelMembers;
  readonly ownToJson = lazy(() => readOwnToJson(this.model, this.description));
  readonly changedAfterValidation = lazy(() => changedAfterValidation(this));

  constructor(
    readonly call: GeneratorCall,
    readonly generator: GeneratorLink,
    readonly model: ModelInternals,
    /** Set if another model's scope includes this one, and narrows it. */
    readonly included?: ScopeInclude,
  ) {
    this.settings = generator.settings;
    this.description = readModel(model);
    this.database = databaseOf(staticOf(model, 'sequelize'), this.settings.dialect);
    this.projection = projectionOf(model, included);
    this.members = new ModelMembers(this);
  }

  /** The key under which an associated row carries its row of this join model. */
  get joinRowName(): string {
    return applyNaming(this.description.name, this.settings.naming);
  }

  /** The model at the other end of an association, and the join model between them. */
  associated(name: string): { target: ModelContext; through?: ModelContext } {
    const { target, through } = associatedModels(this.model, name);
    const included = this.projection.includes.find((include) => include.name === name);
    const scoped = included?.model && appliedScopes(included.model) ? included.model : target;
    const narrowing = (included?.attributes ?? included?.include) ? included : undefined;
    return { target: this.call.contextOf(scoped, narrowing), through: through && this.call.contextOf(through) };
  }

  /** What a strategy is told about one attribute. */
  attributeContext(variant: Variant, name: string, warn: Warn = this.call.warn): AttributePlace {
    return new AttributePlace(this, variant, name, warn);
  }
}
