import type { PropertyOutline } from '../../api-outline';
import { holdsAddress, keyKindOf } from '../../properties';
import type { TableOutline } from '../../table-outline';
import { WordList, nounOf, wordsOf } from '../../words';
import type { NamedTarget } from './named-target';
import type { TableIndex } from './table-index';

/** Words that put a key in another system. */
const ELSEWHERE = new WordList('external ext remote legacy provider oauth sso third import gateway');

/** Words that say which of several rows of a table is meant. Participles, such as `assigned`, do so too. */
const ROLES = new WordList(
  `parent child root from to source target destination origin default primary main current active last latest first
   next previous prev home away other new old original by cover transfer base start end pickup reply`,
);

/** Whether the words before a table's name are a role, as `billing` is, and not the name of another system. */
export function isRole({ qualifier = [] }: NamedTarget, index: TableIndex): boolean {
  return (
    qualifier.length === 0 ||
    qualifier.some((word) => ROLES.has(word) || /(ed|ing|er)$/.test(word) || index.named([word]))
  );
}

/** Why a key that is named after a table may yet not refer to it, as the end of a sentence. */
export function findObjection(
  property: PropertyOutline,
  words: readonly string[],
  from: TableOutline,
  target: NamedTarget,
  index: TableIndex,
): string | undefined {
  const { table, qualifier = [] } = target;
  const key = table.properties.find(({ name }) => name === table.key);
  const kinds = holdsAddress(property) ? [] : [keyKindOf(property), key && keyKindOf(key)];
  if (kinds.includes('integer') && (kinds.includes('text') || kinds.includes('uuid'))) {
    return `its type is not that of ${table.name}.${table.key}`;
  }
  if (ELSEWHERE.hasAny(qualifier) || (!isRole(target, index) && (table === from || kinds[0] === 'text'))) {
    return 'it may be the key in another system';
  }
  const named = index.named(words);
  if (named === from && !property.isArray) return 'it may be a second name for the row itself';
  const typeProperty = from.properties.find(({ name }) => nounOf(wordsOf(name)) === nounOf([...words, 'type']));
  return typeProperty && !named ? `${typeProperty.name} suggests that it refers to one of several tables` : undefined;
}
