import type { ApiOutline } from '../../strategies/tables/api-outline';
import { InferredTableStrategy } from '../../strategies/tables/inferred-table-strategy';
import { readOutline } from '../../strategies/tables/reading/read-outline';
import type { DatabaseDesign } from '../../strategies/tables/table-design';
import { TableStrategy } from '../../strategies/tables/table-strategy';
import type { Warn } from '../../support/warnings';
import type { BuildContext } from '../build-context';
import type { ObjectSchema } from '../input/object-schemas';
import type { PropertySource } from '../input/property-source';
import { applyOverrides, checkOverrides } from './overrides';

/** What the table strategy was told, and what it decided. */
export interface DesignedDocument {
  /** By name, with `overrides` applied. */
  readonly schemas: ReadonlyMap<string, ObjectSchema>;
  readonly outline: ApiOutline;
  readonly design: DatabaseDesign;
}

function runStrategy(schemas: readonly ObjectSchema[], build: BuildContext, warn: Warn): DesignedDocument {
  const { tables = 'all' } = build.settings;
  const { resolver, root } = build.input;
  // Under `all`, properties matter to the strategy only if one names its target, and paths not at all.
  const namesTarget = ({ extension: { association } }: PropertySource): boolean =>
    !!association && 'target' in association;
  const needsProperties = tables !== 'all' || schemas.some(({ properties }) => properties.some(namesTarget));
  const outline = readOutline({
    // A schema that the caller picked is wanted, as one with an `x-sequelize` is.
    schemas: schemas.map((schema) => ({
      ...schema,
      properties: needsProperties ? schema.properties : [],
      extension: schema.isExcluded ? false : (schema.extension ?? (build.isPartial ? {} : undefined)),
    })),
    root: tables === 'all' ? { ...root, node: {} } : root,
    child: (at, token) => resolver.child(at, token),
    follow: (at, reference) => resolver.follow(at, reference),
    flattener: build.flattener,
  });
  const named = { all: TableStrategy, inferred: InferredTableStrategy };
  const strategy = typeof tables === 'string' ? new named[tables]() : tables;
  return {
    schemas: new Map(schemas.map((schema) => [schema.key, schema])),
    outline,
    design: strategy.design(outline, warn),
  };
}

/**
 * Has the strategy decide on the tables, with `overrides` applied.
 * @param otherNames The document's other named schemas. Without them, `overrides` may name anything.
 */
export function designTables(
  schemas: readonly ObjectSchema[],
  otherNames: readonly string[] | undefined,
  build: BuildContext,
): DesignedDocument {
  const { overrides = {} } = build.settings;
  const keys = Object.keys(overrides);
  if (keys.length === 0) return runStrategy(schemas, build, build.warn);

  const targets = new Map(schemas.map(({ key }) => [key, [key]]));
  // A key may name a table, and then holds for all its shapes. Which those are takes a first design to tell.
  const included = Object.fromEntries(Object.entries(overrides).filter(([, override]) => override !== false));
  const first = runStrategy(applyOverrides(schemas, included, targets, build), build, () => undefined);
  for (const { name, schemas: shapes } of first.design.tables) {
    targets.set(name, [...new Set([...(targets.get(name) ?? []), ...shapes])]);
  }
  for (const name of otherNames ?? []) if (!targets.has(name)) targets.set(name, []);
  checkOverrides(schemas, keys, targets, otherNames === undefined);
  return runStrategy(applyOverrides(schemas, overrides, targets, build), build, build.warn);
}
