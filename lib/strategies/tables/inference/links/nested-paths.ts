import { getOrAdd } from '../../../../support/objects';
import type { DoubtfulLink, RelationDesign } from '../../table-design';
import type { TableOutline } from '../../table-outline';
import { runsOf, wordsOf } from '../../words';
import { type Resource, allows, isCollection } from '../resources';
import type { TableIndex } from './table-index';

/** A path that has the rows of one table below a row of another. */
interface Nesting {
  readonly resource: Resource;
  readonly parent: TableOutline;
  readonly child: TableOutline;
}

/** The relations that go out from each table. */
type RelationsByTable = ReadonlyMap<string, readonly RelationDesign[]>;

/** Whether a request at a path brings a new row of a table, and not just the key of an old one. */
export function sendsRows({ operations }: Resource, table: TableOutline): boolean {
  return operations.some(
    ({ method, isOnMember, requests }) =>
      (method === 'post' || method === 'put') &&
      !isOnMember &&
      requests.some(
        ({ schema, isArray }) => (method === 'post' || !isArray) && table.schemas.some(({ name }) => name === schema),
      ),
  );
}

function findNestings(resources: readonly Resource[], index: TableIndex): Nesting[] {
  const isStored = ({ schemas }: TableOutline): boolean => schemas.some((schema) => schema.isStored);
  const nestings = resources.flatMap((resource) => {
    const [parent, child] = [index.at(resource.parent), index.at(resource)];
    if (!parent || !child || parent === child || isStored(parent) || isStored(child)) return [];
    // `/orders/{id}/refund` may answer with a `Payment` without being where payments are.
    const isHome =
      isCollection(resource) ||
      runsOf(wordsOf(child.name)).includes(resource.noun) ||
      index.named(resource.words) === child;
    return isHome ? { resource, parent, child } : [];
  });
  // The path that creates a row says most, and may make the others needless.
  const creates = ({ resource }: Nesting): number => Number(allows(resource, 'create'));
  return nestings.sort((left, right) => creates(right) - creates(left));
}

/** Whether the keys lead from one table up to another, in any number of steps. */
function descendsFrom(child: string, parent: string, relations: RelationsByTable): boolean {
  const reached = new Set([child]);
  for (const name of reached) {
    for (const { to, kind } of relations.get(name) ?? []) if (kind === 'belongsTo') reached.add(to);
  }
  return reached.has(parent);
}

/** What a nested path says of two tables that have no link yet. */
function judge(
  { resource, parent, child }: Nesting,
  relations: RelationsByTable,
  index: TableIndex,
): RelationDesign | DoubtfulLink | undefined {
  const { path, operations } = resource;
  const pair = { from: child.name, to: parent.name };
  const homes = index.resourcesOf(child).filter((other) => index.at(other.parent) !== parent);
  const livesElsewhere =
    child === index.people || homes.some((other) => allows(other, 'create') && isCollection(other));
  const changesMembers = operations.some(({ method, isOnMember }) => isOnMember && method !== 'get');

  if (livesElsewhere && changesMembers && !sendsRows(resource, child)) {
    const reason = `${path} adds and removes rows of ${child.name} that exist apart from it.`;
    return { from: parent.name, to: child.name, kind: 'belongsToMany', reason };
  }
  if (sendsRows(resource, child) || (allows(resource, 'create') && child !== index.people)) {
    return { ...pair, kind: 'belongsTo', reason: `${path} creates rows of ${child.name} within one ${parent.name}.` };
  }
  const isReversed = relations.get(parent.name)?.some(({ to }) => to === child.name) === true;
  if (isReversed || descendsFrom(child.name, parent.name, relations)) return undefined;
  if (livesElsewhere || homes.some((other) => allows(other, 'list') && other.noun === resource.noun)) {
    return { ...pair, property: path, reason: `${path} lists rows of ${child.name}, but may only filter them.` };
  }
  return { ...pair, kind: 'belongsTo', reason: `${path} has the rows of ${child.name} within one ${parent.name}.` };
}

/** The relations that only paths such as `/articles/{slug}/comments` show, beside the `known` ones. */
export function findNestedRelations(
  resources: readonly Resource[],
  index: TableIndex,
  known: readonly RelationDesign[],
): { relations: RelationDesign[]; doubts: DoubtfulLink[] } {
  const byTable = new Map<string, RelationDesign[]>();
  const from = (table: string): RelationDesign[] => getOrAdd(byTable, table, () => []);
  for (const relation of known) from(relation.from).push(relation);
  const relations: RelationDesign[] = [];
  const doubts: DoubtfulLink[] = [];
  const isLinked = (child: string, parent = ''): boolean =>
    from(child).some(({ to }) => to === parent) ||
    from(parent).some(({ to, kind }) => to === child && kind === 'belongsToMany');

  for (const nesting of findNestings(resources, index)) {
    const found = isLinked(nesting.child.name, nesting.parent.name) ? undefined : judge(nesting, byTable, index);
    if (found && 'kind' in found) for (const list of [relations, from(found.from)]) list.push(found);
    else if (found) doubts.push(found);
  }
  return { relations, doubts: doubts.filter((doubt) => !isLinked(doubt.from, doubt.to)) };
}
