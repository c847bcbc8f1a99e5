import {
  type ColumnDescription,
  columnNamed,
  columnPath,
  tableId,
  tableLabel,
} from '../../description/table-description';
import { SchemaError } from '../../support/errors';
import type { MigrationChange } from '../migration-options';
import { isConvertible } from '../tables/capacity';
import { type Difference, isRetyped } from './difference';

/** The error for a change that no steps can be written for. */
export function unsupported(path: string, reason: string): SchemaError {
  const remedy = 'Write that migration by hand, then record the new tables with --baseline.';
  return new SchemaError('unsupported-change', path, `${reason} ${remedy}`);
}

export function refuseLosses(changes: readonly MigrationChange[]): void {
  const losses = changes.filter(({ kind }) => kind === 'drop-table' || kind === 'drop-column');
  if (losses[0] === undefined) return;
  const lines = [
    'The migration would lose data:',
    ...losses.map(({ path, message }) => `  ${path}: ${message}`),
    `If one was renamed, pass rename: { '${losses[0].path}': 'newName' } (--rename ${losses[0].path}=newName).`,
    'To delete the data, pass allowDrop: true (--allow-drop).',
  ];
  throw new SchemaError('destructive-change', '', lines.join('\n'));
}

const isComputed = ({ attribute }: ColumnDescription): boolean => /\bAS\s*\(/i.test(attribute.type.sql ?? '');

export function refuseConversions({ kept }: Difference): void {
  for (const { after: table, columns } of kept) {
    for (const { before, after } of columns.kept.filter(isRetyped)) {
      // The database would replace the stored values with those that it computes.
      const keepsValues = isComputed(before) === isComputed(after);
      if (keepsValues && isConvertible(before.capacity, after.capacity)) continue;
      throw unsupported(columnPath(table, after), `No value can be converted from ${before.type} to ${after.type}.`);
    }
  }
}

/** Refuses a foreign key to a table or column that the same migration takes away. */
export function refuseBrokenKeys({ created, kept, dropped }: Difference): void {
  const tables = [...created, ...kept.map(({ after }) => after)];
  const later = new Map(tables.map((table) => [tableId(table), table]));
  const earlier = new Map([...dropped, ...kept.map(({ before }) => before)].map((table) => [tableId(table), table]));
  for (const table of tables) {
    for (const { column, target, targetColumn } of table.foreignKeys) {
      const [had, has] = [earlier, later].map((side) => {
        const found = side.get(tableId(target));
        return found && columnNamed(found, targetColumn);
      });
      if (!had || has) continue;
      const reason = `The key ${column} refers to ${tableLabel(target)}.${targetColumn}, which the models no longer have.`;
      throw new SchemaError('unsupported-change', table.model.name, `${reason} Change its references too.`);
    }
  }
}
