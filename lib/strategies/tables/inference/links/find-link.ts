import { toArray } from '../../../../support/objects';
import type { PropertyOutline } from '../../api-outline';
import { holdsAddress, holdsObject, keyKindOf, propertiesWithin } from '../../properties';
import type { FoundLink, LinkContext, TableOutline } from '../../table-outline';
import { WordList, isPlural, nounOf, wordsBesideId, wordsOf } from '../../words';
import { findAnnotatedLink } from '../open-alchemy';
import { allows } from '../resources';
import { type NamedTarget, findNamedTarget } from './named-target';
import { linkNaturalKey } from './natural-keys';
import { findObjection, isRole } from './objections';
import type { TableIndex } from './table-index';

/** Numbers that are measures as often as they are keys. */
const MEASURES = new WordList(
  `order position rating rate priority level size stock score rank price discount year day week month page version
 code content following`,
);

/** Words that end the name in a description. */
const CLAUSES = new WordList('who whom whose that which this to for in on of being');

/** A UUID, or the ObjectId of MongoDB. */
const LOOKS_LIKE_A_KEY = /^([\da-f]{24}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;

/** The table that a description gives a key to: "The ID of the user who wrote it". */
function findDescribedTarget(
  { description }: PropertyOutline,
  from: TableOutline,
  index: TableIndex,
): NamedTarget | undefined {
  const [, phrase = ''] = /\b(?:id|identifier)s? of (?:the |an? )?(\w+(?: \w+)?)/i.exec(description) ?? [];
  const words = wordsOf(phrase);
  const table = index.named(CLAUSES.has(words[1]) ? words.slice(0, 1) : words);
  return table && table !== from ? { table, why: `is described as the key of ${table.name}` } : undefined;
}

/** Whether a property without `Id` in its name holds keys of a table, as the `author: 7` of Django does. */
function holdsKeys(property: PropertyOutline, from: TableOutline, to: TableOutline): boolean {
  const { name, value, description } = property;
  const kind = keyKindOf(property);
  if (kind === 'uuid' || /\b(ids?|objectid|identifier)\b/i.test(description)) return true;
  if (kind !== 'integer') {
    return (
      to.key === '_id' ||
      toArray(value.examples)
        .flat()
        .some((example) => LOOKS_LIKE_A_KEY.test(String(example)))
    );
  }
  if (value.maximum !== undefined || value.default !== undefined || value.format === 'double') return false;
  // A table that names other keys with `Id` would name this one so too.
  const hasOtherStyle = from.properties.some((other) => wordsBesideId(other.name)?.length);
  return !MEASURES.has(wordsOf(name).at(-1)) || (!hasOtherStyle && nounOf(wordsOf(name)) === nounOf(wordsOf(to.name)));
}

function toLink(property: PropertyOutline, { table, why }: NamedTarget, objection?: string): FoundLink {
  const reason = `${property.name} ${why}${objection === undefined ? '' : `, but ${objection}`}.`;
  return { target: table.name, isDoubtful: objection !== undefined, reason };
}

/** An object of no table that has an `id`, and is named after a table: `author: { id, name }`. */
function linkObject(
  property: PropertyOutline,
  from: TableOutline,
  { api }: LinkContext,
  index: TableIndex,
): FoundLink | undefined {
  const inner = propertiesWithin(property, api);
  const target = inner.some(({ name }) => /^_?id$/.test(name)) && findNamedTarget(wordsOf(property.name), from, index);
  return target && isRole(target, index)
    ? toLink(property, { ...target, why: `holds an id, and ${target.why}` })
    : undefined;
}

/** `ownerId`, `tag_ids`. */
function linkKey(
  property: PropertyOutline,
  words: readonly string[],
  from: TableOutline,
  index: TableIndex,
): FoundLink {
  const row = from.properties.find(({ name, holds }) => holds && nounOf(wordsOf(name)) === nounOf(words));
  const held = row?.isArray === property.isArray ? index.withShape(row.holds) : undefined;
  const target = held
    ? { table: held, why: `is the key of ${row?.name}, which holds ${held.name}` }
    : (findNamedTarget(words, from, index) ?? findDescribedTarget(property, from, index));
  if (!target) return { reason: `${property.name} looks like a key, but no table has such a name.` };
  return toLink(property, target, findObjection(property, words, from, target, index));
}

/** `owner`, `tags`, or `appid` in one word. */
function linkBareName(property: PropertyOutline, from: TableOutline, index: TableIndex): FoundLink | undefined {
  const lumped = /^([a-z]{3,})id$/.exec(property.name)?.slice(1);
  if (lumped && findNamedTarget(lumped, from, index)) return linkKey(property, lumped, from, index);
  const words = wordsOf(property.name);
  const target = isPlural(words) === property.isArray ? findNamedTarget(words, from, index) : undefined;
  if (!target || target.isLoose || !isRole(target, index)) return undefined;
  const isNamedExactly = nounOf(words) === nounOf(wordsOf(target.table.name)) && target.table !== from;
  if (holdsAddress(property)) {
    // A row has an address only if a path gives it. Otherwise `image` is the address of a file.
    const hasAddress = index.resourcesOf(target.table).some((resource) => allows(resource, 'read'));
    return (isNamedExactly && hasAddress) || property.value.format === 'iri-reference'
      ? toLink(property, { ...target, why: `holds an address, and ${target.why}` })
      : undefined;
  }
  const isListedBack = isNamedExactly && index.listing(from).includes(target.table);
  if (isListedBack || holdsKeys(property, from, target.table)) {
    return toLink(property, target, findObjection(property, words, from, target, index));
  }
  return isNamedExactly ? toLink(property, target, 'nothing says that it holds a key') : undefined;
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
  // A key that the document declares may be that of another table too, as the `userId` of a `Profile` is.
  const isOwnKey = name === from.key && !(property.isKey && (index.named(wordsBesideId(name) ?? []) ?? from) !== from);
  if (annotated || isOwnKey) return annotated;
  const held = index.withShape(holds);
  if (held) {
    return { target: held.name, reason: `${name} holds ${property.isArray ? 'rows' : 'a row'} of ${held.name}.` };
  }
  if (holdsObject(property)) return linkObject(property, from, context, index);
  if (!keyKindOf(property)) return undefined;
  const words = wordsBesideId(name);
  if (!words) return linkNaturalKey(property, from, index) ?? linkBareName(property, from, index);
  return words.length > 0 ? linkKey(property, words, from, index) : undefined;
}
