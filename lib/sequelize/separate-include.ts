import type { AssociationDescription } from '../description/model-description';
import type { UnknownRecord } from '../support/objects';
import type { ModelInternals } from './internals';
import type { Instance } from './rows';

/**
 * Makes an include of a belongsToMany run as a query of its own. A join would repeat each row of the main query, and
 * Sequelize cannot count distinct rows of a composite key. It runs only a hasMany separately, so this poses as one.
 */
export function fetchedSeparately(
  source: ModelInternals,
  { name }: AssociationDescription,
  joined: UnknownRecord,
): UnknownRecord {
  const { manyFromSource, target, sourceKey = '' } = source.associations[name] ?? {};
  if (!manyFromSource) return joined;

  async function get(rows: Instance[], { transaction, logging }: UnknownRecord): Promise<UnknownRecord> {
    const where = { [sourceKey]: rows.map(({ dataValues }) => dataValues[sourceKey]) };
    const options = { attributes: [sourceKey], where, include: [joined], paranoid: false, hooks: false };
    const found = await source.scope(null).findAll({ ...options, transaction, logging });
    return Object.fromEntries(found.map((row) => [String(row.get(sourceKey)), row.dataValues[name]]));
  }
  const association: unknown = Object.assign(Object.create(manyFromSource), { as: name, target, sourceKey, get });
  return { association, separate: true, required: false };
}
