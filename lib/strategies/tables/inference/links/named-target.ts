import type { TableOutline } from '../../table-outline';
import { WordList, wordsOf } from '../../words';
import type { TableIndex } from './table-index';

/** The table that the name of a property points to. */
export interface NamedTarget {
  readonly table: TableOutline;
  /** The rest of a sentence that begins with the property's name. */
  readonly why: string;
  /** The words before the table's name, as `default` in `defaultProjectId`. */
  readonly qualifier?: readonly string[];
  /** Whether the name counts only if something else shows that the property is a link. */
  readonly isLoose?: boolean;
}

/** Reads the words of a property of `from`, without their `Id`. */
type Rule = (words: readonly string[], from: TableOutline, index: TableIndex) => NamedTarget | undefined;

/** Roles that only people have. */
const PEOPLE = new WordList(
  `user owner author creator assignee reporter sender receiver recipient reviewer approver requester requestor uploader
   editor organizer organiser moderator follower followee following inviter invitee actor assignedto member contributor seller buyer`,
);
const SUPERIORS = new WordList('manager supervisor reportsto boss');
const PARENTS = new WordList('parent replyto inreplyto');

/** Words too general to stand for a longer name. `typeId` in an `Invoice` need not be an `AccountType`. */
const GENERAL = new WordList(
  `type status state client source target object entity item group request event key token record resource service
   transaction reference session`,
);

/** What tells two keys to one table apart, after its name: `userAId`, `teamHomeId`. */
const SIDES = /^(\d|[ab]|one|two|from|to|home|away|parent)$/;

const target = (table: TableOutline | undefined, why: string): NamedTarget | undefined =>
  table && { table, why: `${why} ${table.name}` };

const sole = (tables: readonly TableOutline[]): TableOutline | undefined =>
  tables.length === 1 ? tables[0] : undefined;

const byWholeName: Rule = (words, _, index) => target(index.named(words), 'is named after');

const byParent: Rule = (words, from) => target(PARENTS.has(...words) ? from : undefined, 'names the row above in');

/** `type` in a `Pet` is a `PetType`. */
const byOwnName: Rule = (words, from, index) => {
  const own = wordsOf(from.name);
  const tables = own.map((_, dropped) => index.named([...own.slice(0, own.length - dropped), ...words]));
  return target(
    tables.find((table) => table && table !== from),
    'is short for',
  );
};

/** `ownerId`, `createdBy` and `managerId`, where no table has such a name. */
const byRole: Rule = (words, from, index) => {
  const why = 'names a person, and people are in';
  if (SUPERIORS.has(...words)) {
    const isPerson = from.properties.some(({ name }) => /^(first|last)_?name$/i.test(name));
    return target(isPerson ? from : (index.named(['employee']) ?? index.people), why);
  }
  const last = words.slice(-1);
  const isRole = PEOPLE.has(...words) || (words.length > 1 && (last[0] === 'by' || PEOPLE.has(...last)));
  const found = target(isRole && !index.named(last) ? index.people : undefined, why);
  return found && { ...found, qualifier: last[0] === 'by' || PEOPLE.has(...words) ? [] : words.slice(0, -1) };
};

/** `defaultProjectId`. */
const byEnding: Rule = (words, _, index) => {
  const start = words.findIndex((_word, at) => index.named(words.slice(at)));
  const found = target(start < 0 ? undefined : index.named(words.slice(start)), 'ends in the name of');
  return found && { ...found, qualifier: words.slice(0, start) };
};

/** `zoneId` for the only kind of zone, or `orgId` for `Organization`. */
const byShortName: Rule = (words, from, index) => {
  if (GENERAL.has(...words)) return undefined;
  const table = sole(index.endingIn(words)) ?? sole(index.shortenedTo(words));
  const found = target(table === from ? undefined : table, 'is short for');
  return found && { ...found, isLoose: true };
};

/** `teacherId`, where a `User` can have the role `teacher`. */
const byKindOfPerson: Rule = (words, _, index) =>
  target(index.isKindOfPerson(words) ? index.people : undefined, 'names a kind of');

const bySide: Rule = (words, _, index) =>
  target(SIDES.test(words.at(-1) ?? '') ? index.named(words.slice(0, -1)) : undefined, 'begins with the name of');

/** The surest first. */
const RULES = [byWholeName, byParent, byOwnName, byRole, byEnding, byShortName, byKindOfPerson, bySide];

/** The table that some words of a property in `from` name. */
export const findNamedTarget: Rule = (words, from, index) => {
  for (const rule of RULES) {
    const found = rule(words, from, index);
    if (found) return found;
  }
  return undefined;
};
