import type { Schema } from '../../json-schema/json-schema';
import { own } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { selectProperties } from '../properties/select-properties';
import { adviseOnSecrets } from './advice';
import { associationsOf } from './association-graph';
import { propertiesOf } from './object-schema';

/** A query may ask for any part of a join row, so nothing is required of it. */
function joinRowSchema(through: ModelContext): Schema {
  const values = selectProperties(through, 'read').filter(({ association }) => !association);
  adviseOnSecrets(through, values);
  return { type: 'object', properties: propertiesOf(values) };
}

/** Adds the join row to the schema of an associated row. If an association has the same name, either may be there. */
export function addJoinRow(row: Schema, through: ModelContext): Schema {
  const key = through.joinRowName;
  const [joinRow, other] = [joinRowSchema(through), own(row.properties, key)];
  row.properties = { [key]: joinRow, ...row.properties, ...(other && { [key]: { anyOf: [other, joinRow] } }) };
  return row;
}

export function hasAssociationNamedAsJoinRow(target: ModelContext, through: ModelContext): boolean {
  return associationsOf(target).some(({ jsonName }) => jsonName === through.joinRowName);
}
