import type { IndexDescription, IndexFieldDescription } from '../../description/model-description';
import type { IndexPart, TableIndexDescription } from '../../description/table-description';
import { namingOf } from '../../sequelize/naming';
import { isPlainObject } from '../../support/objects';
import type { Spelling } from './spelling';

type Field = IndexDescription['fields'][number];

function asColumn(field: Field): IndexFieldDescription | undefined {
  if (typeof field === 'string') return { name: field };
  return isPlainObject(field) ? field : undefined;
}

/** The name that Sequelize gives an index. */
export function indexName({ name, fields }: IndexDescription, tableName: string): string {
  const columns = fields.map(asColumn).map((column) => column?.name ?? column?.attribute);
  return name ?? namingOf({ underscored: true }).field(`${tableName}_${columns.join('_')}`);
}

function describePart(field: Field, index: IndexDescription, spelling: Spelling): IndexPart {
  const column = asColumn(field);
  if (!column) return { expression: spelling.value(field) };
  const supports = spelling.indexSupport;
  return {
    column: spelling.storedName(column.attribute ?? column.name ?? ''),
    collate: supports.collate ? column.collate : undefined,
    operator: supports.operator ? (column.operator ?? index.operator) : undefined,
    length: supports.length && column.length ? Number(column.length) : undefined,
    order: column.order?.toUpperCase().replace(/^ASC ?/, '') || undefined,
  };
}

/** An index without the options that the database lacks, or that only state its defaults. */
export function describeIndex(index: IndexDescription, tableName: string, spelling: Spelling): TableIndexDescription {
  const supports = spelling.indexSupport;
  const [type, using] = [index.type?.toUpperCase(), index.using?.toUpperCase()];
  return {
    name: spelling.storedName(indexName(index, tableName)),
    parts: index.fields.map((field) => describePart(field, index, spelling)),
    unique: Boolean(index.unique) || type === 'UNIQUE',
    type: supports.type && type && type !== 'UNIQUE' ? type : undefined,
    using: supports.using && using && using !== 'BTREE' ? using : undefined,
    parser: supports.parser && index.parser ? index.parser : undefined,
    where: (supports.where && index.where ? spelling.condition(index.where) : '') || undefined,
  };
}
