import {
  type TableDescription,
  columnNamed,
  columnPath,
  tableId,
  tableLabel,
} from '../../description/table-description';
import { SchemaError } from '../../support/errors';
import type { Difference } from '../difference/difference';
import type { ForeignKeyOfTable } from '../difference/remake';

const LONGEST_NAME = 64;

function refuseLongNames({ name, model, columns, uniqueKeys, indexes }: TableDescription): void {
  const names = [name, ...[...columns, ...uniqueKeys, ...indexes].map((part) => part.name ?? '')];
  const long = names.find(({ length }) => length > LONGEST_NAME);
  if (long === undefined) return;
  throw new SchemaError(
    'invalid-model',
    model.name,
    `MySQL takes no name of over ${LONGEST_NAME} characters. Shorten ${long}.`,
  );
}

function refuseKey({ table, key }: ForeignKeyOfTable, target: TableDescription | undefined): void {
  const [column, referred] = [columnNamed(table, key.column), target && columnNamed(target, key.targetColumn)];
  // Other engines ignore foreign keys.
  if (!column || table.options.engine) return;
  const [own, other] = [column, referred ?? column].map(({ capacity }) => capacity.kind === 'integer' && capacity.max);
  const problem =
    own !== other
      ? `MySQL needs it to have the type of ${tableLabel(key.target)}.${key.targetColumn}, which is ${referred?.type ?? ''}.`
      : column.notNull &&
        [key.onDelete, key.onUpdate].includes('SET NULL') &&
        'It is NOT NULL, so its key cannot SET NULL.';
  if (problem) throw new SchemaError('invalid-model', columnPath(table, column), `${problem} Correct the attribute.`);
}

/** Refuses the tables that MySQL would refuse halfway through the steps. */
export function refuseInvalidTables({ created, kept }: Difference): void {
  const tables = new Map([...created, ...kept.map(({ after }) => after)].map((table) => [tableId(table), table]));
  for (const table of tables.values()) {
    refuseLongNames(table);
    for (const key of table.foreignKeys) refuseKey({ table, key }, tables.get(tableId(key.target)));
  }
}
