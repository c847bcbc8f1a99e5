import { getOrAdd } from '../../../../support/objects';
import type { ApiOutline, PropertyOutline, SchemaOutline } from '../../api-outline';
import { nounOf, runsOf, shortFormsOf, wordsOf } from '../../words';
import { tableNameOf } from '../open-alchemy';
import { findOwnKey, plainNounOf } from '../own-key';
import { type Resource, isCollection } from '../resources';
import { areTwoThings } from './differences';
import { Family } from './family';
import type { SchemaName } from './schema-names';

/** The table that the document itself gives a schema. Schemas with different labels are never merged. */
function labelOf(schema: SchemaOutline): string | undefined {
  return schema.isStored ? schema.name : (schema.modelName ?? schema.tableName ?? tableNameOf(schema));
}

/** Whether the document itself says that a family is a table. */
export function isDeclared({ schemas }: Family): boolean {
  return schemas.some((schema) => schema.isTable === true || labelOf(schema) !== undefined);
}

/** The families of a document, as they are being merged. */
export class Families {
  readonly all = new Set<Family>();
  private readonly bySchema = new Map<string, Family>();
  /** A schema of the family that each noun stands for. */
  private readonly nouns = new Map<string, string>();
  private readonly keys = new Map<Family, { key?: PropertyOutline }>();
  private readonly referred: ReadonlySet<string>;

  /** Starts with a family for each noun. */
  constructor(
    schemas: readonly SchemaOutline[],
    private readonly names: ReadonlyMap<string, SchemaName>,
    private readonly api: ApiOutline,
  ) {
    const nameOf = (schema: SchemaOutline): SchemaName => names.get(schema.name) as SchemaName;
    const byLabel = new Map<string, Family>();
    for (const schema of schemas.filter((each) => labelOf(each) !== undefined)) {
      const label = labelOf(schema) as string;
      const { noun, affixes } = nameOf(schema);
      const family = getOrAdd(byLabel, label, () => new Family(nameOf(schema)));
      // `modelName` on `PetSummary` moves that shape alone. On `Pet`, it takes the other shapes along.
      if (schema.modelName === undefined || affixes.length === 0) this.place(schema, noun, family);
      else this.place(schema, schema.name, family);
      if (schema.modelName !== undefined) this.addNoun(nounOf(wordsOf(label)), schema);
    }
    for (const schema of schemas.filter((each) => labelOf(each) === undefined)) {
      const name = nameOf(schema);
      this.place(schema, name.noun, this.named(name.noun) ?? new Family(name));
    }
    this.referred = new Set(
      [...this.all].flatMap(({ keyNouns, name }) => [...keyNouns].filter((noun) => noun !== name.noun)),
    );
  }

  /** Whether another thing has a key that is named after a family, as `countryId` is. */
  isReferredTo({ name }: Family): boolean {
    const plain = plainNounOf(name.words);
    return this.referred.has(name.noun) || (this.referred.has(plain) && !this.named(plain));
  }

  of(schema: string | undefined): Family | undefined {
    return this.bySchema.get(schema ?? '');
  }

  named(noun: string): Family | undefined {
    return this.of(this.nouns.get(noun));
  }

  /** The families in the responses of a resource, and then those in its requests. */
  at({ operations }: Resource, sides: readonly ('responses' | 'requests')[] = ['responses', 'requests']): Family[] {
    const bodies = sides.flatMap((side) => operations.flatMap((operation) => operation[side]));
    return [...new Set(bodies.flatMap(({ schema }) => this.of(schema) ?? []))];
  }

  extends(family: Family, other: Family): boolean {
    return family.schemas.some(({ bases }) => bases.some((base) => this.of(base) === other));
  }

  keyOf(family: Family): PropertyOutline | undefined {
    const { properties, name } = family;
    const isTaken = (noun: string): boolean => (this.named(noun) ?? family) !== family;
    return getOrAdd(this.keys, family, () => ({
      key: properties.find(({ isKey }) => isKey) ?? findOwnKey(properties, name.words, isTaken),
    })).key;
  }

  /** Gives each resource to the family that describes its rows. A collection's noun then stands for that family too. */
  assign(resources: readonly Resource[]): void {
    const claims = new Map<string, Set<Family>>();
    for (const resource of resources) {
      const found = this.at(resource);
      const named = this.named(resource.noun);
      // `/repos` may take a `CreateRepo` and give a `Repository`.
      const alike =
        this.at(resource, ['responses']).find((family) => family === named) ??
        found.find(
          ({ name }) => runsOf(name.words).includes(resource.noun) || shortFormsOf(name.words).includes(resource.noun),
        );
      const owner = alike ?? named ?? found.find((family) => this.keyOf(family)) ?? found[0];
      owner?.resources.push(resource);
      if (alike && !named && isCollection(resource)) getOrAdd(claims, resource.noun, () => new Set()).add(alike);
    }
    for (const [noun, [family, rival]] of claims) {
      if (family?.schemas[0] && !rival) this.addNoun(noun, family.schemas[0]);
    }
    this.keys.clear();
  }

  /** Moves the schemas of one family into another, unless the document shows that they are two things. */
  merge(family: Family, into: Family): boolean {
    const canMove = family !== into && this.all.has(family) && this.all.has(into) && !family.schemas.some(labelOf);
    if (!canMove || areTwoThings(family, into, this)) return false;
    for (const schema of family.schemas) this.place(schema, family.name.noun, into);
    into.resources.push(...family.resources);
    this.keys.delete(into);
    return this.all.delete(family);
  }

  private place(schema: SchemaOutline, noun: string, family: Family): void {
    family.add(schema, this.names.get(schema.name) as SchemaName, this.api);
    this.all.add(family);
    this.bySchema.set(schema.name, family);
    this.addNoun(noun, schema);
  }

  private addNoun(noun: string, { name }: SchemaOutline): void {
    if (!this.nouns.has(noun)) this.nouns.set(noun, name);
  }
}
