import { type ColumnDescription, tableLabel } from '../../description/table-description';
import { type Pair, type TableDifference, isRetyped } from '../difference/difference';
import { type Helper, type Step, call } from '../steps';
import type { SqlSpelling } from './sql-spelling';

// Queries that find rows which the new tables could not take. They run before any change, so they use the old names.

export const FAIL_IF_FOUND: Helper = {
  name: 'failIfFound',
  source: `async function failIfFound(db, query, problem) {
  const rows = await db.select(\`\${query} LIMIT 1\`).catch((cause) => {
    throw new Error(\`\${problem} (\${cause.message})\`, { cause });
  });
  if (rows.length > 0) throw new Error(\`\${problem} Correct the rows, then run the migration again.\`);
}`,
};

/** The conditions under which a value does not fit a column's new type. Any one of them is enough. */
export type Misfit = (value: string, column: Pair<ColumnDescription>) => string[];

export function checkTypes({ before: table, columns }: TableDifference, misfit: Misfit, sql: SqlSpelling): Step[] {
  return columns.kept.filter(isRetyped).flatMap((column) => {
    const conditions = misfit(sql.quote(column.before.name), column);
    if (conditions.length === 0) return [];
    const query = `SELECT 1 FROM ${sql.table(table)} WHERE ${conditions.join(' OR ')}`;
    const problem = `${tableLabel(table)}.${column.before.name} has a value that does not fit ${column.after.type}.`;
    return call(FAIL_IF_FOUND, query, problem);
  });
}
