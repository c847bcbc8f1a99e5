import type { ModelDescription } from '../description/model-description';
import { type Database, isKnownDatabase } from '../dialects/database';
import type { InstanceInternals } from '../sequelize/internals';
import { SchemaError } from '../support/errors';
import { cycleCloser } from '../support/graph';
import { getOrAdd } from '../support/objects';
import { lazy } from '../support/lazy';
import type { Warn } from '../support/warnings';
import { type SqlHazards, hazardsOf } from './sql-hazards';
import { SqlTextWalker, type VisitTexts } from './sql-texts';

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
  const patterns = new Map<string, RegExp[]>();
  for (const hazards of hazardsOf(database, quoteIdentifiers)) {
    for (const [place, pattern] of Object.entries(hazards)) getOrAdd(patterns, place, () => []).push(pattern as RegExp);
  }
  if (attributeBehavior === 'escape') patterns.delete('aliasedColumn');

  const isAltered = lazy(() => hasCycle(models));
  const report = (place: keyof SqlHazards, path: string, text: string, part: string): void => {
    const problem = `would not keep the ${JSON.stringify(part)} in ${JSON.stringify(text.slice(0, 80))} as text`;
    if (place.startsWith('altered') && !isAltered()) {
      warn('advice', path, `On PostgreSQL, sync({ alter }) ${problem}. Change this table by migrations only.`);
      return;
    }
    const ways = isKnownDatabase(database) ? 'Change it' : 'Change it, name the database with dialect';
    const remedy = `${ways}, or set allowRawSql (--allow-raw-sql) if you trust the document.`;
    throw new SchemaError('invalid-extension', path, `Sequelize's SQL ${problem}. ${remedy}`);
  };
  const visit: VisitTexts = (place, path, texts) => {
    for (const pattern of patterns.get(place) ?? []) {
      for (const text of texts) {
        const part = text && pattern.exec(text)?.[0];
        if (text && part) report(place, path, text, part);
      }
    }
  };
  new SqlTextWalker(models, visit, instance).walk();
}
