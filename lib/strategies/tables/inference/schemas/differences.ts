import { endingsOf, nounOf, runsOf } from '../../words';
import { allows, isCollection } from '../resources';
import { CREATING } from './affixes';
import type { Families } from './families';
import type { Family } from './family';

/** A sign that `family` is another thing than `other`, however alike their names and properties are. */
type Difference = (family: Family, other: Family, families: Families) => boolean;

const both =
  (test: Difference): Difference =>
  (family, other, families) =>
    test(family, other, families) && test(other, family, families);

/** One holds the other, or a key to it. A `parent` that both have does not count. */
const refersTo: Difference = (family, other, families) => {
  const { noun, words } = other.name;
  const isShared = (name: string): boolean => other.properties.some((property) => property.name === name);
  // In a `CurrentUser`, or in what extends `User`, `userId` is its own key if it is that of `User`.
  const isOfItsKind =
    endingsOf(family.name.words).includes(noun) ||
    families.extends(family, other) ||
    (family.shareIn(other) === 1 && family.countTelling(other) > 1);
  const sharesKey = other.keyNouns.has(noun) && isOfItsKind;
  return (
    family.properties.some(({ name, holds }) => families.of(holds) === other && !isShared(name)) ||
    (family.keyNouns.has(noun) && !sharesKey) ||
    // `categoryId` in a `Task`, for a `TaskCategory`.
    (noun.startsWith(family.name.words.join('')) && family.keyNouns.has(nounOf(words.slice(family.name.words.length))))
  );
};

const isReferredToBy: Difference = (family, other, families) => refersTo(other, family, families);

/** A third thing has a key that is named after it. */
const isKnownByName: Difference = (family, other, families) =>
  families.isReferredTo(family) && [family, other].every((each) => families.keyOf(each));

const hasOwnCollection: Difference = (family, other) => {
  const homes = [...runsOf(other.name.words), ...other.resources.filter(isCollection).map(({ noun }) => noun)];
  return family.collectionNouns.some((noun) => !homes.includes(noun));
};

const isCreatedAlone: Difference = (family, _, families) =>
  families.keyOf(family) !== undefined &&
  (family.countShapes(CREATING) > 0 ||
    family.resources.some((resource) => isCollection(resource) && allows(resource, 'create')));

const hasOwnParent: Difference = (family, other, families) =>
  families.keyOf(family) !== undefined && [...family.keyNouns].some((noun) => families.named(noun) && !other.has(noun));

const DIFFERENCES = [
  refersTo,
  isReferredToBy,
  isKnownByName,
  hasOwnCollection,
  both(isCreatedAlone),
  both(hasOwnParent),
];

/** Whether the document shows that two families are two things. */
export const areTwoThings: Difference = (family, other, families) =>
  DIFFERENCES.some((differs) => differs(family, other, families));
