import { isNullable } from '../description/model-description';
import { tableLabel } from '../description/table-description';
import { postOrder } from '../support/graph';
import type { MigrationDialect } from './dialect';
import type { Difference } from './difference/difference';
import { type Fills, fillsItself } from './fills';
import type { MigrationChange } from './migration-options';
import { INDENT, type Step, comment } from './steps';

/** One way of a migration. */
export interface Direction {
  readonly difference: Difference;
  readonly fills: Fills;
}

/** What `up` removes for good, and what `down` puts in its place. */
function lossesOf(up: Direction, down: Direction): string[] {
  return [
    ...up.difference.dropped.map((table) => `The rows of ${tableLabel(table)}. The table comes back empty.`),
    ...down.difference.kept.flatMap(({ after: table, columns }) => [
      ...columns.added.map((column) => {
        const value = down.fills.get(column) ?? (isNullable(column.attribute) ? column.default : undefined);
        const isRefused = value === undefined && !isNullable(column.attribute) && !fillsItself(column);
        const outcome = isRefused
          ? 'The column is required, so down fails while the table has rows.'
          : `Every row gets ${value ?? column.default ?? (fillsItself(column) ? 'a new value' : 'NULL')}.`;
        return `The values of ${tableLabel(table)}.${column.name}. ${outcome}`;
      }),
      ...columns.kept
        .filter(({ before }) => up.fills.has(before))
        .map(
          ({ after }) =>
            `The NULLs of ${tableLabel(table)}.${after.name}. Those rows keep the value that up gave them.`,
        ),
    ]),
  ];
}

function list(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : [comment(title), ...items.map((item) => comment(`- ${item}`))];
}

function declare(name: string, parameters: string, steps: readonly Step[]): string[] {
  return [`const ${name} = migration(async (${parameters}) => {`, ...steps.map(({ code }) => INDENT + code), '});'];
}

/** The text of a migration: what it changes, its steps, and the helpers that those call. */
export function writeMigrationFile(
  changes: readonly MigrationChange[],
  up: Direction,
  down: Direction,
  dialect: MigrationDialect,
): string {
  const [upSteps = [], downSteps = []] = [up, down].map(({ difference, fills }) =>
    dialect.writeSteps(difference, fills),
  );
  const called = [...upSteps, ...downSteps].flatMap(({ helper }) => helper ?? []);
  const { created, dropped, kept } = up.difference;
  const messages = changes.map(({ message }) => message);
  const blocks = [
    ["'use strict';"],
    [...list('Changes:', messages), ...declare('up', dialect.parameters, upSteps)],
    [...list('What down cannot bring back:', lossesOf(up, down)), ...declare('down', dialect.parameters, downSteps)],
    // Umzug may load the file with `import`, which finds only exports that are plain names.
    ['module.exports = { up, down };'],
    [dialect.writeRunner([...created, ...dropped, ...kept.flatMap(({ before, after }) => [before, after])])],
    ...postOrder(called, ({ uses = [] }) => uses).map(({ source }) => [source]),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
