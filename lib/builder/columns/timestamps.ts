import type { AttributeRole } from '../../description/model-description';
import type { PendingModel } from '../pending-model';

/**
 * Has Sequelize keep the timestamps that the schema has. It overwrites `updatedAt` and hides rows with a `deletedAt`,
 * so `updated_at` and `deletedAt`, which descriptions use for other systems' data too, count only if they are read-only.
 */
export function settleTimestamps(model: PendingModel): void {
  const { timestamps, paranoid, attributes } = model.extension ?? {};
  if (timestamps === false || attributes) return;
  const assign = (role: AttributeRole, demanded: boolean): boolean => {
    const column = model.columns.find(({ attribute, property }) => {
      if (attribute.type.key !== 'DATE' || property?.key.replace('_at', 'At') !== role) return false;
      return (
        demanded ||
        property.flat.readOnly === true ||
        (property.key === role && role !== 'deletedAt' && !model.build.flattener.acceptsNull(property.schema))
      );
    });
    if (column) {
      // No request has it, which left it nullable, but Sequelize fills it in.
      const isFilled =
        role !== 'deletedAt' &&
        column.property?.versions?.some(({ required }) => required) === true &&
        !column.property.showsNull;
      column.attribute = { ...column.attribute, role, allowNull: column.attribute.allowNull && !isFilled };
    } else if (demanded) {
      model.columns.push({
        attribute: {
          name: model.members.claim(role),
          type: { key: 'DATE' },
          allowNull: role === 'deletedAt',
          role,
          validators: [],
        },
      });
    }
    return column !== undefined || demanded;
  };
  const found = [assign('createdAt', timestamps === true), assign('updatedAt', timestamps === true)];
  if (paranoid ?? found.includes(true)) assign('deletedAt', paranoid === true);
}
