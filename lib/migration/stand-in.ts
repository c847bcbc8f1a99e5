import {
  type Capacity,
  type ColumnDescription,
  type TableDescription,
  columnNamed,
} from '../description/table-description';
import { packageOf } from '../sequelize/instance';
import { isNumeric } from './tables/capacity';

const EMPTY_VALUES: Partial<Record<Capacity['kind'], unknown>> = {
  text: '',
  integer: 0,
  decimal: 0,
  float: 0,
  boolean: false,
  timestamp: new Date(0),
  date: '1970-01-01',
  time: '00:00:00',
  uuid: '00000000-0000-0000-0000-000000000000',
  json: {},
  bytes: Buffer.alloc(0),
  array: [],
};

function mustBeUnique({ uniqueKeys, indexes }: TableDescription, name: string): boolean {
  return (
    uniqueKeys.some(({ columns }) => columns.includes(name)) ||
    indexes.some(({ unique, parts }) => unique && parts.some(({ column }) => column === name))
  );
}

/** What `down` puts in a required column whose data `up` dropped. A foreign key gets nothing, as any link is wrong. */
export function standInFor(table: TableDescription, { name, capacity, attribute }: ColumnDescription): unknown {
  if (attribute.references) return undefined;
  const key = table.primaryKey.length === 1 ? columnNamed(table, table.primaryKey[0] ?? '') : undefined;
  if (key && key.name !== name && mustBeUnique(table, name)) {
    const { kind } = key.capacity;
    const holdsKey = capacity.kind === 'text' || capacity.kind === kind || (isNumeric(capacity) && kind === 'integer');
    if (holdsKey) return packageOf().col(key.name);
  }
  return capacity.kind === 'enum' ? capacity.labels[0] : EMPTY_VALUES[capacity.kind];
}
