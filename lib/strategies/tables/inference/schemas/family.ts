import type { ApiOutline, PropertyOutline, SchemaOutline } from '../../api-outline';
import { holdsObject, propertiesWithin } from '../../properties';
import { WordList, nounOf, runsOf, wordsBesideId, wordsOf } from '../../words';
import { type Resource, allows, isCollection } from '../resources';
import type { SchemaName } from './schema-names';

/** What nearly every row has, and so says nothing about which thing it is. */
const BOOKKEEPING = /^(_|@|id$|uuid$|(date_?)?(creat|updat|modif|delet|last_?modif)|links$|self$|url$|href$)/i;

export const isBookkeeping = (property: string): boolean => BOOKKEEPING.test(property);

/** What many unrelated things have. */
const COMMON = new WordList(
  'name title description type status code slug label value active isactive enabled attribute relationship',
);

/** Words for a request to do something, or for figures, rather than for a thing that is kept. */
const ACTIONS = new WordList(
  `login logout signin auth authentication authenticate credential password verify confirm reset refresh token otp
   search filter query stat statistic metric count total report health export import bulk batch delete remove send`,
);

/** Schemas that are shapes of one thing. */
export class Family {
  readonly schemas: SchemaOutline[] = [];
  readonly properties: PropertyOutline[] = [];
  /** The resources whose rows it describes. */
  readonly resources: Resource[] = [];
  /** What its keys are named after: `owner` for `ownerId`. */
  readonly keyNouns = new Set<string>();
  /** Its properties without `Id` and casing, so that `ownerId` and `owner` are the same. True for a telling one. */
  private readonly fields = new Map<string, boolean>();

  private readonly affixes: (readonly string[])[] = [];

  constructor(readonly name: SchemaName) {}

  get namesAnAction(): boolean {
    return ACTIONS.hasAny(this.name.words);
  }

  /** The nouns of the collections that are named after it, and that are more than a view of other rows. */
  get collectionNouns(): string[] {
    const runs = runsOf(this.name.words);
    return this.resources
      .filter((resource) =>
        resource.noun === this.name.noun
          ? allows(resource, 'list') || (isCollection(resource) && allows(resource, 'create', 'update', 'delete'))
          : runs.includes(resource.noun) && isCollection(resource) && allows(resource, 'create', 'update', 'delete'),
      )
      .map(({ noun }) => noun);
  }

  add(schema: SchemaOutline, { affixes }: SchemaName, api: ApiOutline): void {
    this.schemas.push(schema);
    this.affixes.push(affixes);
    this.properties.push(...schema.properties);
    // JSON:API has the fields of a row one level down.
    for (const property of schema.properties.flatMap((each) =>
      each.name === 'attributes' && !each.isArray && holdsObject(each) ? propertiesWithin(each, api) : each,
    )) {
      if (isBookkeeping(property.name)) continue;
      const besideId = wordsBesideId(property.name);
      const words = besideId ?? wordsOf(property.name);
      if (besideId && !property.isArray) this.keyNouns.add(nounOf(besideId));
      this.fields.set(nounOf(words), !besideId && property.holds === undefined && !COMMON.has(...words));
    }
  }

  /** Whether it has a property of this noun, with or without `Id`. */
  has(noun: string): boolean {
    return this.fields.has(noun);
  }

  /** How many of its shapes have one of these words in their names. */
  countShapes(...lists: ReadonlySet<string>[]): number {
    return this.affixes.filter((affixes) => affixes.some((affix) => lists.some((list) => list.has(affix)))).length;
  }

  isIn(names: ReadonlySet<string>): boolean {
    return this.schemas.some(({ name }) => names.has(name));
  }

  /** The share of its properties that the other family has too. */
  shareIn(other: Family): number {
    return this.sharedWith(other).length / Math.max(this.fields.size, 1);
  }

  /** How many of the properties that both have say more than a `name` or a link does. */
  countTelling(other: Family): number {
    return this.sharedWith(other).filter((field) => this.fields.get(field)).length;
  }

  private sharedWith(other: Family): string[] {
    return [...this.fields.keys()].filter((field) => other.fields.has(field));
  }
}
