import { SchemaError } from '../../support/errors';
import { getOrAdd } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { ApiOutline, SchemaOutline } from './api-outline';
import { mergeProperties } from './properties';
import { findLinks } from './relations/links';
import { pairLinks } from './relations/pair-links';
import type { DatabaseDesign, SkippedSchema } from './table-design';
import type { LinkContext, TableOutline } from './table-outline';
import type { TableStrategy } from './table-strategy';

const EXCLUDED = 'x-sequelize or overrides says that it has no table.';

function tableNameFor(schema: SchemaOutline, api: ApiOutline, strategy: TableStrategy): string {
  const name: unknown = strategy.nameTable(schema, api);
  if (typeof name === 'string') return name;
  throw new SchemaError(
    'invalid-option',
    schema.name,
    'nameTable gave no name. Return super.nameTable(schema, api) for what it does not rename.',
  );
}

/** Sorts the schemas into tables. `rank` puts the main shape of each first. */
export function designTables(
  api: ApiOutline,
  strategy: TableStrategy,
  rank: (schema: SchemaOutline) => number = () => 0,
): { context: LinkContext; skipped: SkippedSchema[] } {
  const skipped: SkippedSchema[] = [];
  const shapes = new Map<string, SchemaOutline[]>();
  for (const schema of api.schemas.values()) {
    const declared = schema.isTable ? undefined : EXCLUDED;
    const reason = schema.isTable === undefined ? strategy.findSkipReason(schema, api) : declared;
    if (reason === undefined) getOrAdd(shapes, tableNameFor(schema, api, strategy), () => []).push(schema);
    else skipped.push({ schema: schema.name, reason });
  }

  const tables = [...shapes].map(([name, schemas]): TableOutline => {
    schemas.sort((left, right) => rank(right) - rank(left));
    const table = { name, schemas, properties: mergeProperties(schemas) };
    const declared = new Set(
      schemas.flatMap(({ properties }) => properties.flatMap((each) => (each.isKey ? each.name : []))),
    );
    // No one property is the key of a table whose key has several.
    if (declared.size > 1) return table;
    const [key = strategy.findKey(table, api)] = declared;
    const names = table.properties.map((property) => property.name);
    if (key !== undefined && !names.includes(key)) throw unknownName('property', key, names, `${name}: findKey`);
    return { ...table, key };
  });
  const byName = new Map([
    ...tables.flatMap((table) => table.schemas.map(({ name }) => [name, table] as const)),
    ...tables.map((table) => [table.name, table] as const),
  ]);
  return { context: { api, tables, tableOf: (name) => byName.get(name) }, skipped };
}

/** Runs the hooks of a strategy, and infers nothing beyond them. */
export function designDatabase(api: ApiOutline, strategy: TableStrategy): DatabaseDesign {
  const { context, skipped } = designTables(api, strategy);
  const { links, doubts } = findLinks(context, strategy);
  return {
    tables: context.tables.map(({ name, schemas, key }) => ({
      name,
      schemas: schemas.map((schema) => schema.name),
      requests: [],
      responses: [],
      key,
      indexes: [],
    })),
    skipped,
    relations: pairLinks(links, context, strategy),
    doubts,
    associatesReferences: true,
  };
}
