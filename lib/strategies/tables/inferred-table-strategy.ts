import type { Warn } from '../../support/warnings';
import type { ApiOutline, PropertyOutline, SchemaOutline } from './api-outline';
import { loadInference } from './load-steps';
import type { DatabaseDesign } from './table-design';
import type { FoundLink, LinkContext, ListOutline, TableOutline } from './table-outline';
import { TableStrategy } from './table-strategy';

/**
 * Infers the tables and their links from a document's paths, keys, properties and names. It is `tables: 'inferred'`.
 *
 * @example
 * class ShopTables extends InferredTableStrategy {
 *   override findLink(property: PropertyOutline, table: TableOutline, context: LinkContext) {
 *     if (property.name === 'clerk') return { target: 'User', reason: 'Clerks are users.' };
 *     return super.findLink(property, table, context);
 *   }
 * }
 * factory.defineModels(document, sequelize, { tables: new ShopTables() });
 */
export class InferredTableStrategy extends TableStrategy {
  override design(api: ApiOutline, warn: Warn): DatabaseDesign {
    return loadInference().inferDesign(api, this, warn);
  }

  override findSkipReason(schema: SchemaOutline, api: ApiOutline): string | undefined {
    return loadInference().findSkipReason(schema, api);
  }

  override nameTable(schema: SchemaOutline, api: ApiOutline): string {
    return loadInference().nameTable(schema, api);
  }

  override findKey(table: TableOutline, api: ApiOutline): string | undefined {
    return loadInference().findKey(table, api);
  }

  override findLink(property: PropertyOutline, table: TableOutline, context: LinkContext): FoundLink | undefined {
    return loadInference().findLink(property, table, context);
  }

  override findSharingReason(list: ListOutline, context: LinkContext): string | undefined {
    return loadInference().findSharingReason(list, context);
  }
}
