import type { SchemaOutline } from '../../api-outline';
import { keyKindOf } from '../../properties';
import { WordList, isPlural, nounOf, runsOf, wordsBesideId, wordsOf } from '../../words';
import { type Resource, allows, isCollection } from '../resources';
import type { Survey } from '../survey';
import { CREATING, RETURNED, SENT, UPDATING } from './affixes';
import type { Family } from './family';

/** With fewer properties, a schema that nothing else speaks for is a message rather than a row. */
const FEWEST_COLUMNS = 3;

const SETTINGS = new WordList('setting config configuration preference metadata');
const SEARCHES = new WordList('search filter criteria query');
const LINES = new WordList('item line entry detail');

const isNamedAt = ({ name }: Family, { noun }: Resource): boolean => runsOf(name.words).includes(noun);

/** The schemas of other families that hold this one. Pages and envelopes are in no family. */
export function holdersOf(family: Family, { usage, families }: Survey): SchemaOutline[] {
  return family.schemas
    .flatMap(({ name }) => usage.holdersOf(name))
    .filter(({ name }) => (families.of(name) ?? family) !== family);
}

/** How many other things with a key a family refers to. */
function countLinks(family: Family, { families }: Survey): number {
  const targets = family.properties.flatMap((property) => {
    const words = wordsBesideId(property.name) ?? (keyKindOf(property) === 'integer' ? wordsOf(property.name) : []);
    const target = families.of(property.holds) ?? families.named(nounOf(words));
    return !property.isArray && target && target !== family && families.keyOf(target) ? target : [];
  });
  return new Set(targets).size;
}

/** The paths create, change or delete its rows, or get them one by one. */
function isKeptByPaths(family: Family, { families, usage }: Survey): boolean {
  const isReturned = family.isIn(usage.returned);
  return family.resources.some((resource) => {
    const givesAnother = families
      .at(resource, ['responses'])
      .some((other) => other !== family && families.keyOf(other));
    if (givesAnother && !isReturned) return false;
    if (resource.operations.some(({ action, isOnMember }) => action === 'delete' && isOnMember)) return true;
    if (family.namesAnAction) return false;
    if (allows(resource, 'list', 'read', 'update', 'delete')) {
      return isCollection(resource) && (isNamedAt(family, resource) || allows(resource, 'list'));
    }
    // A lone POST is often an action. One that creates is named after the one thing that it takes.
    const creates = allows(resource, 'create') && (isPlural(resource.words) || family.countShapes(CREATING) > 0);
    return creates && isNamedAt(family, resource) && !isPlural(family.name.words);
  });
}

/** It has a key, and is more than the receipt of an action or a report that one path gives. */
function isKeyedThing(family: Family, survey: Survey): boolean {
  const { usage, families } = survey;
  const { resources, name } = family;
  if (!families.keyOf(family)) return false;
  if (holdersOf(family, survey).length > 0) return !SETTINGS.hasAny(name.words) || resources.some(isCollection);
  if (!family.isIn(usage.returned)) {
    // Search criteria may have an `id` too.
    return family.isIn(usage.sent) ? family.countShapes(CREATING) > 0 : !SEARCHES.hasAny(name.words);
  }
  if (family.properties.length === 1 && resources.length === 0) return false;

  const isHome = (resource: Resource): boolean =>
    isCollection(resource) ||
    (allows(resource, 'show') && [resource.noun, resource.parent?.noun].includes(name.noun)) ||
    (allows(resource, 'list', 'read') && (isNamedAt(family, resource) || !family.namesAnAction));
  return (
    resources.every(({ operations }) => operations.length === 0) ||
    resources.some(isHome) ||
    families.isReferredTo(family) ||
    family.has('email') ||
    family.schemas.some((schema) => usage.sent.has(schema.name) && usage.returned.has(schema.name)) ||
    (family.properties.some((property) => property.name === 'id') && countLinks(family, survey) > 0)
  );
}

/** A line of an order: its parent lists it, and it refers to something else. */
function isLine(family: Family, survey: Survey): boolean {
  const { families } = survey;
  const { words } = family.name;
  const isListedBy = (holder: SchemaOutline): boolean => {
    const parent = families.of(holder.name) as Family;
    return (
      holder.properties.some(({ holds, isArray }) => isArray && families.of(holds) === family) &&
      (LINES.has(words.at(-1)) || runsOf(words).includes(parent.name.noun)) &&
      (families.keyOf(parent) !== undefined || isKeptByPaths(parent, survey))
    );
  };
  return holdersOf(family, survey).some(isListedBy) && countLinks(family, survey) > 0;
}

/** It has shapes to create and to change it with, or to create it with and to read. */
function hasLifeCycle(family: Family, survey: Survey): boolean {
  const hasOtherShape = family.countShapes(UPDATING) > 0 || (!survey.usage.hasPaths && family.schemas.length > 1);
  return !family.namesAnAction && family.countShapes(CREATING) > 0 && hasOtherShape && family.schemas.length > 1;
}

/** A path lists it under its own name, and it has links. */
function isLinkedList(family: Family, survey: Survey): boolean {
  const isListed = family.resources.some(
    (resource) => allows(resource, 'list') && isPlural(resource.words) && isNamedAt(family, resource),
  );
  return isListed && !family.namesAnAction && countLinks(family, survey) > 0;
}

/** Other things have keys that are named after it, though it shows none itself. */
function isReferredTo(family: Family, { usage, families }: Survey): boolean {
  return !family.namesAnAction && (!usage.hasPaths || family.isIn(usage.returned)) && families.isReferredTo(family);
}

/** No path uses it, and it is neither a message nor a part of something. With paths around, it must join two things. */
function standsAlone(family: Family, survey: Survey): boolean {
  const { usage, families } = survey;
  const isMessage = family.countShapes(SENT, RETURNED, UPDATING) === family.schemas.length;
  if (family.namesAnAction || isMessage) return false;
  if (family.isIn(usage.sent) || family.isIn(usage.returned) || holdersOf(family, survey).length > 0) return false;
  if (!usage.hasPaths) return family.properties.length >= FEWEST_COLUMNS || countLinks(family, survey) > 0;
  return [...family.keyNouns].filter((noun) => families.named(noun)).length > 1;
}

/** Whether anything in a document shows that the rows of a family are kept. */
export function isKept(family: Family, survey: Survey): boolean {
  return [isKeyedThing, isKeptByPaths, isLine, hasLifeCycle, isLinkedList, isReferredTo, standsAlone].some((test) =>
    test(family, survey),
  );
}
