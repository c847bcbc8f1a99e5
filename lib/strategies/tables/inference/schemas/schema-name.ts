import { loadWords } from '../../../../support/dependencies';
import { pascalCase } from '../../../../support/text';
import type { ApiOutline, SchemaOutline } from '../../api-outline';
import { nounOf, wordsBesideId, wordsOf } from '../../words';

/** What the name of a schema says. */
export interface SchemaName {
  /** The words that name the thing: `pet` for `CreatePetDto`. */
  readonly words: readonly string[];
  readonly noun: string;
  /** Those words as the name of a model. */
  readonly title: string;
  /** The other words, which name the shape. */
  readonly affixes: readonly string[];
}

const list = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const CREATING = list('create new add insert register creation store');
export const UPDATING = list('update patch patched edit editable modify partial put upsert save');
export const SENT = list('request req input in payload body command cmd form params write writable fields');
export const RETURNED = list('response resp res out output read public view vm result get');

const VERBS = [...CREATING, ...UPDATING].filter((verb) => verb !== 'store');
const SIZES = list('base full short simple basic minimal mini brief compact nested shallow extended detailed');
const PREFIXES = new Set([
  ...VERBS,
  ...SIZES,
  ...list('get post or public private single existing request response i'),
]);
const SUFFIXES = new Set([
  ...VERBS,
  ...SENT,
  ...RETURNED,
  ...SIZES,
  ...list(`dto vo model entity schema serializer serializers resource representation object data attributes properties
    detail details summary preview lite ref reference retrieve db`),
]);

/** The suffixes that may as well name a part of the thing. */
const THINGS = list('detail details model view result reference form attributes resource summary update data');

/** What follows one of these only qualifies the shape: `UserWithPosts`, `NewPetInOwner`. */
const QUALIFIERS = list('with without include includes including excluding in for');

/** A first word that this share of all names have is the name of a package, as in `pbUser`. */
const SHARE_OF_PACKAGE = 0.6;

/** Drops a namespace (`models.User`), or a format and a group (`Book.jsonld-book.read`). */
function withoutNamespace(name: string): string {
  const [, qualified] = /^([A-Z][A-Za-z\d]*)(?:-|\.(?!.*\.[A-Z])[a-z])/.exec(name) ?? [];
  if (qualified !== undefined && !/^\w+-[A-Z][a-z]*$/.test(name)) return qualified;
  const parts = name.replace(/^v\d+(?:(?:alpha|beta)\d*)?(?=[A-Z])/, '').split(/[.\\]/);
  const isShape = wordsOf(parts.at(-1) ?? '').every((word) => PREFIXES.has(word) || SUFFIXES.has(word));
  return parts.slice(isShape && /^[A-Z]/.test(parts.at(-2) ?? '') ? -2 : -1).join(' ');
}

function packagePrefix(names: readonly string[]): string | undefined {
  const prefixes = names.map((name) => /^[a-z]+(?=[A-Z])/.exec(name)?.[0]);
  return [...new Set(prefixes)].find(
    (prefix) =>
      prefix !== undefined &&
      !names.includes(prefix) &&
      prefixes.filter((other) => other === prefix).length > Math.max(2, names.length * SHARE_OF_PACKAGE),
  );
}

/** The things that paths and properties speak of. `/pull-requests` shows that `PullRequest` is no request for a pull. */
function spokenNouns({ operations, schemas }: ApiOutline): Set<string> {
  const segments = operations.flatMap(({ path }) => path.split('/').filter((part) => /s$/.test(part)));
  const properties = new Set([...schemas.values()].flatMap((schema) => schema.properties.map(({ name }) => name)));
  return new Set([
    ...segments.map((segment) => nounOf(wordsOf(segment))).filter((noun) => !/detail$/.test(noun)),
    ...[...properties].map((name) => nounOf(wordsBesideId(name) ?? [])),
  ]);
}

/** Whether a schema has both a key of its own and one to `words`, as an `OrderDetail` with an `orderId` has. */
function refersTo({ properties }: SchemaOutline, words: readonly string[]): boolean {
  const named = properties.flatMap(({ name }) => (/id/i.test(name) ? [wordsBesideId(name)] : []));
  return (
    named.some((beside) => beside?.length === 0) && named.some((beside) => beside && nounOf(beside) === nounOf(words))
  );
}

/** Splits the name of each schema into the thing and the shape. */
export function readSchemaNames(api: ApiOutline): Map<string, SchemaName> {
  const spoken = spokenNouns(api);
  const prefix = packagePrefix([...api.schemas.keys()]) ?? '';

  function readName(schema: SchemaOutline): SchemaName {
    const bare = withoutNamespace(schema.name.startsWith(prefix) ? schema.name.slice(prefix.length) : schema.name);
    const written = loadWords()(bare);
    const all = written.map((word) => word.toLowerCase());
    const cut = all.findIndex(
      (word, index) =>
        QUALIFIERS.has(word) && index > 0 && index < all.length - 1 && !SUFFIXES.has(all[index + 1] ?? ''),
    );
    let [start, end] = [0, cut < 0 ? all.length : cut];
    const canStrip = (): boolean => end - start > 1 && !spoken.has(nounOf(all.slice(start, end)));
    const isPrefix = (word = ''): boolean => PREFIXES.has(word) && !spoken.has(nounOf([word]));
    while (canStrip()) {
      const last = all[end - 1] ?? '';
      // In `CreatePost` and `UpdateRequest`, one word has to be the thing.
      if (isPrefix(all[start]) && (end - start > 2 || !SUFFIXES.has(last) || spoken.has(nounOf([last])))) start++;
      else if (SUFFIXES.has(last) && !(THINGS.has(last) && refersTo(schema, all.slice(start, end - 1)))) end--;
      else if (last === 'item' && /^(list|collection)$/.test(all[end - 2] ?? '') && end - start > 2) end -= 2;
      else break;
    }
    const words = all.slice(start, end);
    const isWhole = bare === schema.name && words.length === all.length;
    return {
      words,
      noun: nounOf(words),
      title: isWhole || words.length === 0 ? schema.name : pascalCase(written.slice(start, end).join(' ')),
      affixes: [
        ...all.slice(0, start),
        ...all.slice(end),
        ...wordsOf(schema.name).filter((word) => !all.includes(word)),
      ],
    };
  }

  return new Map([...api.schemas.values()].map((schema) => [schema.name, readName(schema)]));
}
