import type { PropertyOutline, SchemaOutline } from '../../api-outline';
import { keyKindOf } from '../../properties';
import { WordList, endingsOf, nounOf, wordsBesideId, wordsOf } from '../../words';
import type { Resource } from '../resources';
import type { SchemaName } from './schema-name';

/** What nearly every row has, and so says nothing about which thing it is. */
const BOOKKEEPING = /^(_|@|id$|uuid$|(date_?)?(creat|updat|modif|delet|last_?modif)|links$|self$|url$|href$)/i;

/** What many unrelated things have. */
const COMMON = new WordList(
  'name title description type status code slug label value active isactive enabled attribute relationship',
);

/** Words for a request to do something, or for figures, rather than for a thing that is kept. */
const ACTIONS = new WordList(
  `login logout signin auth authentication authenticate credential password verify confirm reset refresh token otp search
   filter query stat statistic count total report health export import bulk batch delete remove send`,
);

/** Schemas that are shapes of one thing. */
export class Family {
  readonly schemas: SchemaOutline[] = [];
  /** The resources whose rows it describes. */
  readonly resources: Resource[] = [];
  /** Its properties, without `Id` and casing, so that `ownerId` and `owner` are the same. */
  private readonly fields = new Set<string>();

  constructor(public name: SchemaName) {}

  get properties(): PropertyOutline[] {
    return this.schemas.flatMap(({ properties }) => properties);
  }

  get namesAnAction(): boolean {
    return ACTIONS.hasAny(this.name.words);
  }

  add(schema: SchemaOutline): void {
    this.schemas.push(schema);
    for (const { name } of schema.properties) {
      if (!BOOKKEEPING.test(name)) this.fields.add(nounOf(wordsBesideId(name) ?? wordsOf(name)));
    }
  }

  /** The share of its properties that the other family has too. */
  shareIn(other: Family): number {
    return this.sharedWith(other).length / Math.max(this.fields.size, 1);
  }

  /** How many of the properties that both have are more telling than a `name`. */
  countTelling(other: Family): number {
    return this.sharedWith(other).filter((field) => !COMMON.has(field)).length;
  }

  private sharedWith(other: Family): string[] {
    return [...this.fields].filter((field) => other.fields.has(field));
  }
}

/**
 * The property that identifies a row of the thing with this name: `id`, or `ticketId` in a `Ticket`.
 * `isTaken` tells whether a noun is the name of another thing, as `event` may be for a `SpecialEvent`.
 */
export function findOwnKey(
  properties: readonly PropertyOutline[],
  words: readonly string[],
  isTaken: (noun: string) => boolean,
): PropertyOutline | undefined {
  const candidates = properties.filter(
    (property) => /id|pk/i.test(property.name) && !property.isArray && property.isKey !== false && keyKindOf(property),
  );
  const named = (noun: string): PropertyOutline | undefined =>
    candidates.find(({ name }) => {
      const beside = wordsBesideId(name);
      return beside ? nounOf(beside) === noun : nounOf([name.toLowerCase().replace(/id$/, '')]) === noun;
    });
  const plain = ['id', '_id', 'uuid', 'guid', 'pk', 'uid', 'gid', 'sid'].map((key) =>
    candidates.find(({ name }) => name.toLowerCase() === key),
  );
  const [whole = '', ...endings] = endingsOf(words);
  // `PatientInfo` has a `patientId`.
  const shorter = [...endings, nounOf(words.slice(0, -1))].filter((noun) => noun !== '' && !isTaken(noun));
  return [...plain.slice(0, 2), named(whole), ...plain.slice(2), ...shorter.map(named)].find(Boolean);
}
