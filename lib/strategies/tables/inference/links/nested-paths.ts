import type { DoubtfulLink, RelationDesign } from '../../table-design';
import type { TableOutline } from '../../table-outline';
import { endingsOf, runsOf, wordsOf } from '../../words';
import { type Resource, allows, isCollection } from '../resources';
import type { TableIndex } from './table-index';

/** Whether the keys lead from one table up to another, in any number of steps. */
function descendsFrom(child: string, parent: string, relations: readonly RelationDesign[]): boolean {
  const reached = new Set([child]);
  for (const name of reached) {
    for (const { from, to, kind } of relations) if (from === name && kind === 'belongsTo') reached.add(to);
  }
  return reached.has(parent);
}

/** Whether a request at a path brings a new row of a table, and not just the key of an old one. */
function createsRows({ operations }: Resource, table: TableOutline): boolean {
  const isShape = ({ schema }: { schema: string }): boolean => table.schemas.some(({ name }) => name === schema);
  return operations.some(
    ({ method, isOnMember, requests, responses }) =>
      (method === 'post' || method === 'put') &&
      !isOnMember &&
      (requests.length > 0 ? requests : responses).some(isShape),
  );
}

/** Adds the relations that only paths such as `/articles/{slug}/comments` show. */
export function addNestedRelations(
  resources: readonly Resource[],
  index: TableIndex,
  relations: RelationDesign[],
  doubts: DoubtfulLink[],
): void {
  const nested = resources.flatMap((resource) => {
    const [parent, child] = [index.at(resource.parent), index.at(resource)];
    if (
      !parent ||
      !child ||
      parent === child ||
      [parent, child].some(({ schemas }) => schemas.some(({ isStored }) => isStored))
    )
      return [];
    const isNamed =
      runsOf(wordsOf(child.name)).includes(resource.noun) ||
      endingsOf(resource.words).some((noun) => index.named([noun]) === child);
    return isNamed || isCollection(resource) ? { resource, parent, child, creates: createsRows(resource, child) } : [];
  });
  // The path that creates a row says most, and may make the others needless.
  for (const { resource, parent, child, creates } of nested.sort(
    (left, right) => Number(right.creates) - Number(left.creates),
  )) {
    const pair = { from: child.name, to: parent.name };
    const isLinked = relations.some(
      ({ from, to, kind }) =>
        (from === pair.from && to === pair.to) ||
        (from === pair.to && to === pair.from && (kind === 'belongsToMany' || !creates)),
    );
    if (isLinked) continue;
    const homes = index.resourcesOf(child).filter((other) => index.at(other.parent) !== parent);
    const hasOtherHome =
      homes.some((other) => createsRows(other, child) || (!other.parent && allows(other, 'create'))) ||
      child === index.people;
    const { path } = resource;
    if (
      hasOtherHome &&
      allows(resource, 'create', 'update', 'delete') &&
      !(creates && !resource.parameters.size) &&
      (!creates || homes.some((other) => !other.parent && allows(other, 'create')))
    ) {
      if (!creates)
        relations.push({
          from: parent.name,
          to: child.name,
          kind: 'belongsToMany',
          reason: `${path} adds and removes rows of ${child.name} that exist apart from it.`,
        });
      else
        relations.push({
          ...pair,
          kind: 'belongsTo',
          reason: `${path} creates a ${child.name} within a ${parent.name}.`,
        });
    } else if (creates) {
      relations.push({
        ...pair,
        kind: 'belongsTo',
        reason: `${path} creates a ${child.name} within a ${parent.name}.`,
      });
    } else if (descendsFrom(child.name, parent.name, relations)) {
      continue;
    } else if (!hasOtherHome && !homes.some((other) => other.parent && allows(other, 'list'))) {
      relations.push({
        ...pair,
        kind: 'belongsTo',
        reason: `${path} has the rows of ${child.name} within a ${parent.name}.`,
      });
    } else if (!doubts.some((doubt) => doubt.from === pair.from && doubt.to === pair.to)) {
      doubts.push({
        ...pair,
        property: path,
        reason: `${path} lists rows of ${child.name}, but may only filter them.`,
      });
    }
  }
}
