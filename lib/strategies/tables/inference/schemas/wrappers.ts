import type { ApiOutline, BodyOutline, PropertyOutline, SchemaOutline } from '../../api-outline';
import { holdsObject } from '../../properties';
import { WordList, runsOf, nounOf, wordsBesideId, wordsOf } from '../../words';

/** The names under which a wrapper carries its content, whatever that is. */
const CONTENT = new WordList(
  'data item result content record row list value payload entry element doc object member edge node body',
);

/** The words of the properties that say how a request went, or where a page is. */
const ABOUT_THE_RESPONSE = new WordList(
  `page paging pagination pageable total count size limit offset skip take cursor iterator next previous prev more meta
   metadata link success succeeded ok message msg error timestamp sort included jsonapi hydra embedded`,
);
const WHOLE_NAMES = new WordList(
  'status statuscode code first last empty number numberofelements start end from to done path kind etag object requestid traceid self href url',
);

const ERRORS = new WordList(
  'error exception problem problemdetail fault violation badrequest notfound unauthorized forbidden',
);

function isAboutTheResponse({ name }: PropertyOutline): boolean {
  const words = wordsOf(name);
  return WHOLE_NAMES.has(...words) || (ABOUT_THE_RESPONSE.hasAny(words) && !wordsBesideId(name));
}

function heldWithin({ holds, isArray, properties }: PropertyOutline): BodyOutline[] {
  if (holds !== undefined) return [{ schema: holds, isArray }];
  return properties.flatMap(heldWithin).map((body) => ({ ...body, isArray: isArray || body.isArray }));
}

/** What a page or an envelope carries. Undefined for a schema that is neither. */
export function contentOf({ name, properties }: SchemaOutline): BodyOutline[] | undefined {
  if (properties.some((property) => wordsBesideId(property.name)?.length === 0)) return undefined;
  const nameWords = wordsOf(name);
  const isContent = (property: PropertyOutline): boolean => {
    if (!holdsObject(property) && !property.isArray && property.value.type !== undefined) return false;
    const words = wordsOf(property.name);
    return (
      (CONTENT.has(words.at(-1)) && words.length === 1) ||
      property.name === 'hydra:member' ||
      (holdsObject(property) && runsOf(nameWords).includes(nounOf(words)))
    );
  };
  const others = properties.filter((property) => !isContent(property) && !isAboutTheResponse(property));
  const content = properties.filter(isContent);
  if (content.length > 0)
    return others.length <= (ENVELOPES.hasAny(nameWords) ? 1 : 0) ? content.flatMap(heldWithin) : undefined;
  const [sole] = others;
  return others.length === 1 && sole?.holds !== undefined && (sole.isArray || ENVELOPES.hasAny(nameWords))
    ? heldWithin(sole)
    : undefined;
}

const ENVELOPES = new WordList('response result list page paged paginated collection wrapper envelope reply');

/** Whether a schema says only how a request went, or where a page is. */
export function isStatus({ properties }: SchemaOutline): boolean {
  return properties.every(isAboutTheResponse);
}

/** Whether the words of a name are those of an error. */
export function namesAnError(words: readonly string[]): boolean {
  return ERRORS.has(words.at(-1)) || ERRORS.has(...words.slice(-2));
}

/** Takes the pages and envelopes off the bodies of operations. */
export class Wrappers {
  private readonly contents: ReadonlyMap<string, BodyOutline[] | undefined>;

  constructor(api: ApiOutline) {
    this.contents = new Map(
      [...api.schemas.values()].map((schema) => [schema.name, schema.isTable ? undefined : contentOf(schema)]),
    );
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
