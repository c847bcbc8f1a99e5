import type { TableOutline } from '../../table-outline';
import { WordList, nounOf, wordsOf } from '../../words';
import type { TableIndex } from './table-index';

/** The table that the name of a property points to. */
export interface NamedTarget {
  readonly table: TableOutline;
  /** The words before the table's name, as `default` in `defaultProjectId`. */
  readonly qualifier: readonly string[];
  /** The end of a sentence that begins with the property's name. */
  readonly why: string;
}

/** Roles that only people have. */
const PEOPLE = new WordList(
  `user owner author creator assignee reporter sender receiver recipient reviewer approver requester requestor uploader
   editor organizer organiser moderator follower followee following inviter invitee actor assignedto member admin host seller buyer`,
);
const SUPERIORS = new WordList('manager supervisor reportsto boss');
const PARENTS = new WordList('parent replyto inreplyto');

/** Words too general to stand for a longer name. `typeId` in an `Invoice` need not be an `AccountType`. */
const GENERAL = new WordList(
  'type status state client source target object entity item group request event key token record resource service transaction reference session',
);

/** The shortest word that counts as short for a name, as `app` or `org`. */
const SHORTEST_ABBREVIATION = 3;

const sole = <T>(found: readonly T[]): T | undefined => (found.length === 1 ? found[0] : undefined);

/** The table that some words of a property in `from` name. */
export function findNamedTarget(
  words: readonly string[],
  from: TableOutline,
  index: TableIndex,
  tables: readonly TableOutline[],
): NamedTarget | undefined {
  const own = wordsOf(from.name);
  const found = (
    table: TableOutline | undefined,
    why: string,
    qualifier: readonly string[] = [],
  ): NamedTarget | undefined => table && { table, qualifier, why: `${why} ${table.name}` };
  const besideOwn = (): TableOutline | undefined =>
    own
      .map((_, dropped) => index.named([...own.slice(0, own.length - dropped), ...words]))
      .find((table) => table && table !== from);
  const isPerson =
    PEOPLE.has(...words) ||
    words.at(-1) === 'by' ||
    (PEOPLE.has(words.at(-1)) && words.length === 2 && words[1] !== 'user' && !index.named(words.slice(-1)));
  const hasPeople = from.properties.some(({ name }) => /^(first_?name|email)$/i.test(name));
  const qualified = (): NamedTarget | undefined =>
    words
      .map((_, start) => found(index.named(words.slice(start)), 'ends in the name of', words.slice(0, start)))
      .find(Boolean);
  const abbreviated = (): TableOutline | undefined => {
    const short = words.join('');
    return sole(
      tables.filter(
        ({ name }) =>
          short.length >= SHORTEST_ABBREVIATION &&
          short.length <= 4 &&
          wordsOf(name).length === 1 &&
          name.toLowerCase().startsWith(short) &&
          name.length > short.length + 3,
      ),
    );
  };

  return (
    found(index.named(words), 'is named after') ??
    found(PARENTS.has(...words) ? from : undefined, 'names the row above, in') ??
    found(besideOwn(), 'is short for') ??
    found(
      SUPERIORS.has(...words) ? (hasPeople ? from : (index.named(['employee']) ?? index.people)) : undefined,
      'names a person, and people are in',
    ) ??
    found(isPerson ? index.people : undefined, 'names a person, and people are in') ??
    qualified() ??
    found(GENERAL.has(...words) ? undefined : sole(index.endingIn(words)), 'is short for') ??
    found(abbreviated(), 'is short for') ??
    // `userAId`, `teamHomeId`.
    found(
      words.length === 2 && /^(\d|[ab]|from|to|one|two|parent)$/.test(nounOf(words.slice(1)))
        ? index.named(words.slice(0, 1))
        : undefined,
      'begins with the name of',
    )
  );
}
