import { getOrAdd, withoutUndefined } from '../../../support/objects';
import type { Warn } from '../../../support/warnings';
import type { ApiOutline, PropertyOutline, SchemaOutline } from '../api-outline';
import { designTables } from '../design-database';
import { keyKindOf } from '../properties';
import { findLinks } from '../relations/links';
import { pairLinks } from '../relations/pair-links';
import type { DatabaseDesign, RelationDesign, TableDesign } from '../table-design';
import type { FoundLink, LinkContext, ListOutline, TableOutline } from '../table-outline';
import type { TableStrategy } from '../table-strategy';
import { wordsOf } from '../words';
import { inferLink } from './links/find-link';
import { useJoinTables } from './links/join-tables';
import { findNestedRelations } from './links/nested-paths';
import { inferSharing } from './links/sharing';
import { TableIndex } from './links/table-index';
import { readTableExtensions } from './open-alchemy';
import { findOwnKey } from './own-key';
import { Survey } from './survey';

// A strategy serves many documents, so what is known of one is kept with its outline.
const surveys = new WeakMap<ApiOutline, Survey>();
const indexes = new WeakMap<LinkContext, TableIndex>();

const surveyOf = (api: ApiOutline): Survey => getOrAdd(surveys, api, () => new Survey(api));
const indexOf = (context: LinkContext): TableIndex =>
  getOrAdd(indexes, context, () => new TableIndex(context, surveyOf(context.api)));

export function findSkipReason({ name }: SchemaOutline, api: ApiOutline): string | undefined {
  return surveyOf(api).skipReasons.get(name);
}

export function nameTable({ name }: SchemaOutline, api: ApiOutline): string {
  return surveyOf(api).tableNames.get(name) ?? name;
}

export function findKey({ name, schemas, properties }: TableOutline, api: ApiOutline): string | undefined {
  const { families } = surveyOf(api);
  const own = families.of(schemas[0]?.name);
  return findOwnKey(properties, wordsOf(name), (noun) => (families.named(noun) ?? own) !== own)?.name;
}

export function findLink(property: PropertyOutline, table: TableOutline, context: LinkContext): FoundLink | undefined {
  return inferLink(property, table, context, indexOf(context));
}

export function findSharingReason(list: ListOutline, context: LinkContext): string | undefined {
  return inferSharing(list, context, indexOf(context));
}

/** A table that no shape gives a key still needs one that can hold what other tables store for it. */
function addedKeyOf(
  table: TableOutline,
  relations: readonly RelationDesign[],
  context: LinkContext,
): TableDesign['addedKey'] {
  if (
    table.key !== undefined ||
    table.properties.some(({ name, isKey }) => isKey === true || name.toLowerCase() === 'id')
  ) {
    return undefined;
  }
  const kinds = relations.flatMap(({ from, to, foreignKey, keyList, targetKey }) => {
    if (to !== table.name || targetKey !== undefined) return [];
    const property = context.tableOf(from)?.properties.find(({ name }) => name === (keyList ?? foreignKey));
    return property ? [keyKindOf(property)] : [];
  });
  if (kinds.includes('text')) return { type: 'string', maxLength: 255 };
  return kinds.includes('uuid') ? { type: 'string', format: 'uuid' } : undefined;
}

/** Runs the hooks of a strategy, and adds what the paths and OpenAlchemy's extensions say. */
export function inferDesign(api: ApiOutline, strategy: TableStrategy, warn: Warn): DatabaseDesign {
  const survey = surveyOf(api);
  const { context, skipped } = designTables(api, strategy, (schema) => survey.rankOf(schema));
  const { links, doubts } = findLinks(context, strategy);
  const paired = pairLinks(links, context, strategy);
  const nested = findNestedRelations(survey.resources, indexOf(context), paired);
  const relations = useJoinTables([...paired, ...nested.relations]);

  const tables = context.tables.map((table): TableDesign => {
    const shapes = table.schemas.map((schema) => ({ name: schema.name, ...survey.directionOf(schema) }));
    return withoutUndefined({
      name: table.name,
      schemas: shapes.map(({ name }) => name),
      requests: shapes.filter(({ isSent }) => isSent).map(({ name }) => name),
      responses: shapes.filter(({ isReturned }) => isReturned).map(({ name }) => name),
      key: table.key,
      addedKey: addedKeyOf(table, relations, context),
      ...readTableExtensions(table, warn),
    });
  });
  return { tables, skipped, relations, doubts: [...doubts, ...nested.doubts], associatesReferences: false };
}
