import { definitionName } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { assertsNothing, filterKeywords } from '../../json-schema/keywords';
import { SchemaError } from '../../support/errors';
import { lowerFirst, pascalCase } from '../../support/text';
import type { BuildContext } from '../build-context';
import type { PropertySource } from '../input/property-source';
import type { PendingColumn, PendingModel } from '../pending-model';

/** An association that is yet to be made. */
export interface Link {
  readonly source: PendingModel;
  readonly target: PendingModel;
  readonly name: string;
  readonly path: string;
  /** The column that it takes the place of, where a property holds the linked rows. */
  readonly column?: PendingColumn;
  readonly many: boolean;
  /** What `x-sequelize` or the table strategy says of the association. */
  readonly given: Exclude<PropertySource['extension']['association'], false | undefined>;
  readonly reason: string;
  /** The model whose row the schema shows on each item, as a generated schema does for a join row. */
  readonly joined?: PendingModel;
  /** Present on a link that a table strategy decided on. */
  readonly design?: {
    /** The column that is to be the foreign key, whatever its type. */
    readonly keyColumn?: PendingColumn;
    readonly isOneToOne?: boolean;
    /** The name in the database of the join table to add. */
    readonly throughTable?: string;
    /** Whether a request has the key under the name at which a response has the row. */
    readonly isSentAsKey?: boolean;
    /** The link back. */
    partner?: Link;
  };
}

export const stemOf = ({ name }: PendingModel): string => lowerFirst(pascalCase(name));

const fold = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** Finds the properties that refer to other models, apart from those that have a link already. */
export function findLinks(models: readonly PendingModel[], designed: readonly Link[], build: BuildContext): Link[] {
  const taken = new Set(designed.flatMap(({ column, design }) => [column, design?.keyColumn]));
  const { flattener } = build;
  const byDefinition = new Map(models.flatMap((model) => model.definitions.map((name) => [name, model] as const)));
  const byFoldedName = new Map([...byDefinition].map(([name, model]) => [fold(name), model]));
  const joinModel = ({ properties = {} }: Schema): PendingModel | undefined => {
    const [name = '', ...others] = Object.keys(properties);
    if (others.length > 0) return undefined;
    // The option `naming` respells the join row's name, so such a row is known by its properties too.
    const respelled = byFoldedName.get(fold(name));
    const [shown, own] = [properties[name], respelled?.schema].map((row) => Object.keys(row?.properties ?? {}).join());
    return byDefinition.get(name) ?? (shown && shown === own ? respelled : undefined);
  };

  /** A generated document may give the items with their join row a name of their own. */
  function withJoinRow(items: Schema): Schema {
    const named = flattener.target(items);
    const written = named && build.schemas.originOf(named)?.source;
    return written && named.allOf && build.input.isNoModel(written) ? named : items;
  }

  /** The model that a schema refers to and adds nothing to. */
  function referredModel(schema: Schema): PendingModel | undefined {
    const direct = byDefinition.get(definitionName(schema.$ref) ?? '');
    if (schema.properties) return undefined;
    if (direct) return direct;
    const parts = flattener
      .conjuncts(schema)
      .filter((part) => !assertsNothing(filterKeywords(part, (keyword) => keyword !== 'type')) && !joinModel(part));
    return parts.length === 1 ? referredModel(parts[0] as Schema) : undefined;
  }

  return models.flatMap((source) =>
    source.columns.flatMap((column) => {
      const { property } = column;
      if (!property || taken.has(column) || column.pinned || column.attribute.primaryKey) return [];
      const { flat, path } = property;
      const items = flat.type === 'array' && !flat.prefixItems && flat.items ? withJoinRow(flat.items) : undefined;
      const target = referredModel(items ?? property.schema);
      const given = property.extension.association || undefined;
      // The table strategy has made what can be made of it.
      if (given?.target !== undefined) return [];
      if (given && !target) {
        if (build.isPartial) return [];
        throw new SchemaError(
          'invalid-extension',
          path,
          'An association needs a reference to a model. Add a $ref, or remove the association.',
        );
      }
      if (!target || !(target.hasOwnKey || given)) return [];
      const joined = items?.allOf?.map(joinModel).find((model) => model !== undefined);
      const { name } = column.attribute;
      const reason = `${source.key}.${property.key} ${items ? 'is an array of' : 'refers to'} ${target.key}.`;
      return { source, target, name, path, column, many: items !== undefined, given: given ?? {}, reason, joined };
    }),
  );
}
