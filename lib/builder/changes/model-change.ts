import { isDeepStrictEqual } from 'node:util';
import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import { EXTENSION } from '../../extension/format';
import { columnOf } from '../../sequelize/naming';
import { toDescription } from '../../sequelize/read-data-type';
import { SchemaError } from '../../support/errors';
import { copyOptions, isRecord, toArray } from '../../support/objects';
import { type PendingModel, toModelDescription } from '../pending-model';
import { soleKeyOf, tableId } from './key-targets';

/** Holds the result of a user's `describeModel` to its type, which JavaScript does not. */
function checked(model: ModelDescription, path: string): ModelDescription {
  const isAttribute = (value: unknown): boolean => isRecord(value) && typeof value.name === 'string' && !!value.type;
  const isModel =
    isRecord(model) &&
    [model.name, model.tableName].every((name) => typeof name === 'string') &&
    [model.attributes, model.associations, model.indexes, model.validators].every(Array.isArray) &&
    isRecord(model.options);
  if (!isModel || !model.attributes.every(isAttribute)) {
    const message =
      'describeModel gave no whole model. Return a copy of super.describeModel() whose attributes each have a name and a type.';
    throw new SchemaError('invalid-model', path, message);
  }
  return model;
}

/** What a builder's `describeModel` did to one model. */
export class ModelChange {
  readonly before: ModelDescription;
  readonly after: ModelDescription;
  /** The attributes of `after`, by the names that they had before. */
  private readonly successors = new Map<string, AttributeDescription>();
  private readonly predecessors = new Map<string, AttributeDescription>();

  constructor(
    private readonly model: PendingModel,
    describe: (proposed: ModelDescription) => ModelDescription,
  ) {
    const before = (this.before = toModelDescription(model));
    // A renamed attribute is a copy with another name. It is known by the parts that the copy shares with the original.
    const origins = new Map<unknown, AttributeDescription>();
    const copies = before.attributes.map((original) => {
      const copy = { ...original, type: { ...original.type }, validators: [...original.validators] };
      origins.set(copy.name, original).set(copy.type, original).set(copy.validators, original);
      return copy;
    });
    const { associations, indexes, options } = before;
    const proposed = { ...before, ...copyOptions({ associations, indexes, options }), attributes: copies };
    const described = checked(describe(proposed), before.name);
    const names = new Set(described.attributes.map(({ name }) => name));

    const hasOwnKey = described.attributes.some(({ primaryKey, implicit }) => primaryKey && !implicit);
    const attributes = described.attributes.flatMap((given) => {
      const renamed = origins.get(given.validators) ?? origins.get(given.type);
      const original = origins.get(given.name) ?? (renamed && !names.has(renamed.name) ? renamed : undefined);
      // Sequelize adds an implicit id by itself: only as it was proposed, and only where there is no other key.
      const implicit = given.implicit && isDeepStrictEqual(given, original);
      if (implicit && hasOwnKey) return [];
      const attribute = { ...given, type: toDescription(given.type), validators: toArray(given.validators), implicit };
      if (original) this.successors.set(original.name, attribute);
      if (original) this.predecessors.set(attribute.name, original);
      return attribute;
    });
    this.after = { ...described, attributes };
  }

  /** The names by which the rest of the document knows it, though `overrides` or its builder's options gave it others. */
  get declared(): { name: string; table: string } {
    const { modelName, tableName, schema } = { ...(this.model.written[EXTENSION] as Record<string, string>) };
    const { before } = this;
    return { name: modelName ?? before.name, table: tableId(tableName ?? before.tableName, schema) };
  }

  /** The present name of an attribute, or undefined if it was removed. A name that it never had is left alone. */
  nameOf(name: string): string | undefined {
    const successor = this.successors.get(name);
    return successor?.name ?? (this.before.attributes.some((old) => old.name === name) ? undefined : name);
  }

  /** The same for a column. */
  columnOf(column: string): string | undefined {
    const old = this.attributeAt(column);
    // An index that names an attribute in place of its column would fail.
    const attribute = old ? this.successors.get(old.name) : this.after.attributes.find(({ name }) => name === column);
    if (attribute) return columnOf(attribute, this.after, this.model.build.instance);
    return old ? undefined : column;
  }

  /** The attribute that a column had before. */
  attributeAt(column: string): AttributeDescription | undefined {
    return this.before.attributes.find((old) => columnOf(old, this.before, this.model.build.instance) === column);
  }

  /** What a foreign key refers to in place of an attribute: the new primary key, if it was the primary key. */
  keyFor(old: AttributeDescription): AttributeDescription | undefined {
    return (old === soleKeyOf(this.before) ? soleKeyOf(this.after) : undefined) ?? this.successors.get(old.name);
  }

  /** What an attribute was before, unless it is new. */
  originalOf({ name }: AttributeDescription): AttributeDescription | undefined {
    return this.predecessors.get(name);
  }
}
