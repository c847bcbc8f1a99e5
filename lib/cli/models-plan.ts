import type { TablePlan } from '../strategies/tables/table-design';

/** A plan as text for `--explain`: a heading for each part that has entries, and a line for each entry. */
export function formatPlan({ tables, skipped, relations, doubts }: TablePlan): string {
  const parts = {
    Tables: tables.map(({ name, schemas }) => (schemas.join() === name ? name : `${name}, from ${schemas.join(', ')}`)),
    Relations: relations.map(
      ({ from, kind, to, foreignKey, reason }) => `${from} ${kind} ${to}, by ${foreignKey}: ${reason}`,
    ),
    'Links left out': doubts.map(({ from, property, reason }) => `${from}.${property}: ${reason}`),
    'Schemas without a table': skipped.map(({ schema, reason }) => `${schema}: ${reason}`),
  };
  // Names come from the document, and must not steer the terminal.
  const indented = (line: string): string => `  ${line.replace(/\p{Cc}/gu, ' ')}\n`;
  return Object.entries(parts)
    .filter(([heading, lines]) => lines.length > 0 || heading === 'Tables')
    .map(([heading, lines]) => `${heading} (${lines.length})\n${lines.map(indented).join('')}`)
    .join('\n');
}
