import type { Settings } from '../options';
import type { ModelClass, ModelInternals } from '../sequelize/internals';
import { unscopedModel, withScope } from '../sequelize/scopes';
import { getOrAdd } from '../support/objects';
import { type Warn, withWarnings } from '../support/warnings';
import { type CreateGenerator, type GeneratorLink, LINK } from './generator-link';
import { ModelContext } from './model-context';
import { checkPerModelOptions } from './properties/per-model';
import type { Selection } from './schema-options';
import { DefinitionTable } from './schema/definition-table';
import { ValueDefinitions } from './schema/value-definitions';

/** The state of one public call. Nothing is kept for the next, so a model that changes gives a changed schema. */
export class GeneratorCall {
  readonly definitions = new DefinitionTable();
  readonly values = new ValueDefinitions(this.definitions);
  private readonly generators = new Map<ModelInternals, GeneratorLink>();
  private readonly contexts = new Map<ModelInternals, ModelContext>();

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
  contextOf(model: ModelInternals): ModelContext {
    return getOrAdd(this.contexts, model, () => new ModelContext(this, this.generatorOf(unscopedModel(model)), model));
  }

  private generatorOf(model: ModelInternals): GeneratorLink {
    return getOrAdd(this.generators, model, () => this.createGenerator(model as unknown as ModelClass)[LINK]);
  }
}
