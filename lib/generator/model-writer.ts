import type { JsonSchema, Schema } from '../json-schema/json-schema';
import type { Settings } from '../options';
import { serialize } from '../runtime/serializer';
import { type Validator, createValidator } from '../runtime/validator';
import type { ModelInternals } from '../sequelize/internals';
import { schemaNameOf } from '../sequelize/read-model';
import { withScope } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { STRATEGIES } from '../strategies/schema/registry';
import type { Warn } from '../support/warnings';
import { ClassicLayout } from './classic-layout';
import { Generation, type Subject } from './generation';
import { ModelSchemas } from './model-schema';
import { Output } from './output';
import { warnOfUnknownModels } from './per-model';
import { idOf } from './references';
import { serializerPlan, validatorPlan } from './runtime-plans';
import type { SchemaOptions } from './schema-options';
import { selectProperties } from './select-properties';
import { VARIANTS } from './variants';

/** The schema of a validator's `value`. What it decodes is no JSON, so any value passes there. */
function underAttributeNames(
  schema: Schema,
  fields: readonly { key: string; name: string; decode?: unknown }[],
): Schema {
  const properties = Object.fromEntries(
    fields.map(({ key, name, decode }) => [name, decode ? {} : (schema.properties?.[key] ?? {})]),
  );
  const required = schema.required?.map((key) => fields.find((field) => field.key === key)?.name ?? key);
  return { ...schema, properties, ...(required && { required }) };
}

/** Does the work of one call to a `SchemaGenerator`. */
export class ModelWriter {
  private readonly generation: Generation;
  private readonly subject: Subject;

  constructor(
    model: ModelInternals,
    private readonly request: SchemaOptions,
    private readonly settings: Settings,
    warn: Warn,
  ) {
    this.generation = new Generation(settings, warn);
    warnOfUnknownModels(this.generation, [model]);
    this.subject = this.generation.subject(withScope(model, request.scope));
  }

  schema(): JsonSchema {
    const { generation, subject, request } = this;
    const { strategy = STRATEGIES.classic, hrefBase } = this.settings;
    if (this.isClassic()) return new ClassicLayout(generation).schema(subject, request, strategy);

    const { variant = 'read', scope, attributes, exclude } = request;
    const output = this.output();
    const schema = new ModelSchemas(generation, hrefBase).root(subject, variant, request);
    // A part of a model must not take the identity of the whole.
    const hasId = hrefBase !== undefined && scope === undefined && !attributes && !exclude;
    const id = hasId ? idOf(schemaNameOf(subject.model) + VARIANTS[variant].suffix, hrefBase) : undefined;
    const written = output.writeModel(schema, subject.description.name, variant, hasId);
    if (request.lossless && variant === 'read') output.addExtension(written, subject);
    return output.root(written, id);
  }

  attributeSchema(name: string): JsonSchema {
    const { generation, subject } = this;
    const filter = { attributes: [name] };
    const candidates = selectProperties(subject, undefined, generation, filter);
    const property = candidates.find((other) => other.name === name || other.key === name) ?? candidates.at(-1);
    if (!property) return {};
    if (this.isClassic()) return new ClassicLayout(generation).properties(subject, filter)[property.key] ?? {};

    const output = this.output();
    const schemas = new ModelSchemas(generation, this.settings.hrefBase);
    const schema = schemas.property(subject, property, this.request.variant ?? 'read');
    const { $schema: _, ...written } = output.root(
      output.write(schema, `${subject.description.name}.${property.name}`),
    );
    return written;
  }

  /** @param schemaIn Gives the schema of the bodies in the language that Standard JSON Schema names. */
  validator<Value>(variant: Variant, schemaIn: (target: string) => JsonSchema): Validator<Value> {
    const plan = validatorPlan(this.subject, variant, this.request, this.generation);
    return createValidator({
      ...plan,
      jsonSchema: {
        input: ({ target }) => schemaIn(target),
        output: ({ target }) => underAttributeNames(schemaIn(target), plan.fields),
      },
    });
  }

  serializer(): (row: object) => unknown {
    const plan = serializerPlan(this.subject, this.request, this.generation);
    return (row) => serialize(plan, row);
  }

  private isClassic(): boolean {
    const { variant, lossless } = this.request;
    return variant === undefined && !lossless && (this.settings.strategy?.name ?? 'classic') === 'classic';
  }

  private output(): Output {
    return new Output(this.generation, this.settings.strategy ?? STRATEGIES['draft-07'], false);
  }
}
