import type { PropertyOutline } from '../../api-outline';
import { holdsAddress, holdsObject, keyKindOf } from '../../properties';
import type { FoundLink, LinkContext, TableOutline } from '../../table-outline';
import { WordList, isPlural, nounOf, wordsBesideId, wordsOf } from '../../words';
import { findAnnotatedLink } from '../open-alchemy';
import { type NamedTarget, findNamedTarget } from './named-target';
import type { TableIndex } from './table-index';

/** Words that put a key in another system. */
const ELSEWHERE = new WordList(
  'external ext remote legacy provider oauth sso third import vendor gateway idempotency correlation',
);

/** Words that say which of several rows of a table is meant. Participles, such as `assigned`, do so too. */
const ROLES = new WordList(
  `parent child root from to source target destination origin default primary main current active last latest first next previous
   prev home away other new old original by owner cover transfer base start end pickup reply`,
);

/** Numbers that are measures as often as they are keys. */
const MEASURES = new WordList(
  'order position rating rate priority level size stock score rank price discount year day week month page version quantity weight status',
);

function isRole(word: string, index: TableIndex): boolean {
  return ROLES.has(word) || /(ed|ing|er)$/.test(word) || index.named([word]) !== undefined;
}

/** Why a key that is named after a table may yet not refer to it. */
function findObjection(
  property: PropertyOutline,
  words: readonly string[],
  from: TableOutline,
  { table, qualifier }: NamedTarget,
  index: TableIndex,
): string | undefined {
  const key = table.properties.find(({ name }) => name === table.key);
  const [kind, keyKind] = [keyKindOf(property), key && keyKindOf(key)];
  if (keyKind && keyKind !== 'any' && kind !== 'any' && (kind === 'integer') !== (keyKind === 'integer')) {
    return `its type is not that of ${table.name}.${table.key}`;
  }
  if (ELSEWHERE.hasAny(qualifier)) return 'it seems to be the key in another system';
  const isPlain = qualifier.length === 0;
  if (!isPlain && !qualifier.some((word) => isRole(word, index)) && (table === from || kind === 'text')) {
    return `"${qualifier.join(' ')}" may be another system`;
  }
  if (table === from && index.named(words) === from && !property.isArray)
    return 'it may be a second name for the row itself';
  const typeField = from.properties.find(({ name }) => nounOf(wordsOf(name)) === nounOf([...words, 'type']));
  return typeField && !index.named(words)
    ? `${typeField.name} suggests that it refers to one of several tables`
    : undefined;
}

/** The table that a description names as the owner of a key: "The ID of the user who wrote it". */
function findDescribedTarget({ description }: PropertyOutline, index: TableIndex): NamedTarget | undefined {
  const [, phrase = ''] = /\b(?:id|identifier)s? (?:of|for) (?:the |an? )?(\w+(?: \w+)?)/i.exec(description) ?? [];
  const words = wordsOf(phrase);
  const table = index.named(words) ?? index.named(words.slice(0, 1));
  return table && { table, qualifier: [], why: `is described as the key of ${table.name}` };
}

/** Whether a property without `Id` in its name holds keys, as the `author: 7` of Django does. */
function isBareKey(property: PropertyOutline, words: readonly string[], from: TableOutline): boolean {
  const { value, isArray, description } = property;
  const kind = keyKindOf(property);
  if (!kind || isPlural(words) !== isArray) return false;
  if (kind === 'uuid' || holdsAddress(property) || /\b(ids?|objectid|identifier)\b/i.test(description)) return true;
  if (kind !== 'integer' || value.maximum !== undefined || value.default !== undefined || value.format === 'double')
    return false;
  return !MEASURES.has(words.at(-1)) || !from.properties.some(({ name }) => wordsBesideId(name)?.length);
}

/** The table that a property holds rows or keys of. */
export function inferLink(
  property: PropertyOutline,
  from: TableOutline,
  context: LinkContext,
  index: TableIndex,
): FoundLink | undefined {
  const { name, holds } = property;
  const annotated = findAnnotatedLink(property, context);
  if (annotated || name === from.key) return annotated;
  const held = context.tables.find(({ schemas }) => schemas.some((schema) => schema.name === holds));
  if (held) return { target: held.name, reason: `${name} holds a ${holds}.` };

  const lumped = /^([a-z]{3,})id$/.exec(name)?.slice(1);
  const besideId =
    wordsBesideId(name) ?? (lumped && findNamedTarget(lumped, from, index, context.tables) ? lumped : undefined);
  const words = besideId ?? wordsOf(name);
  if (words.length === 0) return undefined;
  if (holdsObject(property)) {
    const inner = context.api.schemas.get(holds ?? '')?.properties ?? property.properties;
    const target = inner.some((part) => part.name === 'id') && findNamedTarget(words, from, index, context.tables);
    return target ? { target: target.table.name, reason: `${name} holds an id and ${target.why}.` } : undefined;
  }
  if (besideId ? !keyKindOf(property) : !isBareKey(property, words, from)) return undefined;

  const target =
    findNamedTarget(words, from, index, context.tables) ?? (besideId && findDescribedTarget(property, index));
  if (!target) return besideId && { reason: `${name} looks like a key, but no table has such a name.` };
  if (
    !besideId &&
    (target.qualifier.some((word) => !isRole(word, index)) ||
      (holdsAddress(property) && !index.named(words) && property.value.format !== 'iri-reference'))
  )
    return undefined;
  const objection = holdsAddress(property) ? undefined : findObjection(property, words, from, target, index);
  return {
    target: target.table.name,
    isDoubtful: objection !== undefined,
    reason: `${name} ${target.why}${objection === undefined ? '' : `, but ${objection}`}.`,
  };
}
