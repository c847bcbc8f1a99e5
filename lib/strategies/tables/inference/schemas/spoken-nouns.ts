import { getOrAdd } from '../../../../support/objects';
import type { ApiOutline, SchemaOutline } from '../../api-outline';
import { isPlural, nounOf, wordsBesideId, wordsOf } from '../../words';
import { CREATING, THINGS, UPDATING } from './affixes';
import { isBookkeeping } from './family';
import type { SchemaName } from './schema-names';
import type { Usage } from './usage';

/** Affixes that are as often a part of a thing's own name: `PublicHoliday`, `CheckIn`, `TestResult`. */
const FIRST_WORDS = ['add', 'base', 'full', 'short', 'single', 'public', 'private', 'post'];
const LAST_WORDS = ['in', 'result', 'request'];

const hasId = ({ properties }: SchemaOutline): boolean => properties.some(({ name }) => /^_?id$/i.test(name));

/** The things that paths and keys speak of. `/pull-requests` shows that `PullRequest` is no request for a pull. */
export function findSpokenNouns({ operations, schemas }: ApiOutline): Set<string> {
  const segments = new Set(operations.flatMap(({ path }) => path.split('/')));
  const properties = new Set([...schemas.values()].flatMap((schema) => schema.properties.map(({ name }) => name)));
  const collections = [...segments]
    .map(wordsOf)
    .filter((words) => isPlural(words) && !/(^options|details)$/.test(words.join(' ')));
  return new Set([...collections, ...[...properties].map((name) => wordsBesideId(name) ?? [])].map(nounOf));
}

/** Whether a schema and some others are all rows, with properties, and share none. */
export function isUnrelated(schema: SchemaOutline, others: readonly SchemaOutline[]): boolean {
  const fieldsOf = ({ properties }: SchemaOutline): string[] =>
    properties.flatMap(({ name }) => (isBookkeeping(name) ? [] : nounOf(wordsOf(name))));
  const [own, theirs] = [fieldsOf(schema), new Set(others.flatMap(fieldsOf))];
  return (
    hasId(schema) && others.some(hasId) && own.length > 0 && theirs.size > 0 && !own.some((field) => theirs.has(field))
  );
}

/** The nouns of the rows whose names lost a word too many, as `ExamResult` does beside an `Exam` that is nothing like it. */
export function findLongerNouns(api: ApiOutline, names: ReadonlyMap<string, SchemaName>, usage: Usage): string[] {
  const byNoun = new Map<string, SchemaOutline[]>();
  for (const [name, schema] of api.schemas) getOrAdd(byNoun, names.get(name)?.noun ?? '', () => []).push(schema);

  return [...api.schemas.values()].filter(hasId).flatMap((schema) => {
    const { words, noun, affixes } = names.get(schema.name) as SchemaName;
    if (affixes.some((affix) => affix !== 'add' && (CREATING.has(affix) || UPDATING.has(affix)))) return [];
    const all = wordsOf(schema.name);
    const start = all.lastIndexOf(words[0] ?? '');
    const [before = '', after = ''] = [all[start - 1], all[start + words.length]];
    const lacking = (word: string): SchemaOutline[] =>
      (byNoun.get(noun) ?? []).filter(({ name }) => !wordsOf(name).includes(word));
    const isOnlyReturned = usage.returned.has(schema.name) && !usage.sent.has(schema.name);
    const standsApart = (word: string): boolean =>
      isUnrelated(schema, lacking(word)) ||
      (lacking(word).length === 0 && !(word === 'request' && usage.sent.has(schema.name)));

    const keepsFirst = FIRST_WORDS.includes(before) && standsApart(before);
    const keepsLast =
      (after === 'request' && isOnlyReturned) ||
      (LAST_WORDS.includes(after) && standsApart(after)) ||
      (THINGS.has(after) && isUnrelated(schema, lacking(after)));
    return keepsFirst || keepsLast ? nounOf([keepsFirst ? before : '', ...words, keepsLast ? after : '']) : [];
  });
}
