import { type UnknownRecord, isRecord, toArray } from '../../../support/objects';
import type { Warn } from '../../../support/warnings';
import type { PropertyOutline, SchemaOutline } from '../api-outline';
import type { TableDesign } from '../table-design';
import type { FoundLink, LinkContext, TableOutline } from '../table-outline';

/** The extensions that change the database, and that nothing here reads. */
const UNREAD = ['x-composite-index', 'x-composite-unique', 'x-backref', 'x-uselist', 'x-server-default', 'x-mixins'];

/** OpenAlchemy puts an extension beside a `$ref` by wrapping both in `allOf`, in the `items` of an array too. */
function partsOf({ written }: SchemaOutline | PropertyOutline): UnknownRecord[] {
  if (written.items === undefined && written.allOf === undefined) return [written];
  return [written, written.items].filter(isRecord).flatMap((part) => [part, ...toArray(part.allOf).filter(isRecord)]);
}

function textOf(owner: SchemaOutline | PropertyOutline, extension: string): string | undefined {
  return partsOf(owner)
    .map((part) => part[extension])
    .find((value): value is string => typeof value === 'string' && value !== '');
}

export function tableNameOf(schema: SchemaOutline): string | undefined {
  return textOf(schema, 'x-tablename');
}

function tableNamed(name: string, context: LinkContext): TableOutline | undefined {
  return (
    context.tables.find(({ schemas }) => schemas.some((schema) => tableNameOf(schema) === name)) ??
    context.tableOf(name)
  );
}

/** The link that `x-foreign-key` or `x-secondary` asks for, or that PostgREST notes in a description. */
export function findAnnotatedLink(property: PropertyOutline, context: LinkContext): FoundLink | undefined {
  const held = context.tableOf(property.holds ?? '');
  const [secondary, targetKey] = [textOf(property, 'x-secondary'), textOf(property, 'x-foreign-key-column')];
  if (held && (secondary ?? targetKey) !== undefined) {
    const join = secondary === undefined ? undefined : tableNamed(secondary, context);
    const through = join ? { through: join.name } : { through: secondary, throughTable: secondary };
    return {
      target: held.name,
      ...through,
      targetKey,
      reason: `The document says that ${property.name} refers to ${held.name}.`,
    };
  }
  const noted = /<fk table='([^']+)' column='([^']+)'/.exec(property.description)?.slice(1).join('.');
  const column = textOf(property, 'x-foreign-key') ?? noted;
  if (column === undefined) return undefined;
  const [key, table = ''] = column.split('.').reverse();
  const target = tableNamed(table, context);
  const said = `The document says that ${property.name} refers to ${column}`;
  if (!target?.properties.some(({ name }) => name === key)) return { reason: `${said}, which no table has.` };
  return { target: target.name, targetKey: key === target.key ? undefined : key, reason: `${said}.` };
}

/** What `x-tablename` and `x-index` say of a table. */
export function readTableExtensions(
  { name, schemas }: TableOutline,
  warn: Warn,
): Pick<TableDesign, 'tableName' | 'indexes'> {
  const properties = schemas.flatMap((schema) => schema.properties);
  for (const owner of [...schemas, ...properties]) {
    for (const extension of partsOf(owner).flatMap((part) => UNREAD.filter((unread) => unread in part))) {
      const path = 'bases' in owner ? owner.name : `${name}.${owner.name}`;
      warn('ignored-keyword', path, `OpenAlchemy's ${extension} is not read. Say it in x-sequelize or overrides.`);
    }
  }
  const indexed = properties.filter((property) => partsOf(property).some((part) => part['x-index'] === true));
  return {
    tableName: schemas.map(tableNameOf).find((tableName) => tableName !== undefined),
    indexes: [...new Set(indexed.map((property) => property.name))].map((property) => ({
      properties: [property],
      unique: false,
    })),
  };
}
