import type { ApiOutline, BodyOutline, PropertyOutline, SchemaOutline } from '../../api-outline';
import { holdsObject } from '../../properties';
import { WordList, isPlural, nounOf, runsOf, wordsBesideId, wordsOf } from '../../words';
import type { SchemaName } from './schema-names';

/** What a wrapper is called. */
const WRAPPERS = new WordList('response result list page paged paginated collection wrapper envelope reply');

/** The names under which a wrapper carries its content, whatever that is. */
const CONTENT = new WordList(
  'data item result content record row list value payload entry element doc object hydramember edge node body',
);

/** A property with one of these words, or with one of the whole names, says how a request went or where a page is. */
const STATUS_WORDS = new WordList(
  `page paged unpaged paging pagination pageable total count limit offset cursor iterator next previous prev more meta
   link success succeeded ok message msg error timestamp sort included jsonapi hydra`,
);
const STATUS_NAMES = new WordList(
  `status statuscode code first last empty number numberofelements size skip take start end from to since done path
   kind etag object requestid traceid self href url metadata`,
);

function tellsStatus({ name }: PropertyOutline): boolean {
  const words = wordsOf(name);
  return STATUS_NAMES.has(...words) || (STATUS_WORDS.hasAny(words) && !wordsBesideId(name));
}

/** Whether a schema says only how a request went, or where a page is. */
export function isStatus({ properties }: SchemaOutline): boolean {
  return properties.every(tellsStatus);
}

function heldWithin({ holds, isArray, properties }: PropertyOutline): BodyOutline[] {
  if (holds !== undefined) return [{ schema: holds, isArray }];
  return properties.flatMap(heldWithin).map((body) => ({ ...body, isArray: isArray || body.isArray }));
}

/** What a page or an envelope carries. Undefined for a schema that is neither. */
function findContent(
  { name, properties, isTable }: SchemaOutline,
  names: ReadonlyMap<string, SchemaName>,
): BodyOutline[] | undefined {
  if (isTable === true || properties.some((property) => wordsBesideId(property.name)?.length === 0)) return undefined;
  // `ProductDetails` with a `Product` in it is that product and more, whatever the more is. A tree is not.
  const own = names.get(name);
  const core = properties.find(
    (property) =>
      property.holds !== name &&
      names.get(property.holds ?? '')?.noun === own?.noun &&
      (!property.isArray || isPlural(own?.words ?? [])) &&
      !/parent/i.test(property.name),
  );
  if (core && own?.affixes.length) return heldWithin(core);
  const ownWords = wordsOf(name);
  const isWrapperByName = WRAPPERS.hasAny(ownWords);
  const content = properties.filter((property) => {
    const words = wordsOf(property.name);
    // `CreatePetResponse` has its content in `pet`.
    if (holdsObject(property) && runsOf(ownWords).includes(nounOf(words))) return true;
    return CONTENT.has(...words) && (holdsObject(property) || property.isArray || property.value.type === undefined);
  });
  const others = properties.filter((property) => !content.includes(property) && !tellsStatus(property));
  if (content.length > 0) return others.length <= Number(isWrapperByName) ? content.flatMap(heldWithin) : undefined;
  const [sole, second] = others;
  return sole?.holds !== undefined && !second && (sole.isArray || isWrapperByName) ? heldWithin(sole) : undefined;
}

/** Takes the pages and envelopes off the bodies of operations. */
export class Wrappers {
  private readonly contents: ReadonlyMap<string, BodyOutline[] | undefined>;

  constructor({ schemas }: ApiOutline, names: ReadonlyMap<string, SchemaName>) {
    this.contents = new Map([...schemas].map(([name, schema]) => [name, findContent(schema, names)]));
  }

  contentOf(schema: string): readonly BodyOutline[] | undefined {
    return this.contents.get(schema);
  }

  unwrap(bodies: readonly BodyOutline[], passed = new Set<string>()): BodyOutline[] {
    return bodies.flatMap((body) => {
      const content = this.contents.get(body.schema);
      if (!content) return body;
      if (passed.has(body.schema)) return [];
      passed.add(body.schema);
      return this.unwrap(content, passed).map((inner) => ({ ...inner, isArray: inner.isArray || body.isArray }));
    });
  }
}
