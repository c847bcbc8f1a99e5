import { getOrAdd, withoutUndefined } from '../../../support/objects';
import type { RelationDesign } from '../table-design';
import type { LinkContext } from '../table-outline';
import type { TableStrategy } from '../table-strategy';
import { areOneToOne, claimToKey, findParentLink, findPartner, listsChildren } from './inverses';
import type { Link } from './links';

const placeOf = ({ from, property }: Link): string => `${from.name}.${property.name}`;

const isManyToMany = ({ declared }: Link): boolean =>
  declared.kind === 'belongsToMany' || declared.through !== undefined;

const isOwned = (list: Link): boolean =>
  list.declared.kind === 'hasMany' || (listsChildren(list) && !isManyToMany(list));

/** The name of a new key, in the casing of the property that it stands for. */
const keyNameFor = ({ property: { name } }: Link): string => (name.includes('_') ? `${name}_id` : `${name}Id`);

/** The relation in which `link.from` holds the key. */
function belongsTo(link: Link, inverse: Link | undefined): RelationDesign {
  const { from, to, rows, keys, declared, reason } = link;
  return {
    from: from.name,
    to: to.name,
    kind: 'belongsTo',
    foreignKey:
      declared.foreignKey ??
      keys ??
      inverse?.declared.foreignKey ??
      (rows === undefined ? keyNameFor(link) : undefined),
    targetKey: declared.targetKey ?? inverse?.declared.sourceKey,
    property: rows,
    inverse: inverse?.rows,
    inverseKeyList: inverse?.property.isArray ? inverse.keys : undefined,
    isOneToOne: inverse && !inverse.property.isArray,
    reason: inverse ? `${reason} ${placeOf(inverse)} is the other side.` : reason,
  };
}

/** The relation in which `link.to` gets a key that none of its schemas has. */
function has(link: Link): RelationDesign {
  const { from, to, rows, keys, property, declared } = link;
  return {
    from: to.name,
    to: from.name,
    kind: 'belongsTo',
    foreignKey: declared.foreignKey ?? (from === to ? 'parentId' : undefined),
    targetKey: declared.sourceKey,
    inverse: rows,
    inverseKeyList: property.isArray ? keys : undefined,
    isOneToOne: !property.isArray,
    reason: `${placeOf(link)} holds rows of ${to.name}, and nothing suggests that one ${from.name} shares them with another.`,
  };
}

function belongsToMany(link: Link, partner: Link | undefined, reason: string): RelationDesign {
  const { from, to, rows, keys, declared } = link;
  return {
    from: from.name,
    to: to.name,
    kind: 'belongsToMany',
    through: declared.through ?? partner?.declared.through,
    throughTable: declared.throughTable ?? partner?.declared.throughTable,
    foreignKey: declared.foreignKey ?? partner?.declared.otherKey,
    otherKey: declared.otherKey ?? partner?.declared.foreignKey,
    property: rows,
    keyList: keys,
    inverse: partner?.rows,
    inverseKeyList: partner?.keys,
    reason,
  };
}

/** Why an array with no array back is many-to-many, if it is. */
function whyShared(list: Link, context: LinkContext, strategy: TableStrategy): string | undefined {
  if (isManyToMany(list)) return `The document says that ${placeOf(list)} has a join table.`;
  if (isOwned(list) || list.declared.foreignKey !== undefined) return undefined;
  return strategy.findSharingReason({ parent: list.from, property: list.property, child: list.to }, context);
}

/** Pairs each link with the one that points back, so that a relation appears once. */
export function pairLinks(links: readonly Link[], context: LinkContext, strategy: TableStrategy): RelationDesign[] {
  const between = new Map<string, Link[]>();
  for (const link of links) getOrAdd(between, JSON.stringify([link.from.name, link.to.name]), () => []).push(link);
  const relations = new Map<Link, RelationDesign | undefined>();
  const isOpen = (link: Link): boolean => !relations.has(link);
  const backsOf = (link: Link, isArray: boolean): Link[] =>
    (between.get(JSON.stringify([link.to.name, link.from.name])) ?? []).filter(
      (back) => back !== link && back.property.isArray === isArray && isOpen(back),
    );
  const settle = (relation: RelationDesign, link: Link, other?: Link): void => {
    relations.set(link, withoutUndefined(relation));
    if (other) relations.set(other, undefined);
  };

  const lists = links.filter(({ property }) => property.isArray);
  for (const list of lists.filter((link) => !isManyToMany(link))) {
    const parentLink = findParentLink(list, backsOf(list, false));
    if (parentLink) settle(belongsTo(parentLink, list), parentLink, list);
  }
  for (const list of lists) {
    if (!isOpen(list)) continue;
    const backs = backsOf(list, true).filter((back) => !isOwned(list) && !isOwned(back));
    const partner = findPartner(list, backs);
    const reason = partner
      ? `${placeOf(list)} and ${placeOf(partner)} are both arrays.`
      : whyShared(list, context, strategy);
    settle(reason === undefined ? has(list) : belongsToMany(list, partner, reason), list, partner);
  }
  for (const link of links) {
    if (!isOpen(link)) continue;
    const back = backsOf(link, false).find((other) => areOneToOne(link, other));
    const [holder, other] = back && claimToKey(back) > claimToKey(link) ? [back, link] : [link, back];
    settle(holder.declared.kind === 'hasOne' ? has(holder) : belongsTo(holder, other), holder, other);
  }
  return links.flatMap((link) => relations.get(link) ?? []);
}
