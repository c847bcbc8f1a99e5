import type { Warn } from '../../support/warnings';
import type { ApiOutline, PropertyOutline, SchemaOutline } from './api-outline';
import { loadDesigner } from './load-steps';
import type { DatabaseDesign } from './table-design';
import type { FoundLink, LinkContext, ListOutline, TableOutline } from './table-outline';

/**
 * Decides which schemas are tables, and how they are linked. This class makes a table of every object schema, and
 * an association of every `$ref` between them. What `x-sequelize` and `overrides` say wins over the hooks.
 *
 * @example
 * class NoErrors extends TableStrategy {
 *   override findSkipReason(schema: SchemaOutline) {
 *     return schema.name.endsWith('Error') ? 'It describes an error.' : undefined;
 *   }
 * }
 * factory.defineModels(document, sequelize, { tables: new NoErrors() });
 */
export class TableStrategy {
  /** Runs the hooks below on a document. Override it to change the finished design. */
  design(api: ApiOutline, _warn: Warn): DatabaseDesign {
    return loadDesigner().designDatabase(api, this);
  }

  /** Why a schema gets no table, as a sentence for the plan. Undefined gives it one. */
  findSkipReason(_schema: SchemaOutline, _api: ApiOutline): string | undefined {
    return undefined;
  }

  /** The name of a schema's table and model. Schemas that get the same name are shapes of one table. */
  nameTable(schema: SchemaOutline, _api: ApiOutline): string {
    return schema.name;
  }

  /** The property that is a table's primary key. Undefined takes `id`, or adds one. */
  findKey(_table: TableOutline, _api: ApiOutline): string | undefined {
    return undefined;
  }

  /** The table whose row, rows, key or keys a property holds. */
  findLink(_property: PropertyOutline, _table: TableOutline, _context: LinkContext): FoundLink | undefined {
    return undefined;
  }

  /** Why several parents can share the rows in an array, which makes it `belongsToMany`. Undefined makes it `hasMany`. */
  findSharingReason(_list: ListOutline, _context: LinkContext): string | undefined {
    return undefined;
  }
}
