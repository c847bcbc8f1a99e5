import type { DataTypeDescription } from '../description/data-type';
import type { AttributeDescription, DefaultDescription, ReferenceDescription } from '../description/model-description';
import { typeArguments, typeModifiers } from '../description/type-notation';
import { type UnknownRecord, clone } from '../support/objects';
import type { SequelizePackage } from './internals';
import { writeValidators } from './validators';

/** How to spell the parts of an attribute that are not plain data: as live values, or as source code. */
export interface AttributeSpelling {
  type(type: DataTypeDescription): unknown;
  default(value: DefaultDescription): unknown;
  deferrable(timing: string): unknown;
  validators(validators: AttributeDescription['validators']): unknown;
  numberGetter(name: string): unknown;
}

function writeDataType(type: DataTypeDescription, sequelize: SequelizePackage): unknown {
  if (type.sql !== undefined || type.custom) return type.sql ?? type.custom;
  const Type = sequelize.DataTypes[type.key] as unknown as new (...args: unknown[]) => UnknownRecord;
  if (type.key === 'ENUM') return new Type({ values: typeArguments(type) });
  const base = type.element ? new Type(writeDataType(type.element, sequelize)) : new Type(...typeArguments(type));
  return typeModifiers(type).reduce((result, modifier) => (result[modifier] ?? result) as UnknownRecord, base);
}

function writeDefault(description: DefaultDescription, sequelize: SequelizePackage): unknown {
  switch (description.kind) {
    case 'value': {
      const { value } = description;
      // Sequelize leaves a function out of the table's definition. `jsonValue` tells a reader what it gives.
      return description.inModel ? Object.assign(() => clone(value), { jsonValue: value }) : clone(value);
    }
    case 'generated':
      return sequelize.DataTypes[description.name];
    case 'opaque':
      return description.value;
  }
}

function numberGetter(name: string): () => unknown {
  return function get(this: { getDataValue(name: string): { toString(): string } | null | undefined }) {
    const value = this.getDataValue(name);
    if (value === null || value === undefined || typeof value === 'number') return value;
    const text = value.toString();
    return Number.isSafeInteger(Number(text)) ? Number(text) : text;
  };
}

export function liveSpelling(sequelize: SequelizePackage): AttributeSpelling {
  return {
    type: (type) => writeDataType(type, sequelize),
    default: (value) => writeDefault(value, sequelize),
    deferrable: (timing) => sequelize.Deferrable[timing],
    validators: writeValidators,
    numberGetter,
  };
}

function writeReference({ table, schema, key, deferrable }: ReferenceDescription, spelling: AttributeSpelling): UnknownRecord {
  const references: UnknownRecord = { model: schema === undefined ? table : { tableName: table, schema } };
  if (key !== undefined) references.key = key;
  if (deferrable !== undefined) references.deferrable = spelling.deferrable(deferrable);
  return references;
}

/** An attribute as `Model.init` takes it. */
export function writeAttribute(attribute: AttributeDescription, spelling: AttributeSpelling): UnknownRecord {
  const { references } = attribute;
  const result: UnknownRecord = { type: spelling.type(attribute.type) };
  if (attribute.field !== undefined) result.field = attribute.field;
  if (!attribute.allowNull) result.allowNull = false;
  if (attribute.primaryKey) result.primaryKey = true;
  if (attribute.autoIncrement) result.autoIncrement = true;
  if (attribute.autoIncrement === 'identity') result.autoIncrementIdentity = true;
  if (attribute.unique) result.unique = attribute.unique;
  if (attribute.default) result.defaultValue = spelling.default(attribute.default);
  if (attribute.comment) result.comment = attribute.comment;
  if (references) result.references = writeReference(references, spelling);
  if (references?.onDelete) result.onDelete = references.onDelete;
  if (references?.onUpdate) result.onUpdate = references.onUpdate;
  if (attribute.validators.length > 0) result.validate = spelling.validators(attribute.validators);
  if (attribute.get) result.get = attribute.get;
  else if (attribute.readsAsNumber) Object.assign(result, { get: spelling.numberGetter(attribute.name), readsAsNumber: true });
  if (attribute.set) result.set = attribute.set;
  if (attribute.propertyName !== undefined) result.propertyName = attribute.propertyName;
  if (attribute.annotation) result.jsonSchema = clone(attribute.annotation);
  return attribute.extra ? { ...attribute.extra, ...result } : result;
}
