import { definitionName } from '../json-schema/definitions';
import type { Schema } from '../json-schema/json-schema';
import { assertsNothing, filterKeywords } from '../json-schema/keywords';
import { SchemaError } from '../support/errors';
import type { Build } from './build';
import type { Column, Draft, PropertySource } from './draft';

/** A property that refers to rows of another model. */
export interface Link {
  readonly source: Draft;
  readonly target: Draft;
  readonly column: Column;
  readonly property: PropertySource;
  readonly many: boolean;
  /** What `x-sequelize` says of the association. */
  readonly given: Exclude<PropertySource['extension']['association'], false | undefined>;
  /** The model whose row the schema shows on each item, as a generated schema does for a join row. */
  readonly joined?: Draft;
}

/** Finds the properties that are to be associations. `models` is keyed by the name of each model's definition. */
export function findLinks(drafts: readonly Draft[], models: ReadonlyMap<string, Draft>, build: Build): Link[] {
  const { flattener } = build;
  const joinModel = ({ properties = {} }: Schema): Draft | undefined => {
    const [name = '', ...others] = Object.keys(properties);
    return others.length === 0 ? models.get(name) : undefined;
  };

  /** The model that a schema refers to and adds nothing to. */
  function referredModel(schema: Schema): Draft | undefined {
    const direct = models.get(definitionName(schema.$ref) ?? '');
    if (schema.properties) return undefined;
    if (direct) return direct;
    const parts = flattener
      .conjuncts(schema)
      .filter((part) => !assertsNothing(filterKeywords(part, (keyword) => keyword !== 'type')) && !joinModel(part));
    return parts.length === 1 ? referredModel(parts[0] as Schema) : undefined;
  }

  return drafts.flatMap((source) =>
    source.columns.flatMap((column) => {
      const { property } = column;
      if (!property || column.pinned || column.attribute.primaryKey) return [];
      const items = property.flat.type === 'array' && !property.flat.prefixItems ? property.flat.items : undefined;
      const target = referredModel(items ?? property.schema);
      const given = property.extension.association || undefined;
      if (given && !target) {
        if (build.isPartial) return [];
        throw new SchemaError(
          'invalid-extension',
          property.path,
          'An association needs a reference to a model. Add a $ref, or remove the association.',
        );
      }
      if (!target || !(target.hasOwnKey || given)) return [];
      const joined = items?.allOf?.map(joinModel).find((draft) => draft !== undefined);
      return { source, target, column, property, many: items !== undefined, given: given ?? {}, joined };
    }),
  );
}
