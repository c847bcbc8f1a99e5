import { legalName } from '../../json-schema/definitions';
import type { JsonSchema } from '../../json-schema/json-schema';
import type { Settings } from '../../options';
import type { ModelInternals } from '../../sequelize/internals';
import { associatedModels, schemaNameOf } from '../../sequelize/read-model';
import { unscopedModel } from '../../sequelize/scopes';
import { VARIANT_NAMES, type Variant } from '../../strategies/context';
import { STRATEGIES, detectStrategy } from '../../strategies/schema/registry';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { postOrder } from '../../support/graph';
import { type UnknownRecord, getOrAdd, put } from '../../support/objects';
import { withWarnings } from '../../support/warnings';
import { GeneratorCall } from '../generator-call';
import type { CreateGenerator } from '../generator-link';
import type { ModelContext } from '../model-context';
import { checkPerModelOptions } from '../properties/per-model';
import { VARIANTS } from '../properties/variants';
import { defineModel, modelSchema } from '../schema/model-schema';
import { SchemaWriter } from '../schema/schema-writer';
import type { DocumentOptions } from './document-options';
import { mergeBase } from './merge-base';
import { planModelPaths } from './model-paths';
import { type OperationPlan, writeOperations } from './operation-writer';
import { RouteSchemas } from './route-schemas';
import { planRoutes } from './routes';

/** The user's strategy, or else the language of the base document. The two must agree. */
function strategyFor(named: SchemaStrategy | undefined, base: UnknownRecord | undefined): SchemaStrategy {
  const declared = base && detectStrategy(base, named);
  if (!named || !declared || declared === named) return named ?? declared ?? STRATEGIES['draft-07'];
  throw new SchemaError(
    'invalid-option',
    'base',
    `The base document is ${declared.name}, and the strategy is ${named.name}. Make them the same.`,
  );
}

/** The models, then those without which they could not be rebuilt. */
function withRelatives(models: readonly ModelInternals[], call: GeneratorCall): ModelInternals[] {
  const relatives = (model: ModelInternals): ModelInternals[] =>
    call
      .contextOf(model)
      .description.associations.flatMap(
        ({ name }) => Object.values(associatedModels(model, name)) as (ModelInternals | undefined)[],
      )
      .flatMap((other) => (other ? unscopedModel(other) : []));
  const listed = new Set(models.map(unscopedModel));
  return [...models, ...postOrder(models, relatives).filter((model) => !listed.has(unscopedModel(model)))];
}

class DocumentWriter {
  private readonly bodies: Record<'create' | 'update', Map<ModelContext, string>> = {
    create: new Map(),
    update: new Map(),
  };

  constructor(
    private readonly call: GeneratorCall,
    private readonly writer: SchemaWriter,
  ) {}

  write(
    contexts: readonly ModelContext[],
    { variants = VARIANT_NAMES, paths, lossless }: DocumentOptions,
    routes: readonly OperationPlan[],
    base: UnknownRecord,
  ): JsonSchema {
    const wanted = VARIANT_NAMES.filter(
      (variant) => variants.includes(variant) || (lossless === true && variant === 'read'),
    );
    // Models choose their names before the variants of others do.
    for (const variant of wanted) for (const context of contexts) this.nameOf(context, variant);
    const plans = paths ? planModelPaths(contexts, paths === true ? {} : paths, routes, this.nameOf.bind(this)) : [];
    const operations = writeOperations([...plans, ...routes], base, this.call, this.writer);

    const schemas: Record<string, JsonSchema> = {};
    for (const context of contexts) {
      const read = this.call.definitions.take(context);
      if (read) put(schemas, read.name, this.writeModel(context, 'read'));
      if (read && lossless) this.writer.addExtension(schemas[read.name] as JsonSchema, context);
      for (const variant of ['create', 'update'] as const) {
        const name = this.bodies[variant].get(context);
        if (name !== undefined) put(schemas, name, this.writeModel(context, variant));
      }
    }
    this.writer.writeDefinitions(schemas);
    return this.writer.strategy.writeDocument(schemas, operations);
  }

  private writeModel(context: ModelContext, variant: Variant): JsonSchema {
    return this.writer.writeModel(modelSchema(context, variant), context.description.name, variant, true);
  }

  private nameOf(context: ModelContext, variant: Variant): string {
    const wanted = legalName(schemaNameOf(context.model)) + VARIANTS[variant].suffix;
    const name =
      variant === 'read'
        ? defineModel(context, true)
        : getOrAdd(this.bodies[variant], context, () => this.call.definitions.names.claim(wanted));
    if (name !== wanted) {
      this.call.warn('renamed', context.model.name, `Another schema is named ${wanted}, so this one is ${name}.`);
    }
    return name;
  }
}

/** A complete document for some models, in the strategy's language. */
export function writeDocument(
  models: readonly ModelInternals[],
  options: DocumentOptions,
  settings: Settings,
  createGenerator: CreateGenerator,
): JsonSchema {
  const strategy = strategyFor(settings.strategy, options.base as UnknownRecord | undefined);
  return withWarnings(settings, (warn) => {
    const call = new GeneratorCall(settings, createGenerator, warn);
    checkPerModelOptions(call, models);
    const contexts = (options.lossless ? withRelatives(models, call) : models).map((model) => call.contextOf(model));
    const writer = new SchemaWriter(call, strategy, true);
    // Views come first, as their names are the user's choice, while a model's can be numbered.
    const schemas = new RouteSchemas(call, writer);
    const base = schemas.copy((options.base ?? {}) as UnknownRecord, 0, 'base');
    const routes = planRoutes(options.routes ?? [], base, schemas);
    const document = new DocumentWriter(call, writer).write(contexts, options, routes, base);
    return options.base ? mergeBase(base, document, strategy.schemasLocation) : document;
  });
}
