import type { UnknownRecord } from '../support/objects';
import type { ModelInternals } from './internals';
import type { Instance } from './rows';

/**
 * Makes the include of a list run as a query of its own, where Sequelize's `separate` cannot. That option takes only
 * a hasMany, so this poses as one, and fetches the list by joining it to the keys of its parents.
 */
export function fetchedSeparately(source: ModelInternals, name: string, joined: UnknownRecord): UnknownRecord {
  const real = source.associations[name];
  if (!real || source.modelDefinition) return joined;
  const { manyFromSource = real, target, sourceKey = '' } = real;

  async function get(
    rows: Instance[],
    { transaction, logging, benchmark, searchPath, useMaster }: UnknownRecord,
  ): Promise<UnknownRecord> {
    const where = { [sourceKey]: rows.map(({ dataValues }) => dataValues[sourceKey]) };
    // The parents have been through their hooks already.
    const options = { attributes: [sourceKey], where, include: [joined], paranoid: false, hooks: false };
    const found = await source
      .scope(null)
      .findAll({ ...options, transaction, logging, benchmark, searchPath, useMaster });
    return Object.fromEntries(found.map((row) => [String(row.get(sourceKey)), row.dataValues[name]]));
  }
  const association: unknown = Object.assign(Object.create(manyFromSource), { as: name, target, sourceKey, get });
  return { association, separate: true, required: false };
}
