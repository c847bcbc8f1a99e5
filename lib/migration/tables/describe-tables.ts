import type { ModelDescription, ReferenceDescription } from '../../description/model-description';
import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type TableDescription,
  type TableName,
  type UniqueKeyDescription,
  tableId,
  tableLabel,
} from '../../description/table-description';
import { SchemaError } from '../../support/errors';
import { getOrAdd } from '../../support/objects';
import type { MigrationDialect } from '../dialect';
import { describeColumn } from './describe-column';
import { describeIndex } from './describe-index';
import type { Spelling } from './spelling';

type FindTarget = (reference: ReferenceDescription, from: ModelDescription) => TableName;

function nameOf({ tableName, options }: ModelDescription, spelling: Spelling): TableName {
  return spelling.tableName(tableName, options.schema, options.schemaDelimiter);
}

/** A reference without a schema means the table in the schema of its own model, if there is one. */
function targetFinder(models: readonly ModelDescription[], spelling: Spelling): FindTarget {
  const declared = new Map(
    models.map((model) => [tableId({ name: model.tableName, schema: model.options.schema }), model]),
  );
  return ({ table, schema }, from) => {
    const target =
      declared.get(tableId({ name: table, schema: schema ?? from.options.schema })) ??
      declared.get(tableId({ name: table, schema }));
    return target ? nameOf(target, spelling) : spelling.tableName(table, schema);
  };
}

/** Keeps the first of the items that have one key. */
export function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const firsts = new Map<string, T>();
  for (const item of items) getOrAdd(firsts, keyOf(item), () => item);
  return [...firsts.values()];
}

function uniqueKeysOf(
  { options }: ModelDescription,
  columns: readonly ColumnDescription[],
  spelling: Spelling,
): UniqueKeyDescription[] {
  const groups = new Map<string, string[]>();
  for (const { name, attribute } of columns) {
    if (typeof attribute.unique === 'string') getOrAdd(groups, attribute.unique, (): string[] => []).push(name);
  }
  // For `sync()`, the model's own option replaces the groups that its attributes name.
  const named = options.uniqueKeys
    ? Object.entries(options.uniqueKeys).map(([name, { fields }]) => [name, fields] as const)
    : [...groups];
  return [
    ...columns.filter(({ attribute }) => attribute.unique === true).map(({ name }) => ({ columns: [name] })),
    ...named.map(([name, fields]) => ({
      name: spelling.storedName(name),
      columns: fields.map((field) => spelling.storedName(field)),
    })),
  ];
}

function describeTable(model: ModelDescription, findTarget: FindTarget, spelling: Spelling): TableDescription {
  // Of two attributes with one field, Sequelize takes the definition of the later.
  const columns = [
    ...new Map(
      model.attributes
        .filter(({ type }) => type.key !== 'VIRTUAL')
        .map((attribute) => describeColumn(model, attribute, spelling))
        .map((column) => [column.name, column]),
    ).values(),
  ];
  const foreignKeys = columns.flatMap(({ name, attribute: { references } }): ForeignKeyDescription[] => {
    if (!references) return [];
    const { key = 'id', onDelete, onUpdate, deferrable } = references;
    return [
      {
        column: name,
        target: findTarget(references, model),
        targetColumn: spelling.storedName(key),
        onDelete: onDelete?.toUpperCase(),
        onUpdate: onUpdate?.toUpperCase(),
        deferrable: deferrable === 'NOT' ? undefined : deferrable,
      },
    ];
  });
  const { comment, engine, charset, collate, rowFormat } = model.options;
  return {
    ...nameOf(model, spelling),
    model,
    columns,
    primaryKey: columns.filter(({ attribute }) => attribute.primaryKey).map(({ name }) => name),
    uniqueKeys: uniqueKeysOf(model, columns, spelling),
    foreignKeys,
    indexes: distinct(
      model.indexes.map((index) => describeIndex(index, model.tableName, spelling)),
      ({ name }) => name,
    ),
    options: { comment: comment || undefined, engine, charset, collate, rowFormat },
  };
}

/** Of two models with one table, the table is that of the model that has all the columns. */
function widerOf(first: TableDescription, second: TableDescription): TableDescription {
  const [wide, narrow] = second.columns.length > first.columns.length ? [second, first] : [first, second];
  const names = new Set(wide.columns.map(({ name }) => name));
  if (narrow.columns.every(({ name }) => names.has(name))) {
    return { ...wide, indexes: distinct([...first.indexes, ...second.indexes], ({ name }) => name) };
  }
  throw new SchemaError(
    'name-clash',
    second.model.name,
    `${first.model.name} has the table ${tableLabel(first)} too, with other columns. Give one of them all the columns.`,
  );
}

/** The tables that `sync()` makes for some models. */
export function describeTables(models: readonly ModelDescription[], dialect: MigrationDialect): TableDescription[] {
  const findTarget = targetFinder(models, dialect.spelling);
  const tables = new Map<string, TableDescription>();
  for (const model of models) {
    const table = dialect.adjust(describeTable(model, findTarget, dialect.spelling));
    const earlier = tables.get(tableId(table));
    tables.set(tableId(table), earlier ? widerOf(earlier, table) : table);
  }
  return [...tables.values()];
}

/** Leaves out the actions of foreign keys that only state the database's default. */
export function withoutAction(keys: readonly ForeignKeyDescription[], usual: string): ForeignKeyDescription[] {
  const unlessUsual = (action: string | undefined): string | undefined => (action === usual ? undefined : action);
  return keys.map((key) => ({ ...key, onDelete: unlessUsual(key.onDelete), onUpdate: unlessUsual(key.onUpdate) }));
}
