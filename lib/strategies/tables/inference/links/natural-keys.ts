import type { PropertyOutline } from '../../api-outline';
import { keyKindOf } from '../../properties';
import type { FoundLink, TableOutline } from '../../table-outline';
import { WordList, nounOf, wordsBesideId, wordsOf } from '../../words';
import type { TableIndex } from './table-index';

/** Properties that identify a row without being its `id`. */
const NATURAL_KEYS = new WordList('code slug sku isbn key number symbol username');

/** `countryCode`, where the paths pick a country by its `code` and nothing else links the two tables. */
export function linkNaturalKey(
  property: PropertyOutline,
  from: TableOutline,
  index: TableIndex,
): FoundLink | undefined {
  const words = wordsOf(property.name);
  const [noun, last] = [words.slice(0, -1), words.at(-1)];
  const table = NATURAL_KEYS.has(last) && !property.isArray ? index.named(noun) : undefined;
  const key = table?.properties.find(({ name }) => name.toLowerCase() === last || name === property.name);
  if (!table || !key || table === from || keyKindOf(key) !== keyKindOf(property)) return undefined;

  const picksRows = index
    .resourcesOf(table)
    .some(({ parent, parameters }) => !parent && [...parameters].some((name) => wordsOf(name).at(-1) === last));
  const isCopy = from.properties.some(({ name }) => nounOf(wordsBesideId(name) ?? wordsOf(name)) === nounOf(noun));
  if (!picksRows || isCopy) return undefined;
  const reason = `${property.name} is named after ${table.name}.${key.name}, by which the paths pick a row.`;
  return { target: table.name, targetKey: key.name, reason };
}
