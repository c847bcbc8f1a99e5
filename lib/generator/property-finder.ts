import { TYPE_KEYS } from '../types/data-type';
import type { AssociationDescription, AttributeDescription, ModelDescription } from '../description/model-description';
import { parseType } from '../types/type-notation';
import type { AnyModel } from '../options';
import { readDataType } from '../sequelize/read-data-type';
import { getterMethodNames } from '../sequelize/read-model';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isRecord, own } from '../support/objects';
import { unknownName } from '../support/suggest';
import { splitModelAnnotation } from './annotations';
import type { Generation, Subject } from './generation';
import { entriesFor, warnOfUnusedKeys } from './per-model';
import type { AssociationProperty, Property, ValueProperty } from './property';

function merge(...annotations: unknown[]): UnknownRecord | undefined {
  const given = annotations.filter(isRecord);
  return given.length < 2 ? given[0] : given.reduce((all, annotation) => ({ ...all, ...annotation }));
}

/** Finds every property that a model's JSON may have, under the names and with the annotations that the options give. */
export class PropertyFinder {
  private readonly model: AnyModel;
  private readonly description: ModelDescription;
  private readonly custom: Readonly<Record<string, UnknownRecord>> | undefined;
  private readonly own: UnknownRecord | undefined;

  constructor(
    subject: Subject,
    private readonly generation: Generation,
  ) {
    this.model = subject.model as unknown as AnyModel;
    this.description = subject.description;
    this.custom = entriesFor(generation.settings.customSchema, this.description);
    this.own = splitModelAnnotation(this.description).properties;
  }

  /** The attributes, the computed properties, and the associations that the options ask for or that are `named`. */
  find(aliases: readonly string[], named: readonly string[]): Property[] {
    let all: Property[] = this.description.attributes.map((attribute) =>
      this.value('attribute', attribute, this.keyOf(attribute), attribute.annotation),
    );
    const computed = this.computed(aliases);
    if (computed.length > 0) {
      all = [...all.filter(({ key }) => !computed.some((property) => property.key === key)), ...computed];
    }
    const associations = this.associations(named);
    if (associations.length > 0) all = all.concat(associations);
    if (this.custom || this.own) this.warnOfUnusedAnnotations(all);
    return all;
  }

  /** Virtual properties, the aliases that a scope selects, and `getterMethods`. */
  private computed(aliases: readonly string[]): Property[] {
    const { description } = this;
    const virtuals = entriesFor(this.generation.settings.virtualProperties, description);
    const getters = getterMethodNames(description);
    if (!virtuals && aliases.length + getters.length === 0) return [];
    const declared = virtuals ?? {};
    const untyped = [...new Set([...aliases, ...getters])]
      .filter(
        (name) =>
          !Object.hasOwn(declared, name) && !description.attributes.some((attribute) => attribute.name === name),
      )
      .map((name) => ({ name, type: { key: 'VIRTUAL' }, allowNull: true, validators: [] }));
    return [
      ...untyped.map((attribute) => this.value('computed', attribute, this.keyOf(attribute), undefined)),
      ...Object.entries(declared).map(([name, { type, allowNull, ...keywords }]) => {
        const element = typeof type === 'string' ? parseType(type.replace(' PRECISION', '')) : readDataType(type);
        if (!element && type !== 'ARRAY' && type !== 'ENUM') {
          throw unknownName('data type', type as string, TYPE_KEYS, `virtualProperties.${description.name}.${name}`);
        }
        const attribute = {
          name,
          type: { key: 'VIRTUAL', element: element ?? { key: type === 'ENUM' ? 'TEXT' : 'ARRAY' } },
          allowNull: allowNull === true,
          validators: [],
        };
        return this.value('computed', attribute, name, keywords);
      }),
    ];
  }

  private associations(named: readonly string[]): Property[] {
    const { description } = this;
    const { associations: option, jsonAssociationMapper: mapper } = this.generation.settings;
    if (option === undefined && named.length === 0) return [];
    if (typeof option === 'string' && !mapper) {
      return description.associations.map((association) => this.association(association, undefined, option));
    }
    const modes = typeof option === 'object' ? (entriesFor(option, description) ?? {}) : {};
    const byName = new Map(description.associations.map((association) => [association.name, association]));
    const found = new Map<string, AssociationProperty>();
    const unused = new Set(Object.keys(modes));

    for (const given of [...unused, ...(typeof option === 'string' ? byName.keys() : []), ...named]) {
      const [name, mapped] = mapper?.(this.model, given) ?? [given];
      const anyCase = (): AssociationDescription | undefined =>
        description.associations.find(
          (other) =>
            other.propertyName === name ||
            (unused.has(given) && other.name.toLowerCase() === String(name).toLowerCase()),
        );
      const association = name ? (byName.get(name) ?? anyCase()) : undefined;
      if (!association) continue;
      const key = mapped || (association.propertyName ?? association.name);
      const mode = own(modes, given) ?? own(modes, key) ?? (typeof option === 'string' ? option : 'rel');
      unused.delete(given);
      unused.delete(key);
      if (!found.has(association.name)) found.set(association.name, this.association(association, key, mode));
    }
    warnOfUnusedKeys(this.generation, `associations.${description.name}`, [...unused], () => [...byName.keys()]);
    return [...found.values()];
  }

  private warnOfUnusedAnnotations(all: readonly Property[]): void {
    const { name, associations } = this.description;
    const known = (): string[] => [
      ...all.flatMap((property) => [property.key, property.name]),
      ...associations.map((association) => association.name),
    ];
    if (this.custom) warnOfUnusedKeys(this.generation, `customSchema.${name}`, Object.keys(this.custom), known);
    if (this.own) warnOfUnusedKeys(this.generation, `${name}.jsonSchema.properties`, Object.keys(this.own), known);
  }

  private keyOf({ name, propertyName }: AttributeDescription): string {
    const mapper = this.generation.settings.jsonAttributeMapper;
    if (!mapper) return propertyName ?? name;
    const key: unknown = mapper.length < 2 ? (mapper as (attribute: string) => string)(name) : mapper(this.model, name);
    if (typeof key === 'string' && key !== '') return key === name ? (propertyName ?? name) : key;
    throw new SchemaError(
      'invalid-option',
      `${this.description.name}.${name}`,
      'jsonAttributeMapper gave no name. Return a string for every attribute.',
    );
  }

  private annotation(name: string, key: string, first: UnknownRecord | undefined): UnknownRecord | undefined {
    if (!this.custom && !this.own) return first;
    return merge(first, own(this.own, name), own(this.own, key), own(this.custom, name), own(this.custom, key));
  }

  private association(
    association: AssociationDescription,
    mapped: string | undefined,
    mode: string,
  ): AssociationProperty {
    const { name, propertyName = name } = association;
    const key = mapped ?? propertyName;
    return {
      kind: 'association',
      key,
      name,
      association,
      inline: mode.toLowerCase() === 'inline',
      annotation: this.annotation(name, key, undefined),
    };
  }

  private value(
    kind: ValueProperty['kind'],
    attribute: AttributeDescription,
    key: string,
    annotation: UnknownRecord | undefined,
  ): ValueProperty {
    return { kind, key, name: attribute.name, attribute, annotation: this.annotation(attribute.name, key, annotation) };
  }
}
