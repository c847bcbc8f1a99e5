import { type AttributeDescription, isNullable } from '../../description/model-description';
import { dialectOf } from '../../dialects/database';
import { type Schema, typesOf } from '../../json-schema/json-schema';
import { filterKeywords } from '../../json-schema/keywords';
import { toDescription } from '../../sequelize/read-data-type';
import { readValidators } from '../../sequelize/validators';
import type { PropertyContext } from '../../strategies/types/type-context';
import { SchemaError } from '../../support/errors';
import { type Mutable, isEmpty } from '../../support/objects';
import type { DataTypeDescription } from '../../types/data-type';
import type { PropertySource } from '../input/property-source';
import type { PendingColumn, PendingModel } from '../pending-model';
import { defaultOf } from './defaults';
import { applyMixins, withFields } from './overridden-fields';
import { asKeySchema, generateKey } from './primary-key';

/** Keywords that only describe a property, and that a schema generated from the model should have again. */
const CARRIED = ['readOnly', 'writeOnly', 'deprecated'];

/** Drivers give a BIGINT or a DECIMAL as text, where the schema may say that it is a number. */
function readsAsNumber(type: DataTypeDescription, flat: Schema): boolean {
  if (type.key === 'BIGINT') return typesOf(flat).includes('integer');
  return type.key === 'DECIMAL' && (flat.type === 'number' || flat.type === 'integer');
}

/** Other drivers give a DECIMAL as a number, where the schema may say that it is text. A serializer follows this. */
function textAnnotation(type: DataTypeDescription, flat: Schema, context: PropertyContext): Schema | undefined {
  if (!context.isInferred || type.key !== 'DECIMAL' || flat.type !== 'string') return undefined;
  if (!dialectOf(context).decimalForms(context.driverOptions).includes('number')) return undefined;
  context.warn(
    'advice',
    'Some drivers give a DECIMAL as a number, which a serializer turns back into text. To keep every digit as it was written, override its type with TEXT.',
  );
  return { type: 'string' };
}

/** Tells a serializer with `nulls: 'omit'` that the source schema allows null, so that it keeps it. */
export function showingNull(attribute: AttributeDescription): AttributeDescription {
  return isNullable(attribute) ? { ...attribute, annotation: { ...attribute.annotation, nullable: true } } : attribute;
}

function guessAttribute(
  property: PropertySource,
  name: string,
  model: PendingModel,
  isGuessedKey: boolean,
): AttributeDescription {
  const { key, path, schema, extension } = property;
  const { build } = model;
  const { flattener, settings, database } = build;
  const flat = isGuessedKey ? asKeySchema(property, build) : property.flat;
  const primaryKey = isGuessedKey || extension.fields.primaryKey === true;
  const context: PropertyContext = {
    dialect: database.dialect,
    driverOptions: database.driverOptions,
    timezone: database.timezone,
    model: model.name,
    isInferred: model.isInferred,
    name: key,
    path,
    indexed: primaryKey || Boolean(extension.fields.unique) || property.isIndexed === true,
    binary: settings.binary,
    warn: (code, message) => build.warn(code, path, message),
    resolve: (inner) => flattener.resolve(inner),
    acceptsNull: (inner) => flattener.acceptsNull(inner),
  };
  // A key that is an ENUM would need one type on PostgreSQL for all the tables that refer to it.
  const chosen =
    extension.type ??
    settings.typeStrategy.toDataType(primaryKey ? { ...flat, enum: undefined, const: undefined } : flat, context);
  if (!chosen) {
    throw new SchemaError(
      'invalid-option',
      path,
      'The type strategy gave no data type. Return super.toDataType(schema, context) for what it does not map.',
    );
  }
  const type = toDescription(chosen);
  const validate = settings.validatorStrategy.toValidators(
    flat,
    Object.assign(context, { type, source: schema, definitions: flattener.definitions }),
  );
  const annotation = {
    ...filterKeywords(flat, (keyword) => CARRIED.includes(keyword) && flat[keyword] === true),
    ...textAnnotation(type, flat, context),
  };

  const attribute: Mutable<AttributeDescription> = {
    name,
    propertyName: name === key ? undefined : key,
    type,
    allowNull: !primaryKey && (!property.required || flattener.acceptsNull(schema)),
    primaryKey,
    comment: flat.description,
    validators: readValidators(extension.fields.validate ? { ...validate, ...extension.fields.validate } : validate),
    readsAsNumber: readsAsNumber(type, flat),
    annotation: isEmpty(annotation) ? undefined : annotation,
  };
  attribute.default = defaultOf(property, attribute, build);
  // A body may leave out a declared key that is not required.
  const isSerial =
    model.isInferred && primaryKey && key === model.table?.key && !property.required && flat.type === 'integer';
  if (isGuessedKey || isSerial) generateKey(attribute, property, build);
  if (isEmpty(extension.fields)) return attribute;
  const { validate: _, ...fields } = extension.fields;
  return withFields(attribute, fields, build);
}

/** The column for a property, or undefined if a mixin skips it. */
export function makeColumn(
  property: PropertySource,
  name: string,
  model: PendingModel,
  isGuessedKey: boolean,
): PendingColumn | undefined {
  const { build } = model;
  const attribute = guessAttribute(property, name, model, isGuessedKey);
  const column = applyMixins(
    attribute,
    { schema: model.written, key: property.key, property: property.written },
    property.path,
    build,
  );
  const { type, association } = property.extension;
  return (
    column && {
      attribute: property.showsNull ? showingNull(column.attribute) : column.attribute,
      property,
      pinned:
        column.pinned === true || type !== undefined || association === false || model.shape.ruled.has(property.key),
    }
  );
}
