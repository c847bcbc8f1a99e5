import { holdsObject } from '../../properties';
import type { LinkContext, ListOutline } from '../../table-outline';
import { WordList, wordsOf } from '../../words';
import { allows } from '../resources';
import type { TableIndex } from './table-index';

/** Things that exist to be put on many others. */
const LABELS = new WordList(
  'tag label category genre role permission authority group topic skill keyword language author user',
);

/** Why several parents can share the rows in an array. Undefined if each row has one parent. */
export function inferSharing(
  { parent, property, child }: ListOutline,
  { tables }: LinkContext,
  index: TableIndex,
): string | undefined {
  const place = `${parent.name}.${property.name}`;
  if (parent === child) return `${place} lists other rows of its own table.`;
  const resources = index.resourcesOf(child);
  const created = resources.filter((resource) =>
    resource.operations.some(({ action, requests }) => action === 'create' && requests.length > 0),
  );
  if (child === index.people) return `${place} lists people, who are not part of one ${parent.name}.`;
  const alone = resources.find((resource) => !resource.parent && allows(resource, 'create'));
  if (alone) return `${place} lists rows that ${alone.path} creates without a ${parent.name}.`;
  if (child.key === undefined || created.some((resource) => index.at(resource.parent) === parent)) return undefined;
  if (!holdsObject(property)) return `${place} lists the keys of rows that exist already.`;
  if (LABELS.has(wordsOf(child.name).at(-1))) return `${place} lists rows of a kind that many rows share.`;
  if (child.name.startsWith(parent.name)) return undefined;

  const shapes = new Set(child.schemas.map(({ name }) => name));
  const rival = tables.find(
    (table) =>
      table !== parent &&
      table !== child &&
      table.properties.some(({ holds, isArray }) => isArray && shapes.has(holds ?? '')),
  );
  if (rival) return `${place} lists rows that ${rival.name} lists too.`;
  const listed = resources.find((resource) => !resource.parent && allows(resource, 'list'));
  return listed && `${place} lists rows that ${listed.path} has apart from any ${parent.name}.`;
}
