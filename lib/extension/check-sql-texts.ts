import type { ModelDescription } from '../description/model-description';
import { type Database, isKnownDatabase } from '../dialects/database';
import type { InstanceInternals } from '../sequelize/internals';
import { SchemaError } from '../support/errors';
import { cycleCloser } from '../support/graph';
import { getOrAdd } from '../support/objects';
import { lazy } from '../support/lazy';
import type { Warn } from '../support/warnings';
import { hazardsOf } from './sql-hazards';
import { type SqlText, SqlTextFinder } from './sql-texts';

/** The options of a Sequelize instance that change how names are quoted. */
interface QuotingOptions {
  readonly quoteIdentifiers?: boolean;
  readonly attributeBehavior?: string;
}

/** Whether tables refer to each other in a cycle. `sync()` then alters every table, unasked. */
function hasCycle(models: readonly ModelDescription[]): boolean {
  const byTable = new Map<string, ModelDescription[]>();
  for (const model of models) getOrAdd(byTable, model.tableName, () => []).push(model);
  const parents = (model: ModelDescription): ModelDescription[] =>
    model.attributes
      .flatMap(({ references }) => (references && byTable.get(references.table)) ?? [])
      .filter((parent) => parent !== model);
  const closes = cycleCloser(models, parents);
  return models.some((model) => parents(model).some((parent) => closes(model, parent)));
}

/**
 * Throws unless every text of the models stays text in the SQL that Sequelize makes of them. It takes finished models,
 * so it holds wherever a text came from: a keyword, `x-sequelize` or `overrides`.
 */
export function checkSqlTexts(
  models: readonly ModelDescription[],
  database: Database,
  warn: Warn,
  instance?: InstanceInternals,
): void {
  const { quoteIdentifiers, attributeBehavior } = (instance?.options ?? {}) as QuotingOptions;
  const hazards = hazardsOf(database, quoteIdentifiers);
  const misreadPart = ({ place, text }: SqlText): string | undefined => {
    if (place === 'aliasedColumn' && attributeBehavior === 'escape') return undefined;
    return hazards.map((patterns) => patterns[place]?.exec(text)?.[0]).find(Boolean);
  };
  const finder = new SqlTextFinder(models, instance);
  const isAltered = lazy(() => hasCycle(models));
  const remedy = `Change it, ${isKnownDatabase(database) ? '' : 'name the database with dialect, '}or set allowRawSql (--allow-raw-sql) if you trust the document.`;

  for (const found of models.flatMap((model) => finder.find(model))) {
    const part = misreadPart(found);
    if (part === undefined) continue;
    const problem = `would not keep the ${JSON.stringify(part)} in ${JSON.stringify(found.text.slice(0, 80))} as text`;
    if (!found.place.startsWith('altered') || isAltered()) {
      throw new SchemaError('invalid-extension', found.path, `Sequelize's SQL ${problem}. ${remedy}`);
    }
    warn('advice', found.path, `On PostgreSQL, sync({ alter }) ${problem}. Change this table by migrations only.`);
  }
}
