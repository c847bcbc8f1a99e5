import type { ModelDescription } from '../description/model-description';
import type { Database } from '../dialects/database';
import type { Settings } from '../options';
import { databaseOf } from '../sequelize/instance';
import { type ModelInternals, staticOf } from '../sequelize/internals';
import { associatedModels, readModel } from '../sequelize/read-model';
import { type Projection, projectionOf } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import type { AttributeContext } from '../strategies/types/type-context';
import type { Warn } from '../support/warnings';
import type { GeneratorCall } from './generator-call';
import type { GeneratorLink } from './generator-link';
import { ModelMembers } from './properties/model-members';

/** A model within one call, with its generator and what has been read of it. */
export class ModelContext {
  readonly settings: Settings;
  readonly description: ModelDescription;
  readonly database: Database;
  /** What the model's scope fetches. */
  readonly projection: Projection;
  readonly members: ModelMembers;

  constructor(
    readonly call: GeneratorCall,
    readonly generator: GeneratorLink,
    readonly model: ModelInternals,
  ) {
    this.settings = generator.settings;
    this.description = readModel(model);
    this.database = databaseOf(staticOf(model, 'sequelize'), this.settings.dialect);
    this.projection = projectionOf(model);
    this.members = new ModelMembers(this);
  }

  /** The model at the other end of an association, and the join model between them. */
  associated(name: string): { target: ModelContext; through?: ModelContext } {
    const { target, through } = associatedModels(this.model, name);
    return { target: this.call.contextOf(target), through: through && this.call.contextOf(through) };
  }

  /** What a strategy is told about one attribute. */
  attributeContext(variant: Variant, name: string, warn: Warn = this.call.warn): AttributeContext {
    const model = this.description.name;
    const path = `${model}.${name}`;
    const { binary } = this.settings;
    return { model, path, variant, binary, warn: (code, message) => warn(code, path, message), ...this.database };
  }
}
