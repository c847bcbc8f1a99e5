import type { AssociationDescription, AttributeDescription } from '../description/model-description';
import { parseType } from '../description/type-notation';
import { TYPE_KEYS } from '../description/data-type';
import type { AnyModel } from '../options';
import { readDataType } from '../sequelize/read-data-type';
import { getterMethodNames } from '../sequelize/read-model';
import { projectionOf } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isEmpty, isRecord, own } from '../support/objects';
import { names as aListOfNames } from '../support/option-rules';
import { unknownName } from '../support/suggest';
import { splitModelAnnotation } from './annotations';
import type { Generation, Subject } from './generation';
import { entriesFor, warnOfUnusedKeys } from './per-model';
import { VARIANTS } from './variants';

interface Named {
  /** The name in JSON. */
  readonly key: string;
  /** The name on the model. */
  readonly name: string;
  /** The user's keywords, as they were written. */
  readonly annotation: UnknownRecord | undefined;
}

export interface ValueProperty extends Named {
  readonly kind: 'attribute' | 'computed';
  readonly attribute: AttributeDescription;
}

export interface AssociationProperty extends Named {
  readonly kind: 'association';
  readonly association: AssociationDescription;
  readonly inline: boolean;
}

export type Property = ValueProperty | AssociationProperty;

/** What one call asks of the model at its root. Names that the model lacks are errors. */
export interface Filter {
  readonly attributes?: readonly string[];
  readonly exclude?: readonly string[];
}

function merge(...annotations: unknown[]): UnknownRecord | undefined {
  const given = annotations.filter(isRecord);
  return given.length < 2 ? given[0] : given.reduce((all, annotation) => ({ ...all, ...annotation }));
}

/** Finds every property that a model's JSON may have, under the names and with the annotations that the options give. */
class PropertyFinder {
  private readonly model: AnyModel;
  private readonly custom: Readonly<Record<string, UnknownRecord>> | undefined;
  private readonly own: UnknownRecord | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly generation: Generation,
  ) {
    this.model = subject.model as unknown as AnyModel;
    this.custom = entriesFor(generation.settings.customSchema, subject.description);
    this.own = splitModelAnnotation(subject.description).properties;
  }

  attributes(): Property[] {
    return this.subject.description.attributes.map((attribute) =>
      this.value('attribute', attribute, this.keyOf(attribute), attribute.annotation),
    );
  }

  /** Virtual properties, the aliases that a scope selects, and `getterMethods`. */
  computed(aliases: readonly string[]): Property[] {
    const { description } = this.subject;
    const declared = entriesFor(this.generation.settings.virtualProperties, description) ?? {};
    const others = aliases.concat(getterMethodNames(description));
    if (others.length === 0 && isEmpty(declared)) return [];
    const untyped = [...new Set(others)]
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

  /** The associations that the options ask for, and those among `named`. */
  associations(named: readonly string[]): Property[] {
    const { description } = this.subject;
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

  warnOfUnusedAnnotations(all: readonly Property[]): void {
    if (!this.custom && !this.own) return;
    const { name, associations } = this.subject.description;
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
      `${this.subject.description.name}.${name}`,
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

function checkKeysDiffer(properties: readonly Property[], model: string): void {
  const names = new Map<string, string>();
  for (const { key, name } of properties) {
    const other = names.get(key);
    if (other !== undefined) {
      throw new SchemaError(
        'name-clash',
        `${model}.${name}`,
        `It has the JSON name "${key}", as ${other} has. Map one of them to another.`,
      );
    }
    names.set(key, name);
  }
}

/** The properties of one variant of a model. Without a variant, as for the classic layout, no attribute is omitted. */
export function selectProperties(
  subject: Subject,
  variant: Variant | undefined,
  generation: Generation,
  filter?: Filter,
): Property[] {
  const { settings } = generation;
  const { name: modelName, associations } = subject.description;
  const finder = new PropertyFinder(subject, generation);
  const projection = projectionOf(subject.model);
  const selected = filter?.attributes ?? settings.selectAttributes?.(subject.model as unknown as AnyModel);
  if (selected !== undefined) aListOfNames(selected, 'selectAttributes');

  const computed = finder.computed(projection.computed);
  const attributes =
    computed.length === 0
      ? finder.attributes()
      : finder.attributes().filter(({ key }) => !computed.some((property) => property.key === key));
  const all = attributes.concat(computed, finder.associations(selected ?? []));
  finder.warnOfUnusedAnnotations(all);

  const isNamedBy =
    (list: readonly string[]) =>
    (property: Property): boolean =>
      list.includes(property.name) || list.includes(property.key);
  for (const name of filter ? [...(selected ?? []), ...(filter.exclude ?? [])] : []) {
    const isKnown =
      all.some(isNamedBy([name])) ||
      associations.some((other) =>
        [name, settings.jsonAssociationMapper?.(subject.model as unknown as AnyModel, name)[0]].includes(other.name),
      );
    if (!isKnown) {
      throw unknownName(
        'attribute',
        name,
        [...all, ...associations].map((known) => known.name),
        `${modelName}.${name}`,
      );
    }
  }

  const properties = all.filter((property) => {
    if (filter?.exclude && isNamedBy(filter.exclude)(property)) return false;
    // What other options list stays beside `selectAttributes`, and virtual properties beside the classic layout's list.
    const isListed =
      property.kind !== 'attribute' && (!filter?.attributes || (variant === undefined && property.kind === 'computed'));
    if (
      selected &&
      !isListed &&
      !isNamedBy(selected)(property) &&
      !(property.kind === 'association' && settings.jsonAssociationMapper)
    ) {
      return false;
    }
    if (variant === undefined) return true;
    if (property.kind !== 'attribute') return variant === 'read' && property.annotation?.writeOnly !== true;
    return (
      !VARIANTS[variant].omits(property.attribute, property.annotation) &&
      (variant !== 'read' || projection.selects(property.name))
    );
  });
  if (properties.some(({ key, name }) => key !== name) || computed.length > 0) checkKeysDiffer(properties, modelName);
  return properties;
}
