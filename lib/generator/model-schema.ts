import { isToMany } from '../description/model-description';
import { localReference } from '../json-schema/definitions';
import type { Schema } from '../json-schema/json-schema';
import type { ModelInternals } from '../sequelize/internals';
import { associatedModels, schemaNameOf } from '../sequelize/read-model';
import { appliedScopes } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { put } from '../support/objects';
import { pascalCase } from '../support/text';
import { readKeywords, splitModelAnnotation } from './annotations';
import type { Generation, Subject } from './generation';
import { Inliner } from './inlining';
import { warnOfLosses } from './losses';
import type { AssociationProperty, Filter, Property } from './property';
import { selectProperties } from './select-properties';
import { hrefOf } from './references';
import { annotatedNull, valueSchema } from './value-schema';
import { VARIANTS } from './variants';

/** The `properties` and `required` of an object. */
export interface Members {
  readonly properties: Record<string, Schema>;
  readonly required: string[];
}

function titled({ model }: Subject, variant: Variant): Schema {
  // V8 would make a filled literal in its old space, from where it keeps all under it alive for longer.
  const schema: Schema = {};
  schema.title = schemaNameOf(model) + VARIANTS[variant].suffix;
  return schema;
}

/** Writes the exact schemas of models, in draft 2020-12. */
export class ModelSchemas {
  /** @param hrefBase Where other models are, unless the result carries them itself. */
  constructor(
    private readonly generation: Generation,
    private readonly hrefBase?: string,
  ) {}

  /** The schema of one variant of a model. */
  root(subject: Subject, variant: Variant, filter?: Filter, inline = true): Schema {
    const inliner = new Inliner(inline ? this.generation.settings.limits.inlinedProperties : 0);
    const schema = titled(subject, variant);
    this.fill(schema, subject, variant, inliner, [subject.model], filter);
    inliner.finish();
    return schema;
  }

  /** That schema but for what is in its `properties`. */
  shell(subject: Subject, variant: Variant, required: string[]): Schema {
    const schema = titled(subject, variant);
    this.complete(schema, subject, variant, { properties: {}, required });
    warnOfLosses(subject, variant, [], this.generation);
    return schema;
  }

  /** The schema of one property, as the root has it. */
  property(subject: Subject, property: Property, variant: Variant): Schema {
    const inliner = new Inliner(this.generation.settings.limits.inlinedProperties);
    const schema = this.propertySchema(subject, property, variant, inliner, [subject.model]);
    inliner.finish();
    return schema;
  }

  /**
   * The name under which the result defines a model's `read` schema. Unless it is `listed` in a document, it inlines
   * nothing, and under a scope it is a view beside the model.
   */
  define(subject: Subject, listed = false): string {
    const scopes = listed ? undefined : appliedScopes(subject.model);
    const wanted = schemaNameOf(subject.model) + (scopes ? pascalCase(scopes.join(' ') || 'unscoped') : '');
    return this.generation.definitions.nameOf(subject.model, wanted, scopes ? 'view' : 'model', () =>
      this.root(subject, 'read', undefined, listed),
    );
  }

  private fill(
    schema: Schema,
    subject: Subject,
    variant: Variant,
    inliner: Inliner,
    ancestors: readonly ModelInternals[],
    filter?: Filter,
  ): void {
    const selected = selectProperties(subject, variant, this.generation, filter);
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    for (const property of selected) {
      put(properties, property.key, this.propertySchema(subject, property, variant, inliner, ancestors));
      if (property.kind === 'attribute' && VARIANTS[variant].requires(property.attribute)) required.push(property.key);
    }
    this.complete(schema, subject, variant, { properties, required });
    warnOfLosses(subject, variant, selected, this.generation);
  }

  private complete(schema: Schema, subject: Subject, variant: Variant, { properties, required }: Members): void {
    const { comment } = subject.description.options;
    if (typeof comment === 'string') schema.description = comment;
    schema.type = 'object';
    schema.properties = properties;
    if (required.length > 0) schema.required = required;
    if (VARIANTS[variant].closed) schema.additionalProperties = false;
    this.annotate(schema, subject, variant);
  }

  private annotate(schema: Schema, { description }: Subject, variant: Variant): void {
    const { keywords } = splitModelAnnotation(description);
    if (!keywords) return;
    const { required = [], examples, ...rest } = readKeywords(keywords, description.name, this.generation);
    const present = variant === 'update' ? [] : required.filter((key) => Object.hasOwn(schema.properties ?? {}, key));
    if (present.length > 0) schema.required = [...new Set([...(schema.required ?? []), ...present])];
    // Examples of a row are no examples of a body.
    Object.assign(schema, rest, variant === 'read' && examples && { examples });
  }

  private propertySchema(
    subject: Subject,
    property: Property,
    variant: Variant,
    inliner: Inliner,
    ancestors: readonly ModelInternals[],
  ): Schema {
    const { generation } = this;
    if (property.kind !== 'association') {
      return valueSchema(property, generation.context(subject, variant, property.name), generation);
    }
    const row = this.associatedRow(subject, property, inliner, ancestors);
    let schema: Schema = { type: 'array', items: row };
    if (!isToMany(property.association)) {
      // Even behind a NOT NULL key, a scope or a soft delete may hide the row.
      const nullable = annotatedNull(property) ?? true;
      schema = nullable && row.$ref !== undefined ? { anyOf: [row, { type: 'null' }] } : row;
      if (nullable && row.$ref === undefined) inliner.later(() => (row.type = ['object', 'null']));
    }
    const { annotation } = property;
    if (annotation) {
      inliner.later(() =>
        Object.assign(schema, readKeywords(annotation, `${subject.description.name}.${property.name}`, generation)),
      );
    }
    return schema;
  }

  private associatedRow(
    subject: Subject,
    property: AssociationProperty,
    inliner: Inliner,
    ancestors: readonly ModelInternals[],
  ): Schema {
    const { target: model, through } = associatedModels(subject.model, property.name);
    const target = this.generation.subject(model);
    const joinRow = through && { [through.name]: this.joinRow(this.generation.subject(through)) };
    if (property.inline && inliner.admits(target, ancestors)) {
      const row: Schema = {};
      inliner.later(() => {
        this.fill(row, target, 'read', inliner, [...ancestors, model]);
        if (joinRow) row.properties = { ...joinRow, ...row.properties };
      });
      return row;
    }
    const hasFile = this.hrefBase !== undefined && !appliedScopes(model);
    const $ref = hasFile
      ? hrefOf(schemaNameOf(target.model), this.hrefBase)
      : localReference(this.generation.definitions.find(model) ?? this.define(target));
    return joinRow ? { allOf: [{ $ref }, { type: 'object', properties: joinRow }] } : { $ref };
  }

  /** A query may ask for any part of a join row, so nothing is required of it. */
  private joinRow(through: Subject): Schema {
    const { generation } = this;
    const properties: Record<string, Schema> = {};
    for (const property of selectProperties(through, 'read', generation)) {
      if (property.kind !== 'association') {
        put(
          properties,
          property.key,
          valueSchema(property, generation.context(through, 'read', property.name), generation),
        );
      }
    }
    return { type: 'object', properties };
  }
}
