import type { Settings } from '../options';
import type { ModelClass, ModelInternals } from '../sequelize/internals';
import { type ScopeInclude, unscopedModel, withScope } from '../sequelize/scopes';
import { getOrAdd } from '../support/objects';
import { type Warn, withWarnings } from '../support/warnings';
import { type CreateGenerator, type GeneratorLink, LINK } from './generator-link';
import { ModelContext } from './model-context';
import { NestedWriteOnly } from './properties/nested-write-only';
import { checkPerModelOptions } from './properties/per-model';
import type { Selection } from './schema-options';
import { DefinitionTable } from './schema/definition-table';
import { ValueDefinitions } from './schema/value-definitions';

/** The state of one public call. Nothing is kept for the next, so a model that changes gives a changed schema. */
export class GeneratorCall {
  readonly definitions = new DefinitionTable();
  readonly values = new ValueDefinitions(this.definitions);
  readonly nestedWriteOnly = new NestedWriteOnly(this.definitions);
  private readonly excluded = new Map<ModelInternals, readonly string[]>();
  private readonly generators = new Map<ModelInternals, GeneratorLink>();
  private readonly contexts = new Map<object, ModelContext>();

  constructor(
    readonly settings: Settings,
    private readonly createGenerator: CreateGenerator,
    readonly warn: Warn,
  ) {}

  /** Runs a call on the model of one generator, under the selection's scope. */
  static forModel<T>(generator: GeneratorLink, selection: Selection, work: (context: ModelContext) => T): T {
    return withWarnings(generator.settings, (warn) => {
      const call = new GeneratorCall(generator.settings, generator.createGenerator, warn);
      call.generators.set(unscopedModel(generator.model), generator);
      checkPerModelOptions(call, [generator.model]);
      return work(call.contextOf(withScope(generator.model, selection.scope)));
    });
  }

  /** A model, which may be scoped, with the generator that the factory gives for it. */
  contextOf(model: ModelInternals, included?: ScopeInclude): ModelContext {
    const create = (): ModelContext => new ModelContext(this, this.generatorOf(unscopedModel(model)), model, included);
    return getOrAdd(this.contexts, included?.source ?? model, create);
  }

  /** Leaves attributes out wherever the model's rows appear, such as under an association of the model to itself. */
  excludeEverywhere({ model }: ModelContext, names: readonly string[] | undefined): void {
    if (names) this.excluded.set(unscopedModel(model), names);
  }

  get hasExclusions(): boolean {
    return this.excluded.size > 0;
  }

  excludedFrom({ model }: ModelContext): readonly string[] | undefined {
    return this.hasExclusions ? this.excluded.get(unscopedModel(model)) : undefined;
  }

  private generatorOf(model: ModelInternals): GeneratorLink {
    return getOrAdd(this.generators, model, () => this.createGenerator(model as unknown as ModelClass)[LINK]);
  }
}
