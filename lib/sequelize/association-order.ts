import type { AssociationDescription, ModelDescription } from '../description/model-description';

/**
 * Every association with its model, in an order in which Sequelize can make them. A `belongsToMany` fails if either
 * side already has an association with the name of the join model, so those with such a name come last.
 */
export function associationsInOrder(
  models: readonly ModelDescription[],
): (readonly [model: ModelDescription, association: AssociationDescription])[] {
  const all = models.flatMap((model) => model.associations.map((association) => [model, association] as const));
  const joins = new Set(all.map(([, { through }]) => through));
  const rank = ({ kind, name }: AssociationDescription): number =>
    joins.has(name) ? (kind === 'belongsToMany' ? 1 : 2) : 0;
  return all.sort(([, left], [, right]) => rank(left) - rank(right));
}
