import { getOrAdd } from '../../../../support/objects';
import type { RelationDesign } from '../../table-design';
import { WordList, nounOf, runsOf, wordsOf } from '../../words';

/** What a table that joins two others is called, where it is not named after both. */
const JOINS = new WordList('enrollment enrolment membership assignment participation attendance');

/** The table that joins two others, with its key to each. */
function findJoin(
  { from, to }: RelationDesign,
  keysTo: ReadonlyMap<string, readonly RelationDesign[]>,
): Pick<RelationDesign, 'through' | 'foreignKey' | 'otherKey'> | undefined {
  for (const key of keysTo.get(from) ?? []) {
    const other = keysTo.get(to)?.find((each) => each.from === key.from && each !== key);
    const words = wordsOf(key.from);
    const isNamedAfterBoth = [from, to].every((name) => runsOf(words).includes(nounOf(wordsOf(name))));
    if (other && from !== to && ![from, to].includes(key.from) && (isNamedAfterBoth || JOINS.has(words.at(-1)))) {
      return { through: key.from, foreignKey: key.foreignKey, otherKey: other.foreignKey };
    }
  }
  return undefined;
}

/** Leads a many-to-many through the table that the document has for it, such as `Enrollment`, and not a second one. */
export function useJoinTables(relations: readonly RelationDesign[]): RelationDesign[] {
  const keysTo = new Map<string, RelationDesign[]>();
  for (const key of relations.filter(({ kind, foreignKey }) => kind === 'belongsTo' && foreignKey !== undefined)) {
    getOrAdd(keysTo, key.to, () => []).push(key);
  }
  const used = new Set(relations.map(({ through }) => through));
  return relations.flatMap((relation) => {
    const { kind, through, property, keyList, reason } = relation;
    const join = kind === 'belongsToMany' && through === undefined ? findJoin(relation, keysTo) : undefined;
    if (!join || used.has(join.through)) return relation;
    used.add(join.through);
    // Where only a path spoke of the link, the join table's own two keys say it all.
    return (property ?? keyList) === undefined
      ? []
      : { ...relation, ...join, reason: `${reason} ${join.through} joins them.` };
  });
}
