import type { ApiOutline, DeclaredLink, PropertyOutline, SchemaOutline } from './api-outline';

/** The schemas that make one table. */
export interface TableOutline {
  readonly name: string;
  /** The main shape comes first. */
  readonly schemas: readonly SchemaOutline[];
  /** The properties of all shapes, each once. */
  readonly properties: readonly PropertyOutline[];
  /** The property that is the primary key, once `findKey` has found it. */
  readonly key?: string;
}

/** What is settled by the time that links are looked for. */
export interface LinkContext {
  readonly api: ApiOutline;
  readonly tables: readonly TableOutline[];
  /** The table with this name, or the one that the schema with this name is a shape of. */
  tableOf(name: string): TableOutline | undefined;
}

/** What a property refers to. */
export interface FoundLink extends DeclaredLink {
  /** The name of a new join table in the database. */
  readonly throughTable?: string;
  /** A sentence for the plan. */
  readonly reason: string;
  /** Whether the link is only mentioned in the plan, and not made. A link without a `target` is so too. */
  readonly isDoubtful?: boolean;
}

/** An array of the rows or keys of a table that has no link back. */
export interface ListOutline {
  readonly parent: TableOutline;
  readonly property: PropertyOutline;
  readonly child: TableOutline;
}
