import { holdsObject } from '../../properties';
import type { LinkContext, ListOutline } from '../../table-outline';
import { WordList, nounOf, runsOf, wordsOf } from '../../words';
import { allows, isCollection } from '../resources';
import { inferLink } from './find-link';
import { sendsRows } from './nested-paths';
import type { TableIndex } from './table-index';

/** Things that exist to be put on many others. */
const LABELS = new WordList(
  'tag label category genre role permission authority group team topic skill keyword language author type feature',
);

/** Why several parents can share the rows in an array. Undefined if each row has one parent. */
export function inferSharing(
  { parent, property, child }: ListOutline,
  context: LinkContext,
  index: TableIndex,
): string | undefined {
  const lists = `${parent.name}.${property.name} lists`;
  if (parent === child) return `${lists} other rows of its own table.`;
  if (child === index.people) return `${lists} people, who are not a part of one ${parent.name}.`;
  const [parentWords, childWords] = [wordsOf(parent.name), wordsOf(child.name)];
  const join = index.named([...parentWords, ...childWords]) ?? index.named([...childWords, ...parentWords]);
  if (join && join !== child && join !== parent) return `${lists} rows that ${join.name} ties to it.`;
  const isJoin = runsOf(childWords).includes(nounOf(parentWords)) && childWords.every((word) => index.named([word]));
  if (isJoin) return undefined;
  // A doubtful key to the parent still shows that a row has only one.
  const backs = child.properties.map((back) => (back.isArray ? undefined : inferLink(back, child, context, index)));
  if (backs.some((back) => back?.isDoubtful && back.target === parent.name)) return undefined;
  const resources = index.resourcesOf(child);
  if (child.key === undefined && resources.length === 0 && holdsObject(property)) return undefined;
  const alone = resources.find((resource) => !resource.parent && allows(resource, 'create') && isCollection(resource));
  const isPart = resources.some((resource) => index.at(resource.parent) === parent && sendsRows(resource, child));
  if (LABELS.has(childWords.at(-1)) && (alone || !isPart)) return `${lists} rows of a kind that is there to be shared.`;
  if (isPart) return undefined;
  if (!holdsObject(property)) return `${lists} the keys of rows that exist already.`;
  if (child.name.startsWith(parent.name) || childWords[0] === parentWords.at(-1)) return undefined;
  if (alone) return `${lists} rows that ${alone.path} creates apart from any ${parent.name}.`;

  const rival = index.listing(child).find((table) => table !== parent && table !== child);
  if (rival) return `${lists} rows that ${rival.name} lists too.`;
  const listed = resources.filter((resource) => allows(resource, 'list'));
  const [elsewhere] = listed.some((resource) => index.at(resource.parent) === parent) ? [] : listed;
  return elsewhere && `${lists} rows that ${elsewhere.path} has apart from any ${parent.name}.`;
}
