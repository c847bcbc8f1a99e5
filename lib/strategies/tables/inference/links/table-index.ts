import { getOrAdd, toArray } from '../../../../support/objects';
import type { LinkContext, TableOutline } from '../../table-outline';
import { endingsOf, isPlural, nounOf, shortFormsOf, wordsBesideId, wordsOf } from '../../words';
import { type Resource, allows, isCollection } from '../resources';
import type { Survey } from '../survey';

/** What the table of the people who use an application is called, where it is not `User`. The likeliest come first. */
const PEOPLE = ['user', 'account', 'member', 'person', 'employee', 'profile'];
const SIGNS_OF_A_PERSON = /mail|^user_?name$|^login$|^password/i;

/** Finds tables by the nouns that a document uses for them. */
export class TableIndex {
  /** The table that an `ownerId` or an `authorId` refers to. */
  readonly people?: TableOutline;
  private readonly byNoun = new Map<string, TableOutline>();
  private readonly byShape = new Map<string, TableOutline>();
  private readonly byEnding = new Map<string, TableOutline[]>();

  private readonly byShortForm = new Map<string, TableOutline[]>();
  private readonly listers = new Map<TableOutline | undefined, TableOutline[]>();
  private readonly byResource = new Map<Resource, TableOutline>();
  private readonly resources = new Map<TableOutline, Resource[]>();

  constructor({ tables }: LinkContext, survey: Survey) {
    for (const table of tables) this.add(table, survey);
    for (const table of tables) {
      for (const { holds } of table.properties.filter(({ isArray }) => isArray)) {
        getOrAdd(this.listers, this.withShape(holds), () => []).push(table);
      }
    }
    const collectionsOf = (table: TableOutline): Resource[] => this.resourcesOf(table).filter(isCollection);
    const keyWords = (name = ''): string[] => wordsBesideId(name) ?? [];
    // A table's own name wins over what another table is also called.
    this.addNouns(tables, ({ name }) => [wordsOf(name)]);
    this.addNouns(tables, (table) => collectionsOf(table).map(({ words }) => words));
    this.addNouns(tables, ({ key }) => [keyWords(key)]);
    this.addNouns(tables, (table) => collectionsOf(table).flatMap(({ parameters }) => [...parameters].map(keyWords)));
    this.addNouns(tables, ({ schemas }) => schemas.map(({ name }) => survey.names.get(name)?.words ?? []));

    const candidates = PEOPLE.flatMap(
      (noun) => this.named([noun]) ?? tables.filter(({ name }) => wordsOf(name).includes(noun)),
    );
    this.people =
      this.named(['user']) ??
      candidates.find(({ properties }) => properties.some(({ name }) => SIGNS_OF_A_PERSON.test(name)));
  }

  /** Whether some words are what people can be, as the values of their `role` or a path that lists them say. */
  isKindOfPerson(words: readonly string[]): boolean {
    const roles = this.people?.properties.filter(({ name }) => /role|type$/i.test(name)) ?? [];
    const listed = this.people
      ? this.resourcesOf(this.people).filter((resource) => isPlural(resource.words) && allows(resource, 'list'))
      : [];
    const kinds = roles
      .flatMap(({ value }) => toArray<unknown>(value.enum))
      .map((kind) => nounOf(wordsOf(String(kind).replace(/^role_/i, ''))));
    return [...kinds, ...listed.map(({ noun }) => noun)].includes(nounOf(words));
  }

  named(words: readonly string[]): TableOutline | undefined {
    return this.byNoun.get(nounOf(words));
  }

  withShape(schema: string | undefined): TableOutline | undefined {
    return this.byShape.get(schema ?? '');
  }

  /** The tables whose longer names end in these words: `DnsZone` for `zone`. */
  endingIn(words: readonly string[]): readonly TableOutline[] {
    return this.byEnding.get(nounOf(words)) ?? [];
  }

  /** The tables that a word is the short form of: `Organization` for `org`. */
  shortenedTo(words: readonly string[]): readonly TableOutline[] {
    return this.byShortForm.get(words.join('')) ?? [];
  }

  /** The tables that have an array of a table's rows. */
  listing(table: TableOutline): readonly TableOutline[] {
    return this.listers.get(table) ?? [];
  }

  resourcesOf(table: TableOutline): readonly Resource[] {
    return this.resources.get(table) ?? [];
  }

  /** The table whose rows are at a path. */
  at(resource: Resource | undefined): TableOutline | undefined {
    return resource && (this.byResource.get(resource) ?? this.named(resource.words));
  }

  private add(table: TableOutline, { families }: Survey): void {
    const own = new Set(table.schemas.flatMap(({ name }) => families.of(name) ?? []));
    this.resources.set(
      table,
      [...own].flatMap(({ resources }) => resources),
    );
    for (const resource of this.resourcesOf(table)) this.byResource.set(resource, table);
    for (const { name } of table.schemas) this.byShape.set(name, table);
    const words = wordsOf(table.name);
    for (const short of shortFormsOf(words)) getOrAdd(this.byShortForm, short, () => []).push(table);
    for (const ending of endingsOf(words).slice(1)) getOrAdd(this.byEnding, ending, () => []).push(table);
  }

  /** Adds the nouns that are still free, and that only one table claims. */
  private addNouns(tables: readonly TableOutline[], namesOf: (table: TableOutline) => (readonly string[])[]): void {
    const claims = new Map<string, Set<TableOutline>>();
    for (const table of tables) {
      for (const words of namesOf(table)) getOrAdd(claims, nounOf(words), () => new Set()).add(table);
    }
    for (const [noun, [table, rival]] of claims) {
      if (noun !== '' && table && !rival && !this.byNoun.has(noun)) this.byNoun.set(noun, table);
    }
  }
}
