import { WordList, endingsOf, nounOf, wordsOf } from '../words';
import type { Link } from './links';

const OWNERS = new WordList('author owner creator');

function areInOneShape({ from, property }: Link, other: Link): boolean {
  return from.schemas.some(({ properties }) =>
    [property, other.property].every((wanted) => properties.some(({ name }) => name === wanted.name)),
  );
}

/** The ways to tell that two links of a table are one, the surest first. */
const TESTS: readonly ((left: Link, right: Link) => boolean)[] = [
  (left, right) => right.keys !== undefined && left.declared.foreignKey === right.keys,
  (left, right) => nounOf(left.role) === nounOf(right.role),
  // `createdByUser` beside `createdBy`, `planDetails` beside `plan`, or `type` beside `petTypeId`.
  ({ role, rows }, right) =>
    rows !== undefined &&
    (nounOf(role.slice(0, -1)) === nounOf(right.role) || nounOf(right.role.slice(0, -1)) === nounOf(role)),
  ({ role, rows }, right) =>
    rows !== undefined && endingsOf(right.role).includes(nounOf(role)) && isNamedAfterTarget(right),
  // `author` beside `userId`.
  ({ rows, role }, right) => rows !== undefined && OWNERS.has(...role) && isNamedAfterTarget(right),
  // `reviewer` in the response, and `userId` in the request.
  (left, right) => left.rows !== undefined && [left, right].some(isNamedAfterTarget) && !areInOneShape(left, right),
];

/** Whether a link is named `pet`, `pets` or `petId`, and not after a role such as `favourite`. */
export function isNamedAfterTarget({ role, to }: Link): boolean {
  return endingsOf(wordsOf(to.name)).includes(nounOf(role));
}

function canJoin(left: Link, right: Link): boolean {
  return (
    left !== right &&
    left.to === right.to &&
    left.property.isArray === right.property.isArray &&
    (left.rows === undefined || right.rows === undefined) &&
    // Two shapes may spell one key as `userId` and `user_id`.
    (left.keys === undefined || right.keys === undefined || nounOf(left.role) === nounOf(right.role))
  );
}

/** Joins those links of one table that are the same, such as `owner` and `ownerId`, or `tags` and `tagIds`. */
export function joinTwins(links: readonly Link[]): Link[] {
  const joined = new Map(links.map((link) => [link, link]));
  for (const test of TESTS) {
    for (const [first, link] of joined) {
      const [second, twin] = [...joined].find(([, other]) => canJoin(link, other) && test(link, other)) ?? [];
      if (!second || !twin) continue;
      joined.delete(second);
      joined.set(first, {
        ...link,
        rows: link.rows ?? twin.rows,
        keys: link.keys ?? twin.keys,
        declared: { ...twin.declared, ...link.declared },
      });
    }
  }
  return [...joined.values()];
}
