import { WordList, endingsOf, runsOf } from '../../words';
import { allows, isCollection } from '../resources';
import type { Families } from './families';
import type { Family } from './family';
import type { Usage } from './usage';

// The share of their properties that two shapes of one thing have in common. The less else speaks for it, the more.
const ALIKE_AT_ONE_PATH = 0.5;
const ALIKE_BY_NAME = 0.6;
const ALIKE_PERSON = 0.75;
const ALIKE_ALONE = 0.8;

const AUTHORS = new WordList('author creator user');
const BATCHES = new WordList('batch bulk');
const SIGNING_UP = new WordList('register registration signup join');

const likeness = (left: Family, right: Family): number => Math.max(left.shareIn(right), right.shareIn(left));

/** What a collection takes and gives are shapes of its rows: `POST /users` with an `AccountSetup`. */
function mergeByPath(families: Families): void {
  for (const owner of families.all) {
    for (const family of owner.resources.filter(isCollection).flatMap((resource) => families.at(resource))) {
      // One path may serve several things, and any two of those have a `name`.
      const isByChance =
        [family, owner].every((each) => families.keyOf(each)) &&
        family.countTelling(owner) === 0 &&
        !runsOf(family.name.words).includes(owner.name.noun);
      const isBatch = BATCHES.hasAny(family.name.words);
      if (!isByChance && !isBatch && likeness(family, owner) >= ALIKE_AT_ONE_PATH) families.merge(family, owner);
    }
  }
}

/** Whether a family looks like another shape of the one whose name is within its own. */
function looksLike(family: Family, other: Family, families: Families, usage: Usage): boolean {
  // A base that has nothing but an `id` and timestamps is the base of anything.
  if (families.extends(family, other)) return family.shareIn(other) > 0;
  const telling = family.countTelling(other);
  if (families.keyOf(family)) {
    // A `PetType` has nothing that a `Pet` lacks, but it is a type. A `MenuTag` is a tag.
    const isOfItsKind =
      endingsOf(family.name.words).includes(other.name.noun) ||
      (other.shareIn(family) === 1 && family.properties.length > 3);
    const isExcerpt = family.shareIn(other) === 1 && isOfItsKind;
    return isExcerpt || (telling > 0 && likeness(family, other) >= ALIKE_BY_NAME);
  }
  // A path of its own for one property, as in `PUT /orders/{id}/status`, is an action.
  const isEnough = telling >= (family.isIn(usage.used) ? 2 : 1);
  return !family.namesAnAction && isEnough && family.shareIn(other) >= ALIKE_BY_NAME;
}

/** A name that holds another name, with like properties: `CurrentUser` and `User`. */
function mergeByName(families: Families, usage: Usage): void {
  for (const family of [...families.all].sort((left, right) => left.name.words.length - right.name.words.length)) {
    for (const other of runsOf(family.name.words).flatMap((noun) => families.named(noun) ?? [])) {
      if (other !== family && looksLike(family, other, families, usage) && families.merge(family, other)) break;
    }
  }
}

/** The kinds of a thing share its table, where the document uses the thing itself: a `Cat` that extends `Pet`. */
function mergeSubtypes(families: Families, usage: Usage): void {
  for (const family of families.all) {
    const bases = family.schemas.flatMap((schema) => schema.bases).filter((base) => usage.used.has(base));
    for (const other of bases.flatMap((base) => families.of(base) ?? [])) {
      const isThing = (families.keyOf(other) ?? other.collectionNouns[0]) !== undefined && family.shareIn(other) > 0;
      if (isThing && families.merge(family, other)) break;
    }
  }
}

/** Whether a family only shows a person, in brief: an `Author` within a post, or a `Profile` that nobody can change. */
function isGlimpse(family: Family, families: Families, usage: Usage): boolean {
  const collections = family.resources.filter(isCollection);
  if (!family.properties.some(({ name }) => /(nick|user|full|first)_?name|mail|login/i.test(name))) return false;
  if (families.keyOf(family)) return collections.length === 0 && (usage.hasPaths || AUTHORS.hasAny(family.name.words));
  const isChanged = family.isIn(usage.sent) || collections.some((each) => allows(each, 'create', 'update', 'delete'));
  return family.isIn(usage.returned) && !isChanged && !family.namesAnAction && family.properties.length > 2;
}

/** The form to sign up with is how a user is created, and often the only shape with the password. */
function isSignUp({ name, properties }: Family): boolean {
  return SIGNING_UP.hasAny(name.words) && properties.some((property) => /^pass/i.test(property.name));
}

/** Users have more shapes under other names than any other thing. */
function mergeIntoUsers(families: Families, usage: Usage): void {
  const user = families.named('user');
  if (!user) return;
  for (const family of families.all) if (isSignUp(family)) families.merge(family, user);
  for (const family of families.all) {
    const isAlike = family.countTelling(user) > 0 && family.shareIn(user) >= ALIKE_PERSON;
    if (isAlike && isGlimpse(family, families, usage)) families.merge(family, user);
  }
}

/** An excerpt under another name, whose properties only one other thing has. */
function mergeExcerpts(families: Families): void {
  const keyed = [...families.all].filter((family) => families.keyOf(family));
  for (const family of keyed.filter(({ resources }) => !resources.some(isCollection))) {
    const [whole, rival] = keyed.filter((other) => {
      const share = other !== family && families.all.has(other) ? family.shareIn(other) : 0;
      return share >= ALIKE_ALONE && share >= other.shareIn(family) && family.countTelling(other) > 1;
    });
    if (whole && !rival) families.merge(family, whole);
  }
}

/** Merges the families that have different names and are one thing. */
export function mergeShapes(families: Families, usage: Usage): void {
  mergeByPath(families);
  mergeByName(families, usage);
  mergeSubtypes(families, usage);
  mergeIntoUsers(families, usage);
  // Only paths can show that a thing is kept nowhere. Without them, a `Student` would be an excerpt of `Teacher`.
  if (usage.hasPaths) mergeExcerpts(families);
}
