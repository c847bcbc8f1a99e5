import { isToMany } from '../description/model-description';
import { type JsonSchema, type Schema, typesOf } from '../json-schema/json-schema';
import type { ModelInternals } from '../sequelize/internals';
import { associatedModels, singularName } from '../sequelize/read-model';
import type { SchemaStrategy } from '../strategies/schema/schema-strategy';
import { clone, put } from '../support/objects';
import { lowerWords, upperFirst } from '../support/text';
import type { Generation, Subject } from './generation';
import { Inliner } from './inlining';
import type { AssociationProperty, Filter, Property, ValueProperty } from './property';
import { selectProperties } from './select-properties';
import { withFinalSlash } from './references';
import { typeSchema } from './value-schema';

interface Place {
  /** The `$id` of the enclosing property. */
  readonly root: string;
  readonly ancestors: readonly ModelInternals[];
}

/** Writes the layout of sequelize-to-json-schema: for documentation, without `required`, null or lengths. */
export class ClassicLayout {
  private readonly inliner: Inliner;

  constructor(private readonly generation: Generation) {
    this.inliner = new Inliner(generation.settings.limits.inlinedProperties);
  }

  schema(subject: Subject, filter: Filter, strategy: SchemaStrategy): JsonSchema {
    const { $schema } = strategy.writeRoot({}, undefined, undefined) as Schema;
    const title = upperFirst(singularName(subject.description).toLowerCase());
    return { title, $id: this.href(subject), type: 'object', $schema, properties: this.properties(subject, filter) };
  }

  properties(subject: Subject, filter: Filter): Record<string, JsonSchema> {
    const properties = this.nestedProperties(subject, { root: '', ancestors: [subject.model] }, filter);
    this.inliner.finish();
    return properties;
  }

  private href({ description }: Subject): string {
    const { hrefBase } = this.generation.settings;
    return `${hrefBase ? withFinalSlash(hrefBase) : ''}${encodeURIComponent(description.name)}.json`;
  }

  private nestedProperties(subject: Subject, place: Place, filter?: Filter): Record<string, JsonSchema> {
    const properties: Record<string, JsonSchema> = {};
    const sorted = selectProperties(subject, undefined, this.generation, filter).sort((left, right) =>
      left.key.localeCompare(right.key, 'en'),
    );
    for (const property of sorted) put(properties, property.key, this.property(subject, property, place));
    return properties;
  }

  private property(subject: Subject, property: Property, place: Place): Schema {
    const $id = `${place.root}/properties/${encodeURIComponent(property.key)}`;
    const title = upperFirst(lowerWords(property.name).join(' '));
    const body =
      property.kind === 'association'
        ? this.association(subject, property, { ...place, root: $id })
        : this.value(subject, property);
    const schema: Schema = Object.assign(body, { $id, title }, clone(property.annotation));
    if (schema.enum) schema.examples = [...new Set([...(schema.examples ?? []), ...schema.enum])];
    return schema;
  }

  private value(subject: Subject, property: ValueProperty): Schema {
    const exact = typeSchema(
      property,
      this.generation.context(subject, 'read', property.name, { driverOptions: {} }),
      this.generation,
    );
    const { key, element } = property.attribute.type;
    const isObject = /^(JSON|GEO)/.test(key === 'VIRTUAL' && element ? element.key : key);
    const type =
      exact.type === undefined ? (isObject ? 'object' : undefined) : key === 'STRING' ? 'string' : typesOf(exact)[0];
    return { ...(type && { type }), examples: [], ...(exact.enum && { enum: exact.enum }) };
  }

  private association(subject: Subject, property: AssociationProperty, { root, ancestors }: Place): Schema {
    const target = this.generation.subject(associatedModels(subject.model, property.name).target);
    const inline = property.inline && this.inliner.admits(target, ancestors);
    const row: Schema = inline ? { type: 'object' } : { $ref: this.href(target) };
    if (inline) {
      this.inliner.later(
        () => (row.properties ??= this.nestedProperties(target, { root, ancestors: [...ancestors, target.model] })),
      );
    }
    return isToMany(property.association) ? { type: 'array', items: row } : row;
  }
}
