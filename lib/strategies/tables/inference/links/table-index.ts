import { getOrAdd } from '../../../../support/objects';
import type { LinkContext, TableOutline } from '../../table-outline';
import { endingsOf, nounOf, runsOf, wordsBesideId, wordsOf } from '../../words';
import { type Resource, isCollection } from '../resources';
import type { Survey } from '../survey';

/** What the table of the people who use an application is called, the likeliest first. */
const PEOPLE = ['user', 'account', 'member', 'person', 'employee', 'profile'];

/** Finds tables by the nouns that a document uses for them. */
export class TableIndex {
  /** The table that an `ownerId` or an `authorId` refers to. */
  readonly people?: TableOutline;
  private readonly byNoun = new Map<string, TableOutline>();
  private readonly byEnding = new Map<string, TableOutline[]>();
  private readonly resources = new Map<TableOutline, Resource[]>();
  private readonly byResource = new Map<Resource, TableOutline>();

  constructor({ tables }: LinkContext, survey: Survey) {
    for (const table of tables) {
      const families = new Set(table.schemas.flatMap(({ name }) => survey.families.of(name) ?? []));
      this.resources.set(
        table,
        [...families].flatMap((family) => family.resources),
      );
      for (const resource of this.resourcesOf(table)) this.byResource.set(resource, table);
      for (const ending of endingsOf(wordsOf(table.name)).slice(1))
        getOrAdd(this.byEnding, ending, () => []).push(table);
    }
    // A table's own name wins over what another table is also called.
    const sources: ((table: TableOutline) => (readonly string[])[])[] = [
      ({ name }) => [wordsOf(name)],
      ({ key }) => [wordsBesideId(key ?? '') ?? []],
      (table) => this.collectionsOf(table).map(({ words }) => words),
      (table) =>
        this.collectionsOf(table).flatMap(({ parameters }) => [...parameters].map((name) => wordsBesideId(name) ?? [])),
      ({ schemas }) => schemas.map(({ name }) => survey.names.get(name)?.words ?? []),
    ];
    for (const source of sources) {
      const claims = new Map<string, Set<TableOutline>>();
      for (const table of tables)
        for (const words of source(table)) getOrAdd(claims, nounOf(words), () => new Set()).add(table);
      for (const [noun, [table, rival]] of claims) {
        if (noun !== '' && table && !rival && !this.byNoun.has(noun)) this.byNoun.set(noun, table);
      }
    }
    const isPerson = ({ properties }: TableOutline): boolean =>
      properties.some(({ name }) => /mail|^user_?name$|^login$|^password/i.test(name));
    this.people =
      this.named(['user']) ??
      [
        ...this.endingIn(['user']),
        ...PEOPLE.flatMap((noun) => this.named([noun]) ?? []),
        ...tables.filter(({ name }) => runsOf(wordsOf(name)).includes('user')),
      ].find(isPerson);
  }

  named(words: readonly string[]): TableOutline | undefined {
    return this.byNoun.get(nounOf(words));
  }

  /** The tables whose longer names end in these words: `DnsZone` for `zone`. */
  endingIn(words: readonly string[]): readonly TableOutline[] {
    return this.byEnding.get(nounOf(words)) ?? [];
  }

  resourcesOf(table: TableOutline): readonly Resource[] {
    return this.resources.get(table) ?? [];
  }

  /** The table whose rows are at a path. */
  at(resource: Resource | undefined): TableOutline | undefined {
    return resource && (this.byResource.get(resource) ?? this.named(resource.words));
  }

  private collectionsOf(table: TableOutline): Resource[] {
    return this.resourcesOf(table).filter(isCollection);
  }
}
