import type { ModelAttributeColumnOptions } from 'sequelize';
import type { JsonSchema, Schema } from '../json-schema/json-schema';
import { escapeToken } from '../json-schema/pointer';
import { type MixinOption, SKIP, runMixins, toMixins } from '../mixins';
import { packageOf } from '../sequelize/instance';
import type { SequelizePackage } from '../sequelize/internals';
import { SchemaError, describeValue } from '../support/errors';
import { type UnknownRecord, clone, isRecord, own, put } from '../support/objects';

const TYPES: Readonly<Record<string, string>> = {
  integer: 'INTEGER',
  number: 'REAL',
  boolean: 'BOOLEAN',
  array: 'JSONB',
  object: 'JSONB',
};
const FORMATS: Readonly<Record<string, string>> = { date: 'DATEONLY', 'date-time': 'DATE' };

function dataType({ type, format = '', enum: values, maxLength }: Schema, { DataTypes }: SequelizePackage): unknown {
  if (type !== 'string') return typeof type === 'string' ? own(DataTypes, own(TYPES, type) ?? '') : undefined;
  const formatted = own(FORMATS, format);
  if (formatted !== undefined) return DataTypes[formatted];
  if (values) return (DataTypes.ENUM as (values: unknown[]) => unknown)([...values]);
  return maxLength && maxLength <= 255 ? DataTypes.STRING : DataTypes.TEXT;
}

/** The attributes for `sequelize.define`, as json-sequelize makes them: types, defaults and keys, but no validation. */
export function sequelizer(schema: JsonSchema, mixins?: MixinOption): Record<string, ModelAttributeColumnOptions> {
  if (!isRecord(schema) || !isRecord(schema.properties)) {
    throw new SchemaError(
      'not-a-schema',
      '#',
      `Expected a schema with properties, got ${describeValue(schema)}. Pass an object schema.`,
    );
  }
  const sequelize = packageOf();
  const handlers = toMixins(mixins);
  const [required, unique] = [schema.required, schema.unique].map(
    (list) => new Set(Array.isArray(list) ? list : []),
  ) as [Set<unknown>, Set<unknown>];
  const attributes: Record<string, UnknownRecord> = {};

  for (const [key, given] of Object.entries(schema.properties)) {
    const property: Schema = isRecord(given) ? given : {};
    const type = dataType(property, sequelize);
    const attribute: UnknownRecord = type === undefined ? {} : { type };
    if (property.primary) attribute.primaryKey = true;
    if (Object.hasOwn(property, 'default')) attribute.defaultValue = clone(property.default);
    else if (key === 'createdAt' && property.format === 'date-time') attribute.defaultValue = sequelize.DataTypes.NOW;
    if (unique.has(key)) attribute.unique = true;
    if (required.has(key)) attribute.allowNull = false;

    const path = `#/properties/${escapeToken(key)}`;
    const changes = runMixins(handlers, { schema, key, property }, () => attribute, sequelize, path);
    if (changes === SKIP) continue;
    if (Object.assign(attribute, changes).type === undefined && property.type !== undefined) {
      throw new SchemaError(
        'invalid-schema',
        path,
        `The type ${JSON.stringify(property.type)} of "${key}" is not supported. Give it a type in a mixin, or use a ModelBuilder.`,
      );
    }
    put(attributes, key, attribute);
  }
  return attributes as unknown as Record<string, ModelAttributeColumnOptions>;
}
