import type { AttributeDescription } from '../../description/model-description';
import { typesOf } from '../../json-schema/json-schema';
import { filterKeywords } from '../../json-schema/keywords';
import { toDescription } from '../../sequelize/read-data-type';
import { readValidators } from '../../sequelize/validators';
import type { PropertyContext } from '../../strategies/types/type-context';
import { SchemaError } from '../../support/errors';
import { type Mutable, isEmpty } from '../../support/objects';
import type { BuildContext } from '../build-context';
import type { PropertySource } from '../input/property-source';
import type { PendingColumn, PendingModel } from '../pending-model';
import { defaultOf } from './defaults';
import { applyMixins, withFields } from './overridden-fields';
import { asKeySchema, generateKey } from './primary-key';

/** Keywords that only describe a property, and that a schema generated from the model should have again. */
const CARRIED = ['readOnly', 'writeOnly', 'deprecated'];

function guessAttribute(
  property: PropertySource,
  name: string,
  model: string,
  isGuessedKey: boolean,
  build: BuildContext,
): AttributeDescription {
  const { key, path, schema, extension } = property;
  const { flattener, settings } = build;
  const flat = isGuessedKey ? asKeySchema(property, build) : property.flat;
  const primaryKey = isGuessedKey || extension.fields.primaryKey === true;
  const context: PropertyContext = {
    dialect: build.database.dialect,
    driverOptions: build.database.driverOptions,
    model,
    name: key,
    path,
    indexed: primaryKey || Boolean(extension.fields.unique),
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
  const annotation = filterKeywords(flat, (keyword) => CARRIED.includes(keyword) && flat[keyword] === true);

  const attribute: Mutable<AttributeDescription> = {
    name,
    propertyName: name === key ? undefined : key,
    type,
    allowNull: !primaryKey && (!property.required || flattener.acceptsNull(schema)),
    primaryKey,
    comment: flat.description,
    validators: readValidators(extension.fields.validate ? { ...validate, ...extension.fields.validate } : validate),
    readsAsNumber: type.key === 'BIGINT' && typesOf(flat).includes('integer'),
    annotation: isEmpty(annotation) ? undefined : annotation,
  };
  attribute.default = defaultOf(property, attribute, build);
  if (isGuessedKey) generateKey(attribute, property, build);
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
  const attribute = guessAttribute(property, name, model.name, isGuessedKey, build);
  const column = applyMixins(
    attribute,
    { schema: model.written, key: property.key, property: property.written },
    property.path,
    build,
  );
  const { type, association } = property.extension;
  return (
    column && {
      attribute: column.attribute,
      property,
      pinned:
        column.pinned === true || type !== undefined || association === false || model.shape.ruled.has(property.key),
    }
  );
}
