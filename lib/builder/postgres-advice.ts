import type { ModelDescription } from '../description/model-description';
import { childAt } from '../json-schema/pointer';
import type { Warn } from '../support/warnings';
import type { BuildContext } from './build-context';

const LONGEST_ALIAS = 63;

/** An include selects each column as `association.attribute`, or `association.JoinModel.attribute`. */
function warnOfLongAliases(models: readonly ModelDescription[], warn: Warn): void {
  const longest = new Map(
    models.map(({ name, attributes }) => [
      name,
      attributes.reduce((most, each) => Math.max(most, Buffer.byteLength(each.name)), 0),
    ]),
  );
  const isCut = (prefix: string, model: string): boolean =>
    Buffer.byteLength(prefix) + (longest.get(model) ?? 0) > LONGEST_ALIAS;
  for (const model of models) {
    for (const { name, target, through } of model.associations) {
      if (!isCut(`${name}.`, target) && !(through !== undefined && isCut(`${name}.${through}.`, through))) continue;
      const message = `PostgreSQL cuts the aliases of its included columns at ${LONGEST_ALIAS} bytes, so values go missing. Pass minifyAliases: true to new Sequelize().`;
      warn('advice', `${model.name}.${name}`, message);
    }
  }
}

function warnOfParentsWithoutSchema(models: readonly ModelDescription[], warn: Warn): void {
  for (const model of models.filter(({ options }) => options.schema && options.schema !== 'public')) {
    for (const { name } of model.attributes.filter(({ references }) => references && !references.schema)) {
      const message =
        "On PostgreSQL, sync() looks for the table that it refers to in this model's schema. Give the other model a schema too, such as 'public'.";
      warn('advice', `${model.name}.${name}`, message);
    }
  }
}

/** Tells what Sequelize would get wrong with these models on PostgreSQL, if they may be meant for it. */
export function adviseOnPostgres(
  models: readonly ModelDescription[],
  { database, instance, warn }: BuildContext,
): void {
  if ((database.dialect ?? 'postgres') !== 'postgres') return;
  if (!childAt(instance?.options, 'minifyAliases')) warnOfLongAliases(models, warn);
  warnOfParentsWithoutSchema(models, warn);
}
