import { runsOf, WordList } from '../../words';
import { type Resource, isCollection } from '../resources';
import { type Families, hasOwnCollection } from './families';
import type { Family } from './family';

/** The share of properties that two shapes of one thing have in common, at least. */
const ALIKE = 0.6;
/** Where the paths already say that they are one thing. */
const ALIKE_AT_ONE_PATH = 0.5;

const SIGNING_UP = new WordList('register registration signup join');

const likeness = (left: Family, right: Family): number => Math.max(left.shareIn(right), right.shareIn(left));

function familiesAt({ operations }: Resource, families: Families): Family[] {
  const bodies = [
    ...operations.flatMap(({ responses }) => responses),
    ...operations.flatMap(({ requests }) => requests),
  ];
  return [...new Set(bodies.flatMap(({ schema }) => families.of(schema) ?? []))];
}

/** Gives each resource to the family that describes its rows. */
export function assignResources(resources: readonly Resource[], families: Families): void {
  for (const resource of resources) {
    const found = familiesAt(resource, families);
    const named = families.named(resource.noun);
    const keyed = found.filter((family) => families.keyOf(family));
    const owner =
      found.find((family) => family === named) ??
      [...keyed, ...found].find(({ name }) => runsOf(name.words).includes(resource.noun)) ??
      named ??
      keyed[0] ??
      found[0];
    owner?.resources.push(resource);
  }
}

/** What a collection takes and gives are shapes of its rows: `POST /users` with an `AccountSetup`. */
function mergeByPath(families: Families): void {
  for (const owner of families.all) {
    for (const family of owner.resources.filter(isCollection).flatMap((resource) => familiesAt(resource, families))) {
      if (families.all.has(family) && likeness(family, owner) >= ALIKE_AT_ONE_PATH) families.merge(family, owner);
    }
  }
}

/** A name that holds another name, with like properties: `CurrentUser` and `User`, but not `PetType` and `Pet`. */
function mergeByName(families: Families): void {
  for (const family of [...families.all].sort((left, right) => left.name.words.length - right.name.words.length)) {
    const isKeyed = families.keyOf(family) !== undefined;
    runsOf(family.name.words).some((noun) => {
      const other = families.named(noun);
      if (!other || other === family || (family.namesAnAction && !isKeyed)) return false;
      const extendsOther = family.schemas.some(({ bases }) => bases.some((base) => families.of(base) === other));
      const share = isKeyed ? likeness(family, other) : family.shareIn(other);
      const isAlike = share >= ALIKE && (family.countTelling(other) > 0 || (!isKeyed && family.resources.length === 0));
      return (
        (extendsOther || isAlike) &&
        !(
          hasOwnCollection(family) && family.resources.some(({ noun: at }) => at !== noun && isCollectionOf(family, at))
        ) &&
        families.merge(family, other)
      );
    });
  }
}

function isCollectionOf(family: Family, noun: string): boolean {
  return family.resources.some(
    (resource) => resource.noun === noun && isCollection(resource) && runsOf(family.name.words).includes(noun),
  );
}

/** The kinds of a thing share its table, where the document uses the thing itself: a `Cat` that extends `Pet`. */
function mergeSubtypes(families: Families, isUsed: (schema: string) => boolean): void {
  for (const family of families.all) {
    const bases = family.schemas.flatMap((schema) => schema.bases).filter(isUsed);
    if (hasOwnCollection(family)) continue;
    bases.some((base) => {
      const other = families.of(base);
      return (
        other !== undefined &&
        (families.keyOf(other) !== undefined || hasOwnCollection(other)) &&
        families.merge(family, other)
      );
    });
  }
}

/** An excerpt under another name, such as an `Author` with some properties of `User`, and the form to sign up with. */
function mergeExcerpts(families: Families): void {
  const keyed = [...families.all].filter((family) => families.keyOf(family));
  const user = families.named('user');
  for (const family of families.all) {
    if (user && SIGNING_UP.hasAny(family.name.words) && family.properties.some(({ name }) => /^pass/i.test(name))) {
      families.merge(family, user);
    } else if (keyed.includes(family) && !family.resources.some(isCollection)) {
      const wholes = keyed.filter(
        (other) =>
          other !== family &&
          families.all.has(other) &&
          family.shareIn(other) >= 0.8 &&
          family.countTelling(other) > 0 &&
          other.shareIn(family) <= family.shareIn(other),
      );
      if (wholes.length === 1) families.merge(family, wholes[0] as Family);
    }
  }
}

/** Merges the families that have different names and are one thing. */
export function mergeShapes(families: Families, isUsed: (schema: string) => boolean): void {
  mergeByPath(families);
  mergeByName(families);
  mergeSubtypes(families, isUsed);
  mergeExcerpts(families);
}
