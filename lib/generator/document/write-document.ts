import { legalName } from '../../json-schema/definitions';
import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import type { Settings } from '../../options';
import type { ModelInternals } from '../../sequelize/internals';
import { associatedModels, isImplicitJoin, schemaNameOf } from '../../sequelize/read-model';
import { unscopedModel } from '../../sequelize/scopes';
import { VARIANT_NAMES, type Variant } from '../../strategies/context';
import { STRATEGIES, detectStrategy } from '../../strategies/schema/registry';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { postOrder } from '../../support/graph';
import { LimitTracker } from '../../support/limit-tracker';
import { NamePool } from '../../support/name-pool';
import { type UnknownRecord, getOrAdd, put } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { Warn } from '../../support/warnings';
import { ColumnWriter } from '../column-writer';
import { type DocumentOptions, OPERATION_NAMES, type PathOptions } from './document-options';
import { Generation, type Subject, withoutAttributes } from '../generation';
import { mergeBase, operationIdsIn, schemaNamesIn } from './merge-base';
import { ModelSchemas } from '../model-schema';
import { OperationWriter } from './operations';
import { Output } from '../output';
import { warnOfUnknownModels } from '../per-model';
import { selectProperties } from '../select-properties';
import { VARIANTS } from '../variants';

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
function withRelatives(models: readonly ModelInternals[], generation: Generation): ModelInternals[] {
  const relatives = (model: ModelInternals): ModelInternals[] =>
    generation
      .subject(model)
      .description.associations.flatMap(
        ({ name }) => Object.values(associatedModels(model, name)) as (ModelInternals | undefined)[],
      )
      .flatMap((other) => (other ? unscopedModel(other) : []));
  const listed = new Set(models.map(unscopedModel));
  return [...models, ...postOrder(models, relatives).filter((model) => !listed.has(unscopedModel(model)))];
}

class DocumentWriter {
  private readonly output: Output;
  private readonly schemas: ModelSchemas;
  private readonly columns: ColumnWriter;
  private readonly bodies: Record<'create' | 'update', Map<Subject, string>> = { create: new Map(), update: new Map() };

  constructor(
    private readonly generation: Generation,
    private readonly strategy: SchemaStrategy,
  ) {
    this.output = new Output(generation, strategy, true);
    this.schemas = new ModelSchemas(generation);
    this.columns = new ColumnWriter(generation, this.output);
  }

  write(
    subjects: readonly Subject[],
    { variants = VARIANT_NAMES, paths, lossless }: DocumentOptions,
    base: UnknownRecord = {},
  ): JsonSchema {
    const wanted = VARIANT_NAMES.filter(
      (variant) => variants.includes(variant) || (lossless === true && variant === 'read'),
    );
    // Models choose their names before the variants of others do.
    for (const variant of wanted) for (const subject of subjects) this.nameOf(subject, variant);
    const operations = paths ? this.operations(subjects, paths === true ? {} : paths, base) : [];

    // All of one model is written together, while its description is at hand.
    const schemas: Record<string, JsonSchema> = {};
    for (const subject of subjects) {
      const read = this.generation.definitions.take(subject.model);
      if (read) put(schemas, read.name, this.writeModel(subject, 'read'));
      if (read && lossless) this.output.addExtension(schemas[read.name] as JsonSchema, subject);
      for (const variant of ['create', 'update'] as const) {
        const name = this.bodies[variant].get(subject);
        if (name !== undefined) put(schemas, name, this.writeModel(subject, variant));
      }
    }
    this.output.writeDefinitions(schemas);
    return this.strategy.writeDocument(schemas, operations);
  }

  private writeModel(subject: Subject, variant: Variant): JsonSchema {
    const rest = withoutAttributes(subject);
    const { name } = rest.description;
    const columns = this.columns.write(rest, variant);
    if (!columns) return this.output.writeModel(this.schemas.root(subject, variant), name, variant, true);

    const { properties, required } = columns;
    for (const association of selectProperties(rest, variant, this.generation)) {
      const schema = this.schemas.property(rest, association, variant);
      put(properties, association.key, this.output.write(schema, `${name}.${association.key}`));
    }
    const written: Schema = this.output.writeModel(this.schemas.shell(rest, variant, required), name, variant, true);
    written.properties = properties;
    return written;
  }

  private nameOf(subject: Subject, variant: Variant): string {
    const wanted = legalName(schemaNameOf(subject.model)) + VARIANTS[variant].suffix;
    const name =
      variant === 'read'
        ? this.schemas.define(subject, true)
        : getOrAdd(this.bodies[variant], subject, () => this.generation.definitions.names.claim(wanted));
    if (name !== wanted) {
      this.generation.warn('renamed', subject.model.name, `Another schema is named ${wanted}, so this one is ${name}.`);
    }
    return name;
  }

  private operations(
    subjects: readonly Subject[],
    { prefix = '', models, operations = OPERATION_NAMES }: PathOptions,
    base: UnknownRecord,
  ): ReturnType<OperationWriter['write']> {
    const byName = new Map(subjects.map((subject) => [subject.model.name, subject]));
    const chosen =
      models?.map((model) => {
        const name = typeof model === 'string' ? model : model.name;
        const subject = byName.get(name);
        if (!subject) throw unknownName('model', name, byName.keys(), 'paths.models');
        return subject;
      }) ?? subjects.filter(({ model }) => !isImplicitJoin(model));

    const [ids, taken] = [new NamePool(), new NamePool()];
    for (const id of operationIdsIn(base)) ids.claim(id);
    for (const name of schemaNamesIn(base, this.strategy.schemasLocation)) taken.claim(name);
    const writer = new OperationWriter(
      this.generation,
      this.output,
      ids,
      (subject, variant) => this.nameOf(subject, variant),
      taken.claim('ApiError'),
    );
    const ordered = OPERATION_NAMES.filter((name) => operations.includes(name));
    return [...new Set(chosen)].flatMap((subject) =>
      writer.write(subject, prefix.replace(/^\/*/, '/').replace(/\/+$/, ''), ordered),
    );
  }
}

/** A complete document for some models, in the strategy's language. */
export function writeDocument(
  models: readonly ModelInternals[],
  options: DocumentOptions,
  settings: Settings,
  warn: Warn,
): JsonSchema {
  const base = options.base && new LimitTracker(settings.limits).copy(options.base as UnknownRecord, 0, 'base');
  const strategy = strategyFor(settings.strategy, base);
  const generation = new Generation(settings, warn);
  warnOfUnknownModels(generation, models);
  const subjects = (options.lossless ? withRelatives(models, generation) : models).map((model) =>
    generation.subject(model),
  );
  const document = new DocumentWriter(generation, strategy).write(subjects, options, base);
  return base ? mergeBase(base, document, strategy.schemasLocation) : document;
}
