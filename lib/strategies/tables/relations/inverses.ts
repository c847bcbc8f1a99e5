import { WordList } from '../words';
import { isNamedAfterTarget } from './join-twins';
import type { Link } from './links';

/** What the rows below a row of the same table are called. */
const CHILDREN = new WordList('child reply sub subordinate report descendant nested branch');

/** Roles that pick one row of many, or record who did something. Neither is the other side of a parent's link. */
const PICKS = new WordList(
  `default primary main current active last latest first next previous published featured pinned selected best cover
   manager head lead leader captain by favorite favourite`,
);

/** How many first letters two words share if they are forms of one: `followers` and `following`. */
const SHARED_LETTERS = 5;

function shareAWord(left: Link, right: Link): boolean {
  const starts = left.role
    .filter(({ length }) => length >= SHARED_LETTERS)
    .map((word) => word.slice(0, SHARED_LETTERS));
  return right.role.some((word) => starts.includes(word.slice(0, SHARED_LETTERS)));
}

/** Whether an array of a table's own rows holds the level below in a tree: `children`, `replies`, `subtasks`. */
export function listsChildren(list: Link): boolean {
  return list.from === list.to && (CHILDREN.hasAny(list.role) || /^sub(?!scri|stit)/.test(list.role[0] ?? ''));
}

/** The link back whose key a parent's array uses. */
export function findParentLink(list: Link, backs: readonly Link[]): Link | undefined {
  const { foreignKey } = list.declared;
  if (foreignKey !== undefined) {
    return backs.find(({ keys, declared }) => (declared.foreignKey ?? keys) === foreignKey);
  }
  const owners = backs.filter(({ role }) => !PICKS.hasAny(role));
  if (list.from === list.to) {
    const parent = owners.find(({ role }) => role.includes('parent'));
    if (listsChildren(list)) return parent ?? backs[0];
    return isNamedAfterTarget(list) ? parent : owners.find((back) => shareAWord(list, back));
  }
  const isPlain = isNamedAfterTarget(list) || list.declared.kind === 'hasMany';
  return (
    (isPlain ? undefined : backs.find((back) => !isNamedAfterTarget(back) && shareAWord(list, back))) ??
    owners.find(isNamedAfterTarget) ??
    (isPlain ? owners[0] : undefined)
  );
}

/** The array that points back at an array. */
export function findPartner(list: Link, backs: readonly Link[]): Link | undefined {
  const { through } = list.declared;
  const open = backs.filter(({ declared }) => (declared.through ?? through) === (through ?? declared.through));
  const named = open.find((back) => through !== undefined && back.declared.through === through);
  return named ?? open.find((back) => shareAWord(list, back)) ?? (list.from === list.to ? undefined : open[0]);
}

/** Whether two single references, one each way, are the two sides of one link. */
export function areOneToOne(left: Link, right: Link): boolean {
  if ([left, right].some(({ declared }) => declared.kind === 'hasOne')) return true;
  return (
    left.from !== left.to &&
    (left.keys === undefined || right.keys === undefined) &&
    [left, right].every(({ role, declared }) => !PICKS.hasAny(role) && declared.kind === undefined)
  );
}

/** How strongly one side of a one-to-one link asks to hold the key. */
export function claimToKey({ from, to, keys, property, declared }: Link): number {
  if (declared.kind !== undefined) return declared.kind === 'hasOne' ? -1 : 8;
  // A `UserProfile` depends on its `User`, and so does nearly everything else.
  const depends = from.name.startsWith(to.name) || to.name === 'User';
  return 4 * Number(keys !== undefined) + 2 * Number(property.isRequired) + Number(depends);
}
