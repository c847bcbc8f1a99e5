import type { Schema } from '../../json-schema/json-schema';
import type { AnyModel } from '../../options';
import { strongComponents } from '../../support/graph';
import { getOrAdd, own } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import type { Member } from '../properties/model-members';
import { selectProperties } from '../properties/select-properties';
import { adviseOnSecrets } from './advice';
import { propertiesOf } from './object-schema';

/** A query may ask for any part of a join row, so nothing is required of it. */
export function joinRowSchema(through: ModelContext): Schema {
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

function associationsOf({ members, settings, model }: ModelContext): Member[] {
  const named = settings.selectAttributes?.(model as unknown as AnyModel);
  return members.list(named).filter(({ kind }) => kind === 'association');
}

export function hasAssociationNamedAsJoinRow(target: ModelContext, through: ModelContext): boolean {
  return associationsOf(target).some(({ jsonName }) => jsonName === through.joinRowName);
}

const cycles = new WeakMap<GeneratorCall, Map<ModelContext, ModelContext>>();

/** Whether the associations in the target's schema lead back to the source. */
export function leadsBack(source: ModelContext, target: ModelContext): boolean {
  const known = getOrAdd(cycles, source.call, () => new Map<ModelContext, ModelContext>());
  const targets = (context: ModelContext): ModelContext[] =>
    associationsOf(context).map(({ name }) => context.associated(name).target);
  if (!known.has(target)) for (const [context, cycle] of strongComponents([target], targets)) known.set(context, cycle);
  return known.get(source) === known.get(target);
}
