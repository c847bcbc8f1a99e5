import { keyHolder } from '../../description/model-description';
import type { DatabaseDesign, PlannedRelation, TablePlan } from '../../strategies/tables/table-design';
import type { BuiltModel } from '../built-model';
import type { PendingModel } from '../pending-model';

/** One relation for each foreign key and each join table, though both of its models may have an association for it. */
function relationsOf(built: readonly BuiltModel[], models: readonly PendingModel[]): PlannedRelation[] {
  const tableOf = new Map(built.map(({ key, description: { name } }) => [name, key ?? name]));
  const relations = new Map<string, PlannedRelation>();
  for (const [index, { description }] of built.entries()) {
    for (const association of description.associations) {
      const { name, kind, foreignKey, otherKey } = association;
      const [source = '', target = ''] = [description.name, association.target].map((model) => tableOf.get(model));
      const id = JSON.stringify([keyHolder(description.name, association), ...[foreignKey, otherKey].sort()]);
      if (relations.has(id) && kind !== 'belongsTo') continue;
      const [from, to] = kind === 'hasOne' || kind === 'hasMany' ? [target, source] : [source, target];
      const reason = models[index]?.reasons.get(name) ?? `${source} is declared with the association ${name}.`;
      relations.set(id, { from, to, kind: kind === 'belongsToMany' ? kind : 'belongsTo', foreignKey, reason });
    }
  }
  return [...relations.values()];
}

/** The plan is read off the finished models, so that it cannot differ from them. */
export function toTablePlan(
  { tables, skipped, doubts }: DatabaseDesign,
  nonObjects: readonly string[],
  built: readonly BuiltModel[],
  models: readonly PendingModel[],
): TablePlan {
  return {
    tables: tables.map(({ name, schemas }) => ({ name, schemas })),
    skipped: [
      ...skipped,
      ...nonObjects.map((schema) => ({ schema, reason: 'It is not an object with properties of its own.' })),
    ],
    relations: relationsOf(built, models),
    doubts,
  };
}
