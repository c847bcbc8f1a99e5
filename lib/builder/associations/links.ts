import { definitionName } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { assertsNothing, filterKeywords } from '../../json-schema/keywords';
import { SchemaError } from '../../support/errors';
import type { BuildContext } from '../build-context';
import type { PropertySource } from '../input/property-source';
import type { PendingColumn, PendingModel } from '../pending-model';

/** A property that refers to rows of another model. */
export interface Link {
  readonly source: PendingModel;
  readonly target: PendingModel;
  readonly column: PendingColumn;
  readonly property: PropertySource;
  readonly many: boolean;
  /** What `x-sequelize` says of the association. */
  readonly given: Exclude<PropertySource['extension']['association'], false | undefined>;
  /** The model whose row the schema shows on each item, as a generated schema does for a join row. */
  readonly joined?: PendingModel;
}

/** Finds the properties that are to be associations. */
export function findLinks(models: readonly PendingModel[], build: BuildContext): Link[] {
  const { flattener } = build;
  const byDefinition = new Map(models.flatMap((model) => model.definitions.map((name) => [name, model] as const)));
  const joinModel = ({ properties = {} }: Schema): PendingModel | undefined => {
    const [name = '', ...others] = Object.keys(properties);
    return others.length === 0 ? byDefinition.get(name) : undefined;
  };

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
      const joined = items?.allOf?.map(joinModel).find((model) => model !== undefined);
      return { source, target, column, property, many: items !== undefined, given: given ?? {}, joined };
    }),
  );
}
