import { getOrAdd } from '../../../../support/objects';
import type { PropertyOutline, SchemaOutline } from '../../api-outline';
import { nounOf, runsOf, wordsBesideId } from '../../words';
import { type Resource, isCollection } from '../resources';
import { Family, findOwnKey } from './family';
import type { SchemaName } from './schema-name';

/** The families of a document, as they are being merged. */
export class Families {
  readonly all = new Set<Family>();
  private readonly bySchema = new Map<string, Family>();
  private readonly byNoun = new Map<string, Family>();

  /** Starts with a family for each noun. `labelOf` keeps apart the schemas whose tables the document names. */
  constructor(
    schemas: readonly SchemaOutline[],
    nameOf: (schema: SchemaOutline) => SchemaName,
    private readonly labelOf: (schema: SchemaOutline) => string | undefined,
  ) {
    const byLabel = new Map<string, Family>();
    for (const schema of schemas) {
      const [name, label] = [nameOf(schema), labelOf(schema)];
      let family = getOrAdd(this.byNoun, name.noun || schema.name, () => new Family(name));
      if (label !== undefined) {
        const isFree =
          (this.label(family) === undefined && schema.modelName === undefined) || family.schemas.length === 0;
        family = getOrAdd(byLabel, label, () => (isFree ? family : new Family(name)));
      }
      if (name.title === schema.name) family.name = name;
      family.add(schema);
      this.all.add(family);
      this.bySchema.set(schema.name, family);
    }
  }

  of(schema: string | undefined): Family | undefined {
    return this.bySchema.get(schema ?? '');
  }

  named(noun: string): Family | undefined {
    const [first] = this.byNoun.get(noun)?.schemas ?? [];
    return this.of(first?.name);
  }

  label(family: Family): string | undefined {
    return family.schemas.map(this.labelOf).find((label) => label !== undefined);
  }

  keyOf(family: Family): PropertyOutline | undefined {
    const { properties, name } = family;
    return (
      properties.find(({ isKey }) => isKey) ??
      findOwnKey(properties, name.words, (noun) => (this.named(noun) ?? family) !== family)
    );
  }

  /** Moves the schemas of one family into another, unless the document shows that they are two things. */
  merge(family: Family, into: Family): boolean {
    if (family === into || this.areDistinct(family, into)) return false;
    for (const schema of family.schemas) {
      into.add(schema);
      this.bySchema.set(schema.name, into);
    }
    into.resources.push(...family.resources);
    return this.all.delete(family);
  }

  private areDistinct(left: Family, right: Family): boolean {
    const isDeclared = this.label(left) !== undefined || left.schemas.some(({ isTable }) => isTable);
    return (
      isDeclared ||
      right.schemas.some(({ isStored }) => isStored) ||
      (hasOwnCollection(left) && hasOwnCollection(right)) ||
      this.refersTo(left, right) ||
      this.refersTo(right, left)
    );
  }

  /** Whether one family holds the other, or a key to it. A shape with the `parent` of its own kind does not count. */
  private refersTo(family: Family, other: Family): boolean {
    const key = this.keyOf(family);
    const isKeyTo = ({ name }: PropertyOutline): boolean =>
      name !== key?.name && nounOf(wordsBesideId(name) ?? []) === other.name.noun;
    return family.properties.some(
      (property) =>
        (this.of(property.holds) === other && !other.properties.some(({ name }) => name === property.name)) ||
        (key !== undefined && isKeyTo(property)),
    );
  }
}

/** Whether a collection is named after a family. */
export function hasOwnCollection({ resources, name }: Family): boolean {
  return resources.some((resource: Resource) => isCollection(resource) && runsOf(name.words).includes(resource.noun));
}
