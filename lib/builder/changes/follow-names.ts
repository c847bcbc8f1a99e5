import {
  type AssociationDescription,
  type IndexDescription,
  type ModelDescription,
  keyHolder,
} from '../../description/model-description';
import { isRecord, mapValues } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import type { ModelChange } from './model-change';

/** An association under the new names of its models and keys, or none if one of its keys was removed. */
export function followAssociation(
  association: AssociationDescription,
  source: ModelChange,
  changes: ReadonlyMap<string, ModelChange>,
  warn: Warn,
): AssociationDescription[] {
  const { kind, through, foreignKey, otherKey, sourceKey, targetKey } = association;
  const [target, holder] = [association.target, keyHolder(source.before.name, association)].map((name) =>
    changes.get(name),
  );
  if (!target || !holder) return [association];

  const removed: string[] = [];
  const nameIn = (change: ModelChange, name: string): string => {
    const renamed = change.nameOf(name);
    if (renamed === undefined) removed.push(`${change.after.name}.${name}`);
    return renamed ?? name;
  };
  const keyIn = (change: ModelChange, name: string | undefined): string | undefined => {
    const primary = change.oldAttributes.soleKey?.name;
    const successor = (name ?? primary) === primary ? change.newAttributes.soleKey : undefined;
    if (successor) return name && successor.name;
    const old = name ?? primary;
    return old && nameIn(change, old);
  };
  const followed = {
    ...association,
    target: target.after.name,
    through: through && holder.after.name,
    foreignKey: nameIn(holder, foreignKey),
    otherKey: otherKey && nameIn(holder, otherKey),
    sourceKey: kind === 'belongsTo' ? sourceKey : keyIn(source, sourceKey),
    targetKey: kind === 'hasOne' || kind === 'hasMany' ? targetKey : keyIn(target, targetKey),
  };
  if (removed.length === 0) return [followed];
  const message = `describeModel removed ${removed.join(' and ')}, so the association is left out.`;
  warn('dropped-association', `${source.after.name}.${association.name}`, message);
  return [];
}

/** An index under the new names of its columns, or none if one of them was removed. */
function followIndex<Index extends Pick<IndexDescription, 'fields'>>(index: Index, change: ModelChange): Index[] {
  const fields = index.fields.map((field) => {
    if (typeof field === 'string') return change.columnOf(field);
    if (!isRecord(field) || typeof field.name !== 'string') return field;
    const name = change.columnOf(field.name);
    return name && { ...field, name };
  });
  return fields.includes(undefined) ? [] : [{ ...index, fields }];
}

/** A model whose indexes and row validators go by the new names of its attributes. */
export function followOwnNames(change: ModelChange): ModelDescription {
  const { after } = change;
  const { uniqueKeys } = after.options;
  const validators = after.validators.map((validator) => {
    if (validator.kind !== 'schema' || !validator.properties) return validator;
    return { ...validator, properties: mapValues(validator.properties, (name) => change.nameOf(name) ?? name) };
  });
  const keys = Object.entries(uniqueKeys ?? {}).flatMap(([name, key]) =>
    followIndex(key, change).map((followed) => [name, followed] as const),
  );
  return {
    ...after,
    validators,
    indexes: after.indexes.flatMap((index) => followIndex(index, change)),
    options: uniqueKeys ? { ...after.options, uniqueKeys: Object.fromEntries(keys) } : after.options,
  };
}
