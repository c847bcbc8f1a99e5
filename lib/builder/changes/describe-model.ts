import { isDeepStrictEqual } from 'node:util';
import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import { toDescription } from '../../sequelize/read-data-type';
import { SchemaError } from '../../support/errors';
import { copyOptions, isRecord, toArray } from '../../support/objects';
import { askBuilder } from '../built-model';
import { ModelBuilder } from '../model-builder';
import type { PendingModel } from '../pending-model';

/** A model as its builder describes it. */
export interface DescribedModel {
  readonly description: ModelDescription;
  /** The former names of the attributes that were renamed, by their new names. */
  readonly formerNames: ReadonlyMap<string, string>;
}

/** Holds the result of a user's `describeModel` to its type, which JavaScript does not. */
function checked(model: ModelDescription, path: string): ModelDescription {
  const isAttribute = (value: unknown): boolean => isRecord(value) && typeof value.name === 'string' && !!value.type;
  const isModel =
    isRecord(model) &&
    [model.name, model.tableName].every((name) => typeof name === 'string') &&
    [model.attributes, model.associations, model.indexes, model.validators].every(Array.isArray) &&
    isRecord(model.options);
  if (isModel && model.attributes.every(isAttribute)) return model;
  const message =
    'describeModel gave no whole model. Return a copy of super.describeModel() whose attributes each have a name and a type.';
  throw new SchemaError('invalid-model', path, message);
}

/** Calls the builder's `describeModel`, which is protected so that subclasses call it and applications do not. */
export function describeWithBuilder({ builder, build }: PendingModel, before: ModelDescription): DescribedModel {
  const formerNames = new Map<string, string>();
  if (builder['describeModel'] === ModelBuilder.prototype['describeModel']) return { description: before, formerNames };

  // A renamed attribute is a copy with another name. It is known by the parts that the copy shares with the original.
  const origins = new Map<unknown, AttributeDescription>();
  const copies = before.attributes.map((original) => {
    const copy = { ...original, type: { ...original.type }, validators: [...original.validators] };
    origins.set(copy.name, original).set(copy.type, original).set(copy.validators, original);
    return copy;
  });
  const { associations, indexes, options, validators } = before;
  const proposed = {
    ...before,
    ...copyOptions({ associations, indexes, options }),
    validators: [...validators],
    attributes: copies,
  };
  const current = { builder, proposed, description: proposed, instance: build.instance };
  const described = checked(
    askBuilder(current, () => builder['describeModel']()),
    before.name,
  );

  const names = new Set(described.attributes.map(({ name }) => name));
  const hasOwnKey = described.attributes.some(({ primaryKey, implicit }) => primaryKey && !implicit);
  const attributes = described.attributes.flatMap((given) => {
    const copied = origins.get(given.validators) ?? origins.get(given.type);
    if (copied && !origins.has(given.name) && !names.has(copied.name)) formerNames.set(given.name, copied.name);
    // Sequelize adds an implicit id by itself: only as it was proposed, and only where there is no other key.
    const implicit = given.implicit && isDeepStrictEqual(given, origins.get(given.name));
    if (implicit && hasOwnKey) return [];
    return { ...given, type: toDescription(given.type), validators: toArray(given.validators), implicit };
  });
  return { description: { ...described, attributes }, formerNames };
}
