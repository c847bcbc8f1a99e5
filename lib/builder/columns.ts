import { type DataTypeDescription, isInteger, isText } from '../description/data-type';
import type { AttributeDescription } from '../description/model-description';
import { type Schema, listedValues, typesOf } from '../json-schema/json-schema';
import { filterKeywords } from '../json-schema/keywords';
import { SKIP, runMixins } from '../mixins';
import { readAttribute } from '../sequelize/read-attribute';
import { readDataType, toDescription } from '../sequelize/read-data-type';
import { readValidators } from '../sequelize/validators';
import { writeAttribute } from '../sequelize/write-attribute';
import type { PropertyContext } from '../strategies/types/type-context';
import { SchemaError } from '../support/errors';
import { type Mutable, type UnknownRecord, isEmpty, isRecord } from '../support/objects';
import type { Build } from './build';
import { defaultOf } from './defaults';
import type { Column, PropertySource } from './draft';

/** Keywords that only describe a property, and that a schema generated from the model should have again. */
const CARRIED = ['readOnly', 'writeOnly', 'deprecated'];

const READ_FIELDS = new Set([
  'type', 'values', 'field', 'allowNull', 'primaryKey', 'autoIncrement', 'autoIncrementIdentity', 'unique', 'defaultValue', 'comment',
  'references', 'onDelete', 'onUpdate', 'validate', 'get', 'set', 'readsAsNumber', 'propertyName', 'jsonSchema',
]);

/** Merges fields, as `Model.init` takes them, into an attribute. */
export function withFields(attribute: AttributeDescription, fields: UnknownRecord, build: Build): AttributeDescription {
  const merged = { ...writeAttribute(attribute, build.spelling), ...(fields.get !== undefined && { readsAsNumber: false }), ...fields };
  const extra = Object.fromEntries(Object.entries(merged).filter(([key, value]) => !READ_FIELDS.has(key) || (key === 'unique' && isRecord(value))));
  const result = readAttribute(attribute.name, merged, attribute.role, 'type' in fields || 'values' in fields ? undefined : attribute.type);
  return isEmpty(extra) ? result : { ...result, extra };
}

/** Whether two types hold the same kind of value. */
export function areAlike(left: DataTypeDescription, right: DataTypeDescription): boolean {
  const family = (type: DataTypeDescription): string => {
    if (isText(type) || type.key === 'UUID' || type.key === 'ENUM') return 'text';
    return isInteger(type) ? 'integer' : type.key.replace(/^(FLOAT|REAL)$/, 'DOUBLE').replace('JSONB', 'JSON');
  };
  return family(left) === family(right);
}

/** Lets a key get a value where a row brings none, if such a value can pass the schema. */
function generateKey(attribute: Mutable<AttributeDescription>, { flat, required, path }: PropertySource, build: Build): void {
  const isFree = !listedValues(flat) && !attribute.validators.some(({ kind, name }) => kind === 'schema' || name === 'is');
  if (isInteger(attribute.type) && isFree && (flat.minimum ?? 0) <= 1 && (flat.exclusiveMinimum ?? 0) <= 0) {
    attribute.autoIncrement = true;
    attribute.default = undefined;
  } else if (attribute.type.key === 'UUID' || (isText(attribute.type) && isFree && (!required || flat.readOnly) && (flat.maxLength ?? 36) >= 36)) {
    attribute.default ??= { kind: 'generated', name: 'UUIDV4' };
  } else if (!required && !attribute.default) {
    build.warn('adapted-column', path, 'It is the primary key, and no value can be generated for it, so a row must bring one.');
  }
}

/** Descriptions written from JavaScript say `number` for every id. */
function asKeySchema({ flat, path, extension }: PropertySource, build: Build): Schema {
  if (flat.type !== 'number' || extension.type) return flat;
  build.warn('adapted-column', path, 'It is the primary key, so it is a BIGINT that refuses fractions.');
  return { ...flat, type: 'integer', format: 'int64' };
}

function guessAttribute(property: PropertySource, name: string, model: string, isGuessedKey: boolean, build: Build): AttributeDescription {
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
  const chosen = extension.type ?? settings.typeStrategy.toDataType(primaryKey ? { ...flat, enum: undefined, const: undefined } : flat, context);
  if (!chosen) throw new SchemaError('invalid-option', path, 'The type strategy gave no data type. Return super.toDataType(schema, context) for what it does not map.');
  const type = toDescription(chosen);
  const validate = settings.validatorStrategy.toValidators(flat, Object.assign(context, { type, source: schema, definitions: flattener.definitions }));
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

/** The attribute after the mixins, or undefined if one of them skips it. */
export function applyMixins(attribute: AttributeDescription, subject: Parameters<typeof runMixins>[1], path: string, build: Build): Column | undefined {
  const changes = runMixins(build.settings.mixins, subject, () => writeAttribute(attribute, build.spelling), build.sequelize, path);
  if (changes === SKIP) return undefined;
  if (!changes) return { attribute };
  if (changes.type === undefined) return { attribute: withFields(attribute, changes, build) };
  // What was chosen for a value of another kind would refuse every value of this one.
  const type = readDataType(changes.type);
  const base = areAlike(attribute.type, type) ? attribute : { ...attribute, validators: [], autoIncrement: false, default: undefined };
  return { attribute: withFields({ ...base, readsAsNumber: base.readsAsNumber === true && type.key === 'BIGINT' }, changes, build), pinned: true };
}

/** The column for a property, or undefined if a mixin skips it. */
export function makeColumn(property: PropertySource, name: string, model: { name: string; written: UnknownRecord }, isGuessedKey: boolean, build: Build): Column | undefined {
  const attribute = guessAttribute(property, name, model.name, isGuessedKey, build);
  const column = applyMixins(attribute, { schema: model.written, key: property.key, property: property.written }, property.path, build);
  const { type, association } = property.extension;
  return column && { attribute: column.attribute, property, pinned: column.pinned === true || type !== undefined || association === false };
}
